// GDF, of GUESS and Gephi: a table under `nodedef>` and a table under `edgedef>`, with commas between the cells.
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { Direction, type Draft } from "../building/draft.js";
import { forEachLine } from "../lines.js";
import { attributesOf, cellsOf, SectionRows } from "./section-rows.js";

/** A spreadsheet may have put quotes around the first cell of a header. */
export const GDF_HEADER = /^("?)(node|edge)def\s?>/i;

const QUOTES = `'"`;
/** One column of a header. A comma within quotes or parentheses, as in `DECIMAL(8,2)`, does not end the column. */
const COLUMN = /(?:'[^']{0,200}'|"[^"]{0,200}"|\([\d, ]{0,20}\)|[^,])+/g;
const TYPE =
  /\s(?:(?:var)?char|text|string|blob|bool(?:ean)?|(?:tiny|small|big)?int(?:eger)?|long|float|double|real|decimal|date)(?: ?\(.{0,20}\))?$/i;

interface Column {
  readonly name: string;
  /** What an empty or absent cell stands for. */
  readonly fallback: string;
}

export function readGdf(text: string, draft: Draft): void {
  const rows = new SectionRows(draft);
  let readRow: ((line: string) => void) | undefined;
  forEachLine(text, draft.cursor, (line) => {
    const header = GDF_HEADER.exec(line);
    if (header) {
      const columns = columnsOf(line.replace(GDF_HEADER, "$1"));
      readRow = rowReader(columns, header[2].toLowerCase() === "edge", rows);
    } else if (/^[\s,]*$/.test(line) || /^#(?:\s|$)/.test(line)) return;
    else if (readRow) readRow(line);
    else if (line[0] !== "#") throw new InputError(`${quote(line)} comes before the header "nodedef>"`);
  });
  rows.finish();
}

/** A column is declared as `NAME TYPE default VALUE`, where only the name is required. */
function columnsOf(header: string): Column[] {
  checkLimit(header.length, LIMITS.rowLength, "characters in a row");
  const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, "$2");
  return (header.match(COLUMN) ?? []).map((column) => {
    const [declaration, fallback = ""] = unquoted(column).split(/\sdefault\s/i);
    return { name: unquoted(declaration.trim().replace(TYPE, "")), fallback: unquoted(fallback) };
  });
}

/** The id is in the first column. The ends are in `node1` and `node2`, or else in the first two columns. */
function rowReader(columns: readonly Column[], isEdges: boolean, rows: SectionRows): (line: string) => void {
  const place = (wanted: string): number => columns.findIndex(({ name }) => name.toLowerCase() === wanted);
  const named = [place("node1"), place("node2")];
  const keys = !isEdges ? [0] : named.includes(-1) ? [0, 1] : named;
  const isAttribute = (_: unknown, column: number): boolean => !keys.includes(column);
  const attributes = columns.filter(isAttribute);
  const names = attributes.map(({ name }) => name);
  const directed = columns[place("directed")]?.name;
  return (line) => {
    const cells = cellsOf(line, ",", QUOTES);
    const values = cells.filter(isAttribute);
    for (const [i, { fallback }] of attributes.entries()) values[i] ||= fallback;
    const own = attributesOf(names, values);
    if (isEdges) rows.addEdge(cells[keys[0]], cells[keys[1]], own, directionOf(directed && own[directed]));
    else rows.addVertex(cells[0], own);
  };
}

function directionOf(directed: unknown): Direction {
  if (directed === undefined) return Direction.unstated;
  if (/^(?:true|1)$/i.test(String(directed))) return Direction.directed;
  if (/^(?:false|0)$/i.test(String(directed))) return Direction.undirected;
  throw new InputError(`directed ${quote(String(directed))} is not true or false`);
}

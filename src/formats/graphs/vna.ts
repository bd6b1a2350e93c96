// VNA, of NetDraw and Gephi: tables under `*Node data`, `*Node properties` and `*Tie data`, each with a header.
import { checkLimit, counted, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { ambiguity } from "../building/ambiguity.js";
import { Direction, type Draft } from "../building/draft.js";
import { NAMES, plainName, rankAmong, weightRank } from "../building/names.js";
import { forEachLine } from "../lines.js";
import { isZero } from "./entries.js";
import { attributesOf, cellsOf, SectionRows } from "./section-rows.js";

export const VNA_SECTION = /^\*\s*(node|tie)\s+(data|properties)[\s,]*$/i;

const WEIGHT_NAMES = [...NAMES.weight, "strength"];

type ReadRow = (cells: readonly string[]) => void;

/** Each tie is an arc. How vertices and ties are drawn is ignored, except for a vertex's label. */
export function readVna(text: string, draft: Draft): void {
  draft.direction = Direction.directed;
  const rows = new SectionRows(draft);
  const ties = new Ties(rows);
  let section: string | undefined;
  let table: { width: number; readRow: ReadRow } | undefined;
  forEachLine(text, draft.cursor, (line) => {
    const start = VNA_SECTION.exec(line);
    if (start) [section, table] = [`${start[1]} ${start[2]}`.toLowerCase(), undefined];
    else if (/^[\s,]*$/.test(line) || section === "tie properties") return;
    else if (table) table.readRow(rowCells(line, table.width));
    else if (section) {
      const header = rowCells(line);
      if (/^\d/.test(header[0]) || (draft.find(header[0]) >= 0 && !/^(?:id|from)$/i.test(header[0]))) {
        throw new InputError(`the section lacks its header, such as ${section === "tie data" ? '"from to"' : '"ID"'}`);
      }
      const readRow =
        section === "tie data" ? ties.reader(header.slice(2)) : vertexReader(header.slice(1), section, rows);
      table = { width: header.length, readRow };
    } else if (line[0] !== "#") throw new InputError(`${quote(line)} comes before "*Node data" or "*Tie data"`);
  });
  ties.finish();
}

/**
 * Spaces, tabs and commas all separate cells. But where tabs or commas alone give as many cells as the header has, a
 * cell may be empty or hold spaces, as in a table from a spreadsheet.
 */
function rowCells(line: string, width?: number): string[] {
  checkLimit(line.length, LIMITS.rowLength, "characters in a row");
  const words = line.match(/"(?:\\"|[^"])*"(?![^\s,])|[^\s,]+/g) ?? [];
  const separator = line.includes("\t") ? "\t" : ",";
  if (words.length !== width && line.replace(/"[^"]*"/g, "").includes(separator)) {
    const cells = cellsOf(line, separator);
    const isHeader = width === undefined && /^\S+$/.test(cells[0]);
    // A row with tabs has lost the empty cells at its end, since lines are trimmed.
    if (isHeader || cells.length === width || (separator === "\t" && cells.length < (width ?? 0))) return cells;
  }
  return words.map((word) => (word[0] === '"' ? cellsOf(word, "\n")[0] : word));
}

function vertexReader(names: readonly string[], section: string, rows: SectionRows): ReadRow {
  if (section === "node data") return ([id, ...values]) => rows.addVertex(id, attributesOf(names, values));
  const label = names.findIndex((name) => /^(?:shortlabel|labeltext)$/i.test(name));
  return ([id, ...values]) => {
    const v = rows.addVertex(id, {});
    if (values[label] && !rows.draft.labels[v]) rows.draft.setLabel(v, values[label]);
  };
}

/** Each column of numbers after the two ends is a relation, and holds the strength of the tie, or 0 for no tie. */
class Ties {
  #weightName?: string;
  #absent = 0;

  constructor(readonly rows: SectionRows) {}

  reader(names: readonly string[]): ReadRow {
    let relations: string[] | undefined;
    return ([source, target, ...values]) => {
      const attributes = attributesOf(names, values);
      relations ??= this.#relations(names, values);
      const isAbsent = (name: string): boolean => isZero(String(attributes[name] ?? (names.length > 1 ? 0 : 1)));
      if (target && relations.length > 0 && relations.every(isAbsent)) {
        for (const id of [source, target]) this.rows.draft.vertex(id);
        this.#absent++;
        return;
      }
      if (this.#weightName !== undefined) attributes.weight = attributes[this.#weightName];
      this.rows.addEdge(source, target, attributes);
    };
  }

  finish(): void {
    const { draft } = this.rows;
    this.rows.finish();
    if (this.#weightName !== undefined && draft.origin.columns) draft.origin.columns = { weight: [this.#weightName] };
    if (this.#absent > 0)
      draft.notes.push(`skipped ${counted(this.#absent, "row")} with the strength 0, which is no tie`);
  }

  /** The columns that say whether a row is a tie, as the header and the first row show. A single one gives the weights. */
  #relations(names: readonly string[], first: readonly string[]): string[] {
    const { settings, selection } = this.rows.draft;
    if (settings.weight !== undefined) return names.filter((name) => weightRank(name, settings) < Infinity);
    const named = WEIGHT_NAMES.flatMap((known) => names.filter((name) => rankAmong(name, [known]) === 0));
    const numeric = names.filter((_, i) => /^(?:[-+]?\.?\d[\d.e+-]*|NA|)$/i.test(first[i] ?? ""));
    // `--where friend=1` picks the ties itself, and the other relations then say nothing of them.
    const isPicked = selection.columns.some((column) => numeric.some((name) => plainName(name) === plainName(column)));
    const relations = named.length > 0 ? named.slice(0, 1) : isPicked ? [] : numeric;
    if (relations.length === 1) this.#weightName = relations[0];
    if (relations.length <= 1 || settings.unweighted) return relations;
    throw ambiguity(`the file holds ${relations.length} relations`, [
      ...relations.slice(0, 6).map((weight) => ({ description: quote(weight), options: { weight } })),
      { description: "a tie in any of them", options: { unweighted: true } },
    ]);
  }
}

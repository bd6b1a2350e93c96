// A look at the top of the user's tables: which sheets and columns they have, and which of two holds the ties.
import { archiveContents, isWorkbook } from "../../formats/archives/archive.js";
import { Cursor } from "../../formats/building/cursor.js";
import { Draft } from "../../formats/building/draft.js";
import { gunzipped, isTar, isZip } from "../../formats/bytes.js";
import { contentOf } from "../../formats/contents.js";
import { detectFormat } from "../../formats/detect.js";
import { edgeTable } from "../../formats/edge-list.js";
import { decode } from "../../formats/encoding.js";
import { isEdgeHeader } from "../../formats/tables/column-names.js";
import { isNodeHeader } from "../../formats/tables/node-layout.js";
import { type Table, tableOf } from "../../formats/tables/table.js";
import { readSheets } from "../../formats/workbook.js";
import { InputError } from "../../util/errors.js";
import type { Choice, Menus, ReadJob, Upload } from "../messages.js";

/** A menu lists no more columns than this, since a matrix has a column for each vertex. */
const MOST_COLUMNS = 500;

interface Look {
  /** Absent if the file is no table, or is damaged. */
  readonly table?: Table;
  /** The sheets of a workbook, or the files of an archive. */
  readonly members: readonly string[];
}

async function lookAt({ name, bytes }: Upload, member?: string): Promise<Look> {
  try {
    const plain = await gunzipped(bytes);
    if (isWorkbook(plain)) {
      const sheets = await readSheets(plain);
      const sheet = sheets.find((own) => own.name === member) ?? sheets[0];
      return { table: sheet && tableOf(sheet.rows, "xlsx", new Cursor(name)), members: sheets.map((own) => own.name) };
    }
    if (isZip(plain) || isTar(plain)) {
      const { network, nodes, ignored } = archiveContents(plain, member);
      const members = [network, nodes ?? [], ignored].flat().map((own) => own.name);
      return { table: (await lookAt(network)).table, members };
    }
    const text = decode(plain, [], name);
    const isTable = detectFormat(text, name, []) === "csv";
    return { table: isTable ? edgeTable(text, new Draft(name, { unweighted: false })) : undefined, members: [] };
  } catch (error) {
    if (error instanceof InputError) return { members: [] };
    throw error;
  }
}

/** The row that has a known column's name, or else the first row that is wider than a title. */
function topRow({ table }: Look, known?: string | number): readonly string[] {
  const rows = table?.head.map(({ cells }) => cells) ?? [];
  const named = typeof known === "string" ? rows.find((cells) => cells.includes(known)) : undefined;
  return (named ?? rows.find(({ length }) => length > 1) ?? []).slice(0, MOST_COLUMNS);
}

/** `draft` is absent if the files could not be read. */
export async function menusOf({ file, nodes, options }: ReadJob, draft: Draft | undefined): Promise<Menus> {
  const look = await lookAt(file, draft?.origin.member ?? options.member);
  const { source, target = [], weight = [] } = draft?.origin.columns ?? {};
  const known = [source, ...target].find((name) => typeof name === "string");
  const top = topRow(look, known);
  // To choose a column by name makes the top row a header, so a row that may be an edge gives numbers.
  const edgeColumns = top.map((cell, i): Choice => {
    const isName = known !== undefined && /\D/.test(cell) && top.indexOf(cell) === top.lastIndexOf(cell);
    return isName ? [cell, cell] : [`${i + 1}`, `column ${i + 1}${cell && `: ${cell}`}`];
  });
  // In a survey, the column of the respondents also holds their ids.
  const ownId = typeof source === "string" && !nodes ? [source] : [];
  const ofVertices = [
    ...(nodes ? topRow(await lookAt(nodes)) : []),
    ...(draft ? [...Object.values(draft.ledger.columns), ...draft.ledger.unused(), ...ownId] : top),
  ];
  return {
    edgeColumns: top.length > 0 ? edgeColumns : byName([...weight, ...(draft?.weightChoices ?? [])]),
    vertexColumns: byName(ofVertices),
    members: byName(look.members),
  };
}

function byName(names: readonly (string | number)[]): Choice[] {
  return [...new Set(names.map(String))].filter(Boolean).map((name) => [name, name]);
}

/** The position of the file that holds the ties. Where the contents do not tell, it is the larger file. */
export async function tiesAmong(files: readonly Upload[]): Promise<number> {
  const [first, second] = await Promise.all(files.map(async (file) => peoplePoints(await lookAt(file))));
  return Number((first - second || files[1].bytes.length - files[0].bytes.length) > 0);
}

function peoplePoints(look: Look): number {
  const top = topRow(look);
  if (!look.table || isEdgeHeader(top)) return -1;
  return 2 * Number(contentOf(look.table).isPeople) + Number(isNodeHeader(top));
}

import { InputError } from "../../util/errors.js";
import { percentIn } from "../building/amounts.js";
import type { Cursor } from "../building/cursor.js";
import type { Draft } from "../building/draft.js";
import { NAMES, quotedList, rankAmong } from "../building/names.js";
import { needsThresholds, THRESHOLD_REMEDY } from "../building/scaled-thresholds.js";
import { looksNumeric, wholeNumber } from "./cells.js";
import { columnKey, namesAttribute, namesKey, namesVertices } from "./column-names.js";
import { positionOf } from "./columns.js";
import { withoutTitle } from "./header.js";
import { withRowNames } from "./header-parts.js";
import { bestColumn, type Comment, type Row, type Table } from "./table.js";
import type { VertexColumns } from "./vertex-cells.js";
import { type Keyed, NO_COLUMNS, namedColumn, recorded, withNamed } from "./vertex-columns.js";

const ID_NAMES = ["id", "node", "nodeid", "vertex", "vertexid", "key", "nodes", "name", "nodename", "label", "index"];
const VALUE_NAMES = [...NAMES.threshold, ...NAMES.cost, ...NAMES.offers];

export interface NodeLayout extends VertexColumns {
  readonly header?: Row;
  readonly firstLine: number;
  readonly id: number;
  readonly width: number;
}

function names(cells: readonly string[], known: readonly string[]): number {
  return cells.filter((cell) => rankAmong(columnKey(cell), known) < Infinity).length;
}

export function isNodeHeader(cells: readonly string[]): boolean {
  return cells.length > 1 && names(cells, [...ID_NAMES, ...VALUE_NAMES]) > 1 && !cells.some(looksNumeric);
}

/** The first row that has every column that the options give by name, if they give any. */
export function headerWithChoices({ head }: Table, { ledger }: Draft): Row | undefined {
  const choices = Object.values(ledger.named).filter((choice) => !/^\d+$/.test(choice));
  if (choices.length === 0) return undefined;
  return head.find(({ cells }) => cells.length > 1 && choices.every((choice) => positionOf(choice, cells) >= 0));
}

/** The vertex of an id, or -1. Among the `known` vertices of the graph, `12` may stand for `12.0` and the reverse. */
export function vertexNamed(id: string, known: number, draft: Draft): number {
  const v = draft.find(id);
  if (v >= 0) return v;
  const other = draft.find(/^\d+$/.test(id) ? `${id}.0` : wholeNumber(id));
  return other < known ? other : -1;
}

export function nodeLayout(table: Table, cursor: Cursor, draft: Draft): NodeLayout {
  const { head } = table;
  if (head.length === 0) throw new InputError("the node table is empty");
  const rows = head.every(({ cells }) => cells.length === 1) ? head : withoutTitle(head);
  const [first = head[0]] = rows;
  const isPersonal = (name: string): boolean => namesAttribute(name) || namesVertices(name) || /id$/i.test(name);
  const isNames = (row: Row): boolean =>
    !row.cells.some(looksNumeric) &&
    (names(row.cells, VALUE_NAMES) > 0 ||
      ((names(row.cells, ID_NAMES) > 0 || row.cells.some(isPersonal)) && draft.find(row.cells[0]) < 0));
  const given =
    headerWithChoices(table, draft) ??
    head.find(({ cells }) => isNodeHeader(cells)) ??
    (isNames(first) ? first : undefined) ??
    // NodeXL has captions over its header.
    (first.cells[0] === "" && rows[1] && isNames(rows[1]) ? rows[1] : undefined) ??
    table.comments.findLast(({ cells }) => cells.length === first.cells.length && isNodeHeader(cells)) ??
    (Object.keys(draft.ledger.named).length > 0 &&
    first.cells.every((cell) => !looksNumeric(cell) && draft.find(cell) < 0)
      ? first
      : undefined);
  if (!given) return layoutWithoutHeader(first, table, draft);

  const below = head.filter((row) => row.line > given.line);
  const header = withRowNames(table, given, below);
  const column = (known: readonly string[]): number =>
    bestColumn(header, (name) => rankAmong(columnKey(name), known), cursor);
  const columns = keyed(header.cells);
  const usual = (role: "threshold" | "cost"): number =>
    draft.ledger.named[role] === undefined ? column(NAMES[role]) : -1;
  const values = { ...NO_COLUMNS, threshold: usual("threshold"), cost: usual("cost"), offers: column(NAMES.offers) };
  cursor.place = header.line;
  const found = withNamed(values, columns, draft);
  // Netzschleuder numbers the vertices under a comment, and its names may be other numbers.
  const isNumbered = table.comments.includes(given as Comment) && header.cells[0] === "index";
  const chosen = chosenId(columns, header.line, cursor, draft);
  const id = chosen ?? (isNumbered ? 0 : idColumn(header, below, column(ID_NAMES), found, draft));
  if (id === found.threshold || id === found.cost || id === found.reward || id === found.active) {
    throw cursor.errorAt(header.line, "the node table needs a column named id, or one that --id names");
  }
  const lacksThresholds = found.threshold < 0 && needsThresholds(draft) && draft.thresholds.includes(undefined);
  if (lacksThresholds && draft.ledger.named.threshold === undefined) {
    const message = `there is no column named threshold, only ${quotedList(header.cells)}; ${THRESHOLD_REMEDY}`;
    throw cursor.errorAt(header.line, `${message}; --threshold column:NAME takes them from another column`);
  }
  const label = column(NAMES.label);
  const described = { ...found, label: label === id ? -1 : label };
  recorded(described, columns, draft);
  draft.ledger.use(header.cells[id] ?? "");
  return { ...described, header, firstLine: header.line, id, width: header.cells.length };
}

function keyed(names: readonly string[]): Keyed[] {
  return names.map((name, index) => ({ name, index, key: columnKey(name) }));
}

/** The column that `--id` names. The table need not have it if the graph's own file does. */
function chosenId(columns: readonly Keyed[], line: number, cursor: Cursor, draft: Draft): number | undefined {
  const { ledger } = draft;
  const id = namedColumn("id", columns, draft);
  if (id >= 0) ledger.use(columns[id].name || id + 1, "id");
  else if (ledger.named.id !== undefined && ledger.columns.id === undefined) {
    throw ledger.unknown("id", cursor, line, columns.map(({ name }) => name).filter(Boolean));
  }
  return id < 0 ? undefined : id;
}

/** The columns are id, threshold, cost and label, except for those that an option names by number. */
function layoutWithoutHeader({ cells, line }: Row, { cursor, head }: Table, draft: Draft): NodeLayout {
  const widest = head.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const columns = keyed(new Array<string>(widest).fill(""));
  const id = chosenId(columns, line, cursor, draft) ?? 0;
  const taken = [id, ...Object.values(withNamed(NO_COLUMNS, columns, draft))];
  const isChosen = taken.some((column) => column > 0);
  if (!isChosen && cells.length > 1 && !looksNumeric(percentIn(cells[1]) ?? cells[1]) && draft.find(cells[0]) < 0) {
    throw cursor.errorAt(line, `the columns ${quotedList(cells)} must be named id and threshold`);
  }
  const width = isChosen ? widest : Math.min(4, Math.max(2, cells.length));
  if (width > 2) {
    const others = isChosen ? ", except where an option gives a column's number" : "";
    draft.notes.push(`the node table has no header, so its columns are id, threshold, cost and label${others}`);
  }
  const unlessTaken = (column: number): number => (taken.includes(column) ? -1 : column);
  const threshold = cells.length > 1 ? unlessTaken(1) : -1;
  const described = withNamed(
    { ...NO_COLUMNS, threshold, cost: unlessTaken(2), label: unlessTaken(3) },
    columns,
    draft,
  );
  recorded(described, columns, draft);
  return { ...described, firstLine: line, id, width };
}

/** The column that is named for the ids, unless it names no vertex and another column names some. */
function idColumn(header: Row, rows: readonly Row[], named: number, described: VertexColumns, draft: Draft): number {
  const matches = (column: number): number =>
    rows.filter(({ cells }) => vertexNamed(cells[column] ?? "", draft.ids.length, draft) >= 0).length;
  if (named >= 0 && matches(named) > 0) return named;
  const isId = (name: string, column: number): boolean =>
    column === 0 || namesKey(name) || namesVertices(name) || names([name], ID_NAMES) > 0;
  const counts = header.cells.map((name, column) =>
    isId(name, column) && names([name], VALUE_NAMES) === 0 && !Object.values(described).includes(column)
      ? matches(column)
      : 0,
  );
  const most = counts.reduce((a, b) => Math.max(a, b));
  if (most > 0) return counts.indexOf(most);
  // Where the options name the other columns, the ids may have any name and any place.
  const holdsIds = (_: string, column: number): boolean =>
    !Object.values(described).includes(column) && 2 * matches(column) > rows.length;
  const unnamed = named < 0 && Object.keys(draft.ledger.named).length > 0 ? header.cells.findIndex(holdsIds) : -1;
  if (unnamed >= 0) draft.ledger.use(header.cells[unnamed] || unnamed + 1, "id");
  return Math.max(0, named, unnamed);
}

// Which columns of a table describe its vertices: those that the options name, and those with a usual name.

import type { VertexRole } from "../../instance/instance.js";
import { InputError, quote } from "../../util/errors.js";
import type { Draft } from "../building/draft.js";
import { choiceRank, NAMES, plainName } from "../building/names.js";
import { flagOf } from "../building/vertex-ledger.js";
import { columnKey, namedEnds, namesKey, namesNeighbours, namesRowNumbers } from "./column-names.js";
import { type Column, without } from "./columns.js";
import { directionNamed } from "./direction.js";
import type { EdgeLayout, MatrixLayout } from "./layout.js";
import { VALUE_ROLES, type VertexColumns } from "./vertex-cells.js";

export { VertexCells } from "./vertex-cells.js";

/** What a table of edges says about vertices. */
export interface DescribedVertices {
  /** Columns that describe the source of each row, and its target. */
  readonly source?: VertexColumns;
  readonly target?: VertexColumns;
  /** Columns that describe the vertex of a row without an edge. */
  readonly own?: VertexColumns;
  /** The column with the id of such a row if it has neither end, or -1. */
  readonly id: number;
}

const OWN_IDS = ["id", "nodeid", "node", "vertex", "name", "label"];

export type Keyed = Pick<Column, "name" | "key" | "index">;

export const NO_COLUMNS: VertexColumns = {
  threshold: -1,
  cost: -1,
  reward: -1,
  group: -1,
  active: -1,
  label: -1,
  offers: -1,
};

function positionAmong(names: readonly string[], columns: readonly Keyed[]): number {
  return names.map((name) => columns.find(({ key }) => key === name)).find(Boolean)?.index ?? -1;
}

/** The position of the column that an option names for a role, perhaps after a `prefix`, or -1. */
export function namedColumn(role: VertexRole, columns: readonly Keyed[], { ledger }: Draft, prefix = ""): number {
  const choice = ledger.named[role];
  if (choice === undefined) return -1;
  const wanted = prefix ? `${prefix}_${choice}` : choice;
  const fits: ((column: Keyed) => boolean)[] = [
    ({ name }) => name === wanted,
    ({ name }) => choiceRank(name, wanted) < Infinity,
    ({ key }) => key !== "" && key === plainName(wanted),
    ({ index }) => `${index + 1}` === wanted,
  ];
  const [found, second] = fits.map((fit) => columns.filter(fit)).find(({ length }) => length > 0) ?? [];
  if (!second) return found?.index ?? -1;
  const both = `${quote(found.name)} and ${quote(second.name)}`;
  throw new InputError(
    `${flagOf(role, choice)} fits both ${both}; give the number ${found.index + 1} or ${second.index + 1}`,
  );
}

/** `usual` with the columns that the options name. A usual column does not count where an option names another. */
export function withNamed(usual: VertexColumns, columns: readonly Keyed[], draft: Draft, prefix = ""): VertexColumns {
  const named = VALUE_ROLES.filter((role) => draft.ledger.named[role] !== undefined);
  return { ...usual, ...Object.fromEntries(named.map((role) => [role, namedColumn(role, columns, draft, prefix)])) };
}

/** The columns named `threshold`, `cost` and so on, perhaps after a `prefix`. */
function usualColumns(columns: readonly Keyed[], prefix = ""): VertexColumns {
  const at = (field: keyof typeof NAMES): number => positionAmong(prefix ? [prefix + field] : NAMES[field], columns);
  return { ...NO_COLUMNS, threshold: at("threshold"), cost: at("cost"), label: at("label"), offers: at("offers") };
}

function isEmpty(found: VertexColumns): boolean {
  return Object.values(found).every((index) => index < 0);
}

/** Tells the ledger that `columns` could describe the vertices, and which do. Gives `found` unless it is empty. */
export function recorded(found: VertexColumns, columns: readonly Keyed[], draft: Draft): VertexColumns | undefined {
  const { ledger, settings } = draft;
  for (const { name, index } of columns) {
    if (!namesRowNumbers(name)) ledger.offer(name);
    if (index === found.label || index === found.offers) ledger.use(name);
    for (const role of VALUE_ROLES) {
      if (index === found[role] && !(role === "threshold" && settings.rule)) ledger.use(name || index + 1, role);
    }
  }
  return isEmpty(found) ? undefined : found;
}

/** The columns beside the ties of a matrix, which describe the vertex of each row. */
export function matrixColumns(others: readonly Keyed[], layout: MatrixLayout, draft: Draft): VertexColumns | undefined {
  const { header, label, question } = layout;
  const name = header?.cells[label] ?? "";
  draft.listsNominations = Boolean(question);
  if (label >= 0 && namedColumn("id", [{ name, key: columnKey(name), index: label }], draft) >= 0) {
    draft.ledger.use(name || label + 1, "id");
  }
  return recorded(withNamed(usualColumns(others), others, draft), others, draft);
}

/**
 * `source_threshold` and the like describe the ends. A plain `threshold` describes a respondent, or a vertex's own row.
 * A plain column that an option names describes the source, or the target if `--id` names the target's column.
 */
export function describedVertices(layout: EdgeLayout, draft: Draft): DescribedVertices {
  const { columns, ends, weights, directions } = layout;
  const { ledger } = draft;
  draft.listsNominations = listsNominations(layout);
  const others = without(columns, ends);
  const free = others.filter((column) => !weights.includes(column));
  const isVertexRow = (row: number): boolean => ends.slice(1).every(({ cells }) => cells[row] === "");
  const ofVertices = free.filter(({ cells }) => cells.every((cell, row) => cell === "" || isVertexRow(row)));
  const keys = free.filter((column) => !column.counts || ends[0].cells.includes(""));
  const namedId = namedColumn("id", [...ends.slice(0, ends.length === 2 ? 2 : 1), ...ofVertices], draft);
  const id = ofVertices.includes(columns[namedId]) ? namedId : positionAmong(OWN_IDS, keys);
  if (namedId >= 0) ledger.use(columns[namedId].name || namedId + 1, "id");
  else if (ledger.named.id !== undefined) ledger.offer(ends[0].name);

  const ofSources = usualColumns(free, "source");
  const source = {
    ...withNamed(isEmpty(ofSources) && ends.length > 2 ? usualColumns(free) : ofSources, free, draft, "source"),
  };
  const target = { ...withNamed(usualColumns(free, "target"), free, draft, "target") };
  for (const role of VALUE_ROLES) {
    const plain = source[role] < 0 && target[role] < 0 ? namedColumn(role, others, draft) : -1;
    if (plain < 0) continue;
    (namedId === ends[1].index ? target : source)[role] = plain;
    ledger.provisional.set(role, undefined);
  }
  const ofDirections = directions.filter(
    ({ column, certain }) => certain || [...column.ids].some((id) => directionNamed(id) !== undefined),
  );
  const ofEdges = [
    ...weights,
    ...ofDirections.map(({ column }) => column),
    ...ofVertices.filter(({ index }) => index === id),
  ];
  const isTaken = ({ index }: Column): boolean => [source, target].some((end) => Object.values(end).includes(index));
  const offered = others.filter((column) => (!ofEdges.includes(column) && !namesKey(column.name)) || isTaken(column));
  return {
    own: recorded(withNamed(usualColumns(ofVertices), ofVertices, draft), offered, draft),
    target: recorded(target, offered, draft),
    source: recorded(source, offered, draft),
    id,
  };
}

/** Whether the header is that of a survey: with several columns of targets, or a name such as `Friend` or a question. */
function listsNominations({ header, ends, open }: EdgeLayout): boolean {
  if (!header || open) return false;
  const [source, target] = ends.map(({ name }) => name);
  const asksForNames = (namesNeighbours(target) && !namesNeighbours(source)) || target.endsWith("?");
  return ends.length > 2 || /^ego/i.test(source) || (asksForNames && namedEnds([source, target]).length === 0);
}

import { NOWHERE } from "../../instance/building/cursor.js";
import { Direction, type Draft } from "../../instance/building/draft.js";
import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { CellNumbers } from "./cell-numbers.js";
import { type EdgeLayout, edgeLayout } from "./edge-layout.js";
import { checkWidth, columnNamed, isSameRow, noteTitle, type Row, type Table } from "./table.js";
import { VertexCells, type VertexColumns } from "./vertex-columns.js";

/** The `type` of a row that holds a vertex without edges. */
export const LONE_VERTEX = "Vertex";

const TYPES = new Map<string, Direction>([
  ["directed", Direction.directed],
  ["undirected", Direction.undirected],
  ["mutual", Direction.mutual],
]);

/** The cells of a column named `directed`. */
const ANSWERS = new Map<string, Direction>([
  ...["true", "yes", "1"].map((answer) => [answer, Direction.directed] as const),
  ...["false", "no", "0"].map((answer) => [answer, Direction.undirected] as const),
]);

/** Reads a table with an edge in each row. `prefixes` keep the ids of the two columns apart. */
export function readEdgeTable(table: Table, draft: Draft, prefixes: readonly string[] = ["", ""]): void {
  const layout = edgeLayout(table, draft);
  const { header, source, target, weight, type } = layout;
  const numbers = new CellNumbers(draft.amounts, draft.cursor);
  const vertexCells = new VertexCells(draft, numbers);
  const described = header && endColumns(header);
  const checkShape = shapeCheck(table, layout, draft);
  const end = (cells: readonly string[], side: number): number => {
    const id = cells[side === 0 ? source : target];
    if (!id) throw missingEnd(cells, side === 0 ? "source" : "target");
    const v = draft.vertex(prefixes[side] + id);
    if (described) vertexCells.describe(v, cells, described[side]);
    return v;
  };

  noteTitle(table, layout.firstLine, draft.notes);
  let repeatedHeaders = 0;
  table.forEach(header ? header.line + 1 : layout.firstLine, (cells) => {
    if (header && isSameRow(cells, header.cells)) repeatedHeaders++;
    else if (type >= 0 && cells[type] === LONE_VERTEX && !cells[target]) end(cells, 0);
    else {
      const [u, v] = [end(cells, 0), end(cells, 1)];
      checkShape(cells);
      const amount = weight < 0 ? undefined : numbers.read(cells[weight] ?? "", "weight");
      draft.addEdge(u, v, amount, directionOf(cells, layout));
    }
  });
  numbers.finish();
  draft.cursor.place = NOWHERE;
  if (repeatedHeaders > 0) draft.notes.push(`skipped ${counted(repeatedHeaders, "repeat")} of the header`);
  if (!header) noteDoubtfulFirstRow(table, draft, layout.firstLine);
}

function directionOf(cells: readonly string[], { type, directed }: EdgeLayout): Direction | undefined {
  const typed = type < 0 ? undefined : TYPES.get(cells[type]?.toLowerCase());
  return typed ?? (directed < 0 ? undefined : ANSWERS.get(cells[directed]?.toLowerCase()));
}

function missingEnd(cells: readonly string[], role: string): InputError {
  return new InputError(
    `the row ${quote(cells.join(" ").trim())} has no ${role}; complete or remove it, and list lone vertices in --nodes`,
  );
}

/** The columns `source_threshold`, `target_cost` and so on, which describe the two ends. */
function endColumns(header: Row): VertexColumns[] | undefined {
  const sides = ["source", "target"].map((side) => ({
    threshold: columnNamed(header, `${side}threshold`),
    cost: columnNamed(header, `${side}cost`),
    label: columnNamed(header, `${side}label`),
    offers: columnNamed(header, `${side}offers`),
  }));
  return sides.some((columns) => Object.values(columns).some((column) => column >= 0)) ? sides : undefined;
}

/** Refuses a row that is wider than the header, or, without one, a weight in a table that began without weights. */
function shapeCheck(table: Table, layout: EdgeLayout, draft: Draft): (cells: readonly string[]) => void {
  const { header, firstLine } = layout;
  if (header) return (cells) => checkWidth(table, cells, header.cells.length);
  const width = table.head.find((row) => row.line === firstLine)?.cells.length ?? 2;
  if (width > 2 || draft.settings.unweighted) {
    // KONECT leaves out a time here and there, so a wider table may be ragged.
    return width === 3 && !draft.settings.unweighted ? (cells) => checkWidth(table, cells, width) : () => {};
  }
  return (cells) => {
    if (cells.length <= 2) return;
    throw new InputError(
      `the row has a third cell, ${quote(cells[2])}, and line ${firstLine} has none; give every edge a weight, ` +
        "put a name that holds a space or the delimiter in double quotes, or ignore weights with --unweighted",
    );
  };
}

/** A first row that may be unknown column names, or the numbers of vertices and edges, is an edge, with a note. */
function noteDoubtfulFirstRow(table: Table, draft: Draft, line: number): void {
  const { ids, edgeCount } = draft;
  if (edgeCount < 3 || ids.length < 2) return;
  const [sources, targets] = [draft.sources.view(), draft.targets.view()];
  const isAlone = sources.every((v, e) => e === 0 || (v > 1 && targets[e] > 1));
  const [first, second] = [ids[sources[0]], ids[targets[0]]];
  const reading = `line ${line} is read as an edge from ${quote(first)} to ${quote(second)}`;
  const isWords = isAlone && draft.weights.missing > 0 && /\p{L}{2}/u.test(first) && /\p{L}{2}/u.test(second);
  const isFromPandas = !table.spaced && isSameRow(table.head[0].cells, ["0", "1", "2"]);
  if (isWords || isFromPandas) {
    draft.notes.push(`${reading}; if it is a header, name its columns source and target`);
  } else if (second === `${edgeCount - 1}` && ids.every((id, v) => v < 2 || Number(id) <= Number(first))) {
    draft.notes.push(`${reading}; if it holds the numbers of vertices and edges, remove it`);
  }
}

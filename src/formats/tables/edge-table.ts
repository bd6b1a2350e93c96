import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { ambiguity } from "../building/ambiguity.js";
import { Direction, type Draft } from "../building/draft.js";
import type { Layers } from "../building/layers.js";
import { quotedList } from "../building/names.js";
import { CellNumbers } from "./cell-numbers.js";
import { isNoEdge, isTotalWord, isYes, looksNumeric, mayBeGap, roughValue, wholeNumber } from "./cells.js";
import type { Column } from "./columns.js";
import { DirectionCells, REVERSED } from "./direction.js";
import { IdCells, NOBODY } from "./id-cells.js";
import { layerColumns, rowFilter } from "./layer-columns.js";
import type { EdgeLayout } from "./layout.js";
import { listedIds } from "./neighbours.js";
import { isSectionHeader } from "./sections.js";
import { checkWidth, isSameRow, noteTitle, type Table } from "./table.js";
import { type DescribedVertices, describedVertices, VertexCells } from "./vertex-columns.js";

/** The `type` of a row that holds a vertex without edges. */
export const LONE_VERTEX = "Vertex";

type Cells = readonly string[];

/** Reads a table with a source and its targets in each row. `prefixes` keep the ids of the two sides apart. */
export function readEdgeTable(table: Table, layout: EdgeLayout, draft: Draft, prefixes: Cells = ["", ""]): void {
  const { header, counts, expand } = layout;
  const reader = new EdgeRows(table, layout, draft, prefixes);
  if (counts?.base !== undefined) for (let v = 0; v < counts.vertices; v++) draft.vertex(`${counts.base + v}`);
  noteTitle(table, layout.firstLine, draft.notes);
  const keeps = rowFilter(layout.columns, draft);
  let repeatedHeaders = 0;
  table.forEach(layout.dataLine, (cells, line, width) => {
    if (header && isSameRow(cells, header.cells)) repeatedHeaders++;
    else if (keeps && !keeps(cells)) return;
    else if (expand) reader.read(expand(cells), line, Infinity);
    else reader.read(cells, line, width);
  });
  reader.finish();
  if (repeatedHeaders > 0) draft.notes.push(`skipped ${counted(repeatedHeaders, "repeat")} of the header`);
  if (header && layout.dataLine > header.line + 1)
    draft.notes.push(`the header goes on to line ${layout.dataLine - 1}`);
  if (!counts) return;
  const unnamed = counts.vertices - draft.ids.length;
  const rest = unnamed > 0 ? `, of which no edge names ${unnamed}; list those in --nodes` : "";
  draft.notes.push(`line ${layout.dataLine - 1} is read as the numbers of vertices and edges${rest}`);
}

class EdgeRows {
  readonly #ids: IdCells;
  readonly #numbers: CellNumbers;
  readonly #vertexCells: VertexCells;
  readonly #described: DescribedVertices;
  readonly #directions: DirectionCells[];
  readonly #layers: [column: number, layers: Layers][];
  /** The last line that the table's shape was told from. */
  readonly #sampleEnd: number;
  readonly #source: number;
  readonly #targets: readonly number[];
  readonly #weights: readonly number[];
  /** How many cells a row may have without a header. */
  readonly #bareWidth: number;
  /** A row with a word such as "Total" for a source. It is an edge after all if more rows follow. */
  #held?: { cells: Cells; line: number; width: number };
  #loneRows = 0;
  #totals = 0;

  constructor(
    readonly table: Table,
    readonly layout: EdgeLayout,
    readonly draft: Draft,
    readonly prefixes: Cells,
  ) {
    this.#ids = new IdCells(table, layout, draft);
    this.#sampleEnd = table.sample.at(-1)?.line ?? 0;
    this.#numbers = new CellNumbers(draft.amounts, draft.cursor);
    this.#vertexCells = new VertexCells(draft, this.#numbers);
    this.#described = describedVertices(layout, draft);
    this.#directions = layout.directions.map((column) => new DirectionCells(column, draft));
    this.#layers = layerColumns(layout, draft);
    draft.dropsZeroWeights ||= layout.listsNonEdges === true;
    [this.#source = 0, ...this.#targets] = layout.ends.map(({ index }) => index);
    this.#weights = layout.weights.map(({ index }) => index);
    // KONECT leaves out a time here and there, so a wider table may be ragged.
    const first = table.rowsFrom(layout.dataLine).find(({ cells }) => cells.length > 1);
    const width = Math.max(first?.cells.length ?? 2, Math.min(layout.columns.length, first?.width ?? 0));
    const { source, targets, unweighted } = draft.settings;
    const isRagged = width > 3 || (unweighted && layout.columns.length > 2) || (source ?? targets) !== undefined;
    this.#bareWidth = isRagged ? Infinity : Math.max(width, Math.min(3, layout.columns.length));
  }

  read(cells: Cells, line: number, width: number): void {
    if (this.#held) this.#release(line);
    const id = cells[this.#source] ?? "";
    let u = this.draft.find(this.prefixes[0] + id);
    if (u < 0) {
      if (!this.layout.verbatim && this.#mayBeTotals(cells)) {
        this.#held = { cells, line, width };
        return;
      }
      if (line > this.#sampleEnd && isSectionHeader(cells) && this.draft.find(cells[1]) < 0) {
        throw new InputError("a table of vertices starts here; move it above the edges, or to a file for --nodes");
      }
      u = this.#ids.vertex(id, this.prefixes[0]);
    }
    this.#readRow(u, cells, width);
  }

  finish(): void {
    const { draft, layout } = this;
    this.#numbers.finish();
    for (const direction of this.#directions) direction.finish();
    for (const [, layers] of this.#layers) layers.finish();
    if (this.#held) this.#totals++;
    if (this.#totals > 0) draft.notes.push(`skipped ${counted(this.#totals, "row")} of totals`);
    const { gaps, respelled } = this.#ids;
    if (gaps.size > 0)
      draft.notes.push(`${quotedList(gaps)} names nobody, and is no vertex; --missing chooses such words`);
    else if (this.#loneRows > 0)
      draft.notes.push(`read ${counted(this.#loneRows, "row")} with one end as a vertex alone`);
    if (respelled)
      draft.notes.push(`the other ids are whole numbers, so ${respelled} is read as ${wholeNumber(respelled)}`);
    if (layout.separator) draft.notes.push(`a cell may list several targets, with ${quote(layout.separator)} between`);

    const nameOf = ({ name, index }: Column): string | number => name || index + 1;
    const direction = this.#directions.find(({ used }) => used)?.source.column;
    if (layout.open) draft.origin.format = "adjlist";
    else {
      const [source, ...target] = layout.ends.map(nameOf);
      draft.origin.columns = {
        source,
        target,
        weight: layout.weights.map(nameOf),
        direction: direction && nameOf(direction),
      };
    }
  }

  /** Whether a row has a word such as "Total", or nothing, in the place of its ends. */
  #mayBeTotals(cells: Cells): boolean {
    const label = cells.find(Boolean);
    const isLabelled = isTotalWord(label) || /\S (?:Total|Ergebnis)$/.test(label ?? "");
    const isBare = !cells[this.#source] && !cells[this.#described.id] && looksNumeric(label);
    if (this.layout.open || (!isLabelled && !isBare)) return false;
    // Spaces leave no empty cells, so the sum stands where the target would.
    const isSum = (cell: string): boolean =>
      looksNumeric(cell) &&
      (this.layout.ends[1].kind === "text" || this.layout.ends[0].kind === "whole" || cells.length <= this.#weights[0]);
    const isNoEnd = (cell: string): boolean => mayBeGap(cell) || isTotalWord(cell) || isSum(cell);
    return this.#targets.every((column) => isNoEnd(cells[column]));
  }

  /** A held row is a subtotal if it has numbers and no target, and otherwise an ordinary row. */
  #release(nextLine: number): void {
    const { cells, line, width } = this.#held ?? { cells: [], line: 0, width: 0 };
    this.#held = undefined;
    if (cells.some(looksNumeric) && cells[this.#source] && this.#targets.every((column) => !cells[column])) {
      this.#totals++;
      return;
    }
    this.draft.cursor.place = line;
    this.#readRow(this.#ids.vertex(cells[this.#source] ?? "", this.prefixes[0]), cells, width);
    this.draft.cursor.place = nextLine;
  }

  #readRow(u: number, cells: Cells, width: number): void {
    const { open, separator } = this.layout;
    const { source, target } = this.#described;
    if (u !== NOBODY && source) this.#vertexCells.describe(u, cells, source);
    let named = 0;
    for (let k = 0, count = open ? cells.length - 1 : this.#targets.length; k < count; k++) {
      const cell = cells[open ? k + 1 : this.#targets[k]] ?? "";
      if (separator === undefined) named += this.#link(u, cell, cells, k);
      else for (const id of listedIds(cell, separator)) named += this.#link(u, id, cells, k);
      if (target && cell !== "") this.#describe(this.#ids.vertex(cell), cells, target);
    }
    if (!open) this.#checkShape(cells);
    if (u === NOBODY || named === 0) this.#readLone(u, named, cells, width);
  }

  #describe(v: number, cells: Cells, columns: DescribedVertices["own"]): void {
    if (v !== NOBODY && columns) this.#vertexCells.describe(v, cells, columns);
  }

  /** Adds the edge to the `k`th target of a row. Gives 1 if the cell names a vertex, and else 0. */
  #link(u: number, cell: string, cells: Cells, k: number): number {
    const v = this.#ids.vertex(cell, this.prefixes[1]);
    if (v === NOBODY) return 0;
    if (u === NOBODY) return 1;
    const weights = this.#weights;
    const column = weights.length > 1 ? weights[k] : weights[0];
    const amount =
      column === undefined ? undefined : this.#numbers.read(this.#weightText(cells[column] ?? ""), "weight");
    // A survey's village is that of the respondent, and those who are named may live elsewhere.
    for (let i = 0; i < this.#layers.length; i++) {
      const [index, layers] = this.#layers[i];
      layers.add(cells[index] ?? "", u, this.#targets.length > 1 ? NOBODY : v);
    }
    let direction: Direction | typeof REVERSED = Direction.unstated;
    for (let i = 0; i < this.#directions.length && !direction; i++) direction = this.#directions[i].read(cells);
    if (direction === REVERSED) this.draft.addEdge(v, u, amount, Direction.directed);
    else this.draft.addEdge(u, v, amount, direction);
    return 1;
  }

  #weightText(cell: string): string {
    if (!this.layout.listsNonEdges) return cell;
    return isNoEdge(cell) ? "0" : isYes(cell) ? "1" : cell;
  }

  /** A row without an edge holds a vertex, unless it has lost an end. */
  #readLone(u: number, named: number, cells: Cells, width: number): void {
    const { layout } = this;
    const { id, own } = this.#described;
    const source = cells[this.#source] ?? "";
    if (!layout.open && !layout.verbatim && cells.length === 1 && this.#isFootnote(cells[0], width))
      throw lacks(cells, "target");
    if (u === NOBODY && named === 0) {
      if (cells[id]) this.#describe(this.#ids.vertex(cells[id]), cells, own);
      else if (this.#targets.length === 1 && !source && !cells[this.#targets[0]]) throw lacks(cells, "source");
      return;
    }
    if (u === NOBODY) {
      // Where no source repeats, an empty one may stand for the source above, as under merged cells.
      if (source === "" && layout.ends[0].distinct) throw lacks(cells, "source");
    } else if (layout.open || this.#targets.length > 1 || cells.includes(LONE_VERTEX)) {
      return;
    } else if (width <= this.#targets[0] && !layout.header && layout.columns.length === 2) {
      throw ambiguity(`the row ${quote(source)} has no target; complete it if the file is truncated`, [
        { description: "a vertex without neighbours", options: { format: "adjlist" } },
      ]);
    } else if (width <= this.#targets[0] || (!cells[this.#targets[0]] && roughValue(cells[this.#weights[0]]) > 1)) {
      throw lacks(cells, "target");
    } else if (id < 0) {
      this.#describe(u, cells, own);
    }
    if (!layout.verbatim) this.#loneRows++;
  }

  /** Whether a row's only cell has far more words than an id, or is a line of marks. */
  #isFootnote(cell: string, width: number): boolean {
    if (width === 1 && !/[\p{L}\p{N}]/u.test(cell)) return true;
    const size = (text: string): number => text.split(" ").length + (text.includes(": ") ? 2 : 0);
    return size(cell) > 3 && this.layout.ends[1].values.every((id) => size(id) + 2 < size(cell));
  }

  /** Refuses a row that is wider than the header, or, without a header, wider than the sample's rows. */
  #checkShape(cells: Cells): void {
    const { header, columns } = this.layout;
    if (header) checkWidth(this.table, cells, header.cells.length);
    else if (cells.length > this.#bareWidth) {
      if (columns.length > 2) checkWidth(this.table, cells, this.#bareWidth);
      throw ambiguity(`the row has a third cell, ${quote(cells[2])}, and those above have none`, [
        { description: "a vertex and its neighbours", options: { format: "adjlist" } },
        { description: "one edge in each row", options: { source: "1", target: "2", unweighted: true } },
      ]);
    }
  }
}

function lacks(cells: Cells, role: string): InputError {
  return new InputError(
    `the row ${quote(cells.join(" ").trim())} has no ${role}; complete or remove it, or write NA if it names nobody`,
  );
}

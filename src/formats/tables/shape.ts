// The one place that decides what a table is, from the options, its header and its values.

import { InputError, quote } from "../../util/errors.js";
import type { Draft } from "../building/draft.js";
import { checkFormula, FAULT_MARK } from "./cells.js";
import { namedEnds } from "./column-names.js";
import { type Column, columnsOf, titleOf } from "./columns.js";
import { type CountsLine, countsLine } from "./counts-line.js";
import { type DirectionColumn, directionColumns } from "./direction.js";
import { chooseEnds, type Ends, listEnds } from "./ends.js";
import { type Top, tableTop } from "./header.js";
import { type MatrixLayout, matrixLayout, statedMatrixLayout } from "./matrix-layout.js";
import { isAdjacencyList, listSeparator } from "./neighbours.js";
import { bestColumn, type Row, type Table } from "./table.js";
import { chooseWeights } from "./weights.js";

/** Where a table of edges keeps what. */
export interface EdgeLayout extends Top {
  readonly kind: "edges";
  readonly columns: readonly Column[];
  readonly ends: Ends;
  /** Whether every cell after the source is a target, however many there are. */
  readonly open: boolean;
  /** A column for each target, one for them all, or none. */
  readonly weights: readonly Column[];
  readonly directions: readonly DirectionColumn[];
  /** What separates the targets within one cell. */
  readonly separator?: string;
  /** Adds the columns that the table holds only within another. */
  readonly expand?: (cells: readonly string[]) => readonly string[];
  readonly counts?: CountsLine;
  /** Whether each id stands for itself, even `NA` or `12.0`. */
  readonly verbatim: boolean;
}

export type Shape = EdgeLayout | MatrixLayout;

/** What the format says of a table: a matrix, an adjacency list, or KONECT's source, target, weight and time. */
export type StatedShape = "matrix" | "adjlist" | "konect";

export function tableShape(table: Table, draft: Draft, stated?: StatedShape): Shape {
  const { settings, cursor } = draft;
  const isChosen = settings.source !== undefined || settings.targets !== undefined;
  const isRecords = table.source.format === "json";
  if (stated === "matrix") return statedMatrixLayout(table);
  const matrix = stated || isChosen || isRecords ? undefined : matrixLayout(table);
  if (matrix) return matrix;

  const counts = stated || isRecords || settings.header !== undefined ? undefined : countsLine(table);
  const top = topOf(table, draft, stated, counts);
  const { header, expand } = withEndsOfNames(top.header, table.rowsFrom(top.dataLine), isChosen);
  const rows = table.rowsFrom(top.dataLine).map((row) => (expand ? { ...row, cells: expand(row.cells) } : row));
  const columns = columnsOf(rows, header);
  cursor.place = top.firstLine;
  for (const name of header?.cells ?? []) if (name.startsWith(FAULT_MARK)) checkFormula(name, "name of a column");
  if (!header && !isChosen && stated !== "adjlist") checkNoArrows(rows);

  if (!header && !table.spaced && settings.header === undefined && `${rows[0]?.cells}` === "0,1,2") {
    draft.notes.push(`line ${top.firstLine} is read as an edge; if pandas wrote it as a header, give --header`);
  }

  const isList =
    !isChosen && (stated ? stated === "adjlist" : !header && isAdjacencyList(columns, table.spaced, settings));
  const layout = { ...top, header, kind: "edges", columns, expand, counts, verbatim: isOurs(header) } as const;
  if (isList && !header) {
    // A first row of one cell is a vertex without neighbours, unless it has words as a title does.
    const lone = table.head.find(
      ({ cells, line }) => line > (counts?.line ?? 0) && (stated || !cells[0].includes(" ")),
    );
    const firstLine = Math.min(top.firstLine, lone?.line ?? Infinity);
    return { ...layout, firstLine, dataLine: firstLine, ends: columns, open: true, weights: [], directions: [] };
  }

  const ends = endsOf(columns, draft, isChosen ? undefined : stated);
  if (header) checkEndNames(header, ends, draft, isChosen);
  const weights =
    stated === "konect" && !settings.weight
      ? konectWeights(columns, draft)
      : chooseWeights(columns, ends, header, draft);
  const directions = directionColumns(columns.filter((column) => !ends.includes(column) && !weights.includes(column)));
  return {
    ...layout,
    ends,
    open: false,
    weights,
    directions,
    separator: layout.verbatim ? undefined : listSeparator(ends),
  };
}

function topOf(table: Table, draft: Draft, stated?: StatedShape, counts?: CountsLine): Top {
  const firstLine = table.head[0]?.line ?? 1;
  if (counts) return { firstLine, dataLine: counts.line + 1 };
  const isBare = stated === "adjlist" && table.sample.every(({ cells }) => cells.length === 1);
  if (isBare) return { firstLine, dataLine: firstLine };
  // A list has a header only where that is plain to see.
  return tableTop(table, draft.settings, { whenInDoubt: stated ? "edge" : "refuse" });
}

function endsOf(columns: readonly Column[], { settings }: Draft, stated?: StatedShape): Ends {
  if (stated === "konect") return columns.slice(0, 2);
  return stated === "adjlist" ? listEnds(columns, settings) : chooseEnds(columns, settings);
}

function konectWeights(columns: readonly Column[], { settings }: Draft): Column[] {
  return settings.unweighted ? [] : columns.slice(2, 3);
}

function checkNoArrows(rows: readonly Row[]): void {
  if (rows.length === 0 || !rows.every(({ cells }) => cells.length > 2 && /^(?:<?-+>?|→)$/.test(cells[1]))) return;
  throw new InputError(`remove the ${quote(rows[0].cells[1])} between the two ends of each edge`);
}

/** Refuses an end whose name another column has too, and says so if the ends were not known by their names. */
function checkEndNames(header: Row, ends: Ends, { cursor, notes }: Draft, isChosen: boolean): void {
  if (isChosen) return;
  const isNamed = namedEnds(header.cells).some(
    ([source, target]) => source === ends[0].index && target === ends[1].index,
  );
  if (isNamed) for (const end of ends) bestColumn(header, (name) => (name === end.name ? 0 : Infinity), cursor);
  if (isNamed && ends.length === 2) return;
  const [source, ...targets] = ends.map(titleOf);
  const to = targets.length === 1 ? `${targets[0]} as the target` : `${targets[0]} to ${targets.at(-1)} as the targets`;
  notes.push(`line ${header.line} is read as a header, with ${source} as the source and ${to}`);
}

/** Whether `convert` wrote the table. */
function isOurs(header: Row | undefined): boolean {
  return header?.cells.join().startsWith("source,target,weight,type,source_") === true;
}

const CYTOSCAPE_NAME = /^(.+?) \([^()]+\) (.+)$/s;

/** Cytoscape's edge table has the ends only in each edge's name, as in `Ann (knows) Bob`. They become two columns. */
function withEndsOfNames(
  header: Row | undefined,
  rows: readonly Row[],
  isChosen: boolean,
): Pick<EdgeLayout, "header" | "expand"> {
  if (!header || isChosen || rows.length === 0 || namedEnds(header.cells).length > 0) return { header };
  const { cells: names } = header;
  const column = names.findIndex(
    (name, i) =>
      /^(?:shared |edge )?name$/i.test(name) && rows.every(({ cells }) => CYTOSCAPE_NAME.test(cells[i] ?? "")),
  );
  if (column < 0) return { header };
  const interaction = names.findIndex((name) => /^(?:shared )?interaction$/i.test(name));
  const expand = (cells: readonly string[]): readonly string[] => {
    const name = cells[column] ?? "";
    const parts = name.split(` (${cells[interaction]}) `);
    const ends = parts.length === 2 ? parts : CYTOSCAPE_NAME.exec(name)?.slice(1);
    if (!ends) throw new InputError(`the name ${quote(name)} is not "SOURCE (INTERACTION) TARGET"; correct it`);
    return [...names.map((_, i) => cells[i] ?? ""), ...ends, ...cells.slice(names.length)];
  };
  return { header: { ...header, cells: [...names, "source", "target"] }, expand };
}

// The ways to read a table: where it keeps its ids, its ties and their weights.

import type { Column } from "./columns.js";
import type { DirectionColumn } from "./direction.js";
import type { Row } from "./table.js";

/** Where a table starts. */
export interface Top {
  /** With a cell for each column. */
  readonly header?: Row;
  /** The first line that is not a title. */
  readonly firstLine: number;
  /** The first line that may hold data. */
  readonly dataLine: number;
  /** What a first line of counts states. `base` is the first id, if the count gives the ids of isolated vertices. */
  readonly counts?: { readonly vertices: number; readonly base?: number };
}

/** The source, then each target. */
export type Ends = readonly Column[];

export interface Weights {
  /** A column for each target, one for them all, or none. */
  readonly weights: readonly Column[];
  /** Whether the weights also say which pairs are tied at all, so that 0 or "no" is no edge. */
  readonly listsNonEdges?: boolean;
}

/** A table with a source and its targets in each row. */
export interface EdgeLayout extends Top, Weights {
  readonly kind: "edges";
  readonly columns: readonly Column[];
  readonly ends: Ends;
  /** Whether every cell after the source is a target, however many there are. */
  readonly open: boolean;
  readonly directions: readonly DirectionColumn[];
  /** What separates the targets within one cell. */
  readonly separator?: string;
  /** Adds the columns that the table holds only within another. */
  readonly expand?: (cells: readonly string[]) => readonly string[];
  /** Whether each id stands for itself, even `NA` or `12.0`. */
  readonly verbatim: boolean;
}

/** An adjacency matrix. */
export interface MatrixLayout extends Top {
  readonly kind: "matrix";
  readonly ids: readonly string[];
  /** For each id, the position of its values in a row. */
  readonly positions: readonly number[];
  /** The position of each row's id, or -1 if the rows are in the order of `ids`. */
  readonly label: number;
  /** What a survey's headings ask about each id. Not everyone whom a survey lists has a row. */
  readonly question?: string;
  /** The last columns that are taken for attributes by their values alone. */
  readonly measures?: readonly string[];
}

/** A table with an edge in each column, turned round so that it has one in each row. */
export interface TurnedLayout {
  readonly kind: "turned";
  readonly rows: readonly Row[];
}

export type Shape = EdgeLayout | MatrixLayout | TurnedLayout;

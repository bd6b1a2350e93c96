// The columns that divide a table's edges into relations, layers or villages.

import type { Draft } from "../building/draft.js";
import { Layers } from "../building/layers.js";
import { namesLayers, namesTime } from "./column-names.js";
import { type Column, titleOf, without } from "./columns.js";
import { holdsDirections } from "./direction.js";
import { chosenColumn } from "./ends.js";
import type { EdgeLayout } from "./layout.js";

/** A column with no telling name and more different values than this holds times or remarks, and not layers. */
const MOST_UNNAMED_LAYERS = 80;

/** The test of `--where` for a row, or undefined if every row stays. */
export function rowFilter(
  columns: readonly Column[],
  { selection }: Draft,
): ((cells: readonly string[]) => boolean) | undefined {
  const chosen = selection.columns.map((choice) =>
    chosenColumn(columns, choice, "--where", !/^[1-9]\d*$/.test(choice)),
  );
  return selection.isActive ? (cells) => selection.keeps(chosen.map(({ index }) => cells[index] ?? "")) : undefined;
}

/** The columns to watch: those named for layers, and the first with a few values that stands by the ends. */
export function layerColumns({ columns, ends, weights, header }: EdgeLayout, draft: Draft): [number, Layers][] {
  const others = without(columns, ends, weights).filter((column) => !holdsDirections(column));
  const unnamed = others.find(({ name, index, kind, ids, values }) => {
    const isByEnds = index < ends[1].index || (!header && kind === "text");
    const hasFewValues = ids.size <= Math.min(MOST_UNNAMED_LAYERS, values.length / 2);
    return isByEnds && hasFewValues && kind !== "date" && !namesTime(name) && ends.length === 2;
  });
  return others.flatMap((column): [number, Layers][] => {
    const kind = namesLayers(column.name) ?? (column === unnamed ? "unknown" : undefined);
    return kind ? [[column.index, new Layers(draft, kind, titleOf(column), column.choice)]] : [];
  });
}

import type { Model, Row } from "../model.js";

/** The range of each column. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function boxOf({ columns }: Model): Box {
  return {
    lower: Float64Array.from(columns, ({ lower }) => lower),
    upper: Float64Array.from(columns, ({ upper }) => upper),
  };
}

/** Fixes binaries: `j` stands for column j at 1, and `~j` for it at 0. */
export function fix(box: Box, fixed: readonly number[]): void {
  for (const j of fixed) {
    if (j >= 0) box.lower[j] = 1;
    else box.upper[~j] = 0;
  }
}

export interface DualBound {
  readonly bound: number;
  /** Moving a column one unit away from its cheaper end raises the bound by the size of this. */
  readonly reducedCosts: Float64Array;
}

/**
 * A lower bound on cost·x over the rows and the box, from any multipliers y at all: with y ≥ 0 on inequalities,
 * cost·x ≥ y·b + (cost − yA)·x, and the last term is least at a corner of the box. So it trusts no solver.
 * The margin covers the rounding of these sums, each of which loses at most 2⁻⁵³ of its terms' size a step.
 */
export function dualBound(cost: Float64Array, rows: readonly Row[], duals: ArrayLike<number>, box: Box): DualBound {
  const reducedCosts = cost.slice();
  let bound = 0;
  let magnitude = 0;
  for (let i = 0; i < rows.length; i++) {
    const { columns, values, equality } = rows[i];
    const y = duals[i];
    if (!Number.isFinite(y) || y === 0 || (y < 0 && !equality)) continue;
    bound += y * rows[i].bound;
    magnitude += Math.abs(y * rows[i].bound);
    for (let k = 0; k < columns.length; k++) {
      reducedCosts[columns[k]] -= y * values[k];
      magnitude += Math.abs(y * values[k]) * box.upper[columns[k]];
    }
  }
  for (let j = 0; j < cost.length; j++) {
    bound += reducedCosts[j] * (reducedCosts[j] > 0 ? box.lower[j] : box.upper[j]);
    magnitude += Math.abs(cost[j]) * box.upper[j];
  }
  return { bound: bound - magnitude * (rows.length + cost.length + 2) * Number.EPSILON, reducedCosts };
}

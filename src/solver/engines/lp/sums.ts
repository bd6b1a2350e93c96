// The duals of a linear program as a weighted sum of rows, which a certificate can state.
import type { Row, Witness } from "../model.js";

/** Rounding the multipliers down takes at most this from a bound, so a bound that is to be certified is lowered by it. */
export const SUM_SLACK = 1e-5;

/** Rows with their multipliers. Rows without a witness are left out: a checker enforces them by itself. */
export interface Sum {
  readonly witnesses: readonly Witness[];
  readonly multipliers: readonly number[];
  readonly bound: number;
  /** For a Farkas proof: the positive bound that it gives for a zero objective. */
  readonly ray?: number;
}

export function sumOf(rows: readonly Row[], duals: ArrayLike<number>, bound: number): Sum {
  const [witnesses, multipliers] = [[] as Witness[], [] as number[]];
  for (const [i, { witness }] of rows.entries()) {
    if (!witness || !(duals[i] > 0 && duals[i] < Infinity)) continue;
    witnesses.push(witness);
    multipliers.push(duals[i] * (witness.factor ?? 1));
  }
  return { witnesses, multipliers, bound };
}

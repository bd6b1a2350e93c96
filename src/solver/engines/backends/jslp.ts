import type { Box } from "../lp/duality.js";
import { type Model, objectiveAt, satisfies } from "../model.js";
import type { Backend, BackendAnswer, SolveRequest } from "./backend.js";
import { solveCertified } from "./jslp-linear.js";

const PARAMETERS = {
  /** A value within this of a whole number is whole. */
  integrality: 1e-7,
  /** Objectives are whole numbers, so a better point is at least this far below the best. */
  cutoffStep: 0.5,
  /** The search gives up after this many nodes in a row for which the simplex had neither a point nor a bound. */
  maxFailuresInARow: 50,
} as const;

/**
 * javascript-lp-solver's own branch and bound drops any branch on which its simplex fails, and can then call a worse
 * point optimal. So its simplex runs under this depth-first search, which drops a branch only on a checked bound.
 */
export const jslp: Backend = {
  name: "jslp",
  open: (model) => ({ solve: (request) => solve(model, request), dispose: () => {} }),
};

function solve(model: Model, { integral, seconds, onPoint }: SolveRequest): BackendAnswer {
  const { columns, rows } = model;
  const end = performance.now() + seconds * 1000;
  const cost = Float64Array.from(columns, (column) => column.cost);
  const open: Box[] = [
    {
      lower: Float64Array.from(columns, ({ lower }) => lower),
      upper: Float64Array.from(columns, ({ upper }) => upper),
    },
  ];
  let best: Float64Array | undefined;
  let leastDropped = Infinity;
  let failures = 0;
  for (let box = open.pop(); box; box = open.pop()) {
    if (performance.now() >= end) return { status: "stopped" };
    const { bound, point } = solveCertified(cost, rows, box);
    const usable = point && satisfies(model, point, false) ? point : undefined;
    const cutoff = best ? objectiveAt(model, best) - PARAMETERS.cutoffStep : Infinity;
    // Without the simplex, this search would go through every setting of the binaries.
    failures = usable || bound >= cutoff ? 0 : failures + 1;
    if (failures >= PARAMETERS.maxFailuresInARow) return { status: "undecided" };
    const branch = integral && bound < cutoff ? branchingColumn(model, box, usable) : undefined;
    if (branch !== undefined) {
      open.push(fixed(box, branch, 0), fixed(box, branch, 1));
      continue;
    }
    leastDropped = Math.min(leastDropped, bound);
    if (!usable || bound >= cutoff || objectiveAt(model, usable) >= cutoff) continue;
    best = usable;
    if (integral) onPoint?.(best);
  }
  if (best) return { status: "optimal", point: best, bound: leastDropped };
  return { status: leastDropped === Infinity ? "infeasible" : "undecided" };
}

/** The first binary that is fractional, or that is still free if the simplex gave no point. */
function branchingColumn({ columns }: Model, { lower, upper }: Box, point?: Float64Array): number | undefined {
  const fractional = (j: number): boolean =>
    !point || Math.abs(point[j] - Math.round(point[j])) > PARAMETERS.integrality;
  const found = columns.findIndex(({ integer }, j) => integer && lower[j] < upper[j] && fractional(j));
  return found < 0 ? undefined : found;
}

function fixed({ lower, upper }: Box, column: number, value: number): Box {
  return { lower: lower.with(column, value), upper: upper.with(column, value) };
}

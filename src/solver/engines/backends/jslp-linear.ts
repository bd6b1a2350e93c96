import jsLpSolver, { type SolverAPI } from "javascript-lp-solver";
import { type Box, dualBound } from "../lp/duality.js";
import { activity, type Row } from "../model.js";

// The package's types describe it as CommonJS, while the import gives the solver itself.
const solver = jsLpSolver as unknown as SolverAPI;

const PARAMETERS = {
  /** The simplex takes smaller numbers for zero. */
  precision: 1e-9,
  /** Costs are scaled so that the dearest column costs this over its range. */
  maxCost: 100,
  /** The simplex has failed after this many pivots for each row and column of its table. */
  pivotsPerLine: 10,
} as const;

/** Thrown through the solver, which has no other way to be stopped. */
class PivotLimit extends Error {}

export interface CertifiedAnswer {
  /** Proved from the duals: `Infinity` if the program has no point, `-Infinity` if nothing could be proved. */
  readonly bound: number;
  readonly point?: Float64Array;
}

/**
 * Solves a linear program with javascript-lp-solver. Its simplex reports cycling and lost accuracy as "infeasible",
 * so no answer is taken on its word: the bound, and infeasibility too, is recomputed from its duals, as
 * Neumaier and Shcherbina do.
 */
export function solveCertified(cost: Float64Array, rows: readonly Row[], box: Box): CertifiedAnswer {
  const answer = simplex(cost, rows, box, false);
  if (answer) return { bound: dualBound(cost, rows, answer.duals, box).bound, point: answer.point };
  const free = new Float64Array(cost.length);
  const nearest = simplex(free, rows, box, true);
  return { bound: nearest && dualBound(free, rows, nearest.duals, box).bound > 0 ? Infinity : -Infinity };
}

interface Answer {
  readonly point: Float64Array;
  readonly duals: Float64Array;
}

/** Works on the free columns, scaled to [0, 1]. An `elastic` program pays for its largest violation instead. */
function simplex(
  cost: Float64Array,
  rows: readonly Row[],
  { lower, upper }: Box,
  elastic: boolean,
): Answer | undefined {
  const width = upper.map((value, j) => value - lower[j]);
  const costUnit = cost.reduce((most, value, j) => Math.max(most, Math.abs(value) * width[j]), 1) / PARAMETERS.maxCost;
  const model = new solver.Model(PARAMETERS.precision);
  model.minimize();
  const variables = Array.from(width, (range, j) =>
    range > 0 ? model.addVariable((cost[j] * range) / costUnit, `c${j}`) : undefined,
  );
  const violation = model.addVariable(1, "violation");
  for (const variable of variables) if (variable) model.smallerThan(1).addTerm(1, variable);
  const sides = rows.flatMap((row, i) => {
    let unit = 1;
    for (let k = 0; k < row.columns.length; k++) unit = Math.max(unit, Math.abs(row.values[k]) * width[row.columns[k]]);
    return (row.equality ? [1 / unit, -1 / unit] : [1 / unit]).map((factor) => {
      const constraint = model.greaterThan(factor * (row.bound - activity(row, lower)));
      for (let k = 0; k < row.columns.length; k++) {
        const variable = variables[row.columns[k]];
        if (variable) constraint.addTerm(factor * row.values[k] * width[row.columns[k]], variable);
      }
      if (elastic) constraint.addTerm(1, violation);
      return { i, factor, constraint };
    });
  });
  if (!solvesWithinLimit(model)) return undefined;

  const { matrix, colByVarIndex, rowByVarIndex, width: stride } = model.tableau;
  const duals = new Float64Array(rows.length);
  for (const { i, factor, constraint } of sides) {
    const column = colByVarIndex[constraint.index];
    if (column > 0) duals[i] += Math.abs(matrix[column]) * factor * costUnit;
  }
  const point = lower.map((least, j) => {
    const row = rowByVarIndex[variables[j]?.index ?? -1];
    return row > 0 ? least + matrix[row * stride] * width[j] : least;
  });
  return { point, duals };
}

/**
 * The simplex has no iteration limit, misses most cycles and never looks at the clock. But each turn of its loops ends
 * in a pivot, so counting those bounds them all.
 */
function solvesWithinLimit(model: InstanceType<SolverAPI["Model"]>): boolean {
  const { tableau } = model;
  const pivot = tableau.pivot.bind(tableau);
  let pivots = 0;
  tableau.pivot = (row, column) => {
    if (++pivots > PARAMETERS.pivotsPerLine * (tableau.width + tableau.height)) throw new PivotLimit();
    pivot(row, column);
  };
  try {
    return model.solve().feasible;
  } catch (error) {
    if (error instanceof PivotLimit) return false;
    throw error;
  }
}

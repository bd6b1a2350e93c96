import type { ScaleLimits } from "../../instance/scaling.js";
import type { Model } from "../engines/model.js";

/**
 * For models with weights in their rows. Solvers take 1e-5 off a whole number as whole, so beyond about 1e5 they
 * cannot tell a tie from a miss by one. Larger values are rounded in the spread's favour before a solver sees them.
 */
export const ROW_LIMITS: ScaleLimits = { threshold: 2n ** 15n, cost: 2n ** 15n, total: 2n ** 32n };

/** For models with weights and costs in the objective alone. */
export const OBJECTIVE_LIMITS: ScaleLimits = { threshold: 2n ** 32n, cost: 2n ** 32n, total: 2n ** 36n };

/** The room that is left for a solver's tolerances. */
const MARGINS = {
  /** In units of the objective. */
  absolute: 0.01,
  /** As a share of the bound. */
  relative: 1e-6,
  /** As a share of the objective's range, with which dual errors grow. */
  dual: 1e-9,
} as const;

/** The whole number that a solver's bound proves. */
export function trustedBound(model: Model, reported: number): number {
  const range = model.columns.reduce((total, { cost, upper }) => total + Math.abs(cost) * upper, 0);
  return Math.ceil(reported - MARGINS.absolute - MARGINS.relative * Math.abs(reported) - MARGINS.dual * range);
}

import type { Fraction } from "fraction.js";
import { quoteSome } from "../../util/errors.js";
import { withOptionWarnings } from "../../util/option-names.js";
import { type ExactValue, nonNegative, toFraction } from "../../util/rational.js";
import type { Instance } from "../instance.js";
import { withMargin } from "../margin.js";
import { CONDITION_OPTIONS, createTask, type SideConditions } from "../task.js";
import { offerViolations, replay, type Simulation } from "./simulate.js";
import type { SolutionInput } from "./solution.js";

const MOST_LISTED = 10;

/** A solution, and optionally what a result says about it. */
export interface Claim extends SolutionInput {
  readonly objective?: ExactValue;
  readonly conditions?: SideConditions;
}

/** A solution with its cascade, and whether it meets the conditions. */
export type Verification = Simulation & {
  readonly valid: boolean;
  /** The cost, or under a budget the number of active vertices. */
  readonly objective: Fraction;
  /** The margin by which the thresholds were raised for the replay, if there is one. */
  readonly margin?: Fraction;
  /** Why the solution does not hold, a sentence each. Empty when it is valid. */
  readonly violations: string[];
};

/**
 * Replays a solution and checks it against the offers, the side conditions and the objective that it claims. It does
 * not check optimality. Conditions recorded in a result apply unless `conditions` replaces them.
 */
export function verify(instance: Instance, claim: Claim, conditions: SideConditions = {}): Verification {
  const given = Object.fromEntries(Object.entries(conditions).filter(([, value]) => value !== undefined));
  const terms: SideConditions = { ...claim?.conditions, ...given };
  const planned = withMargin(instance, terms.margin);
  const margin = planned === instance ? undefined : exact(terms.margin ?? 0, "margin");
  const run = replay(planned, claim, terms.maxRounds);
  const task = createTask(planned, run.problem, terms);
  const objective = terms.budget === undefined ? run.cost : toFraction(BigInt(run.active));
  const unoffered = offerViolations(instance, run);
  const violations = unoffered.slice(0, MOST_LISTED);
  if (unoffered.length > MOST_LISTED) {
    violations.push(`the incentives that are not on offer come to ${unoffered.length} in all`);
  }

  if (run.active < task.quota) {
    const when = task.deadline === undefined ? "" : ` by round ${task.deadline}`;
    violations.push(
      `${run.active} vertices activate${when}, and ${task.quota} must; inactive: ${quoteSome(run.inactive)}`,
    );
  }
  if (terms.budget !== undefined && run.cost.gt(exact(terms.budget, "budget"))) {
    violations.push(
      `it costs ${run.cost.toFraction()}, above the budget ${exact(terms.budget, "budget").toFraction()}`,
    );
  }
  const starters = new Set(run.rounds[0]);
  const absent = task.required.map((v) => instance.ids[v]).filter((id) => !starters.has(id));
  if (absent.length > 0) violations.push(`required vertices do not start active: ${quoteSome(absent)}`);
  const paid = new Set(run.seeds ?? run.incentives.map(({ id }) => id));
  const barred = task.forbidden.map((v) => instance.ids[v]).filter((id) => paid.has(id));
  if (barred.length > 0) violations.push(`forbidden vertices are seeded or paid: ${quoteSome(barred)}`);

  // A result that was not solved under a budget states its cost, whatever it is checked against now.
  const statesCost = claim.conditions !== undefined && claim.conditions.budget === undefined;
  const replayed = statesCost ? run.cost : objective;
  if (claim.objective !== undefined && !exact(claim.objective, "objective").equals(replayed)) {
    const stated = exact(claim.objective, "objective").toFraction();
    violations.push(`its objective is ${replayed.toFraction()}, not the stated ${stated}`);
  }
  const check = { valid: violations.length === 0, violations, objective, ...(margin && { margin }), ...run };
  return withOptionWarnings(check, conditions, CONDITION_OPTIONS);
}

function exact(value: ExactValue, what: string): Fraction {
  const { numerator, denominator } = nonNegative(value, what);
  return toFraction(numerator, denominator);
}

import type { Fraction } from "fraction.js";
import { quote, quoteSome } from "../../util/errors.js";
import { withOptionWarnings } from "../../util/option-names.js";
import { type ExactValue, nonNegative, toFraction } from "../../util/rational.js";
import { type Reached, uncoveredGroups } from "../goal.js";
import { paidByGroup } from "../group-seeds.js";
import type { Instance } from "../instance.js";
import { counted } from "../limits.js";
import { pose } from "../pose.js";
import { recordedConditions } from "../recorded-conditions.js";
import { CONDITION_OPTIONS, realReward, type SideConditions, type Task } from "../task.js";
import type { Payments } from "./cascade.js";
import { totalReward } from "./outcome.js";
import { reachOf } from "./reach.js";
import { offerViolations, readSolution, replay, type Simulation } from "./simulate.js";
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
  /** The cost, or under a budget the reward reached. With scenarios, that is the mean over them. */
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
  const { instance: planned, task } = pose(instance, claim?.seeds ? "tssw" : "otvw", terms);
  const { margin } = recordedConditions(terms);
  const run = replay(planned, claim, terms.maxRounds);
  const { payments } = readSolution(planned, claim);
  const reached = reachOf(task, payments);
  const objective = terms.budget === undefined ? run.cost : realReward(instance, task, reached.reward);
  const unoffered = offerViolations(instance, run);
  const violations = unoffered.slice(0, MOST_LISTED);
  if (unoffered.length > MOST_LISTED) {
    violations.push(`the incentives that are not on offer come to ${unoffered.length} in all`);
  }

  violations.push(
    ...goalViolations(planned, task, terms, run, reached),
    ...seedViolations(planned, task, run, payments),
  );
  if (terms.budget !== undefined && run.cost.gt(exact(terms.budget, "budget"))) {
    violations.push(
      `it costs ${run.cost.toFraction()}, above the budget ${exact(terms.budget, "budget").toFraction()}`,
    );
  }
  const startsActive = (v: number): boolean => payments[v] >= (run.seeds ? 1n : task.network.threshold[v]);
  const absent = task.required.filter((v) => !startsActive(v)).map((v) => instance.ids[v]);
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

function goalViolations(
  instance: Instance,
  task: Task,
  terms: SideConditions,
  run: Simulation,
  reached: Reached,
): string[] {
  const { goal, deadline, scenarios } = task;
  const when = `${deadline === undefined ? "" : ` by round ${deadline}`}${scenarios ? " on average over the scenarios" : ""}`;
  const amount = (reward: bigint): string => realReward(instance, task, reward).toFraction();
  const shortOf = (reward: bigint, quota: bigint): string =>
    instance.population.reward
      ? `a reward of ${amount(reward)} is reached${when}, and ${amount(quota)} must be`
      : `${amount(reward)} vertices activate${when}, and ${amount(quota)} must`;
  const violations = uncoveredGroups(goal, reached)
    .slice(0, MOST_LISTED)
    .map((g) => `in ${groupName(instance, g)}, ${shortOf(reached.byGroup[g], goal.groups?.quota[g] ?? 0n)}`);
  if (reached.reward >= goal.quota) return violations;
  if (scenarios) return [shortOf(reached.reward, goal.quota), ...violations];
  // A goal of all rewards no longer tells them apart, so the sentence takes them from the instance.
  const wanted = instance.population.reward && totalReward(instance).mul(exact(terms.coverage ?? 1, "coverage"));
  const short = wanted
    ? `a reward of ${run.reward.toFraction()} is reached${when}, and ${wanted.toFraction()} must be`
    : shortOf(reached.reward, goal.quota);
  return [`${short}; inactive: ${quoteSome(run.inactive)}`, ...violations];
}

/** Any payment counts towards a group's maximum, even one too small to count towards its minimum. */
function seedViolations(instance: Instance, task: Task, run: Simulation, payments: Payments): string[] {
  const { minPaid = 0, maxPaid = Infinity } = task.goal.groups ?? {};
  const violations = paidByGroup(task, payments).flatMap(({ counting }, g) => {
    const paid = run.groups?.[g].paid ?? 0;
    const has = (count: number): string =>
      `${groupName(instance, g)} has ${counted(count, run.seeds ? "seed" : "payment")}`;
    if (paid > maxPaid) return [`${has(paid)}, and may have ${maxPaid}`];
    return counting < minPaid
      ? [`${has(counting)}${counting < paid ? " large enough to count" : ""}, and needs ${minPaid}`]
      : [];
  });
  return violations.slice(0, MOST_LISTED);
}

function groupName({ population }: Instance, group: number): string {
  return `the group ${quote(population.groups?.names[group] ?? "")}`;
}

function exact(value: ExactValue, what: string): Fraction {
  const { numerator, denominator } = nonNegative(value, what);
  return toFraction(numerator, denominator);
}

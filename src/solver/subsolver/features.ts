import { coversGroups, limitsSeeds } from "../../instance/goal.js";
import type { Task } from "../../instance/task.js";
import { meets } from "../../instance/validity.js";

/**
 * All that a task can ask for. Each subsolver lists the features that it supports, so a feature that is added here keeps
 * every subsolver away until that subsolver opts in. Any subsolver must take directed and weighted networks.
 */
const FEATURES = {
  tssw: (task) => task.problem === "tssw",
  otvw: (task) => task.problem === "otvw",
  costs: (task) => !meets(task, ["equalCosts"]),
  offers: (task) => task.network.offers !== undefined,
  deadline: (task) => task.deadline !== undefined,
  coverage: ({ budget, goal }) => goal.quota !== (budget === undefined ? goal.total : 0n),
  budget: (task) => task.budget !== undefined,
  /** Required or forbidden vertices. */
  restrictions: (task) => task.required.length + task.forbidden.length > 0,
  rewards: (task) => task.goal.reward !== undefined,
  groupSeeds: (task) => limitsSeeds(task.goal),
  groupCoverage: (task) => coversGroups(task.goal),
  scenarios: (task) => task.scenarios?.kind === "thresholds",
  reverseSets: (task) => task.scenarios?.kind === "sets",
} satisfies Record<string, (task: Task) => boolean>;

export type Feature = keyof typeof FEATURES;

/** For `supports`: both problems, with the conditions of a task that counts vertices. */
export const ANY_CONDITION = [
  "tssw",
  "otvw",
  "costs",
  "offers",
  "deadline",
  "coverage",
  "budget",
  "restrictions",
] as const;
/** For `supports`: rewards, and limits on groups. */
export const ANY_GOAL = ["rewards", "groupSeeds", "groupCoverage"] as const;
/** For `supports`: both kinds of scenario. */
export const ANY_SCENARIOS = ["scenarios", "reverseSets"] as const;

export function featuresOf(task: Task): Feature[] {
  return (Object.keys(FEATURES) as Feature[]).filter((feature) => FEATURES[feature](task));
}

/** Whether a task with these features is within what a method supports, and has all that the method needs. */
export function isSupported(
  features: readonly Feature[],
  { supports, needs = [] }: { readonly supports: readonly Feature[]; readonly needs?: readonly Feature[] },
): boolean {
  return features.every((feature) => supports.includes(feature)) && needs.every((need) => features.includes(need));
}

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
  coverage: ({ budget, quota, network }) => quota !== (budget === undefined ? network.size : 0),
  budget: (task) => task.budget !== undefined,
  /** Required or forbidden vertices. */
  restrictions: (task) => task.required.length + task.forbidden.length > 0,
} satisfies Record<string, (task: Task) => boolean>;

export type Feature = keyof typeof FEATURES;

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

// Seeded cases with side conditions, and their optima.
import { majorityCase, randomCase, withOffers } from "./cases.js";
import { taskOf } from "./milp.js";
import { optimum } from "./oracle.js";

export const CONDITIONS = ["costs", "offers", "maxRounds", "coverage", "budget", "require", "forbid"];

/** Each condition, each pair, and all at once. */
export const COMBINATIONS = [
  ...CONDITIONS.flatMap((first, i) => [[first], ...CONDITIONS.slice(i + 1).map((second) => [first, second])]),
  CONDITIONS,
  CONDITIONS.filter((name) => name !== "offers"),
];

/** A random case under the named conditions, with its least objective, which is undefined if there is no solution. */
export function conditionedCase(random, problem, names, options = {}, costs = undefined) {
  const has = (name) => names.includes(name);
  const make = random.next() < 0.3 ? majorityCase : randomCase;
  const bare = make(random, { minSize: 1, maxSize: 7, costs: has("costs"), ...options });
  if (costs) bare.costs = costs.slice(0, bare.thresholds.length);
  const graph = has("offers") ? withOffers(random, bare) : bare;
  const size = graph.thresholds.length;
  const vertices = random.shuffle([...graph.thresholds.keys()]);
  const conditions = {};
  if (has("maxRounds")) conditions.maxRounds = random.below(Math.min(size, 4));
  if (has("coverage")) conditions.quota = random.below(size + 1);
  if (has("require")) conditions.require = vertices.splice(0, 1 + random.below(2));
  if (has("forbid")) conditions.forbid = vertices.splice(0, 1 + random.below(3));
  if (has("budget")) {
    // On or just below what some count costs, which is where a wrong comparison shows.
    const price = optimum(problem, graph, { ...conditions, quota: random.below(size + 1) }) ?? 2n;
    conditions.budget = price > 0n ? price - BigInt(random.below(2)) : price;
  }
  const value = optimum(problem, graph, conditions);
  const objective = has("budget") && value !== undefined ? BigInt(size) - value : value;
  return { graph, conditions, value, objective, task: taskOf(problem, graph, conditions) };
}

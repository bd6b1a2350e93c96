// Seeded cases with side conditions, in the oracle's form, and their conversion to the options that users give.
import { toFraction } from "../../src/util/rational.js";
import { randomCase, withOffers } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";

export const CONDITIONS = ["costs", "offers", "max-rounds", "coverage", "budget", "require", "forbid"];

export const PAIRS = CONDITIONS.flatMap((first, i) => CONDITIONS.slice(i + 1).map((second) => [first, second]));

/** A random `graph` with the named `conditions`. The other options are those of `randomCase`. */
export function conditionedCase(random, problem, names, options) {
  // Every property starts from the same seeds, so skip ahead to give each set of names its own graphs.
  for (const _ of names.join()) random.next();
  const bare = randomCase(random, { minSize: 1, ...options, costs: names.includes("costs") });
  const graph = names.includes("offers") ? withOffers(random, bare) : bare;
  const size = graph.thresholds.length;
  const shuffled = [...graph.thresholds.keys()].map((v) => [random.next(), v]).sort(([a], [b]) => a - b);
  const pick = (most) => shuffled.splice(0, 1 + random.below(most)).map(([, v]) => v);
  const conditions = {};
  if (names.includes("max-rounds")) conditions.maxRounds = random.below(Math.min(size, 4));
  if (names.includes("coverage")) conditions.quota = random.below(size + 1);
  if (names.includes("require")) conditions.require = pick(2);
  if (names.includes("forbid")) conditions.forbid = pick(3);
  if (names.includes("budget")) {
    // The price of some coverage, or one unit less, is where an error by one would show.
    const price = optimum(problem, graph, { ...conditions, quota: random.below(size + 1) }) ?? 0n;
    conditions.budget = price > 0n ? price - BigInt(random.below(2)) : price;
  }
  return { graph, conditions };
}

/** A task under a random choice of conditions, and its least objective if it has a solution. */
export function drawnTask(random, problem, options) {
  const names = CONDITIONS.filter(() => random.next() < 0.3);
  const { graph, conditions } = conditionedCase(random, problem, names, options);
  const best = optimum(problem, graph, conditions);
  const counts = best !== undefined && conditions.budget !== undefined;
  return { task: taskOf(problem, graph, conditions), least: counts ? BigInt(graph.thresholds.length) - best : best };
}

/** One of the oracle's prices in the instance's own units. */
function priceOf(problem, graph, amount) {
  return toFraction(amount, problem === "otvw" ? graph.scale : 1n);
}

/** The objective that users should see, or undefined if there is no solution. */
export function objectiveOf(problem, graph, conditions) {
  const best = optimum(problem, graph, conditions);
  if (best === undefined) return undefined;
  return conditions.budget === undefined ? priceOf(problem, graph, best) : toFraction(best);
}

/** The options that state these conditions for `instanceOf(graph)`. */
export function optionsOf(problem, graph, { maxRounds, quota, budget, require, forbid }) {
  return {
    problem,
    maxRounds,
    coverage: quota === undefined ? undefined : `${quota}/${graph.thresholds.length}`,
    budget: budget === undefined ? undefined : priceOf(problem, graph, budget),
    require: require?.map((v) => `v${v}`),
    forbid: forbid?.map((v) => `v${v}`),
  };
}

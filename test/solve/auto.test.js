import { expect, test } from "vitest";
import { createInstance, generate, solve, verify } from "../../src/index.js";
import { spending } from "../../src/instance/spread/cascade.js";
import { paymentsFor } from "../../src/instance/spread/schedule.js";
import { bestOrder } from "../../src/solver/search/subsets.js";
import { Random } from "../../src/util/random.js";
import { forSeeds, instanceOf, mixedCase, networkOf } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";
import { solveInPlace } from "../support/subsolvers.js";

test.each(["tssw", "otvw"])("auto proves the %s optimum that exhaustive search finds", async (problem) => {
  let searched = 0;
  await forSeeds(40, async (random) => {
    const graph = mixedCase(random, { minSize: 9, maxSize: 10, density: 0.5 });
    const { objective, bound, parts } = await solveInPlace(taskOf(problem, graph));
    const best = optimum(problem, graph);
    expect([bound, objective]).toEqual([best, best]);
    searched += parts;
  });
  expect(searched).toBeGreaterThan(5);
});

/** Two neighbours would be just enough, but half of the weights are short by 1 in 10¹⁸. */
function hairline(random) {
  const unit = 10n ** 18n;
  const edges = [...Array(16).keys()].flatMap((v) =>
    [1, 2].map((step) => [v, (v + step) % 16, unit - BigInt(random.below(2))]),
  );
  return { directed: false, edges, thresholds: Array(16).fill(2n * unit), scale: unit };
}

/** Tries all seed sets by rising size, which is quicker than the oracle's table at this size. */
function fewestSeeds(graph) {
  const instance = instanceOf(graph);
  for (let sets = [[]], size = 0n; ; size++) {
    if (sets.some((set) => verify(instance, { seeds: set.map((v) => `v${v}`) }).valid)) return size;
    sets = sets.flatMap((set) =>
      [...graph.thresholds.keys()].filter((v) => !(v <= set.at(-1))).map((v) => [...set, v]),
    );
  }
}

test("TSSW with near-ties beyond floating point is proved, past the size of the subset search", () =>
  forSeeds(2, async (random) => {
    const graph = hairline(random);
    const best = fewestSeeds(graph);
    expect(best).toBeGreaterThan(2n);
    expect(await solveInPlace(taskOf("tssw", graph))).toEqual({ objective: best, bound: best, parts: 1 });
  }));

test("OTVW with such near-ties is proved too", async () => {
  const graph = hairline(new Random(1));
  const network = networkOf(graph);
  const best = spending("otvw", network, paymentsFor("otvw", network, bestOrder("otvw", network)));
  expect(await solveInPlace(taskOf("otvw", graph))).toEqual({ objective: best, bound: best, parts: 1 });
});

test("past the exact search, OTVW on long decimals ends by itself with a safe bound a hair below its value", async () => {
  const random = new Random(1);
  const shape = generate("small-world", { vertices: 600, directed: true });
  const edges = [...shape.edges()].map(({ source, target }) => ({ source, target, weight: random.next() }));
  const nodes = shape.ids.map((id) => ({ id }));
  const instance = createInstance({ directed: true, nodes, edges }, { threshold: "fraction:0.85" });
  const result = await solve(instance, { problem: "otvw", timeLimit: Infinity });
  expect([result.status, result.stopReason]).toEqual(["feasible", "numerics"]);
  expect(result.bound.div(result.objective).valueOf()).toBeGreaterThan(0.99999);
  expect(verify(instance, result).valid).toBe(true);
});

test.each(["tssw", "otvw"])(
  "one thread and one seed give one %s solution, and two threads the same value",
  async (problem) => {
    const instance = generate("small-world", { vertices: 30, maxWeight: 5, directed: true, seed: 3 });
    const run = async (threads) => JSON.parse(JSON.stringify(await solve(instance, { problem, threads, seed: 7 })));
    const [first, second, parallel] = [await run(1), await run(1), await run(2)];
    expect(first.status).toBe("optimal");
    expect([second.seeds, second.incentives, second.method]).toEqual([first.seeds, first.incentives, first.method]);
    expect([parallel.status, parallel.objective]).toEqual(["optimal", first.objective]);
  },
);

test("the heuristic method ends by itself, and does not claim a proof", async () => {
  const instance = generate("random", { vertices: 60, degree: 8, threshold: "majority" });
  const result = await solve(instance, { method: "heuristic", timeLimit: Infinity });
  expect([result.status, result.stopReason]).toEqual(["feasible", "heuristic"]);
  expect(verify(instance, result).valid).toBe(true);
});

test.each([
  ["the 12 × 12 grid", generate("grid", { rows: 12, threshold: "constant:2" }), "12"],
  ["Q6 with threshold 2", generate("hypercube", { dimension: 6, threshold: "constant:2" }), "4"],
  ["Q4 with threshold 3", generate("hypercube", { dimension: 4, threshold: "constant:3" }), "6"],
])("the known optimum of %s is proved", async (_, instance, value) => {
  const result = await solve(instance);
  expect([result.status, result.objective.toFraction()]).toEqual(["optimal", value]);
});

import { describe, expect, test } from "vitest";
import { createInstance, curve, generate, simulate, verify } from "../../src/index.js";
import { Frontier } from "../../src/solver/subsolver/frontier.js";
import { optionsOf, unitOf } from "../certificate/support.js";
import { forSeeds, instanceOf } from "../support/cases.js";
import { conditionedCase } from "../support/conditions.js";
import { taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";

/** Every [cost, reach] at which the exhaustive search's reach rises. */
function steps(problem, graph, conditions) {
  const costs = [0, ...graph.thresholds.map((_, v) => v + 1)].map((quota) =>
    optimum(problem, graph, { ...conditions, quota }),
  );
  return costs.flatMap((cost, quota) => (cost !== undefined && cost !== costs[quota + 1] ? [[`${cost}`, quota]] : []));
}

/** What holds of any curve, proved or not. */
function expectSound(instance, result, options = {}) {
  const { points, baselines } = result;
  for (const [i, point] of points.entries()) {
    const check = verify(instance, point, { ...options, coverage: 0 });
    expect([check.violations, check.active, check.cost.toFraction()]).toEqual([
      [],
      point.active,
      point.cost.toFraction(),
    ]);
    expect(point.bound).toBeGreaterThanOrEqual(point.active);
    if (i === 0) continue;
    expect(point.cost.gt(points[i - 1].cost) && point.active > points[i - 1].active).toBe(true);
    expect(point.boundBefore >= points[i - 1].bound && point.boundBefore <= point.bound).toBe(true);
  }
  for (const { cost, active } of Object.values(baselines).flat()) {
    expect(points.findLast((point) => point.cost.lte(cost)).active).toBeGreaterThanOrEqual(active);
  }
}

describe.each(["tssw", "otvw"])("%s", (problem) => {
  test.each([
    ["tiny graphs", 120, { maxSize: 6 }],
    ["graphs that take the portfolio", 4, { minSize: 9, maxSize: 9, density: 0.35 }],
  ])("the whole curve is that of exhaustive search, on %s", (_, runs, sizes) =>
    forSeeds(runs, async (random) => {
      const names = ["costs", "offers", "maxRounds", "require", "forbid"].filter(() => random.next() < 0.35);
      const { graph, conditions } = conditionedCase(random, problem, names, sizes);
      const [instance, { coverage, budget, ...options }] = [instanceOf(graph), optionsOf(problem, graph, conditions)];
      const result = await curve(instance, { problem, threads: 1, ...options });
      const expected = steps(problem, graph, conditions);
      expect([result.status, result.warnings]).toEqual([expected.length > 0 ? "optimal" : "infeasible", []]);
      expect(result.points.map(({ cost, active }) => [cost.mul(unitOf(problem, graph)).toFraction(), active])).toEqual(
        expected,
      );
      expect(result.points.map(({ bound }) => bound)).toEqual(expected.map(([, active]) => active));
      expect(result.points.slice(1).map(({ boundBefore }) => boundBefore)).toEqual(
        expected.slice(0, -1).map(([, active]) => active),
      );
      expectSound(instance, result, options);
    }),
  );

  test("with no time at all, its bounds still hold", () =>
    forSeeds(30, async (random) => {
      const { graph } = conditionedCase(random, problem, ["costs"], { minSize: 9, maxSize: 10 });
      const result = await curve(instanceOf(graph), { problem, timeLimit: 0 });
      expectSound(instanceOf(graph), result);
      expect(result.points.at(-1).active).toBe(graph.thresholds.length);
      for (const { cost, bound } of result.points)
        expect(optimum(problem, graph, { budget: cost.n })).toBeLessThanOrEqual(bound);
    }));
});

test("a margin raises the thresholds of every point", async () => {
  const instance = generate("complete", { vertices: 6, threshold: "constant:2" });
  const pairs = async (options) =>
    (await curve(instance, options)).points.map(({ cost, active }) => `${cost}:${active}`);
  expect(await pairs({})).toEqual(["0:0", "1:1", "2:6"]);
  expect(await pairs({ margin: "0.5" })).toEqual(["0:0", "1:1", "2:2", "3:6"]);
  expect(await pairs({ problem: "otvw", margin: "1/4" })).toEqual(["0:0", "2.5:1", "4:2", "4.5:6"]);
});

test("each baseline follows its own ranking, and skips those that are active", async () => {
  const star = (hub, count, threshold) => Array.from({ length: count }, (_, i) => [hub, `${hub}${i}`, threshold]);
  // The hub has most arcs but moves only "relay", and "head" starts a long chain. PageRank skips arcs that can tip nobody.
  const chain = ["head", "c1", "c2", "c3", "c4", "c5", "c6", "c7"];
  const arcs = [
    ...star("hub", 4, 9),
    ["hub", "relay", 1],
    ...star("relay", 3, 1),
    ...chain.slice(1).map((id, i) => [chain[i], id, 1]),
  ];
  const instance = createInstance({
    directed: true,
    nodes: [
      { id: "hub", threshold: 1 },
      { id: "head", threshold: 1 },
      ...arcs.map(([, id, threshold]) => ({ id, threshold })),
    ],
    edges: arcs.map(([source, target]) => ({ source, target })),
  });
  const { baselines } = await curve(instance, { threads: 1 });
  const reach = (name) => baselines[name].slice(0, 3).map(({ active }) => active);
  const [hub, head] = [["hub"], ["head"]].map((seeds) => simulate(instance, { seeds }).active);
  expect([hub, head]).toEqual([5, 8]);
  expect([reach("degree"), reach("pagerank"), reach("greedy")]).toEqual([
    [0, 5, 13],
    [0, 8, 13],
    [0, 8, 13],
  ]);
});

test("a large graph gets a few dozen points, round budgets among them, and an abort keeps them", async () => {
  const instance = generate("random", { vertices: 900, degree: 6, threshold: "majority" });
  const controller = new AbortController();
  const onProgress = ({ points }) => points >= 14 && controller.abort();
  const result = await curve(instance, { timeLimit: 12, signal: controller.signal, onProgress, budget: 3 });
  expect(result).toMatchObject({
    status: "feasible",
    everyStep: false,
    warnings: [expect.stringContaining('"budget"')],
  });
  expect(result.points.map(({ cost }) => `${cost}`)).toEqual(expect.arrayContaining(["0", "10", "20", "50"]));
  expect([result.points.length <= 40, result.points.at(-1).active]).toEqual([true, 900]);
  expectSound(instance, result);
});

test("the frontier shares bounds downward, and drops one that a solution refutes", () => {
  const frontier = new Frontier(taskOf("tssw", { directed: false, edges: [], thresholds: Array(10).fill(1n) }));
  frontier.prove(6n, 4n);
  expect([3n, 4n].map((budget) => frontier.mostReward(budget))).toEqual([5n, 10n]);
  expect([5n, 6n, 9n].map((reward) => frontier.leastCost(reward))).toEqual([0n, 4n, 4n]);
  frontier.add({ payments: [1n, 1n, 1n, ...Array(7).fill(0n)], reward: 7n });
  expect([frontier.hasRefuted, frontier.mostReward(3n)]).toEqual([true, 10n]);
});

test("a network too large for its time limit gets its two ends, and a note", async () => {
  const instance = generate("complete", { vertices: 720, threshold: "majority" });
  const { status, points, notes } = await curve(instance, { timeLimit: 0 });
  expect([status, notes]).toEqual(["feasible", [expect.stringMatching(/only its two ends/)]]);
  expect(points.map(({ active }) => active)).toEqual([0, 720]);
});

// Offers in presolve, the fast paths and `solve`. Each subsolver and model meets them in its own suite.
import { describe, expect, test } from "vitest";
import { analyze, createInstance, exportModel, solve, solveDegenerate, solveForest, verify } from "../../src/index.js";
import { linearPrices } from "../../src/instance/offers.js";
import { assess, assessSchedule } from "../../src/instance/spread/assess.js";
import { paymentsFor } from "../../src/instance/spread/schedule.js";
import { plainTask } from "../../src/instance/task.js";
import { quickLowerBound } from "../../src/paper/polynomial/bounds.js";
import { fastPath } from "../../src/paper/polynomial/fast-path.js";
import { obstacleTo } from "../../src/solver/portfolio/feasibility.js";
import { capArcs } from "../../src/solver/presolve/cap.js";
import { peel } from "../../src/solver/presolve/peel.js";
import { lift, presolve } from "../../src/solver/presolve/presolve.js";
import { split } from "../../src/solver/presolve/split.js";
import { bestOrder } from "../../src/solver/search/subsets.js";
import { Random } from "../../src/util/random.js";
import { caseOf, forSeeds, instanceOf, mixedCase, networkOf, withOffers } from "../support/cases.js";
import { COMBINATIONS, conditionedCase } from "../support/conditions.js";
import { optimum } from "../support/oracle.js";
import { solveInPlace } from "../support/subsolvers.js";

const sparseCase = (random) =>
  withOffers(random, mixedCase(random, { maxSize: 8, density: 0.1 + 0.4 * random.next() }));

const RULES = {
  peel: (network, pay) => [peel("otvw", network, pay)],
  split: (network, pay) => split("otvw", network, pay),
  cap: (network) => [{ network: capArcs(network), vertices: [...network.threshold.keys()] }],
  all: (network, pay) => {
    const { base, residuals } = presolve("otvw", network);
    for (const [v, amount] of base.entries()) pay(v, amount);
    return residuals;
  },
};

test.each(Object.keys(RULES))("optimal pieces lift to an optimal choice of offers after %s", async (rule) => {
  let changed = 0;
  await forSeeds(500, (random) => {
    const graph = sparseCase(random);
    const [network, best] = [networkOf(graph), optimum("otvw", graph)];
    if (best === undefined) return;
    const base = graph.thresholds.map(() => 0n);
    const pieces = RULES[rule](network, (v, amount) => {
      base[v] += amount;
    });
    if (pieces[0]?.network.in.weight.join() !== network.in.weight.join()) changed++;
    const payments = pieces.map((piece) => paymentsFor("otvw", piece.network, bestOrder("otvw", piece.network)));
    expect(assess(plainTask("otvw", network), lift(base, pieces, payments))?.objective).toBe(best);
  });
  expect(changed).toBeGreaterThan(80);
});

test("the fast paths that hold with offers are optimal, and no other runs", async () => {
  const methods = new Set();
  await forSeeds(1000, (random) => {
    const graph = sparseCase(random);
    const task = plainTask("otvw", networkOf(graph));
    const found = fastPath("otvw", task.network);
    if (!found) return;
    methods.add(found.method);
    expect(assessSchedule(task, found.schedule).objective).toBe(optimum("otvw", graph));
  });
  expect([...methods].sort()).toEqual(["acyclic digraph", "forest", "paths and cycles"]);
});

test("a price for each unit, and the bounds of analyze, enclose the optimum", async () => {
  let positive = 0;
  await forSeeds(300, (random) => {
    const graph = sparseCase(random);
    const best = optimum("otvw", graph);
    const { lower, upper, infeasible } = analyze(instanceOf(graph)).bounds.otvw;
    expect(infeasible).toBe(best === undefined ? true : undefined);
    if (infeasible) return;
    const { network, multiple } = linearPrices(networkOf(graph));
    expect(optimum("otvw", caseOf(network))).toBeLessThanOrEqual(best * multiple);
    expect(lower.n * graph.scale).toBeLessThanOrEqual(best * lower.d);
    expect(upper.n * graph.scale).toBeGreaterThanOrEqual(best * upper.d);
    if (quickLowerBound("otvw", networkOf(graph)) > 0n) positive++;
  });
  expect(positive).toBeGreaterThan(80);
});

test("the portfolio proves the optimum with offers, under every condition and on parts that it must search", async () => {
  let searched = 0;
  await forSeeds(120, async (random) => {
    const names = [...COMBINATIONS[random.below(COMBINATIONS.length)], "offers"];
    const size = names.includes("maxRounds") ? 7 : 10;
    const { task, objective } = conditionedCase(random, "otvw", names, { minSize: size, maxSize: size });
    if (obstacleTo(task)) return expect(objective).toBeUndefined();
    const found = await solveInPlace(task);
    expect(found).toMatchObject(objective === undefined ? { objective } : { objective, bound: objective });
    searched += found.parts;
  });
  expect(searched).toBeGreaterThan(40);
});

describe("two friends who each need 9, and give 5", () => {
  const friends = (offers) =>
    createInstance({
      nodes: ["a", "b"].map((id) => ({ id, threshold: 9, offers })),
      edges: [{ source: "a", target: "b", weight: 5 }],
    });
  const vouchers = friends([
    { amount: 5, cost: 4 },
    { amount: 10, cost: 7.5 },
  ]);

  test.each(["auto", "rounds", "order", "clusters"])(
    "get whole vouchers at their prices from %s",
    async (formulation) => {
      const result = await solve(vouchers, { problem: "otvw", formulation });
      expect([result.status, result.objective.valueOf()]).toEqual(["optimal", 11.5]);
      expect(result.incentives.map(({ amount }) => amount.valueOf()).sort()).toEqual([10, 5]);
      expect(verify(vouchers, JSON.parse(JSON.stringify(result))).violations).toEqual([]);
    },
  );

  test("need a larger voucher with a margin, and are seeded as if they had none", async () => {
    const higher = createInstance({
      nodes: [
        { id: "a", threshold: 1 },
        {
          id: "b",
          threshold: 9,
          offers: [
            { amount: 9, cost: 1 },
            { amount: 10, cost: 2 },
          ],
        },
      ].map((node) => ({ ...node, cost: node.id === "a" ? 100 : 1 })),
      edges: [{ source: "a", target: "b", weight: 20 }],
    });
    const costs = [undefined, 0.1].map(async (margin) =>
      (await solve(higher, { problem: "otvw", margin })).objective.valueOf(),
    );
    expect(await Promise.all(costs)).toEqual([1, 2]);
    expect((await solve(vouchers)).objective.valueOf()).toBe(2);
  });

  test.each([
    [{}, /cannot be reached, even if each that may be paid gets its largest offer/, ["a", "b"]],
    [{ require: ["b"], coverage: 0 }, /required vertices have no offer of their whole threshold/, ["b"]],
  ])("cannot be started by small vouchers under %j", async (options, reason, unreachable) => {
    const result = await solve(friends([{ amount: 5, cost: 4 }]), { problem: "otvw", ...options });
    expect(result).toMatchObject({ status: "infeasible", reason: expect.stringMatching(reason), unreachable });
  });

  test("have a variable for each voucher in an exported model", () => {
    const { variables } = exportModel(vouchers, { problem: "otvw" });
    expect(variables.filter(({ meaning, id }) => meaning === "offer" && id === "b")).toEqual([
      { name: "o1_0", meaning: "offer", id: "b", amount: 5 },
      { name: "o1_1", meaning: "offer", id: "b", amount: 9 },
    ]);
  });

  test("are a forest, but no case for the paper's algorithms", () => {
    expect(solveForest(vouchers, { problem: "otvw" }).objective.valueOf()).toBe(11.5);
    expect(() => solveDegenerate(vouchers)).toThrow(/needs incentives of any size, and no offers/);
    expect(() => solveForest(friends([]), { problem: "otvw" })).toThrow(/needs offers that can activate everyone/);
  });
});

test("a large graph whose hubs no voucher can start gets a solution and a bound", async () => {
  const random = new Random(5);
  const ends = [0, 1];
  const edges = [{ source: 0, target: 1 }];
  for (let v = 2; v < 1500; v++) {
    for (const u of new Set([0, 1, 2].map(() => ends[random.below(ends.length)]))) {
      edges.push({ source: u, target: v });
      ends.push(u, v);
    }
  }
  const instance = createInstance({ edges }, { threshold: "majority", offers: "1:2,3:5" });
  const result = await solve(instance, { problem: "otvw", threads: 1, gap: 0.99 });
  expect(verify(instance, result).violations).toEqual([]);
  expect(result.bound.valueOf()).toBeGreaterThan(0);
});

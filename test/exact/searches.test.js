// What the exact methods do beyond the conformance suite.
import { describe, expect, test } from "vitest";
import { spending } from "../../src/instance/spread/cascade.js";
import { paymentsFor } from "../../src/instance/spread/schedule.js";
import { loadRuntime } from "../../src/solver/engines/backends/highs.js";
import { branchAndCut } from "../../src/solver/milp/branch-and-cut.js";
import { clustersFormulation } from "../../src/solver/milp/formulations/clusters.js";
import { reversedSide } from "../../src/solver/presolve/reversal.js";
import { bestOrder } from "../../src/solver/search/subsets.js";
import { caseOf, forSeeds, majorityCase, mixedCase, networkOf, randomCase } from "../support/cases.js";
import { COMBINATIONS, conditionedCase } from "../support/conditions.js";
import { taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";
import { runAlone, subsolver } from "../support/subsolvers.js";

test("branch and cut on clusters with arc variables proves the optimum unless numbers were rounded", async () => {
  const highs = await loadRuntime();
  const run = (context, { random }) => branchAndCut(context, clustersFormulation(context, random, 4), highs);
  await forSeeds(30, async (random) => {
    const graph = mixedCase(random, { maxSize: 7 });
    const best = optimum("otvw", graph);
    const { objective, bound, exact } = await runAlone(taskOf("otvw", graph), { run });
    expect(bound).toBeLessThanOrEqual(best);
    if (exact) expect([bound, objective]).toEqual([best, best]);
  });
});

test.each(["tssw", "otvw"])("it does so for %s with offers, a coverage or a budget too", async (problem) => {
  const highs = await loadRuntime();
  const run = (context, { random }) => branchAndCut(context, clustersFormulation(context, random, 2), highs);
  await forSeeds(80, async (random) => {
    const names = ["costs", "offers", "coverage", "budget", "forbid"].filter(() => random.next() < 0.5);
    const { task, objective } = conditionedCase(random, problem, names, { maxSize: 6 });
    const expected = objective === undefined ? { objective } : { objective, bound: objective };
    expect(await runAlone(task, { run })).toMatchObject(expected);
  });
});

describe.each([
  { problem: "tssw", search: "payment search", cuts: "cluster cuts", conditioned: "payment search" },
  { problem: "otvw", search: "hub search", cuts: "cluster cuts", conditioned: "subset search" },
])("in $problem", ({ problem, search, cuts, conditioned }) => {
  test(`the ${search} decides near-ties that doubles cannot hold`, () =>
    forSeeds(100, async (random) => {
      const graph = mixedCase(random, { nearTies: 10n ** 18n });
      const best = optimum(problem, graph);
      expect(await runAlone(taskOf(problem, graph), subsolver(search))).toMatchObject({ objective: best, bound: best });
    }));

  test(`the ${conditioned} decides them under every condition`, () =>
    forSeeds(4, async (random) => {
      for (const names of COMBINATIONS) {
        const { task, objective } = conditionedCase(random, problem, names, { nearTies: 10n ** 18n });
        const expected = objective === undefined ? { infeasible: true } : { objective, bound: objective };
        expect(await runAlone(task, subsolver(conditioned))).toMatchObject(expected);
      }
    }));

  test(`the ${search} and ${cuts} prove the same optimum, beyond the oracle's reach`, () =>
    forSeeds(8, async (random) => {
      // More than 32 vertices, so that a set takes two words.
      const graph = majorityCase(random, { minSize: 33, maxSize: 35, density: 0.05, costs: random.next() < 0.3 });
      const { objective, bound } = await runAlone(taskOf(problem, graph), subsolver(cuts));
      expect(bound).toBe(objective);
      expect(await runAlone(taskOf(problem, graph), subsolver(search))).toMatchObject({ objective, bound });
    }));

  test("the core search and the payment search prove the same optimum where there is much to learn", () =>
    forSeeds(25, async (random) => {
      const [size, density] = problem === "tssw" ? [17, 0.3] : [12, 0.25];
      const graph = majorityCase(random, { minSize: size, maxSize: size, density, maxWeight: 2, costs: true });
      const goal = [{}, { quota: size - 3 }, { budget: 7n }][random.below(3)];
      const task = taskOf(problem, graph, { maxRounds: 1 + random.below(3), ...goal });
      const { objective, bound } = await runAlone(task, subsolver("payment search"));
      expect(bound).toBe(objective);
      expect(await runAlone(task, subsolver("core search"))).toMatchObject({ objective, bound });
      for (const name of ["counting bound", "linear bound"]) {
        expect((await runAlone(task, subsolver(name), { ticks: 1e7 })).bound).toBeLessThanOrEqual(objective);
      }
    }));
});

test("the reversal keeps the OTVW optimum, and its best order is best when read backwards", () =>
  forSeeds(200, (random) => {
    const graph = randomCase(random, { minSize: 1, directed: false });
    const network = networkOf(graph);
    const side = reversedSide(network);
    const best = optimum("otvw", graph);
    expect(optimum("otvw", caseOf(side.network)) + side.offset).toBe(best);
    const order = side.restore(bestOrder("otvw", side.network));
    expect(spending("otvw", network, paymentsFor("otvw", network, order))).toBe(best);
  }));

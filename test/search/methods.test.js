import { describe, expect, test } from "vitest";
import { boundByBlocks } from "../../src/bounds/block-bound.js";
import { boundByGradient } from "../../src/bounds/gradient-bound.js";
import { deepenIncentives, deepenSeeds } from "../../src/exact/deepening.js";
import { bestOrder } from "../../src/exact/subsets.js";
import { anneal } from "../../src/heuristics/annealing.js";
import { loadRuntime } from "../../src/milp/backends/highs.js";
import { branchAndCut } from "../../src/milp/branch-and-cut.js";
import { clustersFormulation } from "../../src/milp/formulations/clusters.js";
import { fortsFormulation } from "../../src/milp/formulations/forts.js";
import { precedenceFormulation } from "../../src/milp/formulations/precedence.js";
import { reversedSide } from "../../src/presolve/reversal.js";
import { spending } from "../../src/spread/cascade.js";
import { paymentsFor } from "../../src/spread/schedule.js";
import { caseOf, forSeeds, majorityCase, networkOf, randomCase } from "../support/cases.js";
import { mixedCase, runAlone } from "../support/jobs.js";
import { optimum } from "../support/oracle.js";

const highs = await loadRuntime();
const cutting = (build, maxChoices) => (context, random) =>
  branchAndCut(context, build(context, random, maxChoices), highs);

describe.each([
  ["seed search", "tssw", deepenSeeds, 400],
  ["remainder search", "otvw", deepenIncentives, 400],
  ["branch and cut on forts", "tssw", cutting(fortsFormulation), 100],
  ["branch and cut on anchored forts", "tssw", cutting(precedenceFormulation), 100],
  ["branch and cut on clusters for seeds", "tssw", cutting(clustersFormulation), 50],
  ["branch and cut on clusters", "otvw", cutting(clustersFormulation), 80],
  ["branch and cut on clusters with arc variables", "otvw", cutting(clustersFormulation, 4), 30],
])("%s", (_, problem, method, runs) => {
  test("never passes the optimum, and proves it unless numbers were rounded", () =>
    forSeeds(runs, (random) => {
      const graph = mixedCase(random, { maxSize: runs < 100 ? 7 : 9 });
      const best = optimum(problem, graph);
      const { objective, bound, exact } = runAlone(problem, graph, method);
      expect(bound).toBeLessThanOrEqual(best);
      if (exact) expect([bound, objective]).toEqual([best, best]);
    }));
});

test.each([
  ["tssw", deepenSeeds],
  ["otvw", deepenIncentives],
])("the exact search for %s decides near-ties that doubles cannot hold", (problem, search) =>
  forSeeds(100, (random) => {
    const graph = mixedCase(random, { nearTies: 10n ** 18n });
    const best = optimum(problem, graph);
    expect(runAlone(problem, graph, search)).toMatchObject({ objective: best, bound: best });
  }),
);

test("the exact searches agree with branch and cut beyond the oracle's reach", () =>
  forSeeds(12, (random) => {
    const graph = majorityCase(random, { minSize: 33, maxSize: 40, density: 0.08, costs: random.next() < 0.3 });
    for (const [problem, search, build] of [
      ["tssw", deepenSeeds, fortsFormulation],
      ["otvw", deepenIncentives, clustersFormulation],
    ]) {
      const proved = runAlone(problem, graph, cutting(build));
      const searched = runAlone(problem, graph, search, 1e8);
      expect(proved.bound).toBe(proved.objective);
      expect(searched.bound).toBeLessThanOrEqual(proved.objective);
      expect(searched.objective).toBeGreaterThanOrEqual(proved.bound);
    }
  }));

describe.each([
  ["the block bound", "otvw", boundByBlocks],
  [
    "the gradient bound on clusters",
    "otvw",
    (context, random) => boundByGradient(context, clustersFormulation(context, random)),
  ],
  [
    "the gradient bound on anchored rows",
    "tssw",
    (context, random) => boundByGradient(context, precedenceFormulation(context, random)),
  ],
])("%s", (_, problem, method) => {
  test("never passes the optimum, and mostly reaches it", async () => {
    const reached = [];
    await forSeeds(100, (random) => {
      const graph = mixedCase(random, { maxSize: 10 });
      const best = optimum(problem, graph);
      const { bound } = runAlone(problem, graph, method, 4e6);
      expect(bound).toBeLessThanOrEqual(best);
      reached.push(10n * bound >= 9n * best);
    });
    expect(reached.filter(Boolean).length).toBeGreaterThan(0.7 * reached.length);
  });
});

test.each(["tssw", "otvw"])("annealing nearly always finds the %s optimum of a small graph", async (problem) => {
  const found = [];
  await forSeeds(60, (random) => {
    const graph = mixedCase(random, { nearTies: undefined });
    const { objective } = runAlone(problem, graph, (context, stream) => anneal(context, stream, {}), 2e6);
    found.push(objective === optimum(problem, graph));
  });
  expect(found.filter(Boolean).length).toBeGreaterThan(0.9 * found.length);
});

test("the reversal keeps the OTVW optimum, and its best order is best when read backwards", () =>
  forSeeds(200, (random) => {
    const graph = randomCase(random, { minSize: 1, directed: false });
    const network = networkOf(graph);
    const side = reversedSide(network);
    const best = optimum("otvw", graph);
    expect(optimum("otvw", caseOf(side.network)) + side.offset).toBe(best);
    const order = side.restore(bestOrder("otvw", side.network));
    expect(spending(network, paymentsFor("otvw", network, order))).toBe(best);
  }));

import { expect, test } from "vitest";
import { loadRuntime } from "../../src/solver/engines/backends/highs.js";
import { branchAndCut } from "../../src/solver/milp/branch-and-cut.js";
import { clustersFormulation } from "../../src/solver/milp/formulations/clusters.js";
import { forSeeds, majorityCase } from "../support/cases.js";
import { milpIncumbent, taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";
import { runAlone } from "../support/subsolvers.js";

// Left with the relaxation's point, HiGHS first solves the program with that point's whole values fixed. Here that
// restricted program has the bound 1, and the optimum is 0.
test("bounds of the program that HiGHS makes from a leftover point are not reported", async () => {
  const heads = [
    [1, 2, 3, 4],
    [0, 2, 3],
    [0, 1, 3, 4],
    [1, 2, 4],
    [1, 3],
  ];
  const graph = {
    directed: true,
    edges: heads.flatMap((list, tail) => list.map((head) => [tail, head, 1n])),
    thresholds: [1n, 3n, 1n, 3n, 2n],
    costs: [0n, 1n, 4n, 3n, 3n],
  };
  const least = optimum("otvw", graph, { quota: 4 });
  const found = await milpIncumbent(taskOf("otvw", graph, { quota: 4 }), "order", "highs");
  expect(found).toEqual({ ending: "finished", objective: least, bound: least });
});

test.each([
  ["proves the optimum when every other run of HiGHS fails", 2],
  ["ends with a safe bound when every run of HiGHS fails", 1],
])("branch and cut %s", async (_, period) => {
  const highs = await loadRuntime();
  let runs = 0;
  const createModel = (data) => {
    const native = highs.createModel(data);
    const run = native.run.bind(native);
    native.run = () => {
      if (runs++ % period === 0) throw new highs.errors.HighsError("run failed", "run");
      return run();
    };
    return native;
  };
  const flaky = { constants: highs.constants, errors: highs.errors, createModel };
  await forSeeds(5, async (random) => {
    const graph = majorityCase(random, { minSize: 8, maxSize: 9 });
    const run = (context) => branchAndCut(context, clustersFormulation(context, random), flaky);
    expect((await runAlone(taskOf("tssw", graph), { run })).bound).toBe(period > 1 ? optimum("tssw", graph) : 0n);
  });
  expect(runs).toBeGreaterThanOrEqual(10);
});

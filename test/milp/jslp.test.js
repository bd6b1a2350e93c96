import solver from "javascript-lp-solver";
import { afterEach, expect, test, vi } from "vitest";
import { jslp } from "../../src/solver/engines/backends/jslp.js";
import { runMilp } from "../../src/solver/milp/run.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { Random } from "../../src/util/random.js";
import { majorityCase } from "../support/cases.js";
import { milpIncumbent, taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";

const TABLEAU = Object.getPrototypeOf(new solver.Model().tableau);
afterEach(() => vi.restoreAllMocks());

test("a simplex that never advances ends the solve with a warning and no claim", async () => {
  // A pivot that changes nothing is the shortest cycle. The solver's own check would catch that one, so it is off.
  vi.spyOn(TABLEAU, "pivot").mockImplementation(() => {});
  const { simplex } = TABLEAU;
  vi.spyOn(TABLEAU, "simplex").mockImplementation(function () {
    this.model.checkForCycles = false;
    return simplex.call(this);
  });
  const graph = majorityCase(new Random(1), { minSize: 7, maxSize: 7, directed: false, density: 0.9 });
  const incumbent = new Incumbent(taskOf("tssw", graph));
  const warn = vi.fn();
  expect(await runMilp(incumbent, "order", jslp, { seed: 0, secondsLeft: () => Infinity, warn })).toBe("undecided");
  expect(incumbent.bound).toBe(0n);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^order on jslp failed/)]]);
});

test.each([13, 27])("long weights on which the simplex cycles get the right answer (seed %i)", async (seed) => {
  const random = new Random(seed);
  const graph = majorityCase(random, { minSize: 8, maxSize: 9, directed: false, maxWeight: 2 ** 30, density: 0.5 });
  const conditions = { maxRounds: 2, quota: 7, budget: 0n, forbid: [0, 1, 2] };
  const task = taskOf("tssw", graph, conditions);
  expect(optimum("tssw", graph, conditions)).toBeUndefined();
  expect(await milpIncumbent(task, "order", jslp)).toEqual({
    ending: "finished",
    bound: new Incumbent(task).unattainableObjective,
  });
});

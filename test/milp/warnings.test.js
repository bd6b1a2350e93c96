import { expect, test } from "vitest";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { runMilp } from "../../src/solver/milp/run.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { taskOf } from "../support/milp.js";
import { watched } from "./watched.js";

const glpk = await loadBackend("glpk");

/** A square whose corners need both neighbours. The optimum is 2, and the relaxation of `rounds` proves 1. */
const SQUARE = { directed: false, edges: [0, 1, 2, 3].map((v) => [v, (v + 1) % 4, 1n]), thresholds: [2n, 2n, 2n, 2n] };

async function runWith(answer) {
  const incumbent = new Incumbent(taskOf("tssw", SQUARE));
  const warnings = [];
  const options = { seed: 0, secondsLeft: () => 100, warn: (message) => warnings.push(message) };
  const ending = await runMilp(incumbent, "rounds", watched(glpk, answer), options);
  return { ending, bound: incumbent.bound, warnings };
}

const filled = (model, value) => new Float64Array(model.columns.length).fill(value);

/** Finds the solution that seeds everyone, and then gives this answer. */
const midway = (answer) => (model, request) => {
  if (!request.integral) return undefined;
  request.onPoint(filled(model, 1));
  return answer(model);
};

test("a sound solver brings no warning", async () => {
  expect(await runWith()).toEqual({ ending: "finished", bound: 2n, warnings: [] });
});

test.each([
  ["an infeasible optimum", (model) => ({ status: "optimal", point: filled(model, 0), bound: 4 }), /infeasible point/],
  ["a bound of NaN", (model) => ({ status: "optimal", point: filled(model, 1), bound: Number.NaN }), /NaN as a bound/],
  ["infeasibility after a solution", () => ({ status: "infeasible" }), /although it has a solution/],
  ["a failure", () => ({ status: "undecided" }), /^rounds on glpk failed/],
])("%s is not believed, and brings a warning", async (_, answer, message) => {
  expect(await runWith(midway(answer))).toEqual({
    ending: "undecided",
    bound: 1n,
    warnings: [expect.stringMatching(message)],
  });
});

test.each([
  ["infeasibility", () => ({ status: "infeasible" }), /although it has a solution/],
  ["optimum", (model) => ({ status: "optimal", point: filled(model, 0), bound: 4 }), /infeasible point/],
])("a relaxation's false %s brings one warning, even if the proof succeeds", async (_, answer, message) => {
  const found = await runWith((model, { integral }) => (integral ? undefined : answer(model)));
  expect(found).toEqual({ ending: "finished", bound: 2n, warnings: [expect.stringMatching(message)] });
});

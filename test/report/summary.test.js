import { expect, test } from "vitest";
import { createInstance } from "../../src/formats/index.js";
import { simulate } from "../../src/instance/spread/simulate.js";
import { htmlReport } from "../../src/report/html/html.js";
import { resultSummary, simulationSummary } from "../../src/report/text/summary.js";
import { toFraction } from "../../src/util/rational.js";

const ids = Array.from({ length: 25 }, (_, v) => `vertex-${v}`);
const instance = createInstance({ nodes: ids.map((id) => ({ id, threshold: 1, cost: 2 })), edges: [] });
const stopped = { stopReason: "time-limit", method: "greedy", conditions: {}, warnings: [], history: [], seconds: 1 };

test("a long list is wrapped and cut, with the largest payments first", () => {
  const incentives = ids.map((id, v) => ({ id, amount: v === 9 ? "3/2" : "1/2" }));
  const lines = simulationSummary(instance, simulate(instance, { incentives })).split("\n");
  expect(lines[0]).toBe("Paying 25 vertices a total of 13.5, at a cost of 27, activates 1 of 25 at once.");
  expect(lines[2]).toMatch(/^pay +vertex-9: 1\.5, vertex-0: 0\.5,/);
  expect(lines.join("\n")).toContain("and 5 more");
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(80);
});

test.each([
  [{ objective: 50n, bound: 40n }, "The gap is 20%: no solution costs less than 40."],
  [
    { objective: 20n, bound: 25n, budget: 40n },
    "The gap is 20%: no solution within the budget activates more than 25.",
  ],
])(
  "a result without a proof says so, and which way its bound points (%#)",
  async ({ objective, bound, budget }, claim) => {
    const result = {
      ...simulate(instance, { seeds: ids.slice(0, budget ? 20 : 25) }),
      ...stopped,
      status: "feasible",
      objective: toFraction(objective),
      bound: toFraction(bound),
      conditions: { budget: budget && toFraction(budget) },
    };
    for (const text of [resultSummary(instance, result), await htmlReport(instance, result, { title: "t" })]) {
      expect(text).toContain(`Not proved optimal, because the time limit was reached. ${claim}`);
    }
  },
);

test("no solution found is not called infeasible", async () => {
  const result = {
    ...stopped,
    problem: "tssw",
    status: "unknown",
    bound: toFraction(3n),
    instance: instance.summary(),
  };
  for (const text of [resultSummary(instance, result), await htmlReport(instance, result, { title: "t" })]) {
    expect(text).toContain("No solution was found, because the time limit was reached. One may exist");
  }
});

test("the report of a solve points to a margin only if the plan collapses", async () => {
  const remark = async (network, conditions = {}) => {
    const run = simulate(network, { seeds: ids.slice(0, network === instance ? 25 : 12) });
    const result = { ...run, ...stopped, conditions, status: "optimal", objective: run.cost, bound: run.cost };
    return /<p id="dropout".*?<\/p>/s.exec(await htmlReport(network, result, { title: "t" }))[0];
  };
  // Each of the last 13 vertices needs all of the first 12.
  const edges = ids.slice(0, 12).flatMap((source) => ids.slice(12).map((target) => ({ source, target })));
  const brittle = createInstance({ directed: true, nodes: ids.map((id) => ({ id, threshold: 12 })), edges });
  expect(await remark(instance)).toMatch(/chance 5%,\san estimated 23\.\d of 25 .* trials\.<\/p>/);
  expect(await remark(brittle)).toMatch(/collapses.*a margin.*10%/);
  expect(await remark(brittle, { margin: toFraction(1n, 10n) })).toContain("a larger margin");
});

import { expect, test } from "vitest";
import {
  createInstance,
  explain,
  exportModel,
  simulate,
  solutionFromVariables,
  solve,
  stress,
  verify,
} from "../../dist/index.js";
import { scratch, targetset } from "../cli/command.js";
import { forSeeds } from "../support/cases.js";
import { CONDITIONS, conditionedCase } from "../support/conditions.js";
import { arcsOf, optimum } from "../support/oracle.js";

const files = scratch();
const MARGINS = [
  [1n, 10n],
  [1n, 3n],
  [1n, 2n],
  [3n, 2n],
];

/** The case with raised thresholds, in units of 1/q. */
function raised(graph, p, q) {
  const thresholds = graph.thresholds.map((threshold, v) => {
    const degree = arcsOf(graph).reduce((total, [, to, weight]) => (to === v ? total + weight : total), 0n);
    if (degree <= threshold) return q * threshold;
    return [(q + p) * threshold, q * degree].sort((a, b) => Number(a - b))[0];
  });
  const offers = graph.offers?.map((own) => own?.map(({ amount, cost }) => ({ amount: amount * q, cost: cost * q })));
  return { ...graph, thresholds, offers, edges: graph.edges.map(([u, v, weight]) => [u, v, weight * q]), scale: q };
}

function built({ directed, thresholds, edges, costs, offers, scale }) {
  return createInstance({
    directed,
    nodes: thresholds.map((threshold, v) => ({
      id: `${v}`,
      threshold: `${threshold}/${scale}`,
      cost: costs?.[v] ?? 1,
      offers: offers?.[v]?.map(({ amount, cost }) => ({ amount: `${amount}/${scale}`, cost: `${cost}/${scale}` })),
    })),
    edges: edges.map(([u, v, weight]) => ({ source: `${u}`, target: `${v}`, weight: `${weight}/${scale}` })),
  });
}

test.each(["tssw", "otvw"])("%s with a margin has the optimum of exhaustive search, and its guarantee", (problem) =>
  forSeeds(30, async (random) => {
    const names = CONDITIONS.filter(() => random.next() < 0.25);
    const { graph, conditions } = conditionedCase(random, problem, names, { maxSize: 6 });
    const [p, q] = MARGINS[random.below(MARGINS.length)];
    const [worst, instance] = [raised(graph, p, q), built(graph)];
    const { maxRounds, quota, budget, require, forbid } = conditions;
    const unit = problem === "otvw" ? q : 1n;
    const expected = optimum(problem, worst, { ...conditions, budget: budget && budget * unit });
    const result = await solve(instance, {
      ...{ problem, threads: 1, margin: `${p}/${q}`, maxRounds, budget },
      coverage: quota === undefined ? undefined : `${quota}/${graph.thresholds.length}`,
      require: require?.map(String),
      forbid: forbid?.map(String),
    });
    expect(result.status).toBe(expected === undefined ? "infeasible" : "optimal");
    if (expected === undefined) return;
    expect(result.objective.mul(budget === undefined ? unit : 1n).toFraction()).toBe(`${expected}`);
    expect(verify(instance, result)).toMatchObject({ violations: [], rounds: result.rounds });

    const { quantiles } = await stress(instance, result, { noise: `${p}/${p > q ? p : q}`, trials: 30 });
    expect(quantiles[0].active).toBeGreaterThanOrEqual(result.active);
    const thresholds = worst.thresholds.map((top) =>
      random.next() < 0.5 ? top : BigInt(random.below(Number(top) + 1)),
    );
    const { rounds } = simulate(built({ ...worst, thresholds }), result);
    for (const [round, ids] of result.rounds.entries()) {
      expect(rounds.slice(0, round + 1).flat()).toEqual(expect.arrayContaining(ids));
    }
  }),
);

// b needs one of its two neighbours, and with any margin both. a and c are leaves.
const PATH = {
  nodes: ["a", "b", "c"].map((id) => ({ id, threshold: 1 })),
  edges: ["a", "c"].map((source) => ({ source, target: "b" })),
};
const path = createInstance(PATH);

test("verify takes the margin from the caller first, and then from the result", () => {
  const claim = { seeds: ["a"], conditions: { margin: "1e-30" } };
  expect(verify(path, claim)).toMatchObject({ valid: false, inactive: ["b", "c"] });
  expect(verify(path, claim, { margin: 0 }).valid).toBe(true);
  expect(verify(path, { seeds: ["b"] }, { margin: 5 }).valid).toBe(true);
  expect(explain(path, { seeds: ["a"], conditions: { margin: 0.1 } })[1].threshold.toFraction()).toBe("11/10");
});

test("offers keep their amounts and prices", () => {
  const [a, b, c] = PATH.nodes;
  const nodes = [a, { ...b, offers: [{ amount: 2, cost: "3/2" }] }, c];
  const plan = { incentives: [{ id: "b", amount: 2 }] };
  const check = verify(createInstance({ ...PATH, nodes }), plan, { margin: "1/7" });
  expect([check.violations, check.cost.toFraction()]).toEqual([[], "3/2"]);
});

test("an exported model is that of the raised thresholds, and its solution is priced by them", () => {
  const nodes = PATH.nodes.map((node) => (node.id === "b" ? { ...node, threshold: 1.1 } : node));
  for (const problem of ["tssw", "otvw"]) {
    const { text } = exportModel(createInstance({ ...PATH, nodes }), { problem });
    expect(exportModel(path, { problem, margin: 0.1 }).text).toBe(text);
  }
  const values = new Map(Object.entries({ p1: 1.1, a1_0: 1, a0_1: 1, a1_1: 1, a2_1: 1 }));
  const { incentives } = solutionFromVariables(path, values, { margin: 0.1, maxRounds: 1 });
  expect(JSON.stringify(incentives)).toBe('[{"id":"b","amount":"11/10"}]');
});

test.each([
  ["-0.1", /margin -1\/10 is negative/],
  ["10%", /margin "10%" is not a number/],
  [`0.${"1".repeat(9001)}`, /more than 9,000 digits/],
])("a bad margin is refused (%#)", (margin, message) => expect(solve(path, { margin })).rejects.toThrow(message));

test("only a result with a margin has version 2, and the command verifies it under that margin", async () => {
  const graph = files.write("path.json", PATH);
  const solved = async (margin) => JSON.parse((await targetset("solve", graph, "--margin", margin, "--json")).stdout);
  const [plain, result] = [await solved("0"), await solved("0.1")];
  expect([plain.formatVersion, plain.conditions]).toEqual([1, {}]);
  expect(result).toMatchObject({ formatVersion: 2, conditions: { margin: "1/10" }, seeds: ["b"] });
  const weaker = files.write("weaker.json", { ...result, seeds: ["a"] });
  const check = await targetset("verify", graph, "--solution", weaker);
  expect([check.code, check.stdout]).toEqual([1, expect.stringContaining("a margin of 0.1")]);
  expect((await targetset("verify", graph, "--solution", weaker, "--margin", "0")).code).toBe(0);
});

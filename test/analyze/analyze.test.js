import { expect, test } from "vitest";
import { analyze } from "../../src/planning/analyze.js";
import { degreesOf, small } from "../polynomial/classes.js";
import { forSeeds, instanceOf, randomCase } from "../support/cases.js";
import { optimum } from "../support/oracle.js";

const analysisOf = (graph) => JSON.parse(JSON.stringify(analyze(instanceOf(graph))));
const applying = ({ specialCases }) => specialCases.filter((c) => c.applies).map((c) => `${c.problem} ${c.name}`);

test("a triangle beside an edge with an unreachable threshold", () => {
  const analysis = analysisOf(small("0-1:2 1-2:2 0-2:2 3-4:2", [2, 2, 2, 2, 3], { scale: 2n }));
  expect(analysis).toMatchObject({
    instance: { vertices: 5, edges: 4, directed: false, totalWeight: "4" },
    components: { count: 2, largest: 3 },
    strongComponents: null,
    degenerate: false,
    degeneracyWitness: ["v0", "v1", "v2"],
    bounds: { tssw: { lower: "2", upper: "2" }, otvw: { lower: "5/2", upper: "5/2" } },
    forced: [{ id: "v4", amount: "1/2" }],
  });
  expect(applying(analysis)).toEqual([
    "tssw paths-and-cycles",
    "otvw near-unanimous",
    "otvw one-or-all",
    "otvw paths-and-cycles",
  ]);
  expect(analysis.specialCases).toContainEqual({
    name: "forest",
    problem: "tssw",
    applies: false,
    reason: 'needs a graph without cycles, but "v2" lies on one',
  });
});

test("a directed graph has strong components and no degeneracy", () => {
  expect(analysisOf(small("0-1 1-0 1-2", [1, 1, 1], { directed: true }))).toMatchObject({
    components: { count: 1, largest: 3 },
    strongComponents: { count: 2, largest: 2 },
    degenerate: null,
    degeneracyWitness: [],
  });
});

test("the empty graph", () => {
  expect(analysisOf({ directed: false, edges: [], thresholds: [] })).toMatchObject({
    components: { count: 0, largest: 0 },
    degenerate: true,
    bounds: { tssw: { lower: "0", upper: "0" }, otvw: { lower: "0", upper: "0" } },
  });
});

test("the bounds enclose the optimum and meet in a special case, and forced vertices cannot go unpaid", async () => {
  let gaps = 0;
  await forSeeds(200, (random) => {
    const graph = randomCase(random, { maxSize: 6, costs: random.next() < 0.3 });
    const { bounds, specialCases, forced } = analyze(instanceOf(graph));
    for (const [problem, { lower, upper }] of Object.entries(bounds)) {
      const best = optimum(problem, graph);
      expect([lower.lte(best), upper.gte(best)]).toEqual([true, true]);
      if (lower.equals(upper)) continue;
      gaps++;
      expect(specialCases.filter((c) => c.problem === problem && c.applies)).toEqual([]);
    }
    const needed = degreesOf(graph).flatMap((degree, v) =>
      optimum("tssw", graph, { forbid: [v] }) === undefined ? [[`v${v}`, graph.thresholds[v] - degree]] : [],
    );
    expect(forced.map(({ id, amount }) => [id, amount.n])).toEqual(needed);
  });
  expect(gaps).toBeGreaterThan(0);
});

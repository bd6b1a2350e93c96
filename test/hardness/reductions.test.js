import { describe, expect, test } from "vitest";
import { Instance } from "../../src/instance/instance.js";
import { simulate } from "../../src/instance/spread/simulate.js";
import {
  reduceToBidirected,
  reduceToComplete,
  reduceToDegenerateComplete,
  reduceToTournament,
} from "../../src/paper/hardness/index.js";
import { degeneracy, solveForest } from "../../src/paper/polynomial/index.js";
import { LimitError, NotApplicableError } from "../../src/util/errors.js";
import { allPairs, degreesOf, range, small } from "../polynomial/classes.js";
import { forSeeds, instanceOf, networkOf, randomCase } from "../support/cases.js";
import { optimum } from "../support/oracle.js";

/** An instance with whole numbers as a plain case, read through its public methods. */
function caseOf(instance) {
  return {
    directed: instance.directed,
    edges: [...instance.edges()].map((edge) => [
      instance.indexOf(edge.source),
      instance.indexOf(edge.target),
      edge.weight.n,
    ]),
    thresholds: instance.ids.map((id) => instance.threshold(id).n),
    costs: instance.ids.map((id) => instance.cost(id).n),
  };
}

/** Unit weights, at most one arc for each pair, and whole thresholds up to `excess` above the degree. */
function unitCase(random, { directed = false, excess = 1 }) {
  const size = 1 + random.below(6);
  const density = random.next();
  const edges = allPairs(size)
    .filter(() => random.next() < density)
    .map((pair) => [...random.shuffle(pair), 1n]);
  const degrees = degreesOf({ directed, edges, thresholds: range(size) });
  const thresholds = degrees.map((degree) => BigInt(random.below(Number(degree) + excess + 1)));
  const costs = random.next() < 0.4 ? degrees.map(() => BigInt(random.below(4))) : undefined;
  return { directed, edges, thresholds, costs };
}

function targetSets(instance) {
  const subsets = range(2 ** instance.ids.length).map((set) => instance.ids.filter((_, v) => set & (1 << v)));
  return subsets.filter((seeds) => simulate(instance, { seeds }).inactive.length === 0);
}

const pairsOf = ({ edges }) => edges.map(([u, v]) => `${Math.min(u, v)},${Math.max(u, v)}`).sort();
const everyPair = (size) => allPairs(size).map(String).sort();
const TRIANGLE = "0-1 1-2 0-2";

test.each([
  ["Proposition 1", reduceToComplete, false],
  ["Proposition 5", reduceToTournament, true],
])("%s joins every pair once, and keeps the target sets and the optimum", (_, reduce, directed) =>
  forSeeds(60, (random) => {
    const graph = unitCase(random, { directed });
    const original = instanceOf(graph);
    const { instance, offset, mapBack } = reduce(original);
    expect([instance.directed, offset.n]).toEqual([directed, 0n]);
    expect(pairsOf(caseOf(instance))).toEqual(everyPair(original.ids.length));
    expect(optimum("tssw", caseOf(instance))).toBe(optimum("tssw", graph));
    expect(targetSets(instance).map((seeds) => mapBack({ seeds }).seeds)).toEqual(targetSets(original));
  }),
);

test("Proposition 2 keeps degeneracy, adds one seed to the optimum, and maps every target set back", async () => {
  const seen = new Set();
  await forSeeds(60, (random) => {
    const graph = unitCase(random, { excess: 0 });
    const original = instanceOf(graph);
    const { instance, offset, mapBack } = reduceToDegenerateComplete(original);
    expect(pairsOf(caseOf(instance))).toEqual(everyPair(original.ids.length + 1));
    expect(offset.valueOf()).toBe(Math.min(...(graph.costs ?? [1n]).map(Number)));
    expect(optimum("tssw", caseOf(instance))).toBe(optimum("tssw", graph) + offset.n);
    if (degeneracy(original).degenerate) seen.add(`degenerate: ${degeneracy(instance).degenerate}`);
    for (const seeds of targetSets(instance)) {
      const back = mapBack({ seeds });
      seen.add(`apex: ${seeds.includes("apex")}`);
      expect(simulate(original, back).inactive).toEqual([]);
      expect(back.objective.add(offset).lte(simulate(instance, { seeds }).cost)).toBe(true);
    }
  });
  expect([...seen].sort()).toEqual(["apex: false", "apex: true", "degenerate: true"]);
});

test("the bi-directed embedding keeps both optima and the rounds", () =>
  forSeeds(60, (random) => {
    const graph = randomCase(random, { maxSize: 6, directed: false, costs: true });
    const original = instanceOf(graph);
    const { instance, mapBack } = reduceToBidirected(original);
    expect(instance.summary()).toMatchObject({ directed: true, edges: 2 * graph.edges.length });
    for (const problem of ["tssw", "otvw"]) expect(optimum(problem, caseOf(instance))).toBe(optimum(problem, graph));
    const seeds = targetSets(instance)[0];
    expect(mapBack({ seeds })).toMatchObject({ seeds, rounds: simulate(original, { seeds }).rounds });
  }));

test("the bi-directed embedding maps fractional incentives back", () => {
  const { instance, mapBack } = reduceToBidirected(instanceOf(small("0-1:2", [1, 2], { scale: 3n })));
  const back = mapBack(solveForest(instance, { problem: "otvw" }));
  expect(JSON.parse(JSON.stringify(back))).toMatchObject({
    objective: "1/3",
    incentives: [{ id: "v0", amount: "1/3" }],
  });
});

describe("corrections", () => {
  test("Proposition 1 fails for a fractional threshold, which the light edges can meet", () => {
    const graph = small("0-1", [3, 3, 1], { edges: [[0, 1, 3n]], scale: 3n });
    const completed = small("0-1:3 0-2 1-2", [3, 3, 1]);
    expect([optimum("tssw", graph), optimum("tssw", completed)]).toEqual([2n, 1n]);
    expect(() => reduceToComplete(instanceOf(graph))).toThrow('needs whole thresholds, but "v2" has a fraction');
  });

  test("Proposition 2 fails for a threshold above the degree", () => {
    const graph = small("0-1", [2, 2]);
    const withApex = small("0-1:2 0-2:2 1-2:2", [6, 6, 4]);
    expect(optimum("tssw", withApex)).toBe(optimum("tssw", graph));
    expect(() => reduceToDegenerateComplete(instanceOf(graph))).toThrow('up to the degree, but "v0" has a higher one');
  });

  test("Proposition 2, case 1: a target set without the apex need not hold every other vertex", () => {
    const { instance, mapBack } = reduceToDegenerateComplete(instanceOf(small(TRIANGLE, [1, 1, 2])));
    expect(simulate(instance, { seeds: ["v0", "v2"] }).rounds).toEqual([["v0", "v2"], ["v1"], ["apex"]]);
    expect(mapBack({ seeds: ["v0", "v2"] }).seeds).toEqual(["v2"]);
  });

  test("Proposition 5: the construction, which the paper leaves out", () => {
    const { instance } = reduceToTournament(instanceOf(small("1-0 1-2", [1, 1, 2], { directed: true })));
    expect(caseOf(instance)).toMatchObject(small("0-2:1 1-0:3 1-2:3", [3, 3, 6], { directed: true }));
  });
});

test("unit weights are recognised on any scale, and the apex gets an unused id", () => {
  const network = networkOf(small("0-1:10", [10, 0], { costs: [3n, 5n] }));
  const original = new Instance({ ids: ["apex", "apex2"], labels: ["A"], network, scale: 10n, costScale: 2n });
  const { instance, offset } = reduceToDegenerateComplete(original);
  expect(instance.ids).toEqual(["apex", "apex2", "apex3"]);
  expect(caseOf(instance).thresholds).toEqual([4n, 2n, 4n]);
  expect([instance.label("apex"), offset.toFraction()]).toEqual(["A", "3/2"]);
});

describe("refusals", () => {
  const arc = small("0-1", [1, 1], { directed: true });
  test.each([
    [reduceToComplete, arc, "needs an undirected graph"],
    [reduceToComplete, small("0-1 1-2:2", [1, 1, 1]), 'needs weight 1 on every edge, but the edge "v1", "v2" has'],
    [reduceToDegenerateComplete, arc, "needs an undirected graph"],
    [reduceToDegenerateComplete, { directed: false, edges: [], thresholds: [] }, "needs at least one vertex"],
    [reduceToBidirected, arc, "needs an undirected graph"],
    [reduceToTournament, small("0-1", [1, 1]), "needs a directed graph"],
    [reduceToTournament, small("0-1 1-2 2-1", [1, 1, 1], { directed: true }), '"v1", "v2" have one each way'],
  ])("%#", (reduce, graph, message) => {
    expect(() => reduce(instanceOf(graph))).toThrow(NotApplicableError);
    expect(() => reduce(instanceOf(graph))).toThrow(message);
  });

  test.each([
    [reduceToComplete, false],
    [reduceToDegenerateComplete, false],
    [reduceToTournament, true],
  ])("the size limit: %#", (reduce, directed) => {
    const large = instanceOf({ directed, edges: [], thresholds: range(2001).map(() => 0n) });
    expect(() => reduce(large)).toThrow(LimitError);
    expect(() => reduce(large)).toThrow("at most 2000; this graph has 2001");
  });

  test("only a full solution of the right problem is mapped back", () => {
    const { mapBack } = reduceToComplete(instanceOf(small(TRIANGLE, [1, 2, 2])));
    expect(() => mapBack({ seeds: ["v0"] })).toThrow(
      'activates 1 of the reduced instance\'s 3 vertices and leaves "v1"',
    );
    expect(() => mapBack({ incentives: [] })).toThrow("keeps target sets, not incentives");
  });
});

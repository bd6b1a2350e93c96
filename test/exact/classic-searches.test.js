// The searches for unanimous thresholds and for deadlines, on graphs beyond the sizes of the conformance suite.
import { expect, test, vi } from "vitest";
import { SatSolver } from "../../src/solver/engines/sat/solver.js";
import { CliqueBound } from "../../src/solver/search/cover/clique-bound.js";
import { ShrinkingGraph } from "../../src/solver/search/cover/shrinking-graph.js";
import { forSeeds, majorityCase, randomCase } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { arcsOf, optimum } from "../support/oracle.js";
import { runAlone, subsolver } from "../support/subsolvers.js";

/** Unit weights, and thresholds that are `spare` below the degree. */
function classicCase(random, size, degree, spare) {
  const drawn = randomCase(random, { minSize: size, maxSize: size, directed: false, density: degree / size });
  const graph = { directed: false, edges: drawn.edges.map(([u, v]) => [u, v, 1n]) };
  const neighbours = drawn.thresholds.map((_, v) => arcsOf(graph).flatMap(([from, to]) => (from === v ? [to] : [])));
  return { ...graph, neighbours, thresholds: neighbours.map(({ length }) => BigInt(Math.max(0, length - spare))) };
}

/** The size of a largest independent set, by trying each vertex in and out. */
function independence(neighbours, left = [...neighbours.keys()]) {
  if (left.length === 0) return 0;
  const [v, ...rest] = left;
  const apart = rest.filter((u) => !neighbours[v].includes(u));
  const taken = 1 + independence(neighbours, apart);
  return apart.length === rest.length ? taken : Math.max(taken, independence(neighbours, rest));
}

test("the cover search proves vertex covers, with each of its rules", async () => {
  const spies = ["foldFunnel", "isUnconfined"].map((name) => vi.spyOn(ShrinkingGraph.prototype, name));
  await forSeeds(150, async (random) => {
    const graph = classicCase(random, 26, 3 + random.below(8), 0);
    const cover = BigInt(26 - independence(graph.neighbours));
    expect(await runAlone(taskOf("tssw", graph), subsolver("cover search"))).toMatchObject({
      objective: cover,
      bound: cover,
    });
  });
  const [funnels, confinements] = spies.map(({ mock }) => mock.results.map(({ value }) => value));
  vi.restoreAllMocks();
  expect(funnels.length).toBeGreaterThan(100);
  expect(confinements.filter(Boolean).length).toBeGreaterThan(100);
});

test("the cover search adds up components that no rule shrinks", async () => {
  // Three rings of 13 in which each vertex also meets the fifth next. The largest independent set of each has 4 vertices.
  const edges = Array.from({ length: 39 }, (_, v) =>
    [1, 5].map((step) => [v, v - (v % 13) + ((v + step) % 13), 1n]),
  ).flat();
  const task = taskOf("tssw", { directed: false, edges, thresholds: Array(39).fill(4n) });
  expect(await runAlone(task, subsolver("cover search"))).toMatchObject({ objective: 27n, bound: 27n });
});

test("a largest independent set holds a vertex, or can do without it and its mirrors", async () => {
  let count = 0;
  await forSeeds(300, (random) => {
    const { neighbours } = classicCase(random, 12, 3 + random.below(4), 0);
    const mirrors = new ShrinkingGraph(neighbours).mirrors(0);
    const without = (gone) =>
      independence(
        neighbours,
        [...neighbours.keys()].filter((v) => v > 0 && !gone.includes(v)),
      );
    expect(Math.max(without(mirrors), 1 + without(neighbours[0]))).toBe(independence(neighbours));
    count += mirrors.length;
  });
  expect(count).toBeGreaterThan(100);
});

test("the clique bound is never below a largest independent set, and propagation often lowers it", async () => {
  let lowered = 0;
  await forSeeds(300, (random) => {
    const { neighbours } = classicCase(random, 18, 3 + random.below(6), 0);
    const [bound, all, largest] = [new CliqueBound(neighbours), [...neighbours.keys()], independence(neighbours)];
    expect(bound.isAtMost(all, largest - 1)).toBe(false);
    if (bound.isAtMost(all, largest) && bound.cliques.length > largest) lowered++;
  });
  expect(lowered).toBeGreaterThan(50);
});

test("the tight search both meets and refutes bounds on covers and feedback sets", async () => {
  const solve = vi.spyOn(SatSolver.prototype, "solve");
  const seen = { met: 0, refuted: 0 };
  await forSeeds(80, async (random) => {
    const graph = classicCase(random, 11, 4 + random.below(3), random.below(2));
    if (random.next() < 0.3) graph.costs = graph.thresholds.map(() => BigInt(1 + random.below(3)));
    solve.mockClear();
    const { objective, bound } = await runAlone(taskOf("tssw", graph), subsolver("tight search"));
    expect(bound).toBeLessThanOrEqual(optimum("tssw", graph));
    if (objective === bound) seen.met++;
    if (new Set(solve.mock.contexts).size > 1) seen.refuted++;
  });
  vi.restoreAllMocks();
  expect(seen.met).toBeGreaterThan(60);
  expect(seen.refuted).toBeGreaterThan(0);
});

test("the hitting search agrees with the core search where a set takes two words", () =>
  forSeeds(8, async (random) => {
    const graph = majorityCase(random, { directed: false, minSize: 34, maxSize: 38, density: 0.15, maxWeight: 1 });
    graph.thresholds = graph.thresholds.map((needed) => (needed > 2n ? 2n : needed));
    const task = taskOf("tssw", graph, { maxRounds: 3 + random.below(2) });
    const { objective } = await runAlone(task, subsolver("core search"));
    expect(await runAlone(task, subsolver("hitting search"))).toMatchObject({ objective, bound: objective });
  }));

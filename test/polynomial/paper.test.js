import { describe, expect, test } from "vitest";
import { simulate } from "../../src/instance/spread/simulate.js";
import * as paper from "../../src/paper/polynomial/index.js";
import { NotApplicableError } from "../../src/util/errors.js";
import { forSeeds, instanceOf, randomCase } from "../support/cases.js";
import { optimum } from "../support/oracle.js";
import { allPairs, CLASSES, degreesOf, leastWeight, range, small, total } from "./classes.js";

const vertexOf = (id) => Number(id.slice(1));
const weightOf = (edges) => total(edges.map((edge) => edge[2]));
const deficit = (graph) => total(graph.thresholds) - weightOf(graph.edges);
const units = (fraction, graph) => fraction.mul(graph.scale ?? 1n).toFraction();
const TRIANGLE = "0-1 1-2 0-2";

/** The weight that each vertex gets from those before it in `order`. Vertices outside the order give none. */
function earlierWeights(graph, order) {
  const position = (v) => order.indexOf(`v${v}`);
  return degreesOf(graph, (from, to) => position(from) >= 0 && position(from) < position(to));
}

/** The components of the subgraph on the vertices that `keep` accepts. */
function componentsOf(graph, keep = () => true) {
  let components = range(graph.thresholds.length)
    .filter(keep)
    .map((v) => [v]);
  for (const [u, v] of graph.edges.filter(([u, v]) => keep(u) && keep(v))) {
    const touches = (component) => component.includes(u) || component.includes(v);
    components = [...components.filter((component) => !touches(component)), components.filter(touches).flat()];
  }
  return components;
}

describe("Observation 1", () => {
  test("the order or the witness is a certificate", async () => {
    const answers = new Set();
    await forSeeds(200, (random) => {
      const graph = randomCase(random, { directed: false });
      const { degenerate, order, witness } = paper.degeneracy(instanceOf(graph));
      answers.add(degenerate);
      if (degenerate) {
        expect(order.map(vertexOf).sort()).toEqual(range(graph.thresholds.length));
        expect(earlierWeights(graph, order).every((weight, v) => weight <= graph.thresholds[v])).toBe(true);
      } else {
        const inside = degreesOf(graph, (from) => witness.includes(`v${from}`));
        expect(witness.length).toBeGreaterThan(0);
        expect(witness.map(vertexOf).every((v) => inside[v] > graph.thresholds[v])).toBe(true);
      }
    });
    expect(answers.size).toBe(2);
  });

  test("the witness leaves out what can be peeled", () => {
    const instance = instanceOf(small(`${TRIANGLE} 2-3`, [1, 1, 1, 1]));
    expect(paper.degeneracy(instance)).toEqual({ degenerate: false, witness: ["v0", "v1", "v2"] });
  });
});

describe("Algorithm I", () => {
  test("keeps its guarantee τmax / c, and is not always optimal", async () => {
    let suboptimal = 0;
    await forSeeds(200, (random) => {
      const graph = CLASSES.degenerate(random, "tssw", { size: 1 + random.below(7) });
      const instance = instanceOf(graph);
      const { seeds, objective, guarantee } = paper.approximateDegenerate(instance);
      const earlier = earlierWeights(graph, paper.degeneracy(instance).order);
      const shortfalls = graph.thresholds.map((threshold, v) => Number(threshold - earlier[v]));
      expect(seeds.map(vertexOf)).toEqual(range(shortfalls.length).filter((v) => shortfalls[v] > 0));
      if (seeds.length === 0) return;
      const c = Math.min(...shortfalls.filter((shortfall) => shortfall > 0));
      expect(guarantee.mul(c).valueOf()).toBe(Math.max(...graph.thresholds.map(Number)));
      const best = optimum("tssw", graph);
      expect(objective.lte(guarantee.mul(best))).toBe(true);
      if (objective.gt(best)) suboptimal++;
    });
    expect(suboptimal).toBeGreaterThan(0);
  });

  test("correction: it is an approximation, and on a star its guarantee is tight", () => {
    const star = small("0-1 0-2 0-3", [3, 1, 1, 1]);
    const { seeds, guarantee } = paper.approximateDegenerate(instanceOf(star));
    expect([seeds, guarantee.toFraction(), optimum("tssw", star)]).toEqual([["v1", "v2", "v3"], "3", 1n]);
  });

  test("correction: when nothing is seeded, c is undefined and there is no guarantee to give", () => {
    const result = paper.approximateDegenerate(instanceOf(small("0-1", [1, 0])));
    expect(result).toMatchObject({ seeds: [], rounds: [[], ["v1"], ["v0"]] });
    expect(result).not.toHaveProperty("guarantee");
  });

  test("correction: it cannot run in O(n), since the weight of any one edge can change its answer", () => {
    const clique = allPairs(6).map(([u, v]) => [u, v, 2n]);
    const graph = { directed: false, edges: clique, thresholds: range(6).map((v) => BigInt(2 * v)) };
    expect(paper.approximateDegenerate(instanceOf(graph)).seeds).toEqual([]);
    for (const edge of clique) {
      const edges = clique.map((other) => (other === edge ? [edge[0], edge[1], 1n] : other));
      expect(paper.approximateDegenerate(instanceOf({ ...graph, edges })).seeds).toEqual([`v${edge[1]}`]);
    }
  });
});

describe("bounds", () => {
  test("Proposition 3 is τ(V) − W and holds, on directed graphs too", () =>
    forSeeds(150, (random) => {
      const graph = randomCase(random, { maxSize: 6, nearTies: random.next() < 0.3 ? 10n ** 18n : undefined });
      const bound = BigInt(units(paper.incentiveLowerBound(instanceOf(graph)), graph));
      expect(bound).toBe(deficit(graph) > 0n ? deficit(graph) : 0n);
      expect(bound).toBeLessThanOrEqual(optimum("otvw", graph));
    }));

  test("inequality 4 takes the largest thresholds first, and holds", () =>
    forSeeds(150, (random) => {
      const graph = randomCase(random);
      const falling = graph.thresholds.toSorted((a, b) => Number(b - a));
      const needed = range(falling.length + 1).find((count) => total(falling.slice(0, count)) >= deficit(graph));
      expect(paper.seedLowerBound(instanceOf(graph)).valueOf()).toBe(needed);
      expect(BigInt(needed)).toBeLessThanOrEqual(optimum("tssw", graph));
    }));

  test("correction: inequality 4 needs the total weight, as the edge count would give a false bound", () => {
    const graph = small("0-1:5", [5, 5]);
    const { seeds } = paper.solveForest(instanceOf(graph));
    const unseeded = total(graph.thresholds.filter((_, v) => !seeds.includes(`v${v}`)));
    expect(unseeded).toBeGreaterThan(graph.edges.length);
    expect(paper.seedLowerBound(instanceOf(graph)).valueOf()).toBe(1);
  });

  test("a minimal vertex cover is a target set", () =>
    forSeeds(150, (random) => {
      const loose = randomCase(random, { costs: true });
      const degrees = degreesOf(loose);
      const graph = { ...loose, thresholds: loose.thresholds.map((value, v) => value % (degrees[v] + 1n)) };
      const { seeds, objective } = paper.vertexCoverSeeds(instanceOf(graph));
      const covers = (ids) => graph.edges.every(([u, v]) => ids.includes(`v${u}`) || ids.includes(`v${v}`));
      expect(covers(seeds)).toBe(true);
      expect(seeds.some((seed) => covers(seeds.filter((other) => other !== seed)))).toBe(false);
      expect(objective.gte(optimum("tssw", graph))).toBe(true);
    }));

  test("with τ = d and positive weights, the target sets are the vertex covers", () => {
    const graph = small("0-1:2 1-2:3 2-3 3-4:7 4-0", [3, 5, 4, 8, 8]);
    for (const set of range(32)) {
      const seeds = range(5).filter((v) => set & (1 << v));
      const covers = graph.edges.every(([u, v]) => seeds.includes(u) || seeds.includes(v));
      expect(
        paper.generalizedDegeneracy(
          instanceOf(graph),
          seeds.map((v) => `v${v}`),
        ).degenerate,
      ).toBe(covers);
    }
  });

  test("correction: a vertex cover is no target set if a threshold is above the degree", () => {
    const instance = instanceOf(small("0-1", [1, 2]));
    expect(simulate(instance, { seeds: ["v0"] }).inactive).toEqual(["v1"]);
    expect(() => paper.vertexCoverSeeds(instance)).toThrow('needs thresholds up to the degree, but "v1" has a higher');
  });

  test("generalised degeneracy agrees with the cascade, and its order is a certificate", async () => {
    const answers = new Set();
    await forSeeds(200, (random) => {
      const graph = randomCase(random);
      const instance = instanceOf(graph);
      const seeds = instance.ids.filter(() => random.next() < 0.4);
      const { degenerate, order, witness = [] } = paper.generalizedDegeneracy(instance, seeds);
      answers.add(degenerate);
      expect(witness).toEqual(simulate(instance, { seeds }).inactive);
      if (!degenerate) return;
      const [degrees, earlier] = [degreesOf(graph), earlierWeights(graph, order)];
      expect([...order, ...seeds].sort()).toEqual(instance.ids);
      expect(order.map(vertexOf).every((v) => earlier[v] <= degrees[v] - graph.thresholds[v])).toBe(true);
    });
    expect(answers.size).toBe(2);
  });
});

describe("exact incentives", () => {
  const member = (name, random) => CLASSES[name](random, "otvw", { size: random.below(14) });

  test("Proposition 4 pays τ(V) − W", () =>
    forSeeds(100, (random) => {
      const graph = member("degenerate", random);
      expect(paper.solveDegenerate(instanceOf(graph)).objective.n).toBe(deficit(graph));
    }));

  test("Lemma 1: near-unanimous thresholds with a unanimous vertex in each component are degenerate", () =>
    forSeeds(100, (random) => {
      const graph = member("near-unanimous", random);
      const degrees = degreesOf(graph);
      for (const component of componentsOf(graph)) {
        const v = component[random.below(component.length)];
        graph.thresholds[v] = degrees[v];
      }
      expect(paper.degeneracy(instanceOf(graph)).degenerate).toBe(true);
    }));

  test("Theorem 3 pays τ(V) − W + μ·k", () =>
    forSeeds(100, (random) => {
      const graph = member("near-unanimous", random);
      const degrees = degreesOf(graph);
      const k = componentsOf(graph).filter((part) => part.every((v) => graph.thresholds[v] < degrees[v])).length;
      expect(paper.solveNearUnanimous(instanceOf(graph)).objective.n).toBe(
        deficit(graph) + leastWeight(graph) * BigInt(k),
      );
    }));

  test("correction: Theorem 3 on a disconnected graph, where one component has no edge of weight μ", () => {
    const graph = small("0-1 2-3:4 3-4:4 2-4:4", [0, 0, 7, 7, 7]);
    const { objective } = paper.solveNearUnanimous(instanceOf(graph));
    expect([objective.n, optimum("otvw", graph), deficit(graph) + 2n]).toEqual([10n, 10n, 10n]);
  });

  test("Theorem 4 pays μ for each component of V₁, and the weight inside V₂", () =>
    forSeeds(100, (random) => {
      const graph = member("one-or-all", random);
      const mu = leastWeight(graph);
      const inFirst = (v) => graph.thresholds[v] === mu;
      const inside = weightOf(graph.edges.filter(([u, v]) => !inFirst(u) && !inFirst(v)));
      const expected = mu * BigInt(componentsOf(graph, inFirst).length) + inside;
      expect(paper.solveOneOrAll(instanceOf(graph)).objective.n).toBe(expected);
    }));

  test("correction: Theorem 4 must pay for the edges inside V₂", () => {
    const graph = small("0-1 1-2:5", [1, 6, 5]);
    const instance = instanceOf(graph);
    expect(simulate(instance, { incentives: [{ id: "v0", amount: 1 }] }).inactive).toEqual(["v1", "v2"]);
    expect([paper.solveOneOrAll(instance).objective.n, optimum("otvw", graph)]).toEqual([6n, 6n]);
  });

  test("an edge of weight 0 joins no components", () => {
    const twoTriangles = `${TRIANGLE} 3-4 4-5 3-5 2-3:0`;
    const instance = instanceOf(small(twoTriangles, [1, 1, 1, 1, 1, 1]));
    for (const solve of [paper.solveNearUnanimous, paper.solveOneOrAll]) expect(solve(instance).objective.n).toBe(2n);
  });

  test("amounts are exact fractions, and the result is plain JSON", () => {
    const result = paper.solveDegenerate(instanceOf(small("0-1:3", [10, 0], { scale: 30n })));
    expect(JSON.parse(JSON.stringify(result))).toEqual({
      problem: "otvw",
      incentives: [{ id: "v0", amount: "7/30" }],
      objective: "7/30",
      rounds: [["v1"], ["v0"]],
      method: "degenerate thresholds (Proposition 4)",
    });
  });
});

describe("cited cases", () => {
  test("correction: a cycle cannot be directed all the way round, which would cost nothing", () => {
    const cycle = instanceOf(small("0-1:2 1-2:2 2-3:2 3-0:2", [2, 2, 2, 2], { directed: true }));
    expect(paper.solvePathsAndCycles(cycle).seeds).toHaveLength(1);
    expect(paper.solvePathsAndCycles(cycle, { problem: "otvw" }).objective.n).toBe(2n);
  });

  test("correction: OTVW on a weighted star is a knapsack problem, so it is refused", () => {
    // A leaf that goes first costs its threshold. The first is the cheapest, also by weight, yet the other two are best.
    const star = small("0-1:6 0-2:10 0-3:10", [20, 2, 4, 4]);
    expect(optimum("otvw", star)).toBe(8n);
    expect(optimum("otvw", star, { require: [1] })).toBe(10n);
    expect(() => paper.solveForest(instanceOf(star), { problem: "otvw" })).toThrow('"v0" gets different weights');
  });
});

describe("refusals name the reason", () => {
  const diamond = small(`${TRIANGLE} 1-3 2-3`, [1, 1, 1, 1]);
  const clique = (rest) => small(`${TRIANGLE} 0-3 1-3 2-3 0-4 1-4 2-4 3-4`, [2, 2, 2, 2, 2], rest);
  const priced = clique({ costs: [1n, 1n, 2n, 1n, 1n] });
  test.each([
    [paper.degeneracy, clique({ directed: true }), "degeneracy needs an undirected graph"],
    [
      paper.approximateDegenerate,
      diamond,
      'each of "v0", "v1", "v2", "v3" gets more than its threshold from the others',
    ],
    [paper.approximateDegenerate, priced, 'needs the same cost for every vertex, but "v0", "v2" differ'],
    [paper.solveDegenerate, diamond, "needs degenerate thresholds"],
    [paper.solveDegenerate, clique({ directed: true }), "needs an undirected graph"],
    [paper.solveNearUnanimous, diamond, 'less its lightest edge, but "v1" has a lower one'],
    [paper.solveOneOrAll, clique(), '"v0" has one in between'],
    [paper.solveAcyclic, diamond, "needs a directed graph"],
    [paper.solveAcyclic, small("0-1 1-0 2-0", [1, 1, 1], { directed: true }), 'there is one among "v0", "v1"'],
    [paper.solvePathsAndCycles, small("0-1 1-2 1-3", [1, 1, 1, 1]), 'but "v1" has more'],
    [paper.solveForest, small(`${TRIANGLE} 2-3`, [1, 1, 1, 1]), 'without cycles, but "v2" lies on one'],
    [paper.solveForest, small("0-1 1-2:2", [1, 1, 1], { costs: [1n, 2n, 3n] }), "needs equal costs or equal weights"],
    [paper.solveComplete, diamond, "needs an edge from every vertex to every other"],
    [paper.solveComplete, small("0-1 1-2 0-2:2", [1, 1, 1]), "needs the same weight on every edge"],
    [paper.solveComplete, priced, "needs the same cost for every vertex"],
  ])("%#", (algorithm, graph, message) => {
    expect(() => algorithm(instanceOf(graph))).toThrow(NotApplicableError);
    expect(() => algorithm(instanceOf(graph))).toThrow(message);
  });

  test("bad arguments", () => {
    const instance = instanceOf(diamond);
    expect(() => paper.solveForest(instance, { problem: "tss" })).toThrow('problem "tss" is not one of tssw, otvw');
    expect(() => paper.generalizedDegeneracy(instance, "v0")).toThrow("must be given in an array");
    expect(() => paper.generalizedDegeneracy(instance, ["x"])).toThrow('seed "x" is not in the graph');
  });
});

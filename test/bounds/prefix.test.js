import { describe, expect, test } from "vitest";
import { hasCholesky, rowStart } from "../../src/bounds/cholesky.js";
import { communitiesOf } from "../../src/bounds/communities.js";
import { PrefixProgram } from "../../src/bounds/prefix.js";
import { boundByPrefixes } from "../../src/bounds/prefix-bound.js";
import { generate, solve } from "../../src/index.js";
import { scaleNetwork } from "../../src/instance/scaling.js";
import { finish } from "../../src/subsolver/context.js";
import { Random } from "../../src/util/random.js";
import { caseOf, forSeeds, networkOf } from "../support/cases.js";
import { mixedCase, runAlone } from "../support/jobs.js";
import { optimum } from "../support/oracle.js";

function prefixBound(graph, random) {
  const { network, unit } = scaleNetwork("otvw", networkOf(graph));
  const program = new PrefixProgram(network);
  finish(program.estimate(random));
  return BigInt(finish(program.prove())) * unit;
}

/** Complete graphs in a ring, each joined to the next by one edge, with half the degree inside as thresholds. */
function cliques(count, size) {
  const edges = [];
  for (let v = 0; v < count * size; v++) {
    for (let u = v - (v % size); u < v; u++) edges.push([u, v, 1n]);
    if (count > 1 && v % size === 0) edges.push([v, (v + size + 1) % (count * size), 1n]);
  }
  return { directed: false, edges, thresholds: Array(count * size).fill(BigInt(size >> 1)) };
}

test("the Cholesky test tells on which side of zero the least eigenvalue is", () =>
  forSeeds(50, (random) => {
    // The eigenvalues of t·I − zzᵀ are t and t − |z|².
    const z = Array.from({ length: 1 + random.below(30) }, () => random.next() - 0.5);
    const square = z.reduce((total, value) => total + value * value, 0);
    const succeeds = (t) => {
      const triangle = Float64Array.from(z.flatMap((own, i) => z.slice(0, i + 1).map((other) => -own * other)));
      for (const i of z.keys()) triangle[rowStart(i) + i] += t;
      return finish(hasCholesky(triangle, z.length));
    };
    expect([succeeds(square * (1 - 1e-9)), succeeds(square * (1 + 1e-9))]).toEqual([false, true]);
  }));

test("the bound from one prefix never passes the OTVW optimum, and often reaches half of it", async () => {
  const reached = [];
  await forSeeds(300, (random) => {
    const graph = mixedCase(random);
    const [bound, best] = [prefixBound(graph, random), optimum("otvw", graph)];
    expect(bound).toBeLessThanOrEqual(best);
    if (best > 0n) reached.push(2n * bound >= best);
  });
  expect(reached.filter(Boolean).length).toBeGreaterThan(0.4 * reached.length);
});

test("on a complete graph it is the optimum, 1 + 2 + … + τ", () => {
  expect(prefixBound(cliques(1, 41), new Random(1))).toBe(210n);
});

describe.each(["tssw", "otvw"])("in %s", (problem) => {
  test("the optima of the communities add up to at most that of the whole", () =>
    forSeeds(100, (random) => {
      const graph = mixedCase(random);
      const communities = communitiesOf(networkOf(graph), 0.5 + random.next(), random);
      expect(communities.reduce((total, { size }) => total + size, 0)).toBe(graph.thresholds.length);
      const total = communities.reduce((sum, community) => sum + optimum(problem, caseOf(community)), 0n);
      expect(total).toBeLessThanOrEqual(optimum(problem, graph));
    }));

  test("the prefix bound never passes the optimum", () =>
    forSeeds(80, (random) => {
      const graph = mixedCase(random, { minSize: 7, maxSize: 10 });
      expect(runAlone(problem, graph, boundByPrefixes).bound).toBeLessThanOrEqual(optimum(problem, graph));
    }));
});

test("each of several cliques counts", () => {
  // Alone, each would need 55 in incentives. The ring gives it 2 at most.
  expect(runAlone("otvw", cliques(6, 21), boundByPrefixes).bound).toBeGreaterThanOrEqual(6n * 50n);
  expect(runAlone("tssw", cliques(6, 21), boundByPrefixes).bound).toBeGreaterThanOrEqual(6n * 5n);
});

test("solve bounds the incentives of a dense random graph to within half", async () => {
  const instance = generate("random", { vertices: 300, degree: 30, threshold: "majority" });
  const stop = new AbortController();
  const isClose = ({ objective, bound }) => bound.mul(2).gte(objective);
  const onProgress = (progress) => isClose(progress) && stop.abort();
  const result = await solve(instance, { problem: "otvw", signal: stop.signal, onProgress });
  expect(isClose(result)).toBe(true);
  expect(result.method).toContain("prefix bound");
});

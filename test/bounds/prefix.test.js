import { describe, expect, test } from "vitest";
import { generate, solve } from "../../src/index.js";
import { scaleNetwork } from "../../src/instance/scaling.js";
import { communitiesOf } from "../../src/solver/bounds/communities.js";
import { PrefixProgram } from "../../src/solver/bounds/prefix.js";
import { hasCholesky, rowStart } from "../../src/solver/engines/sdp/cholesky.js";
import { Random } from "../../src/util/random.js";
import { finish } from "../../src/util/work.js";
import { caseOf, forSeeds, mixedCase, networkOf } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";
import { runAlone, subsolver } from "../support/subsolvers.js";

function prefixBound(graph, random) {
  const { network, unit } = scaleNetwork("otvw", networkOf(graph));
  const program = new PrefixProgram(network);
  finish(program.estimate(random));
  return BigInt(finish(program.prove())) * unit;
}

async function boundOf(problem, graph, conditions) {
  return (await runAlone(taskOf(problem, graph, conditions), subsolver("prefix bound"))).bound;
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

  test("the prefix bound never passes the optimum of a divided network, whatever the coverage or budget", () =>
    forSeeds(60, async (random) => {
      const graph = mixedCase(random, { minSize: 8, maxSize: 10 });
      const size = graph.thresholds.length;
      const quota = size - random.below(2) * random.below(size);
      const least = optimum(problem, graph, { quota });
      expect(await boundOf(problem, graph, { quota })).toBeLessThanOrEqual(least);
      expect(await boundOf(problem, graph, { budget: least })).toBeLessThanOrEqual(size - quota);
    }));
});

test("each of several cliques counts, unless enough vertices may stay out to spoil it", async () => {
  // Alone, each would need 55 in incentives. The ring gives it 2 at most.
  expect(await boundOf("otvw", cliques(6, 21))).toBeGreaterThanOrEqual(6n * 50n);
  expect(await boundOf("tssw", cliques(6, 21))).toBeGreaterThanOrEqual(6n * 5n);
  expect(await boundOf("otvw", cliques(6, 21), { quota: 120 })).toBeGreaterThanOrEqual(6n * 50n);
  const withoutOne = await boundOf("otvw", cliques(6, 21), { quota: 105 });
  expect([withoutOne >= 4n * 50n, withoutOne <= 5n * 55n]).toEqual([true, true]);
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

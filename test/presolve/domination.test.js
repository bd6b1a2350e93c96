import { expect, test } from "vitest";
import { quickLowerBound } from "../../src/paper/polynomial/bounds.js";
import { seedDominant } from "../../src/solver/presolve/dominant-seeds.js";
import { seedImplications } from "../../src/solver/presolve/domination.js";
import { forSeeds, networkOf } from "../support/cases.js";
import { COMBINATIONS, conditionedCase } from "../support/conditions.js";
import { optimum } from "../support/oracle.js";

const unitEdges = (pairs) => pairs.map(([u, v]) => [u, v, 1n]);

test("some optimal seed set keeps all implications at once, under any conditions", async () => {
  let count = 0;
  await forSeeds(300, (random) => {
    const names = COMBINATIONS[random.below(COMBINATIONS.length)];
    const { graph, conditions, value, task } = conditionedCase(random, "tssw", names, { maxSize: 6 });
    const implications = seedImplications(task);
    count += implications.length;
    const vertices = [...graph.thresholds.keys()];
    const values = Array.from({ length: 1 << vertices.length }, (_, set) => {
      const holds = (v) => (set & (1 << v)) !== 0;
      if (implications.some(([v, u]) => holds(v) && !holds(u))) return undefined;
      const require = [...task.required, ...vertices.filter(holds)];
      const forbid = [...task.forbidden, ...vertices.filter((v) => !holds(v))];
      return optimum("tssw", graph, { ...conditions, require, forbid });
    });
    expect(values).toContain(value);
  });
  expect(count).toBeGreaterThan(200);
});

test("with unanimous thresholds, a vertex whose neighbourhood holds another's is seeded", () => {
  // A triangle, whose corners 1 and 2 also lie on a cycle of five.
  const edges = unitEdges([
    [0, 1],
    [0, 2],
    [1, 2],
    [2, 3],
    [3, 4],
    [4, 5],
    [5, 1],
  ]);
  const seeds = [];
  seedDominant(networkOf({ directed: false, edges, thresholds: [2n, 3n, 3n, 2n, 2n, 2n] }), (v) => seeds.push(v));
  expect(seeds).toEqual([1, 2, 4]);
});

test("the last vertex's waste closes the degree bound on a cubic feedback vertex set", () => {
  const pairs = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((v) => [1, 2, 4].filter((bit) => v & bit).map((bit) => [v, v ^ bit]));
  const cube = { directed: false, edges: unitEdges(pairs), thresholds: Array(8).fill(2n) };
  expect([quickLowerBound("tssw", networkOf(cube)), optimum("tssw", cube)]).toEqual([3n, 3n]);
});

import { expect, test } from "vitest";
import { FAMILIES } from "../../src/paper/generate/generate.js";
import { generate } from "../../src/paper/generate/index.js";
import { analyze } from "../../src/planning/analyze.js";
import { InputError, LimitError } from "../../src/util/errors.js";
import { forSeeds } from "../support/cases.js";

const edgesOf = (instance) => [...instance.edges()].map(({ source, target }) => `${source}-${target}`);
const thresholdsOf = (instance) => instance.ids.map((id) => instance.threshold(id).toFraction());
const contentOf = (instance) => JSON.stringify([[...instance.edges()], thresholdsOf(instance)]);

function neighbourCounts(instance) {
  const counts = instance.ids.map(() => 0);
  for (const { source, target } of instance.edges()) for (const id of [source, target]) counts[id]++;
  return counts;
}

test.each(FAMILIES)("%s is decided by its seed", (family) => {
  const [first, again, other] = [1, 1, 2].map((seed) => contentOf(generate(family, { seed, maxWeight: 3 })));
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test.each(["random", "small-world", "scale-free"])("%s has no loop or repeated edge, however dense", (family) =>
  forSeeds(40, (random) => {
    const vertices = 3 + random.below(10);
    const degree = 2 + 2 * random.below((vertices - 1) >> 1);
    const rewire = family === "small-world" ? 1 : undefined;
    const instance = generate(family, { vertices, degree, rewire, seed: random.below(1000) });
    const edges = [...instance.edges()];
    expect(edges.filter(({ source, target }) => source === target)).toEqual([]);
    expect(new Set(edgesOf(instance)).size).toBe(instance.summary().edges);
  }),
);

test.each([
  ["small-world", { vertices: 50, degree: 6 }, 50, 150, 1],
  ["scale-free", { vertices: 50, degree: 6 }, 50, 141, 1],
  ["random", { vertices: 6, degree: 5 }, 6, 15, 1],
  ["grid", { rows: 3, columns: 5 }, 15, 22, 1],
  ["hypercube", { dimension: 5 }, 32, 80, 1],
  ["hypercube", { dimension: 0 }, 1, 0, 1],
  ["tree", { vertices: 30 }, 30, 29, 1],
  ["forest", { vertices: 30, trees: 4 }, 30, 26, 4],
  ["path", { vertices: 1 }, 1, 0, 1],
  ["path", { vertices: 9, directed: true }, 9, 16, 1],
  ["cycle", { vertices: 9 }, 9, 9, 1],
  ["complete", { vertices: 7 }, 7, 21, 1],
  ["acyclic", { graph: "grid", rows: 4 }, 16, 24, 1],
])("%s %j has %i vertices, %i edges and %i components", (family, options, vertices, edges, count) => {
  expect(analyze(generate(family, options))).toMatchObject({ instance: { vertices, edges }, components: { count } });
});

test("the regular families have the right edges", () => {
  expect(edgesOf(generate("grid", { rows: 2, columns: 3 }))).toEqual(["0-1", "0-3", "1-2", "1-4", "2-5", "3-4", "4-5"]);
  expect(edgesOf(generate("hypercube", { dimension: 2 }))).toEqual(["0-1", "0-2", "1-3", "2-3"]);
  expect(new Set(neighbourCounts(generate("small-world", { rewire: 0 })))).toEqual(new Set([4]));
});

test("the random families have their own kinds of degree", () => {
  const [random, smallWorld, scaleFree] = ["random", "small-world", "scale-free"].map((family) =>
    neighbourCounts(generate(family, { vertices: 2000, degree: 6 })),
  );
  expect(random.reduce((sum, count) => sum + count) / 2000).toBeCloseTo(6, 0);
  expect(Math.max(...random)).toBeLessThan(25);
  expect(Math.max(...smallWorld)).toBeGreaterThan(6);
  expect(Math.max(...scaleFree)).toBeGreaterThan(60);
});

test.each([
  ["degenerate", "degenerate", "otvw", { maxWeight: 9 }],
  ["near-unanimous", "near-unanimous", "otvw", { maxWeight: 9 }],
  ["one-or-all", "one-or-all", "otvw", { maxWeight: 9, graph: "scale-free" }],
  ["acyclic", "acyclic", "tssw", { maxWeight: 9 }],
  ["forest", "forest", "tssw", { maxWeight: 9, directed: true }],
  ["tree", "forest", "otvw", {}],
  ["path", "paths-and-cycles", "otvw", { maxWeight: 9, directed: true }],
  ["cycle", "paths-and-cycles", "tssw", { maxWeight: 9, directed: true }],
  ["complete", "complete", "tssw", {}],
])("%s is in the class %s", (family, name, problem, options) =>
  forSeeds(10, (random) => {
    const { specialCases } = analyze(generate(family, { vertices: 40, seed: random.below(1000), ...options }));
    expect(specialCases).toContainEqual({ name, problem, applies: true });
  }),
);

test("weights fill their range, and random thresholds run from 1 to the degree", () => {
  const weights = [...generate("random", { maxWeight: 3 }).edges()].map(({ weight }) => weight.toFraction());
  expect(new Set(weights)).toEqual(new Set(["1", "2", "3"]));
  expect(new Set(thresholdsOf(generate("cycle")))).toEqual(new Set(["1", "2"]));
});

test.each([
  ["majority", ["1", "1", "1"]],
  ["fraction:1/3", ["1/3", "2/3", "1/3"]],
  ["constant:2.5", ["5/2", "5/2", "5/2"]],
])("the threshold rule %s is exact", (threshold, expected) => {
  const instance = generate("path", { vertices: 3, threshold });
  expect([thresholdsOf(instance), instance.summary().totalWeight.toFraction()]).toEqual([expected, "2"]);
});

test.each([
  ["lattice", {}, 'family "lattice" is not one of random, small-world'],
  ["degenerate", { graph: "acyclic" }, 'graph "acyclic" is not one of'],
  ["cycle", { vertices: 2 }, 'vertices "2" is not a whole number from 3 up'],
  ["random", { vertices: 5, degree: 5 }, 'degree "5" is not a whole number from 1 to 4'],
  ["scale-free", { degree: 3 }, "degree 3 is odd"],
  ["small-world", { rewire: 2 }, 'rewire "2" is not a number from 0 to 1'],
  ["tree", { maxWeight: 0 }, 'max-weight "0" is not a whole number from 1 to 1000000'],
  ["tree", { seed: 0.5 }, 'seed "0.5" is not a whole number'],
  ["tree", { threshold: "most" }, 'threshold rule "most"'],
  ["grid", { vertices: 9 }, "grid takes no option vertices"],
  ["degenerate", { threshold: "majority" }, "takes no option threshold"],
  ["one-or-all", { directed: true }, "takes no option directed"],
])("%s %j is refused", (family, options, message) => {
  expect(() => generate(family, options)).toThrow(InputError);
  expect(() => generate(family, options)).toThrow(message);
});

test.each([
  ["hypercube", { dimension: 5000 }],
  ["complete", { vertices: 100_000 }],
  ["complete", { vertices: 3000, directed: true }],
])("%s %j is past the limit, and refused before it is built", (family, options) => {
  expect(() => generate(family, options)).toThrow(LimitError);
});

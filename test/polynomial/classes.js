// Seeded random members of each polynomial class, in the oracle's plain form. They share no code with `generate`.
import * as paper from "../../src/paper/polynomial/index.js";
import { randomCase } from "../support/cases.js";
import { arcsOf } from "../support/oracle.js";

export const total = (values) => values.reduce((sum, value) => sum + value, 0n);
export const range = (size) => [...Array(size).keys()];

/** The weight into each vertex, from the neighbours that `counts(from, to)` accepts. */
export function degreesOf(graph, counts = () => true) {
  const degrees = graph.thresholds.map(() => 0n);
  for (const [from, to, weight] of arcsOf(graph)) if (counts(from, to)) degrees[to] += weight;
  return degrees;
}

/** μ: the least weight, or 0 without edges. */
export const leastWeight = ({ edges }) => edges.map((edge) => edge[2]).sort((a, b) => Number(a - b))[0] ?? 0n;

/** An undirected case from edges such as `"0-1 1-2:5"`, where 5 is a weight, and thresholds as plain numbers. */
export function small(edgeText, thresholds, rest = {}) {
  const edges = edgeText.split(" ").map((edge) => {
    const [u, v, weight = 1] = edge.split(/[-:]/);
    return [Number(u), Number(v), BigInt(weight)];
  });
  return { directed: false, edges, thresholds: thresholds.map(BigInt), ...rest };
}

/** The public function for each class. */
export const SOLVERS = {
  degenerate: paper.solveDegenerate,
  "near-unanimous": paper.solveNearUnanimous,
  "one-or-all": paper.solveOneOrAll,
  acyclic: paper.solveAcyclic,
  "paths-and-cycles": paper.solvePathsAndCycles,
  forest: paper.solveForest,
  complete: paper.solveComplete,
};

const pick = (random, choices) => choices[random.below(choices.length)];
const upTo = (random, most) => (most * BigInt(random.below(1001)) + 500n) / 1000n;

function undirected(random, { size, ...options }, thresholdsOf) {
  const density = size > 8 ? 3.5 / size : undefined;
  const graph = randomCase(random, { minSize: size, maxSize: size, directed: false, density, ...options });
  return { ...graph, thresholds: thresholdsOf(graph) };
}

/** Relabels the pairs at random, and gives them weights and the vertices thresholds from 0 to above the degree. */
function dressed(random, { size, nearTies }, pairs, { directed = false, bothWays = directed, weightInto, costs }) {
  const scale = nearTies ?? 1n;
  const anyWeight = () => BigInt(random.below(6)) * scale + (nearTies ? BigInt(random.below(2)) : 0n);
  const name = random.shuffle(range(size));
  const arcs = bothWays
    ? pairs.flatMap(([u, v]) => [
        [u, v],
        [v, u],
      ])
    : pairs;
  const edges = arcs.map(([u, v]) => [name[u], name[v], weightInto ? weightInto(v) * scale : anyWeight()]);
  const graph = { directed, edges, scale, thresholds: range(size) };
  const thresholds = degreesOf(graph).map((degree) => upTo(random, degree + (random.next() < 0.2 ? scale : 0n)));
  return { ...graph, thresholds, costs: costs ? range(size).map(() => BigInt(random.below(5))) : undefined };
}

export const allPairs = (size) => range(size).flatMap((v) => range(v).map((u) => [u, v]));

function chainPairs(random, size) {
  const pairs = [];
  for (let first = 0; first < size; ) {
    const last = random.next() < 0.6 ? size - 1 : first + random.below(size - first);
    for (let v = first; v < last; v++) pairs.push([v, v + 1]);
    if (last - first >= 2 && random.next() < 0.6) pairs.push([last, first]);
    first = last + 1;
  }
  return pairs;
}

/** By the name of the case: `(random, problem, { size, nearTies })` gives a member. */
export const CLASSES = {
  degenerate: (random, _, options) =>
    undirected(random, options, (graph) => {
      const position = random.shuffle(range(options.size));
      const earlier = degreesOf(graph, (from, to) => position[from] < position[to]);
      return earlier.map((weight) => weight + pick(random, [0n, 0n, 1n, 2n * graph.scale]));
    }),
  "near-unanimous": (random, _, options) =>
    undirected(random, options, (graph) => {
      const unanimousShare = pick(random, [0, 0, 0.3]);
      const lowered = (degree) => degree > 0n && random.next() >= unanimousShare;
      return degreesOf(graph).map((degree) => (lowered(degree) ? degree - leastWeight(graph) : degree));
    }),
  "one-or-all": (random, _, options) =>
    undirected(random, options, (graph) => degreesOf(graph).map((d) => pick(random, [leastWeight(graph), d]))),
  acyclic(random, _, options) {
    const pairs = allPairs(options.size).filter(() => random.next() < 4 / options.size);
    return dressed(random, options, pairs, { directed: true, bothWays: false, costs: random.next() < 0.5 });
  },
  "paths-and-cycles": (random, _, options) =>
    dressed(random, options, chainPairs(random, options.size), {
      directed: random.next() < 0.6,
      costs: random.next() < 0.5,
    }),
  forest(random, problem, options) {
    const children = range(options.size).filter((v) => v > 0 && random.next() < 0.9);
    const pairs = children.map((v) => [random.below(1 + random.below(v)), v]);
    const directed = random.next() < 0.5;
    if (problem === "tssw" && random.next() < 0.5) return dressed(random, options, pairs, { directed });
    const weightInto = (v) => (random.next() < 0.1 ? 0n : BigInt(directed ? 1 + (v % 3) : 2));
    return dressed(random, options, pairs, { directed, weightInto, costs: random.next() < 0.7 });
  },
  complete(random, _, options) {
    const weight = pick(random, [1n, 1n, 1n, 3n, 0n]);
    return dressed(random, options, allPairs(options.size), {
      directed: random.next() < 0.3,
      weightInto: () => weight,
    });
  },
};

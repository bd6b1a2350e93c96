// Seeded random cases in the oracle's plain form, and their conversion to the product's types.
import fc from "fast-check";
import { Instance } from "../../src/instance/instance.js";
import { buildNetwork, forEachEdge } from "../../src/instance/network.js";
import { Random } from "../../src/util/random.js";
import { arcsOf } from "./oracle.js";

export function networkOf({ directed, edges, thresholds, costs, offers }) {
  const list = { source: edges.map((e) => e[0]), target: edges.map((e) => e[1]), weight: edges.map((e) => e[2]) };
  return { ...buildNetwork(directed, list, thresholds, costs), ...(offers && { offers }) };
}

/** Vertex i gets the id `v${i}`. */
export function instanceOf(graph) {
  const ids = graph.thresholds.map((_, v) => `v${v}`);
  return new Instance({ ids, network: networkOf(graph), scale: graph.scale });
}

/**
 * A random case with zero weights, zero thresholds, thresholds above the degree, isolated vertices and ties.
 * With `nearTies` (10n ** 6n, say), that is the scale, and values are off a tie by one unit.
 */
export function randomCase(random, options = {}) {
  const { minSize = 0, maxSize = 7, directed = random.next() < 0.5, nearTies, costs = false } = options;
  const { density = 0.2 + 0.7 * random.next(), maxWeight = [1, 1, 3, 9][random.below(4)] } = options;
  const size = Math.max(minSize + random.below(maxSize - minSize + 1), minSize + random.below(maxSize - minSize + 1));
  const scale = nearTies ?? 1n;
  const nudge = (value) => (nearTies && value > 0n ? value + BigInt(random.below(3) - 1) : value);
  const edges = [];
  for (let u = 0; u < size; u++) {
    for (let v = directed ? 0 : u + 1; v < size; v++) {
      if (u === v || random.next() >= density) continue;
      edges.push([u, v, random.next() < 0.05 ? 0n : nudge(BigInt(1 + random.below(maxWeight)) * scale)]);
    }
  }
  const arcs = arcsOf({ directed, edges });
  const oddShare = random.next() < 0.5 ? 0 : 0.3;
  const thresholds = Array.from({ length: size }, (_, v) => {
    const incoming = arcs.filter((arc) => arc[1] === v).map((arc) => arc[2]);
    const degree = incoming.reduce((total, weight) => total + weight, 0n);
    if (random.next() < oddShare) return [0n, degree, degree + scale][random.below(3)];
    if (random.next() < 0.3) return (degree + 1n) / 2n;
    return nudge(incoming.reduce((total, weight) => (random.next() < 0.65 ? total + weight : total), 0n));
  });
  return {
    directed,
    edges,
    thresholds,
    scale,
    costs: costs ? thresholds.map(() => BigInt(random.below(5))) : undefined,
  };
}

/** Runs `check(random)` on `runs` seeded streams. A failure prints the seed. `TARGETSET_RUNS` multiplies the count. */
export function forSeeds(runs, check, { multiplied = true } = {}) {
  const property = fc.asyncProperty(fc.noBias(fc.noShrink(fc.nat())), async (seed) => {
    await check(new Random(seed));
  });
  return fc.assert(property, {
    seed: 20240229,
    numRuns: runs * (multiplied ? Number(process.env.TARGETSET_RUNS ?? 1) : 1),
  });
}

/** The oracle's form of one of the product's networks. */
export function caseOf(network) {
  const edges = [];
  forEachEdge(network, (u, v, weight) => edges.push([u, v, BigInt(weight)]));
  return {
    directed: network.directed,
    edges,
    thresholds: Array.from(network.threshold, BigInt),
    costs: Array.from(network.cost, BigInt),
    offers: network.offers,
  };
}

/** A random case with majority thresholds, which presolve shrinks less than it does those of `randomCase`. */
export function majorityCase(random, options) {
  const graph = randomCase(random, options);
  const arcs = arcsOf(graph);
  const degree = (v) => arcs.reduce((total, [, to, weight]) => (to === v ? total + weight : total), 0n);
  return { ...graph, thresholds: graph.thresholds.map((_, v) => (degree(v) + BigInt(1 + random.below(2))) / 2n) };
}

/** Odd or majority thresholds, with or without costs, and now and then near-ties. */
export function mixedCase(random, options = {}) {
  const nearTies = [undefined, undefined, undefined, 10n ** 6n, 10n ** 18n][random.below(5)];
  const make = random.next() < 0.5 ? randomCase : majorityCase;
  return make(random, { minSize: 1, maxSize: 9, costs: random.next() < 0.3, nearTies, ...options });
}

/**
 * The case with offers for most vertices. Some lists are empty or fall short of the threshold, and some offers are free,
 * dearer than a larger one, above the threshold, or a unit off a deficit.
 */
export function withOffers(random, graph) {
  const unit = graph.scale ?? 1n;
  const arcs = arcsOf(graph);
  const [linearShare, shortShare] = [0.25, 0.4].map((share) => (random.next() < 0.5 ? 0 : share));
  const offers = graph.thresholds.map((threshold, v) => {
    if (v > 0 && random.next() < linearShare) return undefined;
    const deficit = () =>
      arcs.reduce((left, [, to, w]) => (to === v && random.next() < 0.4 ? left - w : left), threshold);
    const amounts = Array.from(
      { length: random.below(4) },
      () => deficit() + BigInt(random.below(4) - 1) / 2n - BigInt(random.next() < 0.2),
    );
    if (random.next() >= shortShare) amounts.push(threshold + BigInt(random.below(2)) * unit);
    const rising = [...new Set(amounts.filter((amount) => amount > 0n))].sort((a, b) => Number(a - b));
    const costOf = (k) => (random.next() < 0.05 ? 0n : BigInt(1 + 2 * k + random.below(4)) * unit);
    return rising.map((amount, k) => ({ amount, cost: costOf(k) }));
  });
  return { ...graph, offers };
}

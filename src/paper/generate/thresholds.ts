import { forEachEdge, incomingWeights, type Network } from "../../instance/network.js";
import { type Integers, max, min, tabulate } from "../../util/integers.js";
import type { Random } from "../../util/random.js";

/** Chooses thresholds for a network with whole, positive weights. */
export type ThresholdPlan = (network: Network, random: Random) => Integers;

/** Each threshold is uniform from 1 to the incoming weight d, or 0 if d is 0. */
export const randomThresholds: ThresholdPlan = (network, random) => {
  const degree = incomingWeights(network);
  return tabulate(network.size, (v) => min(degree[v], BigInt(1 + random.below(Number(degree[v])))));
};

/**
 * Each threshold is the weight from earlier vertices in a random order. Half the vertices get a random part of their
 * remaining weight on top.
 */
export const degenerateThresholds: ThresholdPlan = (network, random) => {
  const position = randomPositions(network.size, random);
  const degree = incomingWeights(network);
  const earlier = new BigInt64Array(network.size);
  forEachEdge(network, (u, v, weight) => {
    earlier[position[u] > position[v] ? u : v] += weight;
  });
  return tabulate(network.size, (v) => {
    const room = random.next() < 0.5 ? Number(degree[v] - earlier[v]) : 0;
    return earlier[v] + BigInt(random.below(room + 1));
  });
};

/**
 * Each threshold is the degree d less the lightest edge μ. One vertex at d would make its whole component degenerate,
 * which has a family of its own.
 */
export const nearUnanimousThresholds: ThresholdPlan = (network) => {
  const degree = incomingWeights(network);
  const least = leastWeight(network);
  return tabulate(network.size, (v) => max(0n, degree[v] - least));
};

/** Each threshold is the vertex's lightest edge μ or its degree d, with equal odds. */
export const oneOrAllThresholds: ThresholdPlan = (network, random) => {
  const degree = incomingWeights(network);
  const least = leastWeight(network);
  return tabulate(network.size, (v) => (random.next() < 0.5 ? least : degree[v]));
};

export function randomPositions(size: number, random: Random): Int32Array {
  return random.shuffle(new Int32Array(size).map((_, v) => v));
}

function leastWeight({ out: { weight } }: Network): bigint {
  let least = weight[0] ?? 0n;
  for (const value of weight) least = min(least, value);
  return least;
}

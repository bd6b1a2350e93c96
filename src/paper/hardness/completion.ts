import { Instance } from "../../instance/instance.js";
import { buildNetwork, type EdgeList, forEachEdge } from "../../instance/network.js";
import { LimitError } from "../../util/errors.js";
import { type Integers, tabulate } from "../../util/integers.js";
import { toFraction } from "../../util/rational.js";
import { accepted, Refusal, refusalAt, unlessAllToReach } from "../polynomial/refusal.js";
import { type Reduction, seedsBack } from "./reduction.js";

/** A completed graph has an edge for every pair: about two million at this size. */
const MAX_COMPLETED_VERTICES = 2000;

/**
 * Refuses an instance that cannot be completed: too large, or with an active vertex, a reward of 0, a weight other than
 * 1 or a fractional threshold.
 */
export function checkCompletable(instance: Instance, name: string): void {
  const { size } = instance.network;
  if (size > MAX_COMPLETED_VERTICES) {
    throw new LimitError(
      `${name} joins every pair of vertices, so it takes at most ${MAX_COMPLETED_VERTICES}; this graph has ${size}`,
    );
  }
  accepted(
    unlessAllToReach(instance) ?? unlessUnitWeights(instance) ?? unlessWholeThresholds(instance),
    name,
    instance.ids,
  );
}

function unlessUnitWeights({ network, scale }: Instance): Refusal | undefined {
  let refusal: Refusal | undefined;
  forEachEdge(network, (u, v, weight) => {
    if (weight === scale) return;
    refusal ??= new Refusal("weight 1 on every edge", {
      vertices: [u, v],
      describe: (ends) => `the edge ${ends} has another; --unweighted drops the weights`,
    });
  });
  return refusal;
}

function unlessWholeThresholds({ network, scale }: Instance): Refusal | undefined {
  const fractional = network.threshold.findIndex((threshold) => threshold % scale !== 0n);
  if (fractional < 0) return undefined;
  return refusalAt(fractional, "whole thresholds", "has a fraction; rounding it up keeps the target sets");
}

/** The thresholds of the completed graph: n·τ plus `extra`. */
export function completedThresholds({ network, scale }: Instance, extra = 0n): Integers {
  return tabulate(network.size, (v) => BigInt(network.size) * (network.threshold[v] / scale) + extra);
}

/**
 * One edge for every pair of `order` vertices: weight n where the graph has one, in its direction, and otherwise weight 1
 * from the lower vertex. Vertices past the graph's own are joined to all by weight n. A vertex gets at most n − 1 from
 * edges of weight 1, which never makes up for a missing edge of weight n.
 */
export function completedEdges({ network }: Instance, order: number = network.size): EdgeList {
  const heavy = BigInt(network.size);
  const pairIndex = (low: number, high: number): number => (high * (high - 1)) / 2 + low;
  const count = pairIndex(0, order);
  const source = new Int32Array(count);
  const target = new Int32Array(count);
  const weight = new BigInt64Array(count).fill(1n).fill(heavy, pairIndex(0, network.size));
  for (let high = 0, e = 0; high < order; high++) {
    for (let low = 0; low < high; low++, e++) {
      source[e] = low;
      target[e] = high;
    }
  }
  forEachEdge(network, (u, v) => {
    const e = pairIndex(Math.min(u, v), Math.max(u, v));
    source[e] = u;
    target[e] = v;
    weight[e] = heavy;
  });
  return { source, target, weight };
}

/** The completed graph on the same vertices, with thresholds n·τ. It has the same target sets. */
export function completion(original: Instance, name: string): Reduction {
  const { ids, labels, costScale, population, directed } = original;
  const network = buildNetwork(
    directed,
    completedEdges(original),
    completedThresholds(original),
    original.network.cost,
  );
  const instance = new Instance({ ids, labels, network, costScale, population });
  return { instance, offset: toFraction(0n), mapBack: seedsBack(original, instance, name) };
}

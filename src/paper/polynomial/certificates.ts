// The paper's orders and bounds, on instances.
import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import { incomingWeights } from "../../instance/network.js";
import { spendingScale } from "../../instance/task.js";
import { InputError } from "../../util/errors.js";
import { type Integers, tabulate } from "../../util/integers.js";
import { toFraction } from "../../util/rational.js";
import { paperLowerBound } from "./bounds.js";
import { peel } from "./peel.js";
import { accepted, unlessAllToReach, unlessUndirected, unlessWithinDegree } from "./refusal.js";
import { type ReplayedSolution, replayed } from "./result.js";
import { minimalVertexCover } from "./vertex-cover.js";

/** An order that keeps each vertex within its allowance, or a set whose members all exceed theirs inside it. */
export type Degeneracy =
  | { readonly degenerate: true; readonly order: string[]; readonly witness?: undefined }
  | { readonly degenerate: false; readonly witness: string[]; readonly order?: undefined };

/**
 * Observation 1, in O(n + m): an order in which no vertex gets more than its threshold from earlier ones, or the largest
 * set in which every vertex gets more than its threshold from the others.
 * @throws NotApplicableError if the graph is directed.
 */
export function degeneracy(instance: Instance): Degeneracy {
  accepted(unlessUndirected(instance.network), "degeneracy");
  return orderWithin(instance, instance.network.threshold, new Set());
}

/**
 * Tests a target set without running the cascade, in O(n + m). The seeds are a target set exactly when the other
 * vertices have an order in which each gets at most d − τ from earlier ones: reversed, that is an order of activation.
 * Otherwise the witness is the vertices that stay inactive. The test holds for directed graphs too. Active
 * vertices count as seeds.
 */
export function generalizedDegeneracy(instance: Instance, seeds: readonly string[]): Degeneracy {
  if (!Array.isArray(seeds)) throw new InputError("the seeds must be given in an array of ids");
  const { network } = instance;
  const seeded = new Set([...seeds.map((id) => instance.indexOf(id, "seed")), ...instance.population.active]);
  const degree = incomingWeights(network);
  const allowance = tabulate(network.size, (v) => degree[v] - (seeded.has(v) ? 0n : network.threshold[v]));
  return orderWithin(instance, allowance, seeded);
}

function orderWithin(instance: Instance, allowance: Integers, leftOut: ReadonlySet<number>): Degeneracy {
  const { peeled, core } = peel(instance.network, allowance);
  const named = (vertices: Int32Array): string[] => Array.from(vertices, (v) => instance.ids[v]);
  if (core.length > 0) return { degenerate: false, witness: named(core) };
  return { degenerate: true, order: named(peeled.filter((v) => !leftOut.has(v)).reverse()) };
}

/**
 * Proposition 3: incentives cost at least τ(V) − W, and at least 0. It holds for directed graphs too. With costs, that
 * amount is bought from the cheapest vertices first.
 * @throws NotApplicableError if a vertex is active or has the reward 0.
 */
export function incentiveLowerBound(instance: Instance): Fraction {
  accepted(unlessAllToReach(instance), "the bound of Proposition 3", instance.ids);
  return toFraction(paperLowerBound("otvw", instance.network), spendingScale(instance, "otvw"));
}

/**
 * Inequality 4: the seeds' thresholds add up to at least τ(V) − W, so it takes at least as many seeds as it takes of the
 * largest thresholds. It holds for directed graphs too. With costs, the most threshold for its cost goes first.
 * @throws NotApplicableError if a vertex is active or has the reward 0.
 */
export function seedLowerBound(instance: Instance): Fraction {
  accepted(unlessAllToReach(instance), "the bound of Inequality 4", instance.ids);
  return toFraction(paperLowerBound("tssw", instance.network), spendingScale(instance, "tssw"));
}

/**
 * The vertex-cover bound, in O(n + m): a minimal vertex cover as a target set. Each other vertex has only seeds for
 * neighbours. It holds for directed graphs too.
 * @throws NotApplicableError if a threshold is above the vertex's degree, or a vertex is active or has the reward 0.
 */
export function vertexCoverSeeds(instance: Instance): ReplayedSolution<"tssw"> {
  const { network, ids } = instance;
  accepted(unlessAllToReach(instance) ?? unlessWithinDegree(network), "the vertex-cover bound", ids);
  const cover = minimalVertexCover(network);
  return replayed(
    instance,
    "tssw",
    tabulate(network.size, (v) => BigInt(cover[v])),
    "vertex cover",
  );
}

import { Instance } from "../../instance/instance.js";
import { buildNetwork } from "../../instance/network.js";
import { type Integers, min, tabulate } from "../../util/integers.js";
import { toFraction } from "../../util/rational.js";
import { accepted, Refusal, unlessUndirected, unlessWithinDegree } from "../polynomial/refusal.js";
import { checkCompletable, completedEdges, completedThresholds } from "./completion.js";
import { type Reduction, seedsBack } from "./reduction.js";

const NAME = "the reduction to a degenerate complete graph (Proposition 2)";

/**
 * Proposition 2: the Kₙ of Proposition 1 with thresholds n·τ + n, and an apex of threshold n² that is joined to all by
 * weight n. It is degenerate if the original is, and takes one more seed. The apex costs what the cheapest vertex does.
 * @throws NotApplicableError unless the graph is undirected and not empty, with unit weights and whole thresholds up to
 * the degree, and has no rewards, groups or active vertices.
 * @throws LimitError above 2,000 vertices.
 */
export function reduceToDegenerateComplete(original: Instance): Reduction {
  const { ids, labels, costScale, network: plain } = original;
  accepted(plain.size === 0 ? new Refusal("at least one vertex") : unlessUndirected(plain), NAME);
  checkCompletable(original, NAME);
  const { reward, groups } = original.population;
  accepted((reward ?? groups) && new Refusal("a network without rewards or groups, which its apex would upset"), NAME);
  accepted(unlessWithinDegree(plain), NAME, ids);
  const n = BigInt(plain.size);
  const apexCost = Array.from(plain.cost).reduce(min);
  const network = buildNetwork(
    false,
    completedEdges(original, plain.size + 1),
    appended(completedThresholds(original, n), n * n),
    appended(plain.cost, apexCost),
  );
  const instance = new Instance({ ids: [...ids, apexId(ids)], labels, network, costScale });
  const mapBack = seedsBack(original, instance, NAME, (seeds) => withoutOneSeed(seeds, plain.cost));
  return { instance, offset: toFraction(apexCost, costScale), mapBack };
}

/**
 * Maps seeds back to the original. A seeded apex lowers every threshold to n·τ, so the other seeds are a target set. An
 * unseeded apex activates last, so the seeds meet the thresholds τ + 1. Any one seed can then be dropped, and the
 * dearest is: the other vertices lose at most one neighbour, and the dropped vertex follows them, since τ ≤ d.
 */
function withoutOneSeed(seeds: number[], cost: Integers): number[] {
  const apex = cost.length;
  const dropped = seeds.includes(apex) ? apex : seeds.reduce((dearest, v) => (cost[v] > cost[dearest] ? v : dearest));
  return seeds.filter((v) => v !== dropped);
}

function appended(values: Integers, last: bigint): Integers {
  return tabulate(values.length + 1, (v) => (v < values.length ? values[v] : last));
}

function apexId(ids: readonly string[]): string {
  let id = "apex";
  for (let suffix = 2; ids.includes(id); suffix++) id = `apex${suffix}`;
  return id;
}

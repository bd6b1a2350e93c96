// Robust optimisation over a box of thresholds. Lower thresholds never activate less, so the top corner is the worst case.
import { LimitError } from "../util/errors.js";
import { commonDivisor, gcd, type Integers, max, min, tabulate } from "../util/integers.js";
import { type ExactValue, nonNegative } from "../util/rational.js";
import type { Instance } from "./instance.js";
import { grouped, LIMITS } from "./limits.js";
import { type Adjacency, edgeCount, incomingWeights, type Network } from "./network.js";

/**
 * max(τ, d) for each vertex. No margin or noise raises a threshold above this, so a leaf still follows its neighbour.
 */
export function thresholdCeilings(network: Network): Integers {
  const incoming = incomingWeights(network);
  return tabulate(network.size, (v) => max(network.threshold[v], incoming[v]));
}

/**
 * The instance whose thresholds are min((1 + margin)·τ, max(τ, d)). Everything else has the same value, on a scale that
 * is as much finer as those thresholds need.
 */
export function withMargin(instance: Instance, margin: ExactValue | undefined): Instance {
  if (margin === undefined) return instance;
  const { numerator, denominator } = nonNegative(margin, "margin");
  if (numerator === 0n) return instance;
  checkFineness(instance, denominator, "the margin");
  const { network } = instance;
  const ceiling = thresholdCeilings(network);
  const raised = tabulate(network.size, (v) =>
    min((denominator + numerator) * network.threshold[v], denominator * ceiling[v]),
  );
  const spare = gcd(commonDivisor(raised), denominator);
  const threshold = tabulate(network.size, (v) => raised[v] / spare);
  return withFinerThresholds(instance, threshold, denominator / spare);
}

/** The instance with other thresholds, which are given in a unit `factor` times finer than its own. */
export function withFinerThresholds(instance: Instance, threshold: Integers, factor: bigint): Instance {
  const { network, scale } = instance;
  return instance.with({ network: { ...refined(network, factor), threshold }, scale: scale * factor });
}

/** The weights and offers times `factor`. */
function refined(network: Network, factor: bigint): Network {
  if (factor === 1n) return network;
  const arcs = (side: Adjacency): Adjacency => ({
    ...side,
    weight: tabulate(side.weight.length, (a) => side.weight[a] * factor),
  });
  const out = arcs(network.out);
  const offers = network.offers?.map((list) =>
    list?.map(({ amount, cost }) => ({ amount: amount * factor, cost: cost * factor })),
  );
  return { ...network, out, in: network.directed ? arcs(network.in) : out, ...(offers && { offers }) };
}

/** Refuses a denominator that is too long, since every weight grows by its digits. `what` names it in the error. */
export function checkFineness({ network }: Instance, denominator: bigint, what: string): void {
  const values = network.size + edgeCount(network);
  const digits = Math.min(LIMITS.denominatorDigits, Math.floor(LIMITS.scaledDigits / values));
  if (`${denominator}`.length <= digits) return;
  throw new LimitError(`${what} has more than ${grouped(digits)} digits, the limit for this network; round it`);
}

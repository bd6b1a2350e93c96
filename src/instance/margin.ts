// Robust optimisation over a box of thresholds. Lower thresholds never activate less, so the top corner is the worst case.
import { LimitError } from "../util/errors.js";
import { commonDivisor, gcd, type Integers, max, min, tabulate } from "../util/integers.js";
import { type ExactValue, nonNegative } from "../util/rational.js";
import { Instance } from "./instance.js";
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
  checkFineness(instance, denominator);
  const { ids, labels, network, scale, costScale, population, notes } = instance;
  const ceiling = thresholdCeilings(network);
  const raised = tabulate(network.size, (v) =>
    min((denominator + numerator) * network.threshold[v], denominator * ceiling[v]),
  );
  const spare = gcd(commonDivisor(raised), denominator);
  const factor = denominator / spare;
  const threshold = tabulate(network.size, (v) => raised[v] / spare);
  const rescaled = { ...refined(network, factor), threshold };
  return new Instance({
    ids,
    labels,
    network: rescaled,
    scale: scale * factor,
    costScale,
    population,
    notes,
    input: instance.input,
  });
}

/** The weights and offers times `factor`. */
function refined(network: Network, factor: bigint): Network {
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

/** Refuses a margin that is too fine, since every weight grows by the digits of its denominator. */
function checkFineness({ network }: Instance, denominator: bigint): void {
  const values = network.size + edgeCount(network);
  const digits = Math.min(LIMITS.denominatorDigits, Math.floor(LIMITS.scaledDigits / values));
  if (`${denominator}`.length <= digits) return;
  throw new LimitError(`the margin has more than ${grouped(digits)} digits, the limit for this network; round it`);
}

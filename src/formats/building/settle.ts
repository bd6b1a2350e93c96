import { Instance } from "../../instance/instance.js";
import { buildNetwork, type EdgeList, type Network } from "../../instance/network.js";
import { gcd, type Integers, tabulate } from "../../util/integers.js";
import { AmountList, commonDenominator } from "./amount-list.js";
import type { Draft } from "./draft.js";
import { lookAlikeNote } from "./look-alikes.js";
import { orient } from "./orientation.js";
import { originOf } from "./origin.js";
import { populationOf } from "./population-values.js";
import { mergeRepeats } from "./repeats.js";
import { dividedOffers, factorOfOffers, offerLists, offerNumbers, scaledOffers } from "./scaled-offers.js";
import { checkThresholds, scaledThresholds, thresholdNumbers } from "./scaled-thresholds.js";
import { checkRoundedShares, normalized, noteNominations, reversed } from "./shaping.js";

/** Turns what was read into an instance: one direction, no loops or repeats, and whole numbers on one scale. */
export function settle(draft: Draft): Instance {
  return draft.cursor.run(() => {
    draft.ledger.check(draft.cursor);
    const { network, scale } = inLowestTerms(scaledNetwork(draft));
    const costs = AmountList.of(draft.costs);
    const costScale = commonDenominator([costs], "costs");
    return new Instance({
      ids: draft.ids,
      labels: draft.labels.some((label) => label !== undefined) ? draft.labels : [],
      network: { ...network, cost: costs.scaled(costScale, 1n) },
      scale,
      costScale,
      population: populationOf(draft),
      notes: draft.notes,
      warnings: draft.warnings,
      origin: originOf(draft),
      input: draft.settings.given,
    });
  });
}

interface ScaledNetwork {
  readonly network: Network;
  readonly scale: bigint;
}

function scaledNetwork(draft: Draft): ScaledNetwork {
  const { reverse, normalize } = draft.settings;
  const oriented = orient(draft);
  const thresholds = thresholdNumbers(draft);
  const offers = offerLists(draft);
  const { absolute, shares } = offerNumbers(offers);
  const scaleFor = (weights: AmountList, kind: string): bigint => {
    const what = offers ? `${kind}, thresholds and offers` : `${kind} and thresholds`;
    const denominator = commonDenominator([weights, thresholds.absolute, absolute], what);
    return denominator * thresholds.factor * commonDenominator([shares], "percentages");
  };
  let scale = scaleFor(draft.weights, "weights");
  let edges = mergeRepeats(draft, oriented, draft.weights.scaled(scale, 1n, oriented.record));
  if (draft.dropsZeroWeights) edges = withoutZeros(edges);
  if (reverse) edges = reversed(edges);
  if (normalize) {
    const arcs = normalized(draft.ids.length, oriented.directed, edges);
    scale = scaleFor(arcs.shares, "normalised weights");
    edges = { source: arcs.source, target: arcs.target, weight: arcs.shares.scaled(scale, 1n) };
  }
  noteNominations(draft, oriented.directed);
  const lookAlikes = lookAlikeNote(draft);
  if (lookAlikes) draft.notes.push(lookAlikes);
  checkThresholds(draft, lookAlikes);
  const network = buildNetwork(normalize || oriented.directed, edges, thresholds.absolute.scaled(scale, 0n));
  if (!normalize) checkRoundedShares(draft, network, scale);
  const threshold = scaledThresholds(draft, network, scale);
  return {
    network: { ...network, threshold, ...(offers && { offers: scaledOffers(offers, threshold, scale) }) },
    scale,
  };
}

/** Zeros are dropped only after the repeats are merged, so that a pair that is tied one way shows as asymmetric. */
function withoutZeros({ source, target, weight }: EdgeList): EdgeList {
  const kept = Int32Array.from(source, (_, e) => e).filter((e) => weight[e] !== 0n);
  return {
    source: kept.map((e) => source[e]),
    target: kept.map((e) => target[e]),
    weight: tabulate(kept.length, (i) => weight[kept[i]]),
  };
}

/** Cancels what a rule, a merge or a dropped loop has left in common to the scale and all the values. */
function inLowestTerms({ network, scale }: ScaledNetwork): ScaledNetwork {
  const divisor = sharedFactor(factorOfOffers(scale, network.offers), [network.threshold, network.out.weight]);
  const out = { ...network.out, weight: divided(network.out.weight, divisor) };
  const incoming = network.directed ? { ...network.in, weight: divided(network.in.weight, divisor) } : out;
  const threshold = divided(network.threshold, divisor);
  const offers = network.offers && { offers: dividedOffers(network.offers, divisor) };
  return { network: { ...network, out, in: incoming, threshold, ...offers }, scale: scale / divisor };
}

function sharedFactor(scale: bigint, lists: Integers[]): bigint {
  let divisor = scale;
  for (const list of lists) for (let i = 0; i < list.length && divisor !== 1n; i++) divisor = gcd(list[i], divisor);
  return divisor;
}

function divided(values: Integers, divisor: bigint): Integers {
  return divisor === 1n ? values : tabulate(values.length, (i) => values[i] / divisor);
}

import { Instance } from "../../instance/instance.js";
import { counted } from "../../instance/limits.js";
import { buildNetwork, type EdgeList, incomingWeights, type Network } from "../../instance/network.js";
import { applyRule, RULE_LIST } from "../../instance/thresholds.js";
import { quote } from "../../util/errors.js";
import { gcd, type Integers, tabulate } from "../../util/integers.js";
import { AmountList, commonDenominator } from "./amount-list.js";
import { NOWHERE } from "./cursor.js";
import type { Draft } from "./draft.js";
import { lookAlikeNote } from "./look-alikes.js";
import { orient } from "./orientation.js";
import { mergeRepeats } from "./repeats.js";
import { dividedOffers, factorOfOffers, offerLists, offerNumbers, scaledOffers } from "./scaled-offers.js";

/** Turns what was read into an instance: one direction, no loops or repeats, and whole numbers on one scale. */
export function settle(draft: Draft): Instance {
  return draft.cursor.run(() => {
    const { network, scale } = inLowestTerms(scaledNetwork(draft));
    const costs = AmountList.of(draft.costs);
    const costScale = commonDenominator([costs], "costs");
    return new Instance({
      ids: draft.ids,
      labels: draft.labels.some((label) => label !== undefined) ? draft.labels : [],
      network: { ...network, cost: costs.scaled(costScale, 1n) },
      scale,
      costScale,
      notes: draft.notes,
      warnings: draft.warnings,
      origin: draft.origin,
      input: draft.settings.given,
    });
  });
}

interface ScaledNetwork {
  readonly network: Network;
  readonly scale: bigint;
}

function scaledNetwork(draft: Draft): ScaledNetwork {
  const { rule } = draft.settings;
  const oriented = orient(draft);
  const thresholds = AmountList.of(draft.thresholds);
  const offers = offerLists(draft);
  const { absolute, shares } = offerNumbers(offers);
  const what = offers ? "weights, thresholds and offers" : "weights and thresholds";
  const denominator = commonDenominator([draft.weights, thresholds, absolute], what);
  const scale = denominator * (rule?.amount.denominator ?? 1n) * commonDenominator([shares], "percentages");
  const merged = mergeRepeats(draft, oriented, draft.weights.scaled(scale, 1n, oriented.record));
  const edges = draft.dropsZeroWeights ? withoutZeros(merged) : merged;
  const lookAlikes = lookAlikeNote(draft);
  if (lookAlikes) draft.notes.push(lookAlikes);
  checkThresholds(draft, lookAlikes);
  const network = buildNetwork(oriented.directed, edges, thresholds.scaled(scale, 0n));
  const threshold = rule ? applyRule(rule, incomingWeights(network), edges.weight, scale) : network.threshold;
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

export function needsThresholds({ settings }: Draft): boolean {
  return !settings.rule && !settings.thresholdsOptional;
}

export const THRESHOLD_REMEDY = `give thresholds in the input or with --nodes FILE, or choose --threshold ${RULE_LIST}`;

/** A second spelling of an id is a common reason for a missing threshold, and an error comes without the notes. */
function checkThresholds(draft: Draft, lookAlikes: string | undefined): void {
  const v = draft.thresholds.indexOf(undefined);
  if (v < 0 || !needsThresholds(draft)) return;
  const others = draft.thresholds.filter((threshold) => threshold === undefined).length - 1;
  const also = others === 0 ? "" : `, like ${counted(others, "other")}`;
  const place = others + 1 === draft.ids.length ? NOWHERE : draft.vertexPlaces.view()[v];
  const hint = lookAlikes ? `; ${lookAlikes}` : "";
  throw draft.cursor.errorAt(
    place,
    `vertex ${quote(draft.ids[v])} has no threshold${also}; ${THRESHOLD_REMEDY}${hint}`,
  );
}

// Puts a draft's offers on the scale of its weights and thresholds.

import type { Offers, ScaledOffer } from "../../instance/network.js";
import { quote } from "../../util/errors.js";
import { gcd, type Integers } from "../../util/integers.js";
import { AmountList } from "./amount-list.js";
import type { Draft } from "./draft.js";
import type { StatedOffers } from "./offers.js";

export type OfferLists = readonly (StatedOffers | undefined)[];

/** The offers of each vertex, or undefined if none has any. */
export function offerLists(draft: Draft): OfferLists | undefined {
  const { offers: forAll, rule, defaultRule } = draft.settings;
  const note = draft.offerReader.note();
  if (note) draft.notes.push(note);
  // Among values of another shape, an empty list is one of them.
  const isStated = (list: StatedOffers | undefined): boolean => list !== undefined && (!note || list.length > 0);
  if (draft.ids.length === 0 || (!forAll && ![...draft.offers.values()].some(isStated))) return undefined;
  const lists = draft.ids.map((_, v) => forAll ?? draft.offers.get(v));
  const bare =
    rule || defaultRule
      ? -1
      : lists.findIndex((list, v) => !draft.thresholds[v] && list?.some(({ relative }) => relative));
  if (bare < 0 || !draft.settings.thresholdsOptional) return lists;
  const message = `vertex ${quote(draft.ids[bare])} has an offer in percent, and no threshold; give --threshold RULE`;
  throw draft.cursor.errorAt(draft.vertexPlaces.view()[bare], message);
}

/** The numbers that must be whole on the scale, and the shares of a threshold that must be. */
export function offerNumbers(lists: OfferLists = []): { absolute: AmountList; shares: AmountList } {
  const [absolute, shares] = [new AmountList(), new AmountList()];
  for (const list of new Set(lists)) {
    for (const { amount, relative, cost } of list ?? []) {
      (relative ? shares : absolute).push(amount);
      absolute.push(cost);
    }
  }
  return { absolute, shares };
}

/** Every threshold must be a multiple of the denominators of the shares. */
export function scaledOffers(lists: OfferLists, thresholds: Integers, scale: bigint): Offers {
  const known = new Map<StatedOffers, Map<bigint, ScaledOffer[]>>();
  return lists.map((list, v) => {
    if (!list) return undefined;
    const threshold = list.some(({ relative }) => relative) ? thresholds[v] : 0n;
    const byThreshold = known.get(list) ?? new Map<bigint, ScaledOffer[]>();
    const scaled = byThreshold.get(threshold) ?? scaledList(list, threshold, scale);
    known.set(list, byThreshold.set(threshold, scaled));
    return scaled;
  });
}

/** By rising amount. An offer of nothing is dropped, and so is the dearer of two with the same amount. */
function scaledList(list: StatedOffers, threshold: bigint, scale: bigint): ScaledOffer[] {
  return list
    .map(({ amount, relative, cost }) => ({
      amount: ((relative ? threshold : scale) / amount.denominator) * amount.numerator,
      cost: (scale / cost.denominator) * cost.numerator,
    }))
    .sort((a, b) => ((a.amount - b.amount || a.cost - b.cost) < 0n ? -1 : 1))
    .filter(({ amount }, i, sorted) => amount > (i === 0 ? 0n : sorted[i - 1].amount));
}

/** The greatest factor of `divisor` that divides every amount and cost. */
export function factorOfOffers(divisor: bigint, offers: Offers | undefined): bigint {
  let factor = divisor;
  for (const list of new Set(offers))
    for (const { amount, cost } of list ?? []) factor = gcd(amount, gcd(cost, factor));
  return factor;
}

export function dividedOffers(offers: Offers, divisor: bigint): Offers {
  if (divisor === 1n) return offers;
  const divided = new Map<Offers[number], Offers[number]>();
  for (const list of new Set(offers)) {
    divided.set(
      list,
      list?.map(({ amount, cost }) => ({ amount: amount / divisor, cost: cost / divisor })),
    );
  }
  return offers.map((list) => divided.get(list));
}

// Puts a draft's thresholds on the scale of its weights, whether they are amounts, shares or made by a rule.

import { counted } from "../../instance/limits.js";
import { incomingWeights, type Network } from "../../instance/network.js";
import { applyRule, RULE_LIST } from "../../instance/thresholds.js";
import { quote } from "../../util/errors.js";
import { type Integers, tabulate } from "../../util/integers.js";
import { AmountList, commonDenominator } from "./amount-list.js";
import { NOWHERE } from "./cursor.js";
import type { Draft } from "./draft.js";

export const THRESHOLD_REMEDY = `give thresholds in the input or with --nodes FILE, or choose --threshold ${RULE_LIST}`;

/** The remedy where some vertices have a threshold. */
export const GAP_REMEDY = `${THRESHOLD_REMEDY}; --default-threshold RULE fills only the gaps`;

export function needsThresholds({ settings }: Draft): boolean {
  return !settings.rule && !settings.defaultRule && !settings.thresholdsOptional;
}

export interface ThresholdNumbers {
  /** The thresholds that are amounts, which must be whole on the scale. */
  readonly absolute: AmountList;
  /** Every scaled weight must be a multiple of this, for the shares and the rule to give whole thresholds. */
  readonly factor: bigint;
}

export function thresholdNumbers({ thresholds, settings }: Draft): ThresholdNumbers {
  const shares = AmountList.of(thresholds.filter((threshold) => threshold?.relative));
  const rule = settings.rule ?? settings.defaultRule;
  return {
    absolute: AmountList.of(
      shares.length === 0 ? thresholds : thresholds.map((own) => (own?.relative ? undefined : own)),
    ),
    factor: (rule?.amount.denominator ?? 1n) * commonDenominator([shares], "percentages"),
  };
}

/** Every vertex's threshold. `network` has the thresholds that are amounts, and 0 for the others. */
export function scaledThresholds({ thresholds, settings }: Draft, network: Network, scale: bigint): Integers {
  const rule = settings.rule ?? settings.defaultRule;
  if (!rule && !thresholds.some((threshold) => threshold?.relative)) return network.threshold;
  const incoming = incomingWeights(network);
  const ruled = rule ? applyRule(rule, incoming, network.out.weight, scale) : network.threshold;
  if (settings.rule) return ruled;
  return tabulate(network.size, (v) => {
    const own = thresholds[v];
    if (!own) return ruled[v];
    return own.relative ? (incoming[v] * own.numerator) / own.denominator : network.threshold[v];
  });
}

/** A second spelling of an id is a common reason for a missing threshold, and an error comes without the notes. */
export function checkThresholds(draft: Draft, lookAlikes: string | undefined): void {
  const { rule, defaultRule } = draft.settings;
  if (rule && defaultRule)
    draft.notes.push("--default-threshold has no effect, since --threshold sets every threshold");
  const v = draft.thresholds.indexOf(undefined);
  if (v < 0 || !needsThresholds(draft)) return;
  const others = draft.thresholds.filter((threshold) => threshold === undefined).length - 1;
  const also = others === 0 ? "" : `, like ${counted(others, "other")}`;
  const hasNone = others + 1 === draft.ids.length;
  const hint = lookAlikes ? `; ${lookAlikes}` : "";
  throw draft.cursor.errorAt(
    hasNone ? NOWHERE : draft.vertexPlaces.view()[v],
    `vertex ${quote(draft.ids[v])} has no threshold${also}; ${hasNone ? THRESHOLD_REMEDY : GAP_REMEDY}${hint}`,
  );
}

// What a report takes for granted, in words that name no flag.
import type { Instance } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import { parseRule } from "../../instance/thresholds.js";
import { toFraction } from "../../util/rational.js";
import { isolated } from "../page-data.js";
import { shortText } from "../text/numbers.js";
import { readingPhrases } from "../text/reading.js";
import { conditionsText, counted, nameOf, networkText } from "../text/wording.js";

const MOST_NAMES = 50;
const MODEL =
  "A vertex activates once the weight from its active neighbours, with any incentive, reaches its threshold. It then stays active.";

/** Texts by their headings. A heading without text is left out. */
export type Facts = Readonly<Record<string, string | false | undefined>>;

export function assumptionsOf(instance: Instance, conditions: RecordedConditions): Facts {
  const { draw, scenarioTable, margin, require = [], forbid = [] } = conditions;
  const isDrawn = (draw ?? scenarioTable) !== undefined;
  const adopted = instance.population.active.map((v) => instance.ids[v]);
  return {
    model: MODEL,
    network: networkText(instance.summary()),
    "read as": readingPhrases(instance.reading()).join(", "),
    thresholds: isDrawn
      ? "Uncertain. Where this report gives a vertex one threshold, that is its median."
      : `${ruleText(instance.input.threshold) ?? "as given for each vertex"}${margin ? ", and shown with the margin added" : ""}`,
    "default threshold": !isDrawn && ruleText(instance.input.defaultThreshold),
    conditions: conditionsText(conditions),
    required: namesText(instance, require),
    forbidden: namesText(instance, forbid),
    "already active": namesText(instance, adopted),
  };
}

export function namesText(instance: Instance, ids: readonly string[], most = MOST_NAMES): string {
  const names = ids.slice(0, most).map((id) => isolated(nameOf(id, instance.label(id))));
  return names.join(", ") + (ids.length > most ? ` and ${counted(ids.length - most, "other")}` : "");
}

/** A threshold rule in words. Undefined if the thresholds come from the input. */
function ruleText(rule: unknown): string | undefined {
  if (typeof rule !== "string" || !/^(?:(?:strict-)?majority$|unanimous$|fraction:|constant:)/.test(rule)) return;
  const { kind, amount } = parseRule(rule);
  const value = toFraction(amount.numerator, amount.denominator);
  if (kind === "constant") return shortText(value);
  const shares = { majority: "at least half", "strict-majority": "more than half" };
  return `${kind === "fraction" ? `${shortText(value.mul(100n))}%` : shares[kind]} of a vertex's incoming weight`;
}

import { InputError, quote } from "../../util/errors.js";

/** A column's or attribute's name without letter case, spaces and punctuation: `Edge_Weight` is `edgeweight`. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** The plain names that each meaning goes by, the preferred one first. */
export const NAMES = {
  weight: ["weight", "value", "weights", "edgeweight", "wt", "w"],
  threshold: ["threshold", "thresholds", "tau", "τ", "theta", "θ", "hurdle", "thresh"],
  cost: ["cost", "costs"],
  offers: ["offers"],
  label: ["label", "name"],
  relation:
    "layer layerid relation relationship relationtype tietype edgetype linktype interaction type kind sign".split(" "),
} as const;

/** The fields that count only where an option names their column, or in instance JSON of version 3. */
export const POPULATION_FIELDS = ["reward", "group", "active"] as const;

/** How well a name fits the weight: 0 is best, and Infinity is not at all. */
export function weightRank(name: string, { weight }: { readonly weight?: string }): number {
  return weight === undefined ? rankAmong(name, NAMES.weight) : choiceRank(name, weight);
}

/** How well a name fits the name that an option gives. */
export function choiceRank(name: string, choice: string): number {
  return name === choice ? 0 : plainName(choice) !== "" && plainName(name) === plainName(choice) ? 1 : Infinity;
}

export function rankAmong(name: string, names: readonly string[]): number {
  const rank = names.indexOf(plainName(name));
  return rank < 0 ? Infinity : rank;
}

export function quotedList(names: Iterable<string>): string {
  const all = [...names];
  return all.slice(0, 8).map(quote).join(", ") + (all.length > 8 ? ` and ${all.length - 8} more` : "");
}

export function unknownWeight(weight: string, available: readonly string[]): InputError {
  const choices = available.length === 0 ? "leave it out" : `there is ${quotedList(available)}`;
  return new InputError(`--weight ${quote(weight)} names no column or attribute of the edges; ${choices}`);
}

export function unusedNumbersNote(names: Iterable<string>): string {
  return `every edge has the weight 1; to take weights from ${quotedList(names)}, give --weight NAME`;
}

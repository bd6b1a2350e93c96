import type { InputOptions } from "../../instance/instance.js";
import { type ExactValue, formatRational, nonNegative } from "../../util/rational.js";
import type { NamedFile } from "../bytes.js";
import type { OfferData } from "./offers.js";

/** A copy of the `known` options that have a value, in a form that JSON can hold. The options must have been checked. */
export function givenOptions(options: object, known: object): InputOptions {
  const given = Object.entries(options).filter(([name, value]) => Object.hasOwn(known, name) && value != null);
  return Object.fromEntries(given.map(([name, value]) => [name, recorded(name, value)]));
}

function recorded(name: string, value: InputOptions[string] | NamedFile | OfferData[]): InputOptions[string] {
  if (typeof value !== "object") return value;
  if ("name" in value) return value.name;
  if (name !== "offers") return [...(value as (string | number)[])];
  const text = (exact: ExactValue): string =>
    typeof exact === "object" ? formatRational(nonNegative(exact, "offer")) : `${exact}`;
  return (value as OfferData[]).map(({ amount, cost }) => `${text(amount)}:${text(cost)}`).join(",");
}

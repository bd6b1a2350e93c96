import { InputError, quote } from "../../util/errors.js";
import { type ExactValue, nonNegative, parseRational } from "../../util/rational.js";

/** A weight, threshold, cost or reward. Unlike a `Rational` it need not be in lowest terms: reducing each one is slow. */
export interface Amount {
  readonly numerator: bigint;
  readonly denominator: bigint;
  /** Marks a threshold that is a share of the vertex's incoming weight. */
  readonly relative?: true;
}

export type Quantity = "weight" | "threshold" | "cost" | "reward";

export const ONE: Amount = { numerator: 1n, denominator: 1n };

const SHORT_DECIMAL = /^(\d{1,25})(?:\.(\d{0,25}))?(?:[eE]([+-]?\d\d?))?$/;
const POWERS_OF_TEN = Array.from({ length: 125 }, (_, exponent) => 10n ** BigInt(exponent));
const REMEMBERED_TEXTS = 20_000;

const REMEDIES: Record<Quantity, string> = {
  weight: "correct it, choose another column or attribute with --weight, or ignore weights with --unweighted",
  threshold: "correct it, or replace the thresholds with --threshold",
  cost: "correct it, or leave it out for a cost of 1",
  reward: "correct it, or leave it out for a reward of 1",
};

/** Turns the values of one input into exact amounts. Most files repeat a few values, which then share an object. */
export class AmountReader {
  readonly #known = new Map<string, Amount>();

  read(value: unknown, quantity: Quantity): Amount {
    if (typeof value === "object" && value !== null) return fromObject(value, quantity);
    const text = String(value);
    const percent = quantity === "threshold" ? percentIn(text) : undefined;
    if (percent !== undefined) return asShare(this.read(percent, quantity));
    // Once the memory is full the values are mostly distinct, and looking a long one up costs more than it saves.
    const full = this.#known.size === REMEMBERED_TEXTS;
    const known = full && text.length > 8 ? undefined : this.#known.get(text);
    if (known) return known;
    const amount = shortDecimal(text) ?? fromText(text.trim(), quantity);
    if (!full) this.#known.set(text, amount);
    return amount;
  }
}

/** The number in a text such as `50%`, or undefined if the text is no percentage. */
export function percentIn(text: string): string | undefined {
  return text.includes("%") ? /^([^%]*[\d.])\s*%\s*$/.exec(text)?.[1] : undefined;
}

export function asShare(percent: Amount): Amount {
  return { numerator: percent.numerator, denominator: 100n * percent.denominator, relative: true };
}

function shortDecimal(text: string): Amount | undefined {
  const match = SHORT_DECIMAL.exec(text);
  if (!match) return undefined;
  const decimals = match[2] ?? "";
  const digits = BigInt(match[1] + decimals);
  const shift = Number(match[3] ?? 0) - decimals.length;
  return shift > 0
    ? { numerator: digits * POWERS_OF_TEN[shift], denominator: 1n }
    : { numerator: digits, denominator: POWERS_OF_TEN[-shift] };
}

function fromText(text: string, quantity: Quantity): Amount {
  const amount = parseRational(text);
  if (amount && amount.numerator >= 0n) return amount;
  const fault = text === "" ? "is empty" : `${quote(text)} is ${amount ? "negative" : "not a number"}`;
  throw new InputError(`${quantity} ${fault}; ${REMEDIES[quantity]}`);
}

export function isFraction(value: object): boolean {
  const { n, d, s } = value as Record<string, unknown>;
  return [n, d, s].every((part) => typeof part === "bigint");
}

function fromObject(value: object, quantity: Quantity): Amount {
  if (isFraction(value)) return nonNegative(value as ExactValue, quantity);
  const kind = Array.isArray(value) ? "a list of values" : "an object";
  throw new InputError(`${quantity} is ${kind}, not a number; ${REMEDIES[quantity]}`);
}

export function sameAmount(a: Amount, b: Amount): boolean {
  return a.relative === b.relative && a.numerator * b.denominator === b.numerator * a.denominator;
}

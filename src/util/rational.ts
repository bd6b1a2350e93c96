import { Fraction } from "fraction.js";
import { InputError, LimitError, quote } from "./errors.js";
import { gcd } from "./integers.js";

/** An exact number in lowest terms, with a positive denominator. Unlike a `Fraction`, it survives cloning. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** What the API takes as an exact number. A JavaScript number means the decimal that it prints as. */
export type ExactValue = string | number | bigint | Fraction;

const MAX_DIGITS = 20_000;
const MAX_EXPONENT = 400;

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const RATIO = /^([+-]?\d+)\s*\/\s*(\d+)$/;

export function rational(numerator: bigint, denominator = 1n): Rational {
  if (denominator === 1n) return { numerator, denominator };
  const divisor = gcd(numerator < 0n ? -numerator : numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** Reads `12`, `0.1`, `1e-8` or `1/3` exactly. Returns undefined for any other text, and throws past a limit. */
export function parseRational(text: string): Rational | undefined {
  if (text.length > MAX_DIGITS) throw new LimitError(`${quote(text)} is longer than ${MAX_DIGITS} digits`);
  const decimal = DECIMAL.exec(text);
  if (decimal) {
    const [, sign, whole, decimals = "", exponent = "0"] = decimal;
    if (Math.abs(Number(exponent)) > MAX_EXPONENT) {
      throw new LimitError(`${quote(text)} has an exponent beyond ±${MAX_EXPONENT}`);
    }
    const digits = BigInt(sign + whole + decimals);
    const shift = Number(exponent) - decimals.length;
    return shift >= 0 ? rational(digits * 10n ** BigInt(shift)) : rational(digits, 10n ** BigInt(-shift));
  }
  const ratio = RATIO.exec(text);
  return ratio && BigInt(ratio[2]) !== 0n ? rational(BigInt(ratio[1]), BigInt(ratio[2])) : undefined;
}

/** Converts an API value that must not be negative. `what` names it in the error. */
export function nonNegative(value: ExactValue, what: string): Rational {
  const exact = isFraction(value) ? rational(value.s * value.n, value.d) : parseRational(String(value).trim());
  if (!exact) throw new InputError(`${what} ${quote(String(value))} is not a number`);
  if (exact.numerator < 0n) throw new InputError(`${what} ${formatRational(exact)} is negative`);
  return exact;
}

/** Recognises fractions by shape, since the caller may have another copy of fraction.js. */
function isFraction(value: ExactValue): value is Fraction {
  return typeof value === "object" && value !== null && typeof value.n === "bigint" && typeof value.d === "bigint";
}

/** Writes a rational as an integer, or as `p/q`. */
export function formatRational({ numerator, denominator }: Rational): string {
  return denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;
}

/** A fraction.js value that `JSON.stringify` writes as an integer or `p/q`, in a string. */
export function toFraction(numerator: bigint, denominator = 1n): Fraction {
  return Object.defineProperty(new Fraction(numerator, denominator), "toJSON", { value: fractionToJson });
}

function fractionToJson(this: Fraction): string {
  return this.toFraction();
}

/** The nearest double, within rounding, even when numerator and denominator overflow one. For display and guidance. */
export function approximate(numerator: bigint, denominator: bigint): number {
  const [top, bottom] = [Number(numerator), Number(denominator)];
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  const shift = BigInt(4 * Math.max(numerator.toString(16).length, denominator.toString(16).length) - 1000);
  return Number(numerator >> shift) / Number(denominator >> shift);
}

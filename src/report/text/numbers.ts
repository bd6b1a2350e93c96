import type { Fraction } from "fraction.js";
import { ceilDiv } from "../../util/integers.js";
import { approximate } from "../../util/rational.js";

const SHOWN_DIGITS = 7;
/** A smaller double has too few digits to print as the decimal that it was made from. */
const SMALLEST_NORMAL = 2 ** -1022;

export function toNumber(value: Fraction): number {
  return approximate(value.n, value.d);
}

/** A non-negative value as a decimal where one is exact, otherwise as `p/q`. Spreadsheets take `1/2` for a date. */
export function exactText({ n, d }: Fraction): string {
  if (d === 1n) return `${n}`;
  // A denominator 2^a * 5^b has more than max(a, b) binary digits, so it divides this power of ten.
  const places = d.toString(2).length;
  const shifted = n * 10n ** BigInt(places);
  if (shifted % d !== 0n) return `${n}/${d}`;
  const digits = `${shifted / d}`.padStart(places + 1, "0");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return `${digits.slice(0, -places)}.${digits.slice(-places, end)}`;
}

/**
 * A non-negative value for a person to read: exact while that is short, and otherwise marked and rounded up. A payment
 * that is made as shown must still meet its threshold, and a cost that is given as a budget must still buy its plan.
 * A lower bound is rounded `down`, so that it stays true.
 */
export function shortText(value: Fraction, direction: "up" | "down" = "up", longest = 21): string {
  const exact = exactText(value);
  if (exact.length <= (exact.includes("/") ? 7 : longest)) return exact;
  const rounded = roundedTo(value, direction === "up" ? ceilDiv : (a, b) => a / b);
  return rounded > SMALLEST_NORMAL && Number.isFinite(rounded) ? `≈${rounded}` : exact;
}

/** The double that prints as the value to `SHOWN_DIGITS` significant digits, rounded as `divide` rounds. */
function roundedTo({ n, d }: Fraction, divide: (a: bigint, b: bigint) => bigint): number {
  const digitsAt = (places: number): bigint =>
    places >= 0 ? divide(n * 10n ** BigInt(places), d) : divide(n, d * 10n ** BigInt(-places));
  // The lengths of numerator and denominator tell the magnitude to within one place.
  const most = SHOWN_DIGITS + `${d}`.length - `${n}`.length;
  const places = `${digitsAt(most)}`.length > SHOWN_DIGITS ? most - 1 : most;
  return Number(`${digitsAt(places)}e${-places}`);
}

/** The distance between value and bound as a share of the larger, rounded up so that only a proof shows 0. */
export function gapPercent(objective: Fraction, bound: Fraction): number {
  if (objective.equals(bound)) return 0;
  const larger = objective.gt(bound) ? objective : bound;
  return toNumber(objective.sub(bound).abs().div(larger).mul(1000n).ceil()) / 10;
}

export function secondsText(seconds: number): string {
  return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

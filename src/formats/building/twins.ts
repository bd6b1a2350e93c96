// Other programs want weights as doubles, which cannot hold 1/3. Such a value is written twice: `weight` has the
// double, and its twin `exactWeight` the text. On reading, the twin counts for as long as the double still matches it.

import { approximate, formatRational, parseRational, rational } from "../../util/rational.js";
import type { Amount, Quantity } from "./amounts.js";

export const TWIN_NAMES: Record<Quantity, string> = {
  weight: "exactWeight",
  threshold: "exactThreshold",
  cost: "exactCost",
  reward: "exactReward",
};

export interface Twins {
  readonly double: number;
  /** An integer or `p/q`. Absent when the double prints as exactly the amount. */
  readonly exact?: string;
}

const SURELY_EXACT = 10n ** 15n;

export function twinsOf({ numerator, denominator }: Amount): Twins {
  if (denominator === 1n && numerator < SURELY_EXACT) return { double: Number(numerator) };
  const reduced = rational(numerator, denominator);
  const double = Math.min(Number.MAX_VALUE, asDecimal(reduced) ?? approximate(reduced.numerator, reduced.denominator));
  const printed = parseRational(String(double));
  const same = printed?.numerator === reduced.numerator && printed.denominator === reduced.denominator;
  return same ? { double } : { double, exact: formatRational(reduced) };
}

/** The correctly rounded double of a terminating decimal, which dividing two rounded doubles may miss. */
function asDecimal({ numerator, denominator }: Amount): number | undefined {
  // A denominator of 2^a · 5^b divides 10^k for any k from max(a, b) up, and its length in bits is such a k.
  const places = denominator.toString(2).length;
  if (places > 1200) return undefined;
  const power = 10n ** BigInt(places);
  return power % denominator === 0n ? Number(`${numerator * (power / denominator)}e-${places}`) : undefined;
}

import { InputError, quote } from "../util/errors.js";
import { ceilDiv, commonDivisor, type Integers, tabulate } from "../util/integers.js";
import { nonNegative, type Rational, rational } from "../util/rational.js";

/**
 * With d the weight coming into a vertex and g the greatest common divisor of all weights: `majority` is the least
 * multiple of g that is ≥ d/2, `strict-majority` the least that is > d/2, `unanimous` is d, `fraction:Q` is Q·d, and
 * `constant:Q` is Q.
 */
export type ThresholdRule = "majority" | "strict-majority" | "unanimous" | `fraction:${string}` | `constant:${string}`;

export const RULE_LIST = "majority, strict-majority, unanimous, fraction:Q or constant:Q";

export interface Rule {
  readonly kind: "majority" | "strict-majority" | "fraction" | "constant";
  /** Q, or 1 for the rules that have none. */
  readonly amount: Rational;
}

export function parseRule(text: string): Rule {
  if (text === "majority" || text === "strict-majority") return { kind: text, amount: rational(1n) };
  if (text === "unanimous") return { kind: "fraction", amount: rational(1n) };
  for (const kind of ["fraction", "constant"] as const) {
    if (!text.startsWith(`${kind}:`)) continue;
    return { kind, amount: nonNegative(text.slice(kind.length + 1), `threshold rule ${kind}:Q: Q =`) };
  }
  throw new InputError(`threshold rule ${quote(text)} is not one of ${RULE_LIST}`);
}

/**
 * The rule's thresholds, in the units of 1 / `scale` that the weights are in. For them to be whole, the scale and
 * every weight must be multiples of the denominator of the rule's amount.
 */
export function applyRule({ kind, amount }: Rule, incoming: Integers, weights: Integers, scale: bigint): Integers {
  const step = kind.endsWith("majority") ? weightDivisor(incoming, weights, scale) : scale;
  const thresholdOf = {
    majority: (degree: bigint) => ceilDiv(degree, 2n * step) * step,
    "strict-majority": (degree: bigint) => (degree / (2n * step) + 1n) * step,
    fraction: (degree: bigint) => (degree / amount.denominator) * amount.numerator,
    constant: () => (scale / amount.denominator) * amount.numerator,
  }[kind];
  return tabulate(incoming.length, (v) => thresholdOf(incoming[v]));
}

/** g, the greatest common divisor of all weights. Without a positive weight, the real value 1 stands in for it. */
function weightDivisor(incoming: Integers, weights: Integers, scale: bigint): bigint {
  // g divides every sum of weights, and the sums are far fewer to look through.
  return commonDivisor(incoming) === 1n ? 1n : commonDivisor(weights) || scale;
}

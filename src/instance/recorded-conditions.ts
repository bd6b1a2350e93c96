import type { Fraction } from "fraction.js";
import { type ExactValue, nonNegative, toFraction } from "../util/rational.js";
import type { SideConditions } from "./task.js";

/** The side conditions that a result was solved under. */
export interface RecordedConditions {
  readonly maxRounds?: number;
  readonly coverage?: Fraction;
  readonly budget?: Fraction;
  readonly require?: string[];
  readonly forbid?: string[];
  /** The result's rounds are those under the raised thresholds. */
  readonly margin?: Fraction;
}

/** @internal */
export function recordedConditions({
  maxRounds,
  coverage,
  budget,
  require,
  forbid,
  margin,
}: SideConditions): RecordedConditions {
  const exact = (value: ExactValue): Fraction => {
    const { numerator, denominator } = nonNegative(value, "condition");
    return toFraction(numerator, denominator);
  };
  return {
    ...(Number.isFinite(maxRounds) && { maxRounds }),
    ...(coverage !== undefined && { coverage: exact(coverage) }),
    ...(budget !== undefined && { budget: exact(budget) }),
    ...(require?.length && { require: require.map(String) }),
    ...(forbid?.length && { forbid: forbid.map(String) }),
    ...(margin !== undefined && exact(margin).n > 0n && { margin: exact(margin) }),
  };
}

import type { Fraction } from "fraction.js";

/** The best value and bound at one moment. */
export interface Progress {
  readonly seconds: number;
  /** Absent until there is a solution. */
  readonly objective?: Fraction;
  readonly bound: Fraction;
}

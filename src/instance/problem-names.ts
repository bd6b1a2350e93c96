import { InputError, quote } from "../util/errors.js";
import type { Problem } from "./task.js";

/** A problem as a caller names it: `seeds` is `tssw`, and `incentives` is `otvw`. Results have the short names. */
export type ProblemName = Problem | "seeds" | "incentives";

const PROBLEM_OF: Readonly<Record<ProblemName, Problem>> = {
  tssw: "tssw",
  otvw: "otvw",
  seeds: "tssw",
  incentives: "otvw",
};

export const PROBLEM_NAMES = Object.keys(PROBLEM_OF) as ProblemName[];

export function problemNamed(name: string): Problem {
  if (typeof name === "string" && Object.hasOwn(PROBLEM_OF, name)) return PROBLEM_OF[name as ProblemName];
  throw new InputError(`problem ${quote(String(name))} is not one of ${PROBLEM_NAMES.join(", ")}`);
}

import type { ProblemName } from "../../instance/problem-names.js";
import { CONDITION_OPTIONS, oneOf, type SideConditions } from "../../instance/task.js";
import { coreCount } from "../../platform/threads.js";
import { InputError, quote } from "../../util/errors.js";
import { type OptionNames, unknownOptionWarnings } from "../../util/option-names.js";
import { type ExactValue, formatRational, nonNegative, type Rational } from "../../util/rational.js";
import type { Progress } from "./progress.js";
import type { Start } from "./starts.js";

export const FORMULATIONS = ["auto", "rounds", "order", "forts", "clusters", "rounds-plain"] as const;
export const BACKENDS = ["auto", "glpk", "highs", "jslp"] as const;
export const METHODS = ["auto", "heuristic", "degenerate-approximation"] as const;

/** The question for `solve`, and how long and by what means to work on it. */
export interface SolveOptions extends SideConditions {
  /** Default `tssw`. */
  readonly problem?: ProblemName;
  /** Wall seconds for the whole solve: 60 by default, `Infinity` for no limit. */
  readonly timeLimit?: number;
  /** Stops once value and bound differ by at most this share of the larger. Default 0. */
  readonly gap?: ExactValue;
  /** Worker threads. The default is the number of cores, up to 4. */
  readonly threads?: number;
  /** Seeds the randomised searches. Default 0. */
  readonly seed?: number;
  /** Naming a formulation runs that MILP alone, with no fast path, presolve or heuristic. */
  readonly formulation?: (typeof FORMULATIONS)[number];
  /** The solver for integer programs. By default it is chosen for each model. */
  readonly backend?: (typeof BACKENDS)[number];
  /** `heuristic` skips the proof; `degenerate-approximation` runs the paper's Algorithm I alone. */
  readonly method?: (typeof METHODS)[number];
  /**
   * Plans to begin from. The answer is never worse than a start that holds, and the search repairs one that does not.
   * No bound is taken from a start.
   */
  readonly start?: Start | readonly Start[];
  /** TSSW: lists up to this many optimal seed sets, within the same time limit. */
  readonly solutions?: number;
  /** @internal The names of subsolvers to leave out, for the benchmark. */
  readonly without?: readonly string[];
  /**
   * Writes a certificate of the bound, for `verifyCertificate`: to this path, gzipped if it ends in `.gz`, or in pieces
   * of text to this function, which is awaited. The solve then favours methods that can certify, and goes on until they have.
   */
  readonly certificate?: string | ((text: Iterable<string>) => void);
  /** Aborting ends the solve with the best solution and bound so far; the promise still resolves. */
  readonly signal?: AbortSignal;
  /** Called when the value or the bound improves. If it throws, or its promise rejects, the solve stops and rejects. */
  readonly onProgress?: (progress: Progress) => void;
}

export type Settings = Required<
  Pick<SolveOptions, "timeLimit" | "threads" | "seed" | "formulation" | "backend" | "method">
> & { readonly gap: Rational; readonly without: readonly string[] };

const SOLVE_OPTIONS: OptionNames<Omit<SolveOptions, "without">> = {
  ...CONDITION_OPTIONS,
  problem: true,
  timeLimit: true,
  gap: true,
  threads: true,
  seed: true,
  formulation: true,
  backend: true,
  method: true,
  start: true,
  solutions: true,
  certificate: true,
  signal: true,
  onProgress: true,
};

/** A sentence for each option whose name is unknown. */
export function optionWarnings(options: SolveOptions): string[] {
  return unknownOptionWarnings({ ...options, without: undefined }, SOLVE_OPTIONS);
}

const MAX_THREADS = 64;

/** Checks the options that steer a solve, and fills in their defaults. */
export function settingsOf(options: SolveOptions): Settings {
  const { timeLimit = 60, threads = Math.min(4, coreCount()), seed = 0 } = options;
  if (typeof timeLimit !== "number" || !(timeLimit >= 0)) {
    throw new InputError(`time limit ${quote(String(timeLimit))} is not a number of seconds from 0 up`);
  }
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw new InputError(`threads ${quote(String(threads))} is not a whole number from 1 to ${MAX_THREADS}`);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`seed ${quote(String(seed))} is not a whole number`);
  if (!["undefined", "string", "function"].includes(typeof options.certificate)) {
    throw new InputError("certificate must be a path, or a function that takes its text");
  }
  const { solutions = 1 } = options;
  if (!Number.isSafeInteger(solutions) || solutions < 1) {
    throw new InputError(`solutions ${quote(String(solutions))} is not a whole number from 1 up`);
  }
  const gap = nonNegative(options.gap ?? 0, "gap");
  if (gap.numerator > gap.denominator) {
    throw new InputError(`gap ${formatRational(gap)} is above 1; give a share, such as 0.05 for 5%`);
  }
  const formulation = oneOf(options.formulation ?? "auto", FORMULATIONS, "formulation");
  const method = oneOf(options.method ?? "auto", METHODS, "method");
  if (formulation !== "auto" && method !== "auto") {
    throw new InputError(`method ${method} runs no formulation; leave out either it or formulation ${formulation}`);
  }
  return {
    timeLimit,
    gap,
    without: options.without ?? [],
    threads,
    seed,
    formulation,
    method,
    backend: oneOf(options.backend ?? "auto", BACKENDS, "backend"),
  };
}

import type { Assessed } from "../../instance/spread/assess.js";
import type { Replayed } from "../../instance/spread/campaign.js";
import type { Task } from "../../instance/task.js";
import type { Random } from "../../util/random.js";
import type { SubsolverContext } from "./context.js";
import type { Feature } from "./features.js";
import type { Hints } from "./hints.js";
import type { PlainVersion } from "./plain-version.js";
import type { Team } from "./team.js";

/** Work that yields its ticks. It may also yield a promise, such as that of loading a solver, and goes on once that is kept. */
export type Running<Result = void> = Generator<number | Promise<unknown>, Result, void>;

/** Yielded in place of ticks: there is nothing to do until the task or its plain version has an improvement. */
export const IDLE = -1;

/** The user's choices that a subsolver may depend on. */
export interface Preferences {
  readonly method: string;
  readonly backend: "auto" | "glpk" | "highs" | "jslp";
  readonly threads: number;
}

/** What a solve within a number of ticks has found. */
export interface Answer {
  readonly best: Assessed | undefined;
  readonly bound: bigint;
  readonly ticks: number;
}

/** What a subsolver is given beside its context. */
export interface Environment extends Preferences {
  /** Differs from thread to thread. */
  readonly seed: number;
  readonly random: Random;
  readonly secondsLeft: () => number;
  /** Tells the user of something that was discarded. */
  readonly warn: (message: string) => void;
  /** The copies of the subsolver that other threads run on the same part. */
  readonly team: Team;
  /** For a task with a deadline, a coverage or a budget: the same task without them, which is solved beside it. */
  readonly plain?: PlainVersion;
  /** The plans that the solve was given to start from. They need not meet the task's conditions. */
  readonly hints: readonly Replayed[];
  /** Solves a subproblem with the portfolio, on the present thread. */
  readonly solve: (task: Task, ticks: number, hints: Hints) => Running<Answer>;
}

/**
 * One method of the portfolio, as in CP-SAT. It builds and loads nothing until it runs. `portfolio/table.ts` says where
 * it is worth running, and with what share of the time.
 */
export interface Subsolver {
  /** Unique. A result's `method` and `statistics` show it. */
  readonly name: string;
  /** A heuristic finds solutions, a bound raises the lower bound, and an exact method would in time prove the optimum. */
  readonly role: "heuristic" | "bound" | "exact";
  /** It never runs on a task with any other feature, where what it claims could be wrong. */
  readonly supports: readonly Feature[];
  /** Nor does it run on a task that lacks one of these features. */
  readonly needs?: readonly Feature[];
  /** If it can prove its bounds for a certificate: the features under which it can. */
  readonly certifies?: readonly Feature[];
  run(context: SubsolverContext, environment: Environment): Running | Promise<Running>;
}

/** Waits for a value that may be a promise. */
export function* awaited<Value>(value: Value | Promise<Value>): Running<Value> {
  if (!(value instanceof Promise)) return value;
  let settled: (() => Value) | undefined;
  yield value.then(
    (result) => {
      settled = () => result;
    },
    (error) => {
      settled = () => {
        throw error;
      };
    },
  );
  return (settled as () => Value)();
}

/** Runs work to its end, and waits for each promise that it yields. */
export async function runToEnd<Result>(running: Running<Result>): Promise<Result> {
  for (;;) {
    const step = running.next();
    if (step.done) return step.value;
    if (typeof step.value !== "number") await step.value;
  }
}

import type { Task } from "../../instance/task.js";
import type { BackendName } from "../engines/backends/backend.js";
import type { FormulationName } from "../milp/formulations/formulation.js";
import type { Hints } from "../subsolver/hints.js";
import type { Improvement } from "../subsolver/incumbent.js";
import type { Plan } from "../subsolver/postsolve.js";
import type { Settings } from "./options.js";

/** A better solution or bound for one part of the plan, or without `part` for the whole task. */
export interface Improved {
  readonly kind: "improved";
  readonly part?: number;
  readonly improvement: Improvement;
  /** The subsolver that was running, which the improvement's method may name in more detail. */
  readonly subsolver?: string;
}

/** A search of this part is complete on the scaled network, so the gap that is left comes from rounding. */
export interface Complete {
  readonly kind: "complete";
  readonly part: number;
  /** Whether no job can close that gap. */
  readonly isExhausted: boolean;
}

/** What threads tell each other about jobs, which they name by their places in the list that all of them make. */
export type AboutJobs =
  | { readonly kind: "taken"; readonly thread: number; readonly jobs: readonly number[] }
  | { readonly kind: "team"; readonly job: number; readonly message: unknown };

/** A thread's time for each subsolver since its last report, and the subsolver that it runs from `since` on. */
export interface Timing {
  readonly kind: "timing";
  readonly milliseconds: ReadonlyMap<string, number>;
  readonly running: string | undefined;
  readonly since: number;
}

export type Assignment =
  | {
      readonly kind: "milp";
      readonly task: Task;
      readonly formulation: FormulationName;
      readonly backend: BackendName;
    }
  | { readonly kind: "plan"; readonly task: Task; readonly certifying?: boolean; readonly hints?: Hints }
  | { readonly kind: "portfolio"; readonly plan: Plan; readonly thread: number };

export interface Start {
  readonly kind: "start";
  readonly assignment: Assignment;
  readonly settings: Settings;
  /** The end of the time limit, on the clock of `now`. */
  readonly endsAt: number;
}

/** `stop` ends the time limit at once. */
export type ToWorker = Start | Improved | Complete | AboutJobs | { readonly kind: "stop" };

/** Why a worker has nothing left to do. */
export type Ending = "finished" | "stopped" | "undecided";

export type FromWorker =
  | Improved
  | Complete
  | AboutJobs
  | Timing
  | { readonly kind: "plan"; readonly plan: Plan }
  /** A failure ends a method, and a warning says that something it claimed was discarded. */
  | { readonly kind: "failure" | "warning"; readonly message: string }
  | { readonly kind: "ended"; readonly ending: Ending };

/** One line about an error. An escaped solver error can carry its whole minified source. */
export function describeFailure(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n")[0].slice(0, 200);
}

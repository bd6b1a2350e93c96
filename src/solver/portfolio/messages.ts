import type { Task } from "../../instance/task.js";
import type { BackendName } from "../engines/backends/backend.js";
import type { FormulationName } from "../milp/formulations/formulation.js";
import type { Lessons, Plan } from "../subsolver/assembly.js";
import type { Finding } from "../subsolver/incumbent.js";
import type { Settings } from "./options.js";

/** A finding about one part of the plan, or without `part` about the whole task. */
export interface News {
  readonly kind: "news";
  readonly part?: number;
  readonly finding: Finding;
}

/** Nothing more can be proved about this part: what gap is left comes from rounding. */
export interface Settled {
  readonly kind: "settled";
  readonly part: number;
}

/** What a subsolver tells itself on the other threads about a part. */
export interface Jobs {
  readonly kind: "jobs";
  readonly part: number;
  readonly subsolver: string;
  readonly news: unknown;
}

export type Assignment =
  | { readonly kind: "milp"; readonly task: Task; readonly formulation: FormulationName; readonly backend: BackendName }
  | { readonly kind: "plan"; readonly task: Task; readonly certifying?: boolean; readonly lessons?: Lessons }
  | { readonly kind: "portfolio"; readonly plan: Plan; readonly thread: number };

export interface Start {
  readonly kind: "start";
  readonly assignment: Assignment;
  readonly settings: Settings;
  /** The end of the time limit, on the clock of `now`. */
  readonly endsAt: number;
}

/** `stop` ends the time limit at once. */
export type ToWorker = Start | News | Settled | Jobs | { readonly kind: "stop" };

/** Why a worker has nothing left to do. */
export type Ending = "finished" | "stopped" | "undecided";

export type FromWorker =
  | News
  | Settled
  | Jobs
  | { readonly kind: "plan"; readonly plan: Plan }
  /** A failure ends a method, and a warning says that something it claimed was discarded. */
  | { readonly kind: "failure" | "warning"; readonly message: string }
  | { readonly kind: "ended"; readonly ending: Ending };

/** One line about an error. An escaped solver error can carry its whole minified source. */
export function describeFailure(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n")[0].slice(0, 200);
}

import type { Task } from "../instance/task.js";
import type { BackendName } from "../milp/backends/backend.js";
import type { FormulationName } from "../milp/formulations/formulation.js";
import type { Finding } from "../subsolver/context.js";
import type { Settings } from "./options.js";
import type { Part, Plan } from "./plan.js";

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

export type Assignment =
  | { readonly kind: "milp"; readonly task: Task; readonly formulation: FormulationName; readonly backend: BackendName }
  | { readonly kind: "plan"; readonly task: Task }
  | { readonly kind: "lane"; readonly parts: readonly Part[]; readonly lane: number };

export interface Order {
  readonly kind: "order";
  readonly assignment: Assignment;
  readonly settings: Settings;
  /** The end of the time limit, on the clock of `now`. */
  readonly endsAt: number;
}

export type ToWorker = Order | News | Settled;

/** Why a worker has nothing left to do. */
export type Ending = "finished" | "stopped" | "undecided";

export type FromWorker =
  | News
  | Settled
  | { readonly kind: "plan"; readonly plan: Plan }
  | { readonly kind: "failure"; readonly message: string }
  | { readonly kind: "ended"; readonly ending: Ending };

/** Milliseconds on a steady clock that all threads share. */
export function now(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

/** One line about an error. An escaped solver error can carry its whole minified source. */
export function describeFailure(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).split("\n")[0].slice(0, 200);
}

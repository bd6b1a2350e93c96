import type { Schedule } from "../../../instance/spread/schedule.js";
import type { Outcome } from "./tree.js";

/** Is there a way to activate `quota` vertices for `limit`, beyond what the required ones cost? */
export interface Question {
  readonly quota: number;
  readonly limit: number;
}

/** A part of the tree: its candidates at `depth` come in batches, and it has one in `jobs`, from number `job` on. */
export interface Share {
  readonly depth: number;
  readonly batch: number;
  readonly job: number;
  readonly jobs: number;
}

export const WHOLE_TREE: Share = { depth: -1, batch: 1, job: 0, jobs: 1 };

export interface Found {
  readonly schedule: Schedule;
  /** Beyond what the required vertices cost. */
  readonly spent: number;
}

/** A `PaymentTree` on its cascades, on vectors or not. */
export interface Enumeration {
  readonly ticks: number;
  readonly nodes: number;
  readonly sharedBatches: number;
  /** The length of the log, if the tree keeps one. */
  readonly logged: number;
  /** Returns whether the quota is met without a payment, in which case there is nothing to run. */
  start(question: Question, share: Share): boolean;
  run(ticks: number): Outcome;
  /** After `Found`, or a start that returned true. */
  solution(): Found;
  /** After `Refuted`, for a whole tree that keeps a log. */
  log(): Int16Array;
}

/** The tree knows a vertex by its place in `order`. This is its log with the vertices themselves. */
export function namedLog(log: Int16Array, order: Int32Array): Int16Array {
  return log.map((token) => (token > 0 ? order[token - 1] + 1 : token < 0 ? -order[-token - 1] - 1 : 0));
}

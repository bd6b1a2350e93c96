import type { Proposal } from "../../../instance/spread/campaign.js";
import type { Outcome } from "./tree.js";

/** Is there a way to reach the reward `quota` for `limit`, beyond what the required ones cost? */
export interface Question {
  readonly quota: number;
  readonly limit: number;
}

/**
 * One job's part of the tree. The candidates at `depth` come in batches, and the job has one batch in every `jobs`,
 * starting with number `job`.
 */
export interface Share {
  readonly depth: number;
  readonly batch: number;
  readonly job: number;
  readonly jobs: number;
}

export const WHOLE_TREE: Share = { depth: -1, batch: 1, job: 0, jobs: 1 };

export interface Found {
  readonly proposal: Proposal;
  readonly reward: number;
  /** What the solution costs beyond the required vertices. */
  readonly spent: number;
}

/** A `PaymentTree` with its cascades, whether they run in the vector kernel or in TypeScript. */
export interface Enumeration {
  readonly ticks: number;
  readonly nodes: number;
  readonly sharedBatches: number;
  /** The length of the log, if the tree keeps one. */
  readonly logged: number;
  /** Returns whether the quota is met without a payment, in which case there is nothing to run. */
  start(question: Question, share: Share): boolean;
  run(ticks: number): Outcome;
  /** The solution, after the outcome `Found` or a `start` that returned true. */
  solution(): Found;
  /** The log of the refuted branches, after the outcome `Refuted` of a whole tree that keeps a log. */
  log(): Int16Array;
}

/** Translates a log to the network's vertices, since the tree knows each vertex by its place in `order`. */
export function namedLog(log: Int16Array, order: Int32Array): Int16Array {
  return log.map((token) => (token > 0 ? order[token - 1] + 1 : token < 0 ? -order[-token - 1] - 1 : 0));
}

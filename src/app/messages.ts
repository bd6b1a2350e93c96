// What the page and its engine tell each other. Every reply is text that is ready to show.

import type { PossibleReading } from "../formats/building/ambiguity.js";
import type { ReadOptions } from "../formats/read.js";
import type { CurveOptions } from "../planning/curve/curve.js";
import type { StressOptions } from "../planning/stress-options.js";
import type { SolveOptions } from "../solver/portfolio/options.js";

export type Job =
  | { readonly kind: "read"; readonly file: File; readonly options: ReadOptions }
  | { readonly kind: "solve"; readonly options: SolveOptions }
  | { readonly kind: "curve"; readonly options: CurveOptions }
  /** A stress test of the plan from the last solve. */
  | { readonly kind: "stress"; readonly options: StressOptions };

export type Question = Exclude<Job["kind"], "read">;

/** Jobs are done in order. `stop` ends those that were sent before it. */
export type Request = (Job & { readonly id: number }) | { readonly kind: "stop" };

export interface Overview {
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** The source, target and weight of the first few edges. */
  readonly edges: readonly (readonly string[])[];
}

export interface Refusal {
  readonly message: string;
  /** The ways to read an ambiguous file. */
  readonly readings: readonly PossibleReading[];
}

export interface Outcome {
  /** The name of the network. */
  readonly title: string;
  readonly headline: string;
  readonly warnings: readonly string[];
  /** Whether the engine holds a solution that can be stressed. */
  readonly hasPlan: boolean;
  readonly json: Blob;
  readonly csv: Blob;
  /** The CSV with a byte-order mark, where it has text that Excel would garble without the mark. */
  readonly csvForExcel?: Blob;
}

/** A job ends with `overview`, `report` or `refusal`. The outcome comes before its report, whose layout takes time. */
export type Reply =
  | { readonly kind: "overview"; readonly overview: Overview }
  | { readonly kind: "progress"; readonly text: string }
  | { readonly kind: "outcome"; readonly outcome: Outcome }
  | { readonly kind: "report"; readonly html: string }
  | { readonly kind: "refusal"; readonly refusal: Refusal };

export type Response = Reply & { readonly id: number };

// What the page and its engine tell each other. Every reply is text that is ready to show.

import type { PossibleReading } from "../formats/building/ambiguity.js";
import type { ReadOptions } from "../formats/read.js";
import type { CurveOptions } from "../planning/curve/curve.js";
import type { StressOptions } from "../planning/stress-options.js";
import type { SolveOptions } from "../solver/portfolio/options.js";
import type { Reworded } from "./wording.js";

/** A file's contents. The page reads them, since in WebKit the worker of a page on the disk cannot. */
export interface Upload {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ReadJob {
  readonly kind: "read";
  readonly file: Upload;
  readonly nodes?: Upload;
  readonly options: ReadOptions;
}

/** `plan` and `from` are the keys of earlier outcomes, whose own network the question is then about. */
export type Question = { readonly scenarioTable?: Upload } & (
  | { readonly kind: "solve"; readonly options: SolveOptions; readonly plan?: number }
  | { readonly kind: "curve"; readonly options: CurveOptions }
  | { readonly kind: "take"; readonly from: number; readonly candidate: number }
  | { readonly kind: "stress"; readonly options: StressOptions; readonly plan: number }
);

export type Job =
  | ReadJob
  | Question
  /** The network that was read last, as instance JSON. */
  | { readonly kind: "convert" }
  /** Which of two files holds the ties? */
  | { readonly kind: "pair"; readonly files: readonly Upload[] }
  /** Which vertices may be meant by the start of a name? */
  | { readonly kind: "complete"; readonly typed: string };

/** Jobs are done in order. `stop` ends those that were sent before it. */
export type Request = (Job & { readonly id: number }) | { readonly kind: "stop" };

export type Choice = readonly [value: string, text: string];

/** The names in the files, for the menus of the form. */
export type Menus = Readonly<Record<"edgeColumns" | "vertexColumns" | "members", readonly Choice[]>>;

export interface Overview {
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly warnings: readonly string[];
  readonly notes: readonly string[];
  /** The source, target and weight of the first few edges. */
  readonly edges: readonly (readonly string[])[];
}

export interface Refusal extends Reworded {
  /** The ways to read an ambiguous file. */
  readonly readings: readonly PossibleReading[];
}

export interface PlanFigures {
  readonly cost: string;
  /** The cost without rounding, as a budget. */
  readonly exactCost: string;
  readonly reach: string;
  /** The ids that are seeded or paid. */
  readonly chosen: readonly string[];
}

export interface Outcome {
  /** How later questions refer to this plan or curve. */
  readonly key: number;
  readonly headline: string;
  readonly warnings: readonly string[];
  /** Present if a solve found a plan. */
  readonly plan?: PlanFigures;
  /** What may be taken as a further plan: a curve's points, or the seed sets that tie with a plan. */
  readonly candidates?: readonly string[];
  readonly json: string;
  readonly csv: string;
}

/** How a plan fared when things went wrong. */
export interface Trial {
  readonly reach: string;
  /** What went wrong, as the start of a sentence. */
  readonly disturbance: string;
  /** The dropout in per cent. */
  readonly dropout: string;
  readonly collapses: boolean;
}

/** Every job ends with `done`. An outcome comes before its trial and its report, which take time. */
export type Reply =
  | { readonly kind: "menus"; readonly menus: Menus }
  | { readonly kind: "overview"; readonly overview: Overview }
  | { readonly kind: "network"; readonly json: string }
  | { readonly kind: "ties"; readonly position: number }
  | { readonly kind: "names"; readonly names: readonly Choice[] }
  | { readonly kind: "progress"; readonly text: string }
  | { readonly kind: "outcome"; readonly outcome: Outcome }
  | { readonly kind: "trial"; readonly trial: Trial }
  | { readonly kind: "report"; readonly html: string }
  | { readonly kind: "refusal"; readonly refusal: Refusal }
  | { readonly kind: "done" };

export type Response = Reply & { readonly id: number };

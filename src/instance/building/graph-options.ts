import { InputError, quote } from "../../util/errors.js";
import type { OptionNames } from "../../util/option-names.js";
import { oneOf } from "../task.js";
import { parseRule, type Rule, type ThresholdRule } from "../thresholds.js";
import { type OfferData, parseOffers, type StatedOffers } from "./offers.js";

export const PARALLEL_RULES = ["sum", "max", "first", "error"] as const;

export type ParallelRule = (typeof PARALLEL_RULES)[number];

/** How a graph becomes an instance. */
export interface GraphOptions {
  /** Replaces the graph's thresholds. Without it, every vertex needs one. */
  readonly threshold?: ThresholdRule;
  /** Gives every vertex these offers, as a list or as `AMOUNT:COST` text such as `"5:4,50%:7"`. */
  readonly offers?: string | readonly OfferData[];
  /** Overrides the graph's direction. A graph that does not state one is undirected. */
  readonly directed?: boolean;
  readonly undirected?: boolean;
  /** Gives every edge the weight 1. */
  readonly unweighted?: boolean;
  /** The column or attribute that holds the weights. The default is `weight`, then `value`, else all are 1. */
  readonly weight?: string;
  /** What repeated edges mean. By default they count once if all are exact copies, and otherwise add up. */
  readonly parallel?: ParallelRule;
}

export const GRAPH_OPTIONS: OptionNames<GraphOptions> = {
  threshold: true,
  offers: true,
  directed: true,
  undirected: true,
  unweighted: true,
  weight: true,
  parallel: true,
};

/** Checked options. */
export interface GraphSettings {
  readonly rule?: Rule;
  readonly offers?: StatedOffers;
  readonly directed?: boolean;
  readonly unweighted: boolean;
  readonly weight?: string;
  readonly parallel?: ParallelRule;
  /** A file that is only converted needs no thresholds. */
  readonly thresholdsOptional?: boolean;
}

export function graphSettings(options: GraphOptions): GraphSettings {
  const { directed, undirected, unweighted = false, weight, parallel, threshold, offers } = options;
  checkTypes({ directed, undirected, unweighted }, "boolean");
  checkTypes({ weight, parallel, threshold }, "string");
  if (directed && undirected) throw new InputError("give either --directed or --undirected, not both");
  if (unweighted && weight !== undefined) throw new InputError("give either --unweighted or --weight, not both");
  return {
    rule: threshold === undefined ? undefined : parseRule(threshold),
    offers: offers === undefined ? undefined : parseOffers(offers, "--offers"),
    directed: undirected ? false : directed,
    unweighted,
    weight,
    parallel: parallel === undefined ? undefined : oneOf(parallel, PARALLEL_RULES, "parallel"),
  };
}

export function checkTypes(options: Record<string, unknown>, type: "boolean" | "string"): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || typeof value === type) continue;
    throw new InputError(`option ${name} takes one ${type}, not the ${typeof value} ${quote(String(value))}`);
  }
}

import type { Instance } from "../../instance/instance.js";
import { accepted, unlessUndirected } from "../polynomial/refusal.js";
import { checkCompletable, completion } from "./completion.js";
import type { Reduction } from "./reduction.js";

const NAME = "the reduction to a complete graph (Proposition 1)";

/**
 * Proposition 1: Kₙ with weight n on the graph's edges, 1 elsewhere, and thresholds n·τ. It has the same target sets.
 * @throws NotApplicableError unless the graph is undirected, with unit weights and whole thresholds.
 * @throws LimitError above 2,000 vertices.
 */
export function reduceToComplete(instance: Instance): Reduction {
  accepted(unlessUndirected(instance.network), NAME);
  checkCompletable(instance, NAME);
  return completion(instance, NAME);
}

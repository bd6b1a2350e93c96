import { incomingWeights, type Network } from "../../instance/network.js";
import { type Schedule, scheduleOf } from "../../instance/spread/schedule.js";
import { tabulate } from "../../util/integers.js";
import { anyEdgeCovers, floodOrder } from "./flood.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { type Refusal, refusalAt, unlessPaperSetting } from "./refusal.js";

/**
 * Lemma 1 and Theorem 3, for τ(v) ≥ d(v) − μ(v), where μ(v) is the least positive weight at v.
 * An order costs τ(V) − W plus the weight that vertices get beyond their thresholds. The last vertex of a component
 * gets its whole degree, and so wastes its slack d − τ. A vertex with a later neighbour wastes nothing. Reversed
 * breadth-first search from the vertex with the least slack gives every other vertex a later neighbour.
 */
export const NEAR_UNANIMOUS: PolynomialCase = {
  name: "near-unanimous",
  method: "near-unanimous thresholds (Theorem 3)",
  problems: ["otvw"],
  schedule: (network) => unlessPaperSetting(network) ?? leastSlackLast(network),
};

function leastSlackLast(network: Network): Schedule | Refusal {
  const degree = incomingWeights(network);
  const slack = tabulate(network.size, (v) => degree[v] - network.threshold[v]);
  for (let v = 0; v < network.size; v++) {
    if (anyEdgeCovers(network, v, slack[v])) continue;
    return refusalAt(v, "each threshold to be at least the vertex's degree less its lightest edge", "has a lower one");
  }
  return scheduleOf(floodOrder(network, slack).reverse());
}

import { incomingWeights, type Network } from "../../instance/network.js";
import { type Schedule, scheduleOf } from "../../instance/spread/schedule.js";
import { anyEdgeCovers, floodOrder } from "./flood.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { type Refusal, refusalAt, unlessPaperSetting } from "./refusal.js";

/**
 * Theorem 4, for τ(v) ≤ μ(v) or τ(v) ≥ d(v), where μ(v) is the least positive weight at v.
 * A vertex that needs all its neighbours can go last: it gains every unit of weight that they lose. Among the rest,
 * the first vertex of each component is paid in full, and one neighbour is enough for each of the others.
 */
export const ONE_OR_ALL: PolynomialCase = {
  name: "one-or-all",
  method: "one-or-all thresholds (Theorem 4)",
  problems: ["otvw"],
  schedule: (network) => unlessPaperSetting(network) ?? unanimousLast(network),
};

function unanimousLast(network: Network): Schedule | Refusal {
  const { size, threshold } = network;
  const degree = incomingWeights(network);
  const unanimous = new Uint8Array(size);
  for (let v = 0; v < size; v++) {
    if (threshold[v] >= degree[v]) unanimous[v] = 1;
    else if (!anyEdgeCovers(network, v, threshold[v])) {
      const need = "each threshold to be at most the vertex's lightest edge or at least its degree";
      return refusalAt(v, need, "has one in between");
    }
  }
  const early = floodOrder(network, threshold, unanimous);
  const schedule = scheduleOf(early, size);
  for (let v = 0, next = early.length; v < size; v++) if (unanimous[v]) schedule[v] = next++;
  return schedule;
}

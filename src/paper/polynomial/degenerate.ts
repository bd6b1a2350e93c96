import type { Network } from "../../instance/network.js";
import { type Schedule, scheduleOf } from "../../instance/spread/schedule.js";
import { peel } from "./peel.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { Refusal, unlessPaperSetting } from "./refusal.js";

/** Observation 1: an order in which no vertex gets more than its threshold from earlier ones, by reversed peeling. */
export function degeneracySchedule(network: Network): Schedule | Refusal {
  const { peeled, core } = peel(network, network.threshold);
  if (core.length === 0) return scheduleOf(peeled.reverse());
  return new Refusal("degenerate thresholds", {
    vertices: core,
    describe: (names) => `each of ${names} gets more than its threshold from the others`,
  });
}

/**
 * Proposition 4. Along a degeneracy order every edge counts in full towards its later end, so the incentives add up
 * to τ(V) − W, which is the lower bound of Proposition 3.
 */
export const DEGENERATE: PolynomialCase = {
  name: "degenerate",
  method: "degenerate thresholds (Proposition 4)",
  problems: ["otvw"],
  schedule: (network) => unlessPaperSetting(network) ?? degeneracySchedule(network),
};

import type { Network } from "../../instance/network.js";
import { paymentsFor, type Schedule } from "../../instance/spread/schedule.js";
import { largest, min } from "../../util/integers.js";
import { type Rational, rational } from "../../util/rational.js";
import { degeneracySchedule } from "./degenerate.js";
import { accepted, unlessPaperSetting } from "./refusal.js";

export const ALGORITHM_I = "degenerate approximation (Algorithm I)";

export interface DegenerateSeeds {
  /** A degeneracy order. Its TSSW payments are the seeds. */
  readonly schedule: Schedule;
  /** The approximation ratio τmax / c. Undefined when nothing is seeded, which is optimal. */
  readonly guarantee: Rational | undefined;
}

/**
 * Algorithm I and Theorem 2: seed every vertex that falls short along a degeneracy order. The shortfalls add up to
 * τ(V) − W and each is at least c, while any target set S has τmax·|S| ≥ τ(V) − W by inequality 4.
 * Throws `NotApplicableError`, which names the vertices at fault if `ids` is given.
 */
export function degenerateSeeds(network: Network, ids?: readonly string[]): DegenerateSeeds {
  const schedule = accepted(unlessPaperSetting(network) ?? degeneracySchedule(network), ALGORITHM_I, ids);
  let least: bigint | undefined;
  for (const shortfall of paymentsFor("otvw", network, schedule)) {
    if (shortfall > 0n) least = min(shortfall, least ?? shortfall);
  }
  return { schedule, guarantee: least === undefined ? undefined : rational(largest(network.threshold), least) };
}

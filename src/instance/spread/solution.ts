import type { Fraction } from "fraction.js";
import { type ExactValue, toFraction } from "../../util/rational.js";
import type { Instance, Offer } from "../instance.js";
import type { Problem } from "../task.js";
import { NEVER, type Payments } from "./cascade.js";

/** A payment that lowers one vertex's threshold by `amount`. */
export interface Incentive {
  readonly id: string;
  readonly amount: Fraction;
}

/** Whom to seed, or whom to pay how much. Incentives list positive amounts only. */
export type Solution =
  | { readonly problem: "tssw"; readonly seeds: string[]; readonly incentives?: undefined }
  | { readonly problem: "otvw"; readonly incentives: Incentive[]; readonly seeds?: undefined };

/** A solution as a caller gives it: one of the two lists. A result of `solve`, or its parsed JSON, fits. */
export interface SolutionInput {
  readonly seeds?: readonly string[];
  readonly incentives?: readonly { readonly id: string; readonly amount: ExactValue }[];
}

/**
 * What an incentive costs, and which of its vertex's offers it is. An amount that is no offer is priced by the unit.
 */
export function priceOf(instance: Instance, { id, amount }: Incentive): { price: Fraction; offer?: Offer } {
  const offer = instance.offers(id)?.find((candidate) => candidate.amount.equals(amount));
  const { n, d } = (offer?.cost ?? amount).mul(instance.cost(id));
  return { price: toFraction(n, d), offer };
}

/** A vertex that has adopted is no seed. */
export function solutionOf(instance: Instance, problem: Problem, payments: Payments): Solution {
  const paid: number[] = [];
  const adopted = new Set(instance.population.active);
  for (let v = 0; v < payments.length; v++) if (payments[v] > 0n && !adopted.has(v)) paid.push(v);
  if (problem === "tssw") return { problem, seeds: paid.map((v) => instance.ids[v]) };
  const incentives = paid.map((v) => ({ id: instance.ids[v], amount: toFraction(payments[v], instance.scale) }));
  return { problem, incentives };
}

/** The ids that activate in each round up to `deadline`. Round 0 is empty when zero thresholds start the cascade. */
export function idsByRound(instance: Instance, round: Int32Array, deadline: number = NEVER - 1): string[][] {
  const rounds: string[][] = [];
  for (let v = 0; v < round.length; v++) {
    if (round[v] > deadline) continue;
    while (rounds.length <= round[v]) rounds.push([]);
    rounds[round[v]].push(instance.ids[v]);
  }
  return rounds;
}

import type { Fraction } from "fraction.js";
import { InputError, quote } from "../../util/errors.js";
import { tabulate } from "../../util/integers.js";
import { type OptionNames, type OptionWarnings, withOptionWarnings } from "../../util/option-names.js";
import { nonNegative, toFraction } from "../../util/rational.js";
import type { Instance, InstanceSummary } from "../instance.js";
import { createTask, type SideConditions } from "../task.js";
import { cascade, NEVER, type Payments, spending } from "./cascade.js";
import { type Outcome, outcomeOf } from "./outcome.js";
import { type Incentive, priceOf, type Solution, type SolutionInput, solutionOf } from "./solution.js";

/** A solution with its cascade. */
export type Simulation = Solution &
  Outcome &
  OptionWarnings & {
    /** What the seeds or incentives cost. */
    readonly cost: Fraction;
    readonly inactive: string[];
    readonly instance: InstanceSummary;
  };

export const SIMULATE_OPTIONS: OptionNames<Pick<SideConditions, "maxRounds">> = { maxRounds: true };

/**
 * Runs the cascade from seeds or incentives, in exact arithmetic and O(n + m).
 * Throws an `InputError` if a vertex with offers is paid any other amount.
 */
export function simulate(
  instance: Instance,
  input: SolutionInput,
  options: Pick<SideConditions, "maxRounds"> = {},
): Simulation {
  const run = replay(instance, input, options.maxRounds);
  const [fault] = offerViolations(instance, run);
  if (fault !== undefined) throw new InputError(fault);
  return withOptionWarnings(run, options, SIMULATE_OPTIONS);
}

/** Like `simulate`, but an amount that is not on offer is paid all the same. */
export function replay(instance: Instance, input: SolutionInput, maxRounds: number | undefined): Simulation {
  const { solution, payments, cost } = readSolution(instance, input);
  const { network, deadline = NEVER - 1 } = createTask(instance, solution.problem, { maxRounds });
  const round = cascade(solution.problem, network, payments);
  return {
    ...solution,
    cost,
    ...outcomeOf(instance, solution, round, maxRounds),
    inactive: instance.ids.filter((_, v) => round[v] > deadline),
    instance: instance.summary(),
  };
}

/** A sentence for each incentive that is not one of its vertex's offers. */
export function offerViolations(instance: Instance, { incentives = [] }: Solution): string[] {
  return incentives.flatMap(({ id, amount }) => {
    const amounts = instance.offers(id)?.map((offer) => offer.amount.toFraction());
    if (!amounts || amounts.includes(amount.toFraction())) return [];
    const choice = amounts.length > 0 ? `the amounts on offer are ${amounts.join(", ")}` : "it cannot be paid";
    return `the incentive ${amount.toFraction()} of ${quote(id)} is not one of its offers; ${choice}`;
  });
}

interface ReadSolution {
  readonly solution: Solution;
  readonly payments: Payments;
  readonly cost: Fraction;
}

/** Checks a caller's solution, and puts it in the network's units. */
export function readSolution(instance: Instance, input: SolutionInput): ReadSolution {
  const { seeds, incentives } = input ?? {};
  if (Array.isArray(seeds) && incentives === undefined) return readSeeds(instance, seeds);
  if (Array.isArray(incentives) && seeds === undefined) return readIncentives(instance, incentives);
  throw new InputError('a solution needs either a "seeds" list or an "incentives" list');
}

function readSeeds(instance: Instance, seeds: readonly string[]): ReadSolution {
  const payments = new BigInt64Array(instance.ids.length);
  for (const id of seeds) payments[instance.indexOf(id, "seed")] = 1n;
  const { network, required: adopted } = createTask(instance, "tssw");
  for (const v of adopted) payments[v] = 1n;
  const cost = toFraction(spending("tssw", network, payments), instance.costScale);
  return { solution: solutionOf(instance, "tssw", payments), payments, cost };
}

function readIncentives(instance: Instance, given: NonNullable<SolutionInput["incentives"]>): ReadSolution {
  const incentives: Incentive[] = [];
  const units = new Map<number, bigint>();
  let cost = toFraction(0n);
  for (const entry of given) {
    if (entry?.id === undefined) throw new InputError('each incentive needs an "id" and an "amount"');
    const v = instance.indexOf(entry.id, "paid vertex");
    const id = instance.ids[v];
    if (units.has(v)) throw new InputError(`vertex ${quote(id)} has two incentives; give it one`);
    const { numerator, denominator } = nonNegative(entry.amount, `the incentive of ${quote(id)}:`);
    // Weights and thresholds are whole units, so a part of a unit never tips a vertex. It is still paid for.
    units.set(v, (numerator * instance.scale) / denominator);
    if (numerator === 0n) continue;
    const amount = toFraction(numerator, denominator);
    incentives.push({ id, amount });
    cost = cost.add(priceOf(instance, { id, amount }).price);
  }
  const payments = tabulate(instance.ids.length, (v) => units.get(v) ?? 0n);
  return { solution: { problem: "otvw", incentives }, payments, cost: toFraction(cost.n, cost.d) };
}

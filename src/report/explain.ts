import type { Fraction } from "fraction.js";
import type { Instance, Offer } from "../instance/instance.js";
import { plannedInstance } from "../instance/pose.js";
import { NEVER } from "../instance/spread/cascade.js";
import { SIMULATE_OPTIONS, simulate } from "../instance/spread/simulate.js";
import { priceOf } from "../instance/spread/solution.js";
import type { Claim } from "../instance/spread/verify.js";
import type { SideConditions } from "../instance/task.js";
import { type OptionWarnings, withOptionWarnings } from "../util/option-names.js";
import { toFraction } from "../util/rational.js";

/** The weight that one neighbour passes on. */
export interface Influence {
  readonly id: string;
  readonly weight: Fraction;
}

/** Why one vertex activates when it does, or by how much it falls short. */
export interface Explanation {
  readonly id: string;
  readonly label?: string;
  /** Absent if the vertex stays inactive. */
  readonly round?: number;
  readonly threshold: Fraction;
  readonly seed: boolean;
  /** Present if the vertex had adopted before the plan: it is in round 0 without a seed or an incentive. */
  readonly alreadyActive?: true;
  readonly incentive: Fraction;
  /** The offer that the incentive is, if the vertex has offers and is paid. */
  readonly offer?: Offer;
  /** What its seed or incentive costs. Absent if it gets neither. */
  readonly price?: Fraction;
  /**
   * The neighbours that were active before this vertex, earliest first: those that tipped it.
   * For an inactive vertex, those that were active in time to count.
   */
  readonly influencers: Influence[];
  /** The sum of the influencers' weights. */
  readonly influence: Fraction;
}

/**
 * Replays a solution and explains each vertex, in the order of `instance.ids`.
 * A limit on the rounds that a result records applies, unless `options` gives another. So does its margin: the
 * thresholds are then the raised ones, and the rounds are those of the result.
 */
export function explain(
  instance: Instance,
  solution: Claim,
  options: Pick<SideConditions, "maxRounds"> = {},
): Explanation[] & OptionWarnings {
  const maxRounds = options.maxRounds ?? solution?.conditions?.maxRounds;
  const planned = plannedInstance(instance, solution?.conditions);
  const run = simulate(planned, solution, { maxRounds });
  const round = roundsByVertex(instance, run.rounds);
  const seeds = new Set(run.seeds);
  const adopted = new Set(instance.population.active);
  const incentives = new Map(run.incentives?.map(({ id, amount }) => [id, amount]));
  const exact = fractionsOf(planned.scale);
  const { vertex, weight } = planned.network.in;
  const explanations = instance.ids.map((id, v): Explanation => {
    const arcs = arcsFromEarlier(instance, round, v, Math.min(round[v], maxRounds ?? NEVER));
    const amount = incentives.get(id);
    return {
      id,
      label: instance.labels[v],
      round: round[v] === NEVER ? undefined : round[v],
      threshold: exact(planned.network.threshold[v]),
      seed: seeds.has(id),
      ...(adopted.has(v) && { alreadyActive: true }),
      incentive: amount ?? exact(0n),
      ...(seeds.has(id) && { price: instance.cost(id) }),
      ...(amount && priceOf(instance, { id, amount })),
      influencers: arcs.map((a) => ({ id: instance.ids[vertex[a]], weight: exact(weight[a]) })),
      influence: exact(arcs.reduce((total, a) => total + weight[a], 0n)),
    };
  });
  return withOptionWarnings(explanations, options, SIMULATE_OPTIONS);
}

function roundsByVertex(instance: Instance, rounds: readonly (readonly string[])[]): Int32Array {
  const round = new Int32Array(instance.ids.length).fill(NEVER);
  for (const [when, ids] of rounds.entries()) for (const id of ids) round[instance.indexOf(id)] = when;
  return round;
}

/** The arcs of positive weight into `v` from vertices that activate before round `before`, earliest first. */
function arcsFromEarlier(instance: Instance, round: Int32Array, v: number, before: number): number[] {
  const { start, vertex, weight } = instance.network.in;
  const arcs: number[] = [];
  for (let a = start[v]; a < start[v + 1]; a++) if (round[vertex[a]] < before && weight[a] > 0n) arcs.push(a);
  return arcs.sort((a, b) => round[vertex[a]] - round[vertex[b]] || vertex[a] - vertex[b]);
}

/** Converts network units. Fractions are immutable and most networks have few distinct values, so they are shared. */
function fractionsOf(scale: bigint): (units: bigint) => Fraction {
  const known = new Map<bigint, Fraction>();
  return (units) => {
    const fraction = known.get(units) ?? toFraction(units, scale);
    known.set(units, fraction);
    return fraction;
  };
}

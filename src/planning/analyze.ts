import type { Fraction } from "fraction.js";
import { type Partition, strongComponents, weakComponents } from "../instance/components.js";
import type { Instance, InstanceSummary, Reading } from "../instance/instance.js";
import { incomingWeights, type Network } from "../instance/network.js";
import { PLAIN_POPULATION } from "../instance/population.js";
import { spending } from "../instance/spread/cascade.js";
import { paymentsFor, type Schedule } from "../instance/spread/schedule.js";
import type { Incentive } from "../instance/spread/solution.js";
import { createTask, PROBLEMS, type Problem, plainTask, spendingScale } from "../instance/task.js";
import { quickLowerBound } from "../paper/polynomial/bounds.js";
import { degeneracy } from "../paper/polynomial/certificates.js";
import { degeneracySchedule } from "../paper/polynomial/degenerate.js";
import { fastPath, POLYNOMIAL_CASES, scheduleByCase } from "../paper/polynomial/fast-path.js";
import { Refusal } from "../paper/polynomial/refusal.js";
import { minimalVertexCover } from "../paper/polynomial/vertex-cover.js";
import { immediateSolution } from "../solver/portfolio/feasibility.js";
import { min } from "../util/integers.js";
import { toFraction } from "../util/rational.js";

/** One polynomial case for one problem, tested on the whole graph. */
export interface SpecialCase {
  readonly name: string;
  readonly problem: Problem;
  readonly applies: boolean;
  /** Why the case does not apply. */
  readonly reason?: string;
}

/** Bounds on the cost of activating everyone, with no deadline. They are equal when a special case applies. */
export interface Bounds {
  readonly lower: Fraction;
  readonly upper: Fraction;
  /** Present if no offers activate everyone. Both bounds are then 0. */
  readonly infeasible?: true;
}

/** What can be said of an instance without a search. */
export interface Analysis {
  readonly instance: InstanceSummary;
  /** The format, the columns used, the direction and the range of the weights. */
  readonly reading: Reading;
  /** The number of components, ignoring direction, and the number of vertices in the largest. */
  readonly components: { readonly count: number; readonly largest: number };
  /** The number of strongly connected components and the size of the largest; null when undirected. */
  readonly strongComponents: Analysis["components"] | null;
  /** Whether the thresholds are degenerate; null when directed. */
  readonly degenerate: boolean | null;
  /** Vertices that each get more than their threshold from the others. Empty unless `degenerate` is false. */
  readonly degeneracyWitness: string[];
  readonly specialCases: SpecialCase[];
  readonly bounds: Record<Problem, Bounds>;
  /** Vertices whose threshold is above their incoming weight. Each must be seeded, or paid at least this amount. */
  readonly forced: Incentive[];
  /** What was decided while reading the instance. */
  readonly notes: readonly string[];
}

/** What can be said about an instance in near-linear time. `JSON.stringify` gives the output of `analyze --json`. */
export function analyze(given: Instance): Analysis {
  // A vertex that has adopted needs nothing. Rewards play no part, since everything here is about activating everyone.
  const { network, scale } = given;
  const { threshold } = createTask(given, "otvw").network;
  const instance = given.with({ network: { ...network, threshold }, scale, population: PLAIN_POPULATION });
  const { directed } = instance;
  const peeled = directed ? undefined : degeneracy(instance);
  return {
    instance: instance.summary(),
    reading: given.reading(),
    components: sizes(weakComponents(network)),
    strongComponents: directed ? sizes(strongComponents(network)) : null,
    degenerate: peeled?.degenerate ?? null,
    degeneracyWitness: peeled?.witness ?? [],
    specialCases: PROBLEMS.flatMap((problem) => specialCases(instance, problem)),
    bounds: { tssw: bounds(instance, "tssw"), otvw: bounds(instance, "otvw") },
    forced: forcedVertices(instance),
    notes: instance.notes,
  };
}

function sizes({ count, start }: Partition): Analysis["components"] {
  let largest = 0;
  for (let group = 0; group < count; group++) largest = Math.max(largest, start[group + 1] - start[group]);
  return { count, largest };
}

function specialCases({ network, ids }: Instance, problem: Problem): SpecialCase[] {
  return POLYNOMIAL_CASES.filter(({ problems }) => problems.includes(problem)).map((kind) => {
    const { name } = kind;
    const outcome = scheduleByCase(kind, problem, network);
    if (outcome instanceof Refusal) return { name, problem, applies: false, reason: outcome.reason(ids) };
    return { name, problem, applies: true };
  });
}

function bounds(instance: Instance, problem: Problem): Bounds {
  const { network } = instance;
  const exact = fastPath(problem, network);
  const costOf = (schedule: Schedule): bigint => spending(problem, network, paymentsFor(problem, network, schedule));
  const upper =
    problem === "otvw" && network.offers && !exact
      ? immediateSolution(plainTask(problem, network))?.objective
      : (exact ? [exact.schedule] : quickSchedules(network)).map(costOf).reduce(min);
  if (upper === undefined) return { lower: toFraction(0n), upper: toFraction(0n), infeasible: true };
  const lower = exact ? upper : quickLowerBound(problem, network);
  const scale = spendingScale(instance, problem);
  return { lower: toFraction(lower, scale), upper: toFraction(upper, scale) };
}

/** A vertex cover followed by the rest, and Algorithm I's order if there is one. */
function quickSchedules(network: Network): Schedule[] {
  const coverFirst = Int32Array.from(minimalVertexCover(network), (inCover, v) => (inCover ? v : network.size));
  const peeled = degeneracySchedule(network);
  return peeled instanceof Refusal ? [coverFirst] : [coverFirst, peeled];
}

function forcedVertices({ network, ids, scale }: Instance): Incentive[] {
  const degree = incomingWeights(network);
  return ids.flatMap((id, v) => {
    const shortfall = network.threshold[v] - degree[v];
    return shortfall > 0n ? [{ id, amount: toFraction(shortfall, scale) }] : [];
  });
}

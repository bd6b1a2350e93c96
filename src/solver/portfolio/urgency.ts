import type { Replayed } from "../../instance/spread/campaign.js";
import { approximate } from "../../util/rational.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Incumbent } from "../subsolver/incumbent.js";
import type { PlainVersion } from "../subsolver/plain-version.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** How much more the plain version gets than the task itself, at most and at least. */
  worth: { most: 12, least: 0.01 },
  /** Its worth falls with this power of the distance between the two, and of the gap that it cannot close. */
  steepness: { solutions: 16, bounds: 8, potential: 2 },
  /** A plain bound that is far behind may still overtake, and keeps this part of its worth. */
  behind: 0.15,
  /** A greedy solution says little about the plain optimum, so a heuristic gets this many ticks before it is judged. */
  trial: 1e9,
  /**
   * A subsolver that expects a proof within `horizon` ticks, and `patience` more for each that it has had, gets `factor`
   * times its share, and up to `most` times if the proof is nearer.
   */
  outlook: { horizon: 1.5e11, patience: 3, factor: 20, most: 40 },
  /** However long a subsolver has gained nothing, it keeps this part of its share. */
  leastFreshness: 0.05,
  /** Where a certificate is wanted, a method for bounds that cannot certify keeps this part of its share. */
  uncertified: 0.1,
} as const;

/** A part as a scheduler holds it. */
export interface ScheduledPart {
  readonly id: number;
  readonly incumbent: Incumbent;
  /** For a part with conditions, its plain version. For a part of such a version, the part with the conditions. */
  readonly plain?: PlainVersion;
  readonly serves?: ScheduledPart;
  readonly hints: readonly Replayed[];
  /** By subsolver, the factor on its share if it expects to prove the part. */
  readonly promises: Map<Subsolver, number>;
}

/** What a thread has spent on a job. */
export interface Effort {
  readonly job: {
    readonly part: ScheduledPart;
    readonly row: { readonly subsolver: Subsolver };
    readonly patience: number;
  };
  readonly context: SubsolverContext;
  readonly share: number;
  /** All the ticks spent, and those spent when the subsolver last improved something. */
  ticks: number;
  ticksAtLastGain: number;
}

/** A job's present claim on its thread: its share, more for a large gap or a proof in sight, and less while it gains nothing. */
export function weightOf({ job: { part, row, patience }, context, share, ticks, ticksAtLastGain }: Effort): number {
  const { leastFreshness, uncertified } = PARAMETERS;
  const freshness = 1 - (ticks - ticksAtLastGain) / (ticks + patience);
  const promise = part.promises.get(row.subsolver) ?? 0;
  const isDetour =
    (part.serves ?? part).incumbent.certifying && !context.certifies && row.subsolver.role !== "heuristic";
  return (
    (isDetour ? uncertified : 1) *
    share *
    urgency(part, row.subsolver, ticks) *
    Math.max(freshness, promise, leastFreshness)
  );
}

/**
 * The factor on the share of a subsolver that expects a proof within `outlook` ticks. The factor falls quickly as the proof
 * gets further away. A proof for a plain version does not end the solve, and so earns no factor.
 */
export function promiseOf({ serves }: ScheduledPart, outlook: number, ticks: number): number {
  const { horizon, patience, factor, most } = PARAMETERS.outlook;
  return serves ? 0 : Math.min(most, factor * ((horizon + patience * ticks) / outlook) ** 2);
}

/**
 * How much a subsolver could gain on a part. A plain version has a stake in the gap of the part that it serves,
 * and a smaller stake as that part's own proof comes near.
 */
function urgency({ incumbent, serves }: ScheduledPart, { role }: Subsolver, ticks: number): number {
  if (!serves?.plain) return gapOf(incumbent);
  const { objective = 0n, bound } = serves.plain.postsolve;
  const stake = Math.min(1, gapOf(incumbent) / Math.max(1, approximate(objective - bound, 1n)));
  const hoped = ticks < PARAMETERS.trial ? (objective + 2n * bound) / 3n : objective;
  const solutions = role === "bound" ? 0 : worthOfSolutions(serves.incumbent, serves.plain, hoped);
  const bounds = role === "heuristic" ? 0 : worthOfBounds(serves.incumbent, serves.plain, objective);
  const { most, least } = PARAMETERS.worth;
  const worth = (most * Math.max(solutions, bounds)) / Math.max(1, ...serves.promises.values());
  return gapOf(serves.incumbent) * stake * Math.max(least, worth);
}

function gapOf({ best, wantedBound: bound }: Incumbent): number {
  return best ? Math.max(1, Math.min(approximate(best.objective - bound, 1n), 1e100)) : 1;
}

/** Near 1 if the plain solution spends about as much as the task's own does, and about keeps its deadline. */
function worthOfSolutions({ task, best }: Incumbent, { lastRound = 0 }: PlainVersion, objective: bigint): number {
  const spending = task.budget ?? best?.objective ?? objective;
  const inTime = (task.deadline ?? Infinity) >= lastRound ? 1 : (task.deadline as number) / lastRound;
  return (share(spending, objective) * inTime) ** PARAMETERS.steepness.solutions;
}

/** 1 if the plain bound leads and could yet close half of the task's gap, and 0 if even the plain optimum could not help. */
function worthOfBounds({ bound, best }: Incumbent, plain: PlainVersion, objective: bigint): number {
  const most = plain.boundFrom(objective);
  if (most <= bound) return 0;
  const lead = share(plain.boundFrom(plain.postsolve.bound), bound) ** PARAMETERS.steepness.bounds;
  const potential = share(2n * (most - bound), (best?.objective ?? most) - bound) ** PARAMETERS.steepness.potential;
  return potential * Math.max(lead, PARAMETERS.behind);
}

/** `part / whole`, up to 1. */
function share(part: bigint, whole: bigint): number {
  return part >= whole ? 1 : approximate(part, whole);
}

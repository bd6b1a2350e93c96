import type { Schedule } from "../../instance/spread/schedule.js";
import { approximate } from "../../util/rational.js";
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
} as const;

/** A part as a scheduler holds it. */
export interface ScheduledPart {
  readonly id: number;
  readonly incumbent: Incumbent;
  /** For a part with conditions, its plain version. For a part of such a version, the part with the conditions. */
  readonly plain?: PlainVersion;
  readonly serves?: ScheduledPart;
  readonly starts?: readonly Schedule[];
  /** The factor on the share of a subsolver that expects to prove it. */
  promise: number;
}

/** It falls quickly as the proof gets further away. One for a plain version does not end the solve, and has none. */
export function promiseOf({ serves }: ScheduledPart, outlook: number, ticks: number): number {
  const { horizon, patience, factor, most } = PARAMETERS.outlook;
  return serves ? 0 : Math.min(most, factor * ((horizon + patience * ticks) / outlook) ** 2);
}

/**
 * How much a subsolver could gain on a part. A plain version has a stake in the gap of the part that it serves,
 * and less of one as that part's own proof comes near.
 */
export function urgency({ incumbent, serves }: ScheduledPart, { role }: Subsolver, ticks: number): number {
  if (!serves?.plain) return gapOf(incumbent);
  const { objective = 0n, bound } = serves.plain.assembly;
  const stake = Math.min(1, gapOf(incumbent) / Math.max(1, approximate(objective - bound, 1n)));
  const hoped = ticks < PARAMETERS.trial ? (objective + 2n * bound) / 3n : objective;
  const solutions = role === "bound" ? 0 : worthOfSolutions(serves.incumbent, serves.plain, hoped);
  const bounds = role === "heuristic" ? 0 : worthOfBounds(serves.incumbent, serves.plain, objective);
  const { most, least } = PARAMETERS.worth;
  const worth = (most * Math.max(solutions, bounds)) / Math.max(1, serves.promise);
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
  const lead = share(plain.boundFrom(plain.assembly.bound), bound) ** PARAMETERS.steepness.bounds;
  const potential = share(2n * (most - bound), (best?.objective ?? most) - bound) ** PARAMETERS.steepness.potential;
  return potential * Math.max(lead, PARAMETERS.behind);
}

/** `part / whole`, up to 1. */
function share(part: bigint, whole: bigint): number {
  return part >= whole ? 1 : approximate(part, whole);
}

import { InputError, quote } from "../util/errors.js";
import { ceilDiv, commonDivisor, type Integers, sorted, sum, tabulate } from "../util/integers.js";
import { type ExactValue, formatRational, nonNegative, type Rational, rational } from "../util/rational.js";
import type { Instance } from "./instance.js";

/** Limits that hold for each group of vertices. */
export interface GroupLimits<Amount = bigint> {
  /** Each vertex's group, or -1. */
  readonly groupOf: Int32Array;
  /** How many vertices of each group are seeded or paid, at least and at most. `maxPaid` may be `Infinity`. */
  readonly minPaid: number;
  readonly maxPaid: number;
  /** By group, the reward that must be reached. */
  readonly quota: readonly Amount[];
}

/**
 * What a task must reach, in whole units of reward. Where a task has scenarios, `total` and the quotas are added up over
 * them.
 */
export interface Goal<Amount = bigint, Values = Integers> {
  /** What reaching each vertex is worth. Absent if every vertex is worth 1. */
  readonly reward?: Values;
  /** The reward for reaching everyone. */
  readonly total: Amount;
  /** The reward that must be reached. */
  readonly quota: Amount;
  /** The vertices that have already adopted. A task's network and its required vertices make them start active for free. */
  readonly active: readonly number[];
  /** Absent if no limit on groups binds. */
  readonly groups?: GroupLimits<Amount>;
}

/** The conditions that make up a goal. */
export interface GoalConditions {
  /** At least this share of all rewards must be reached. The default is all, or none under a budget or a `groupCoverage`. */
  readonly coverage?: ExactValue;
  /** Spend at most this amount, and reach as much reward as possible. */
  readonly budget?: ExactValue;
  /** How many vertices of each group are seeded or paid: `MIN..MAX`, `MIN..`, `..MAX`, or one number for both. */
  readonly groupSeeds?: string | number;
  /** At least this share of each group's rewards must be reached. */
  readonly groupCoverage?: ExactValue;
}

/** The goal of activating `quota` of `size` vertices. */
export function countGoal(size: number, quota: number = size): Goal {
  return { total: BigInt(size), quota: BigInt(quota), active: [] };
}

export function limitsSeeds({ groups }: Goal<unknown, unknown>): boolean {
  return groups !== undefined && (groups.minPaid > 0 || groups.maxPaid < Infinity);
}

export function coversGroups({ groups }: Goal<bigint | number, unknown>): boolean {
  return groups?.quota.some((quota) => quota > 0) ?? false;
}

/** What one unit of a goal's reward is worth in the user's terms. Equal rewards are one unit each, like none. */
export function rewardUnit(instance: Instance): Rational {
  const { reward, rewardScale } = instance.population;
  return reward ? rational(commonDivisor(reward) || 1n, rewardScale) : rational(1n);
}

/** The goal of an instance under its conditions, added up over a number of scenarios. */
export function goalOf(instance: Instance, conditions: GoalConditions, scenarios?: number): Goal {
  const times = BigInt(scenarios ?? 1);
  const { budget, coverage, groupCoverage } = conditions;
  const share = shareOf(coverage ?? (budget === undefined && groupCoverage === undefined ? 1 : 0), "coverage");
  // Where all rewards must be reached, it only matters which vertices have any. Scenarios keep the rewards for their mean.
  const wantsAll = share.numerator === share.denominator && budget === undefined;
  const reward = unitRewards(instance.population.reward, wantsAll && scenarios === undefined);
  const total = times * (reward ? sum(reward) : BigInt(instance.ids.length));
  const limits = groupLimitsOf(instance, conditions, (v) => times * (reward?.[v] ?? 1n));
  const groups = limits && wantsAll ? { ...limits, quota: limits.quota.map(() => 0n) } : limits;
  const goal = { reward, total, quota: partOf(total, share), active: instance.population.active, groups };
  return limitsSeeds(goal) || coversGroups(goal) ? goal : { ...goal, groups: undefined };
}

function unitRewards(given: Integers | undefined, isYesOrNo: boolean): Integers | undefined {
  if (!given) return undefined;
  const unit = commonDivisor(given) || 1n;
  const reward = tabulate(given.length, (v) => (isYesOrNo ? BigInt(given[v] > 0n) : given[v] / unit));
  return reward.every((own) => own === 1n) ? undefined : reward;
}

function groupLimitsOf(
  { population }: Instance,
  { groupSeeds, groupCoverage }: GoalConditions,
  rewardOf: (v: number) => bigint,
): GroupLimits | undefined {
  if (groupSeeds === undefined && groupCoverage === undefined) return undefined;
  const [minPaid, maxPaid] = seedRange(groupSeeds ?? "0..");
  const share = shareOf(groupCoverage ?? 0, "group-coverage");
  if (!population.groups) {
    const limit = groupSeeds === undefined ? "group-coverage" : "group-seeds";
    throw new InputError(`${limit} needs groups, and this network has none; name their column with --group`);
  }
  const { groupOf, names } = population.groups;
  const totals = names.map(() => 0n);
  for (const [v, group] of groupOf.entries()) if (group >= 0) totals[group] += rewardOf(v);
  return { groupOf, minPaid, maxPaid, quota: totals.map((total) => partOf(total, share)) };
}

/** The goal of reaching all the reward of some vertices, which hold the whole of each of their groups. Nobody has adopted. */
export function goalOn({ reward: all, groups }: Goal, vertices: Int32Array, scenarios = 1): Goal {
  const own = all && tabulate(vertices.length, (i) => all[vertices[i]]);
  const reward = own?.every((value) => value === 1n) ? undefined : own;
  const total = BigInt(scenarios) * (reward ? sum(reward) : BigInt(vertices.length));
  const present = groups ? [...new Set(vertices.map((v) => groups.groupOf[v]))].filter((group) => group >= 0) : [];
  const places = new Map(present.map((group, place) => [group, place]));
  const limits = groups && {
    ...groups,
    groupOf: vertices.map((v) => places.get(groups.groupOf[v]) ?? -1),
    quota: present.map((group) => groups.quota[group]),
  };
  return { reward, total, quota: total, active: [], groups: present.length > 0 ? limits : undefined };
}

/** The least and the most of `groupSeeds`. */
export function seedRange(given: string | number): [min: number, max: number] {
  const match = /^(?:(\d{1,9})|(?=.*\d)(\d{0,9})\s*\.\.\s*(\d{0,9}))$/.exec(String(given).trim());
  if (!match) throw new InputError(`group-seeds ${quote(String(given))} is not a range such as 2..3, 1.. or ..4`);
  const [min, max] = [Number(match[1] ?? match[2]), Number((match[1] ?? match[3]) || Infinity)];
  if (min > max) throw new InputError(`group-seeds ${given} asks for at least ${min} and at most ${max}`);
  return [min, max];
}

/** Reads a share from 0 to 1. `what` names it in the error. */
export function shareOf(value: ExactValue, what: string, example = "0.5 for half"): Rational {
  const share = nonNegative(value, what);
  if (share.numerator <= share.denominator) return share;
  throw new InputError(`${what} ${formatRational(share)} is above 1; give a share, such as ${example}`);
}

function partOf(total: bigint, { numerator, denominator }: Rational): bigint {
  return ceilDiv(numerator * total, denominator);
}

/** A reward that was reached, in all and by group. */
export interface Reached {
  readonly reward: bigint;
  readonly byGroup: readonly bigint[];
}

/** `times[v]` is the number of scenarios in which `v` is reached: without scenarios, 0 or 1. */
export function reachedBy({ reward, groups }: Goal, times: ArrayLike<number>): Reached {
  const byGroup = groups?.quota.map(() => 0n) ?? [];
  let [count, total] = [0, 0n];
  for (let v = 0; v < times.length; v++) {
    count += times[v];
    if (times[v] === 0 || !(reward || groups)) continue;
    const own = BigInt(times[v]) * (reward?.[v] ?? 1n);
    total += own;
    if (groups && groups.groupOf[v] >= 0) byGroup[groups.groupOf[v]] += own;
  }
  return { reward: reward ? total : BigInt(count), byGroup };
}

/** The groups that miss their quotas. */
export function uncoveredGroups({ groups }: Goal, { byGroup }: Reached): number[] {
  return [...byGroup.keys()].filter((group) => byGroup[group] < (groups?.quota[group] ?? 0n));
}

export function isMet(goal: Goal, reached: Reached): boolean {
  return reached.reward >= goal.quota && uncoveredGroups(goal, reached).length === 0;
}

/** Without scenarios: the most reward that this many vertices hold. */
export function mostReward({ reward }: Goal, count: number): bigint {
  return reward ? sum(sorted(reward), reward.length - count) : BigInt(count);
}

/**
 * Without scenarios: how many vertices every solution activates, since even the most rewarding take that many to meet the
 * quota. Where every reward is 1, this is the quota itself.
 */
export function leastCount({ reward, quota }: Goal): number {
  if (!reward) return Number(quota);
  const rising = sorted(reward);
  let count = 0;
  for (let left = quota; left > 0n && count < rising.length; ) left -= rising[rising.length - ++count];
  return count;
}

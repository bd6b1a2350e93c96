import type { Fraction } from "fraction.js";
import { InputError, quote } from "../util/errors.js";
import { type Integers, tabulate } from "../util/integers.js";
import type { OptionNames } from "../util/option-names.js";
import { type ExactValue, nonNegative, toFraction } from "../util/rational.js";
import { countGoal, type Goal, type GoalConditions, goalOf, rewardUnit } from "./goal.js";
import type { Instance } from "./instance.js";
import { type Network, networkFor } from "./network.js";
import { SCENARIO_OPTIONS, type ScenarioOptions } from "./uncertainty/options.js";
import type { Scenarios } from "./uncertainty/scenarios.js";

export const PROBLEMS = ["tssw", "otvw"] as const;

/** `tssw`: the cheapest seed set. `otvw`: the cheapest incentives. */
export type Problem = (typeof PROBLEMS)[number];

/** What a solution must meet beside activating vertices. The conditions combine freely. */
export interface SideConditions extends GoalConditions, ScenarioOptions {
  /** Only vertices active after this round count. */
  readonly maxRounds?: number;
  /** The ids of vertices that must start active: seeded, or paid their whole threshold. */
  readonly require?: readonly string[];
  /** The ids of vertices that get no seed or incentive. */
  readonly forbid?: readonly string[];
  /** The solution must hold with each threshold this share higher, but not above its vertex's incoming weight. */
  readonly margin?: ExactValue;
}

export const CONDITION_OPTIONS: OptionNames<SideConditions> = {
  maxRounds: true,
  coverage: true,
  budget: true,
  require: true,
  forbid: true,
  margin: true,
  groupSeeds: true,
  groupCoverage: true,
  ...SCENARIO_OPTIONS,
};

/** A question about a network, in the network's integers. Methods see this, and never an id. */
export interface Task {
  readonly problem: Problem;
  readonly network: Network;
  /** The last round that counts, if that is a restriction. */
  readonly deadline?: number;
  readonly goal: Goal;
  /** With scenarios, each threshold of `network` is the highest that its vertex can have. */
  readonly scenarios?: Scenarios;
  /** With a budget, the aim is the most reward instead of the least spending. */
  readonly budget?: bigint;
  readonly required: readonly number[];
  readonly forbidden: readonly number[];
}

/** The task without side conditions: activate everyone, with no deadline. */
export function plainTask(problem: Problem, network: Network): Task {
  return { problem, network: networkFor(problem, network), goal: countGoal(network.size), required: [], forbidden: [] };
}

/** Whether only the number of active vertices matters: there are no rewards, limits on groups or scenarios. */
export function countsVertices({ goal, scenarios }: Task): boolean {
  return !goal.reward && !goal.groups && !scenarios;
}

/** Whether a task asks for every vertex at the least cost, and for nothing about groups or scenarios. */
export function wantsEveryone(task: Task): boolean {
  return countsVertices(task) && task.budget === undefined && task.goal.quota === task.goal.total;
}

/**
 * Whether a task has a deadline, or another goal than everyone. Required and forbidden vertices do not count, since
 * prices can express them.
 */
export function isConditioned(task: Task): boolean {
  return task.deadline !== undefined || !wantsEveryone(task);
}

/** The same task with another quota, and with a budget or none. */
export function asking(task: Task, quota: bigint, budget?: bigint): Task {
  return { ...task, goal: { ...task.goal, quota }, budget };
}

/** A reward in a task's integers, in the user's terms. With scenarios it is the mean over them. */
export function realReward(instance: Instance, { scenarios }: Task, reward: bigint): Fraction {
  const { numerator, denominator } = rewardUnit(instance);
  return toFraction(reward * numerator, denominator * BigInt(scenarios?.count ?? 1));
}

/** Spending in a task's integers is the real amount times this. */
export function spendingScale(instance: Instance, problem: Problem): bigint {
  return problem === "tssw" ? instance.costScale : instance.costScale * instance.scale;
}

/**
 * A margin and scenarios change the units, so `pose` applies them and then calls this. A vertex that has adopted gets the
 * threshold 0. In TSSW it is also a required seed that costs nothing, which puts it in round 0.
 */
export function createTask(
  instance: Instance,
  problem: Problem,
  conditions: SideConditions = {},
  scenarios?: Scenarios,
): Task {
  const budget = conditions.budget === undefined ? undefined : nonNegative(conditions.budget, "budget");
  const required = vertexList(instance, conditions.require, "required vertex");
  const forbidden = vertexList(instance, conditions.forbid, "forbidden vertex");
  const forbiddenSet = new Set(forbidden);
  const both = required.find((v) => forbiddenSet.has(v));
  if (both !== undefined) throw new InputError(`vertex ${quote(instance.ids[both])} is both required and forbidden`);
  const goal = goalOf(instance, conditions, scenarios?.count);
  const active = new Set(goal.active);
  const { size, threshold: own, cost } = instance.network;
  const threshold = scenarios?.kind === "thresholds" ? scenarios.law.ceiling : own;
  const waived = (values: Integers): Integers =>
    active.size > 0 ? tabulate(size, (v) => (active.has(v) ? 0n : values[v])) : values;
  const seeding = oneOf(problem, PROBLEMS, "problem") === "tssw";
  return {
    problem,
    network: {
      ...networkFor(problem, instance.network),
      threshold: waived(threshold),
      cost: seeding ? waived(cost) : cost,
    },
    deadline: deadlineOf(conditions.maxRounds, size),
    goal,
    scenarios,
    // Some optimal solution spends a whole number of units, so the remainder of the budget buys nothing.
    budget: budget && (budget.numerator * spendingScale(instance, problem)) / budget.denominator,
    required: [...required.filter((v) => !active.has(v)), ...(seeding ? active : [])],
    forbidden: forbidden.filter((v) => !active.has(v)),
  };
}

/** Checks an option against its choices. */
export function oneOf<Choice extends string>(value: string, choices: readonly Choice[], what: string): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new InputError(`${what} ${quote(String(value))} is not one of ${choices.join(", ")}`);
}

function vertexList(instance: Instance, ids: readonly string[] | undefined, role: string): number[] {
  if (ids !== undefined && !Array.isArray(ids)) throw new InputError(`each ${role} must be given in an array of ids`);
  return [...new Set(ids?.map((id) => instance.indexOf(id, role)))];
}

function deadlineOf(maxRounds: number | undefined, size: number): number | undefined {
  if (maxRounds === undefined || maxRounds === Infinity) return undefined;
  if (!Number.isInteger(maxRounds) || maxRounds < 0) {
    throw new InputError(`max-rounds ${quote(String(maxRounds))} is not a whole number from 0 up`);
  }
  // Each round after round 0 activates a vertex or is the last, so no cascade outlasts `size` rounds.
  return maxRounds < size ? maxRounds : undefined;
}

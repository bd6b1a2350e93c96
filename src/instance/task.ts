import { InputError, quote } from "../util/errors.js";
import { ceilDiv } from "../util/integers.js";
import type { OptionNames } from "../util/option-names.js";
import { type ExactValue, formatRational, nonNegative } from "../util/rational.js";
import type { Instance } from "./instance.js";
import { type Network, networkFor } from "./network.js";

export const PROBLEMS = ["tssw", "otvw"] as const;

/** `tssw`: the cheapest seed set. `otvw`: the cheapest incentives. */
export type Problem = (typeof PROBLEMS)[number];

/** What a solution must meet beside activating vertices. The conditions combine freely. */
export interface SideConditions {
  /** Only vertices active after this round count. */
  readonly maxRounds?: number;
  /** At least this share of the vertices must activate. The default is all, or none under a budget. */
  readonly coverage?: ExactValue;
  /** Spend at most this amount, and activate as many vertices as possible. */
  readonly budget?: ExactValue;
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
};

/** A question about a network, in the network's integers. Methods see this, and never an id. */
export interface Task {
  readonly problem: Problem;
  readonly network: Network;
  /** The last round that counts, if that is a restriction. */
  readonly deadline?: number;
  /** How many vertices must activate. */
  readonly quota: number;
  /** With a budget, the aim is the most active vertices instead of the least spending. */
  readonly budget?: bigint;
  readonly required: readonly number[];
  readonly forbidden: readonly number[];
}

/** The task without side conditions: activate everyone, with no deadline. */
export function plainTask(problem: Problem, network: Network): Task {
  return { problem, network: networkFor(problem, network), quota: network.size, required: [], forbidden: [] };
}

/**
 * Whether a task has a deadline, a coverage below 1 or a budget. Required and forbidden vertices do not count, since
 * prices can express them.
 */
export function isConditioned({ network, deadline, quota, budget }: Task): boolean {
  return deadline !== undefined || quota < network.size || budget !== undefined;
}

/** Spending in a task's integers is the real amount times this. */
export function spendingScale(instance: Instance, problem: Problem): bigint {
  return problem === "tssw" ? instance.costScale : instance.costScale * instance.scale;
}

/** A margin changes the units, so it is not applied here: `instance` must come from `withMargin`. */
export function createTask(instance: Instance, problem: Problem, conditions: SideConditions = {}): Task {
  const { network } = instance;
  const budget = conditions.budget === undefined ? undefined : nonNegative(conditions.budget, "budget");
  const required = vertexList(instance, conditions.require, "required vertex");
  const forbidden = vertexList(instance, conditions.forbid, "forbidden vertex");
  const forbiddenSet = new Set(forbidden);
  const both = required.find((v) => forbiddenSet.has(v));
  if (both !== undefined) throw new InputError(`vertex ${quote(instance.ids[both])} is both required and forbidden`);
  return {
    problem: oneOf(problem, PROBLEMS, "problem"),
    network: networkFor(problem, network),
    deadline: deadlineOf(conditions.maxRounds, network.size),
    quota: quotaOf(conditions.coverage ?? (budget ? 0 : 1), network.size),
    // Some optimal solution spends a whole number of units, so the remainder of the budget buys nothing.
    budget: budget && (budget.numerator * spendingScale(instance, problem)) / budget.denominator,
    required,
    forbidden,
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

function quotaOf(coverage: ExactValue, size: number): number {
  const share = nonNegative(coverage, "coverage");
  if (share.numerator > share.denominator) {
    throw new InputError(`coverage ${formatRational(share)} is above 1; give a share, such as 0.5 for half`);
  }
  return Number(ceilDiv(share.numerator * BigInt(size), share.denominator));
}

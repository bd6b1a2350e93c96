// What a cascade reaches, in the user's terms.
import type { Fraction } from "fraction.js";
import { sum } from "../../util/integers.js";
import { toFraction } from "../../util/rational.js";
import type { Instance } from "../instance.js";
import { createTask } from "../task.js";
import { payingInFull } from "./assess.js";
import { activeCount, cascade, NEVER } from "./cascade.js";
import { idsByRound, priceOf, type Solution } from "./solution.js";

/** What a solution spends in one group, and what it reaches there. */
export interface GroupOutcome {
  readonly name: string;
  readonly vertices: number;
  /** How many of the group's vertices are seeded or paid. */
  readonly paid: number;
  readonly cost: Fraction;
  readonly active: number;
  readonly reward: Fraction;
  /** The reward of the whole group. */
  readonly totalReward: Fraction;
}

/** What a solution reaches. */
export interface Outcome {
  /** How many vertices activate. */
  readonly active: number;
  /** The reward of the vertices that activate. Without rewards it equals `active`. */
  readonly reward: Fraction;
  /** The reward that is reached with no spending. */
  readonly unaided: Fraction;
  /** Present if the instance has groups. */
  readonly groups?: GroupOutcome[];
  /** The ids that activate in each round, from round 0. */
  readonly rounds: string[][];
}

/** @internal `round` is the solution's cascade. */
export function outcomeOf(instance: Instance, solution: Solution, round: Int32Array, maxRounds?: number): Outcome {
  const task = createTask(instance, solution.problem, { maxRounds });
  const { deadline = NEVER - 1 } = task;
  const adopted = new Set(task.required);
  const alone = task.network.threshold.includes(0n)
    ? cascade(
        task.problem,
        task.network,
        payingInFull(task, (v) => adopted.has(v)),
      )
    : new Int32Array(0);
  const groups = groupOutcomes(instance, solution, (v) => round[v] <= deadline);
  return {
    active: activeCount(round, deadline),
    reward: rewardIn(instance, round, deadline),
    unaided: rewardIn(instance, alone, deadline),
    ...(groups && { groups }),
    rounds: idsByRound(instance, round, deadline),
  };
}

/** @internal The reward of all vertices. */
export function totalReward({ ids, population: { reward, rewardScale } }: Instance): Fraction {
  return reward ? toFraction(sum(reward), rewardScale) : toFraction(BigInt(ids.length));
}

function rewardIn({ population: { reward, rewardScale } }: Instance, round: Int32Array, deadline: number): Fraction {
  if (!reward) return toFraction(BigInt(activeCount(round, deadline)));
  return toFraction(
    round.reduce((total, time, v) => (time <= deadline ? total + reward[v] : total), 0n),
    rewardScale,
  );
}

function groupOutcomes(instance: Instance, solution: Solution, isReached: (v: number) => boolean): Outcome["groups"] {
  const { groups, reward, rewardScale } = instance.population;
  if (!groups) return undefined;
  const sums = groups.names.map(() => ({
    vertices: 0,
    paid: 0,
    cost: toFraction(0n),
    active: 0,
    reached: 0n,
    total: 0n,
  }));
  for (const [v, group] of groups.groupOf.entries()) {
    if (group < 0) continue;
    const own = reward?.[v] ?? rewardScale;
    sums[group].vertices++;
    sums[group].total += own;
    if (!isReached(v)) continue;
    sums[group].active++;
    sums[group].reached += own;
  }
  const prices =
    solution.seeds?.map((id) => [id, instance.cost(id)] as const) ??
    solution.incentives?.map((incentive) => [incentive.id, priceOf(instance, incentive).price] as const);
  for (const [id, price] of prices ?? []) {
    const own = sums[groups.groupOf[instance.indexOf(id)]];
    if (own) [own.paid, own.cost] = [own.paid + 1, own.cost.add(price)];
  }
  return sums.map(({ vertices, paid, cost, active, reached, total }, group) => ({
    name: groups.names[group],
    vertices,
    paid,
    cost: toFraction(cost.n, cost.d),
    active,
    reward: toFraction(reached, rewardScale),
    totalReward: toFraction(total, rewardScale),
  }));
}

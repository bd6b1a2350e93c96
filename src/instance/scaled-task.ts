// A task's goal and scenarios in the numbers of its scaled network.
import { ceilDiv, commonDivisor, largest, max, min, tabulate } from "../util/integers.js";
import type { Goal } from "./goal.js";
import { tokenPayments } from "./group-seeds.js";
import { incomingWeights, type Network } from "./network.js";
import { fullPayment, isPayable, paymentFor, paymentPrice, price } from "./price.js";
import { type FastNetwork, type ScaledNetwork, type ScaleLimits, SEARCH_LIMITS, scaleNetwork } from "./scaling.js";
import type { Payments } from "./spread/cascade.js";
import type { Task } from "./task.js";
import { type Law, thresholdAt } from "./uncertainty/law.js";
import type { ThresholdScenarios } from "./uncertainty/scenarios.js";

/** A goal of whole numbers in doubles. */
export interface FastGoal extends Goal<number, Float64Array> {
  /** Where groups have a minimum: the price of each vertex's token payment, or `Infinity` if it has none. */
  readonly tokenPrice?: Float64Array;
}

export interface ScaledTask extends ScaledNetwork {
  readonly goal: FastGoal;
  /** A reward that is missed in `goal`, times this, is at most the reward that is missed in the task. */
  readonly rewardUnit: bigint;
}

/** `network` is the task's own, or has lower costs. */
export function scaledTask(task: Task, network: Network, limits: ScaleLimits = SEARCH_LIMITS): ScaledTask {
  const { problem, goal, scenarios } = task;
  const law = scenarios?.kind === "thresholds" ? scenarios.law : undefined;
  // In TSSW a threshold above the incoming weight would drop the vertex's arcs, which its lower thresholds need.
  const incoming = law && problem === "tssw" ? incomingWeights(network) : undefined;
  const threshold = incoming
    ? tabulate(network.size, (v) => min(network.threshold[v], incoming[v]))
    : network.threshold;
  // A token is one unit of the task's network, which must then stay whole.
  const step = goal.groups?.minPaid ? 1n : law && commonStep(law);
  const scaled = scaleNetwork(problem, { ...network, threshold }, limits, step);
  const rewardUnit = goal.reward
    ? max(1n, max(ceilDiv(largest(goal.reward), limits.cost), goal.total / limits.total))
    : 1n;
  const tokenPrice = goal.groups?.minPaid ? tokenPrices(task, scaled) : undefined;
  const fast = { ...scaleGoal(goal, rewardUnit, scenarios?.count), tokenPrice };
  return { ...scaled, goal: fast, rewardUnit, exact: scaled.exact && rewardUnit === 1n };
}

/** A whole number of which every threshold of the law is a multiple. */
function commonStep({ base, slope, levels, ceiling }: Law): bigint {
  const level = commonDivisor(tabulate(levels.length, (k) => max(levels[k], -levels[k])));
  return commonDivisor([commonDivisor(base), commonDivisor(ceiling), commonDivisor(slope) * level]);
}

/**
 * Rewards round down, and so does the reward that each quota allows to be missed. So whatever meets the goal meets the
 * scaled goal, and misses no more there.
 */
export function scaleGoal({ reward, total, quota, active, groups }: Goal, unit = 1n, scenarios = 1): FastGoal {
  if (!reward || unit === 1n) {
    const limits = groups && { ...groups, quota: groups.quota.map(Number) };
    const own = reward && Float64Array.from(reward as ArrayLike<bigint>, Number);
    return { reward: own, total: Number(total), quota: Number(quota), active, groups: limits };
  }
  const scaled = Float64Array.from(reward as ArrayLike<bigint>, (own) => Number(own / unit));
  const totals = groups?.quota.map(() => ({ exact: 0n, scaled: 0 })) ?? [];
  for (const [v, group] of groups?.groupOf.entries() ?? []) {
    if (group < 0) continue;
    totals[group].exact += BigInt(scenarios) * reward[v];
    totals[group].scaled += scenarios * scaled[v];
  }
  const all = scenarios * scaled.reduce((sum, own) => sum + own, 0);
  const quotaOf = (own: bigint, exact: bigint, whole: number): number =>
    Math.max(0, whole - Number((exact - own) / unit));
  const limits = groups && {
    ...groups,
    quota: groups.quota.map((own, g) => quotaOf(own, totals[g].exact, totals[g].scaled)),
  };
  return { reward: scaled, total: all, quota: quotaOf(quota, total, all), active, groups: limits };
}

/** No token costs more here than it really does, nor more than any payment to its vertex here. */
function tokenPrices(task: Task, { network, unit }: ScaledNetwork): Float64Array {
  const { problem } = task;
  return Float64Array.from(tokenPayments(task), (token, v) => {
    if (token === 0n) return Infinity;
    const least = isPayable(problem, network, v, 1) ? price(problem, network, v, 1) : Infinity;
    return Math.min(least, Number(paymentPrice(problem, task.network, v, token) / unit));
  });
}

/** Above every sum of scaled weights that a vertex can use. */
const UNREACHABLE = 2 ** 52;

/** Each vertex's threshold in one scenario, rounded as those of the scaled network are. */
export function scenarioThresholds(
  problem: Task["problem"],
  { law, pick }: ThresholdScenarios,
  { divisors, network: { size } }: Pick<ScaledNetwork, "divisors" | "network">,
): (scenario: number) => Float64Array {
  const divisorOf = (v: number): bigint => (typeof divisors === "bigint" ? divisors : divisors[v]);
  const [base, slope, levels, ceiling, divisor] = [
    law.base,
    law.slope,
    law.levels,
    law.ceiling,
    tabulate(size, divisorOf),
  ].map((values) => Float64Array.from(values as ArrayLike<bigint>, Number));
  const round = problem === "tssw" ? Math.ceil : Math.floor;
  const inBigints = (v: number, k: number): number => {
    const exact = thresholdAt(law, v, k);
    return Math.min(UNREACHABLE, Number(problem === "tssw" ? ceilDiv(exact, divisorOf(v)) : exact / divisorOf(v)));
  };
  return (scenario) => {
    const thresholds = new Float64Array(size);
    for (let v = 0; v < size; v++) {
      const k = pick[scenario * size + v];
      // Below 2^53, sums are exact, and a quotient is whole in doubles just if it is whole.
      thresholds[v] =
        ceiling[v] < 2 ** 51 && base[v] < 2 ** 51
          ? round(Math.min(ceiling[v], base[v] + slope[v] * levels[law.stride * v + k]) / divisor[v])
          : inBigints(v, k);
    }
    return thresholds;
  };
}

/** The exact payments that stand for payments on the scaled network. */
export function unscaledPayments(task: Task, { network, divisors }: ScaledNetwork, payment: Float64Array): Payments {
  const { problem } = task;
  const required = new Set(task.required);
  return tabulate(network.size, (v) => {
    const isFull = payment[v] > 0 && (problem === "tssw" || payment[v] >= network.threshold[v]);
    if (isFull || required.has(v)) return fullPayment(problem, task.network, v);
    return payment[v] > 0 ? paymentFor(problem, task.network, v, BigInt(payment[v]) * (divisors as bigint)) : 0n;
  });
}

/** What stands for an exact payment on the scaled network. */
export function scaledPayment(
  problem: Task["problem"],
  network: FastNetwork,
  divisors: ScaledNetwork["divisors"],
  v: number,
  payment: bigint,
): number {
  if (problem === "tssw") return Number(payment);
  return paymentFor(problem, network, v, Math.min(network.threshold[v], Number(payment / (divisors as bigint))));
}

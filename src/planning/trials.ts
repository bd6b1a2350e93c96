import type { Instance } from "../instance/instance.js";
import type { Solution } from "../instance/spread/solution.js";
import { TrialCascade, type TrialPlan } from "../instance/spread/trial-cascade.js";
import type { ConfidenceInterval, Mean } from "../instance/uncertainty/estimate.js";
import { type Law, underLaw } from "../instance/uncertainty/law.js";
import { MAX_LEVELS, type Uncertainty } from "../instance/uncertainty/options.js";
import { Random } from "../util/random.js";
import { approximate } from "../util/rational.js";
import { histogramOf, meanInterval } from "./estimates.js";

export interface TrialSettings extends Uncertainty {
  readonly seed: number;
  /** The last round that counts, if that is a restriction. */
  readonly deadline?: number;
}

/** What the trials of one solution have reached. */
export interface TrialTally {
  readonly plan: TrialPlan;
  /** For each number of active vertices, and for each reward, how many trials had it. */
  readonly byReach: Map<number, number>;
  readonly byReward: Map<number, number>;
  /** For each vertex, in how many trials it activated. */
  readonly byVertex: Float64Array;
  readonly sums: { active: number; reward: number };
}

/** How many different values the random generator draws. */
const DRAWS = 2 ** 32;

/**
 * Monte Carlo trials of some solutions of one problem, which all meet the same thresholds and failures (common random
 * numbers). The first trials are the same however many follow.
 */
export class Trials {
  /** The instance with the median thresholds, in the cascade's units. */
  readonly instance: Instance;
  readonly cascade: TrialCascade;
  readonly tallies: TrialTally[];
  count = 0;
  private readonly law: Law;
  private readonly random: Random;
  private readonly pick: Uint16Array;
  private readonly rewards: Float64Array | undefined;
  /** The vertices that some solution pays, and by vertex whether the payment fails in the present trial. */
  private readonly paid: number[];
  private readonly fails: Uint8Array;
  /** A payment fails on a draw below this. */
  private readonly failingDraws: number;

  constructor(given: Instance, solutions: readonly Solution[], { dropout, variation, seed, deadline }: TrialSettings) {
    const { instance, law } = underLaw(given, variation, MAX_LEVELS);
    const { network, scale, population } = instance;
    [this.instance, this.law] = [instance, law];
    this.cascade = new TrialCascade(
      { problem: solutions[0].problem, network, deadline, active: population.active },
      law,
    );
    this.tallies = solutions.map(({ seeds, incentives = [] }) => {
      const paid = Int32Array.from(seeds ?? incentives.map(({ id }) => id), (id) => given.indexOf(id));
      const plan = this.cascade.planOf(paid, (i) => (incentives[i].amount.n * scale) / incentives[i].amount.d);
      return {
        plan,
        byReach: new Map(),
        byReward: new Map(),
        byVertex: new Float64Array(network.size),
        sums: { active: 0, reward: 0 },
      };
    });
    this.random = new Random(seed);
    this.pick = new Uint16Array(network.size);
    this.rewards =
      population.reward &&
      Float64Array.from(population.reward as ArrayLike<bigint>, (own) => approximate(own, population.rewardScale));
    this.paid = [...new Set(this.tallies.flatMap(({ plan }) => [...plan.paid]))];
    this.fails = new Uint8Array(network.size);
    this.failingDraws = Number((dropout.numerator * BigInt(DRAWS)) / dropout.denominator);
  }

  runOne(): void {
    const { cascade, random, pick, law, fails } = this;
    for (const v of this.paid) fails[v] = Number(random.below(DRAWS) < this.failingDraws);
    if (law.stride > 0) pick.fill(this.count % law.steps);
    else if (law.steps > 1) for (let v = 0; v < pick.length; v++) pick[v] = random.below(law.steps);
    cascade.setThresholds(pick);
    for (const { plan, byReach, byReward, byVertex, sums } of this.tallies) {
      const reach = cascade.run(plan, (payment) => fails[plan.paid[payment]] === 0);
      const reward = this.rewardOfRun();
      for (let i = 0; i < reach; i++) byVertex[cascade.trail[i]]++;
      byReach.set(reach, (byReach.get(reach) ?? 0) + 1);
      byReward.set(reward, (byReward.get(reward) ?? 0) + 1);
      sums.active += reach;
      sums.reward += reward;
    }
    this.count++;
  }

  meanOf({ sums }: TrialTally): Omit<Mean, "confidenceInterval"> {
    return { meanActive: sums.active / this.count, meanReward: sums.reward / this.count };
  }

  /** The reward when nothing fails, and each threshold is at its median. */
  plannedReward({ plan }: TrialTally): number {
    this.cascade.setThresholds();
    this.cascade.run(plan);
    return this.rewardOfRun();
  }

  /** The confidence intervals of the mean count and of the mean reward. Whole passes over a table leave no doubt. */
  intervalsOf(tally: TrialTally): [active: ConfidenceInterval, reward: ConfidenceInterval] {
    const { law, failingDraws } = this;
    const { meanActive, meanReward } = this.meanOf(tally);
    const isExact = law.stride > 0 && failingDraws === 0 && this.count % law.steps === 0;
    // Fewer payments and higher thresholds never activate more.
    const [least, most] = isExact
      ? [0, 1].map(() => ({ active: meanActive, reward: meanReward }))
      : [this.runExtreme(tally.plan, 1, failingDraws === 0), this.runExtreme(tally.plan, -1, failingDraws < DRAWS)];
    return [
      meanInterval(histogramOf(tally.byReach), [least.active, most.active]),
      meanInterval(histogramOf(tally.byReward), [least.reward, most.reward]),
    ];
  }

  /** A run with each vertex's highest threshold if `sign` is 1, and with its lowest if it is −1. */
  private runExtreme(plan: TrialPlan, sign: 1 | -1, isKept: boolean): { active: number; reward: number } {
    const { pick, cascade } = this;
    const { levels, stride, steps } = this.law;
    pick.fill(sign > 0 && stride === 0 ? steps - 1 : 0);
    for (let v = 0; v < pick.length && stride > 0; v++) {
      for (let k = 1; k < steps; k++)
        if (sign * Number(levels[stride * v + k] - levels[stride * v + pick[v]]) > 0) pick[v] = k;
    }
    cascade.setThresholds(pick);
    return { active: cascade.run(plan, () => isKept), reward: this.rewardOfRun() };
  }

  private rewardOfRun(): number {
    const { rewards, cascade } = this;
    if (!rewards) return cascade.count;
    let total = 0;
    for (let i = 0; i < cascade.count; i++) total += rewards[cascade.trail[i]];
    return total;
  }
}

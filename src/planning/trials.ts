import type { Instance } from "../instance/instance.js";
import type { Solution } from "../instance/spread/solution.js";
import { Random } from "../util/random.js";
import type { Rational } from "../util/rational.js";
import { NOISE_STEPS, TrialCascade } from "./trial-cascade.js";

export interface TrialSettings {
  readonly dropout: Rational;
  readonly noise: Rational;
  readonly seed: number;
  /** The last round that counts, if that is a restriction. */
  readonly deadline?: number;
}

/** How many different values the random generator draws. */
const DRAWS = 2 ** 32;

/** Monte Carlo trials of one solution, and their tally. The first trials are the same however many follow. */
export class Trials {
  readonly cascade: TrialCascade;
  /** The reach when nothing goes wrong. */
  readonly planned: number;
  /** For each reach, how many trials had it. */
  readonly byReach: Float64Array;
  /** For each vertex, in how many trials it activated. */
  readonly byVertex: Float64Array;
  count = 0;
  private total = 0;
  private readonly random: Random;
  private readonly kept: Uint8Array;
  /** A payment fails on a draw below this. */
  private readonly failingDraws: number;
  private readonly noisy: boolean;

  constructor(instance: Instance, solution: Solution, { dropout, noise, seed, deadline }: TrialSettings) {
    this.cascade = new TrialCascade(instance, solution, noise, deadline);
    this.byReach = new Float64Array(instance.ids.length + 1);
    this.byVertex = new Float64Array(instance.ids.length);
    this.random = new Random(seed);
    this.kept = new Uint8Array(this.cascade.paid.length);
    this.failingDraws = Number((dropout.numerator * BigInt(DRAWS)) / dropout.denominator);
    this.noisy = noise.numerator > 0n;
    this.planned = this.cascade.run(this.kept.fill(1));
  }

  get mean(): number {
    return this.total / this.count;
  }

  runOne(): void {
    const { cascade, kept, random, byVertex } = this;
    for (let i = 0; i < kept.length; i++) kept[i] = Number(random.below(DRAWS) >= this.failingDraws);
    const reach = cascade.run(kept, this.noisy ? () => random.below(NOISE_STEPS) : undefined);
    for (let i = 0; i < reach; i++) byVertex[cascade.trail[i]]++;
    this.byReach[reach]++;
    this.total += reach;
    this.count++;
  }

  /** The least and the most that any trial can reach. Fewer payments and higher thresholds never activate more. */
  extremes(): [least: number, most: number] {
    const { cascade, kept, failingDraws } = this;
    return [
      cascade.run(kept.fill(Number(failingDraws === 0)), () => NOISE_STEPS - 1),
      cascade.run(kept.fill(Number(failingDraws < DRAWS)), () => 0),
    ];
  }
}

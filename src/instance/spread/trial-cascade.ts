import { commonDivisor, gcd, max, min, sum, tabulate } from "../../util/integers.js";
import type { Adjacency, Network } from "../network.js";
import type { Problem } from "../task.js";
import type { Law } from "../uncertainty/law.js";
import { NEVER, type Payments } from "./cascade.js";

/**
 * Whole numbers: doubles if every sum of them is exact, and otherwise bigints. The arithmetic operators take two
 * doubles or two bigints, which the types cannot say.
 */
type Wholes = Float64Array;

/** A step on bigints takes about as long as this many steps on doubles. */
const BIGINT_STEP = 30;

/** Payments in the units of a `TrialCascade`. Seeds count as payments. */
export interface TrialPlan {
  /** The vertex of each payment. */
  readonly paid: Int32Array;
  readonly amount: Wholes;
}

export interface TrialTerms {
  readonly problem: Problem;
  readonly network: Network;
  /** The last round that counts. */
  readonly deadline?: number;
  /** The vertices that are in round 0 whatever happens. */
  readonly active: readonly number[];
}

/**
 * An exact cascade to run many times, with other thresholds and with some payments left out. Each vertex counts in the
 * largest unit of which its incoming weights and all its thresholds are multiples, so nothing is ever rounded.
 */
export class TrialCascade {
  /** The active vertices are the first `count` entries. */
  readonly trail: Int32Array;
  count = 0;
  /** The arcs and vertices visited so far, each counted several times if the numbers are bigints. */
  work = 0;
  readonly deadline: number;
  private readonly arcs: Adjacency<Wholes>;
  private readonly law: Record<"base" | "slope" | "levels" | "ceiling" | "own", Wholes> & { readonly stride: number };
  private readonly unit: ArrayLike<bigint>;
  /** For each vertex, a payment that meets any of its thresholds, in the network's units. */
  private readonly enough: ArrayLike<bigint>;
  private readonly threshold: Wholes;
  /** The vertices whose present threshold is 0. */
  private readonly free: number[] = [];
  /** Each vertex's threshold less what it has received. A vertex is active unless its entry is positive. */
  private readonly missing: Wholes;
  private readonly fitsDoubles: boolean;

  constructor(
    private readonly terms: TrialTerms,
    law: Law,
  ) {
    const { size, out, threshold, in: incoming } = terms.network;
    const { start, weight } = incoming;
    this.deadline = terms.deadline ?? NEVER;
    const unit = tabulate(size, (v) => {
      const parts = [threshold[v], law.base[v], law.slope[v], law.ceiling[v]];
      return parts.reduce(gcd, commonDivisor(weight, start[v], start[v + 1])) || 1n;
    });
    this.unit = unit;
    this.enough = tabulate(size, (v) => max(unit[v], max(threshold[v], law.ceiling[v])));
    // A noise at most doubles a threshold before the ceiling cuts it.
    const largestSum = (v: number): bigint => 2n * this.enough[v] + sum(weight, start[v], start[v + 1]);
    this.fitsDoubles = unit.every((own, v) => largestSum(v) <= own * BigInt(Number.MAX_SAFE_INTEGER));
    const inUnits = (values: ArrayLike<bigint>): Wholes => this.wholes(size, (v) => values[v] / unit[v]);
    this.arcs = { ...out, weight: this.wholes(out.weight.length, (a) => out.weight[a] / unit[out.vertex[a]]) };
    this.law = {
      base: inUnits(law.base),
      slope: inUnits(law.slope),
      ceiling: inUnits(law.ceiling),
      own: inUnits(threshold),
      levels: this.wholes(law.levels.length, (k) => law.levels[k]),
      stride: law.stride,
    };
    this.threshold = this.law.own.slice();
    this.missing = this.threshold.slice();
    this.trail = new Int32Array(size);
    this.setThresholds();
  }

  /** `amountOf` gives the i-th incentive in the network's units, rounded down: a part of a unit never tips a vertex. */
  planOf(paid: Int32Array, amountOf: (i: number) => bigint): TrialPlan {
    const amount = this.wholes(paid.length, (i) => {
      const enough = this.enough[paid[i]];
      return (this.terms.problem === "tssw" ? enough : min(enough, amountOf(i))) / this.unit[paid[i]];
    });
    return { paid, amount };
  }

  planFor(payments: Payments): TrialPlan {
    const paid = this.trail.map((_, v) => v).filter((v) => payments[v] > 0n);
    return this.planOf(paid, (i) => payments[paid[i]]);
  }

  /** Sets the thresholds of the next runs: those of the law that `pick` names, or without it the network's own. */
  setThresholds(pick?: ArrayLike<number>): void {
    const { threshold, free } = this;
    const { base, slope, levels, stride, ceiling, own } = this.law;
    free.length = 0;
    for (let v = 0; v < threshold.length; v++) {
      const drawn = pick ? base[v] + slope[v] * levels[stride * v + pick[v]] : own[v];
      threshold[v] = pick && drawn > ceiling[v] ? ceiling[v] : drawn;
      if (drawn <= 0) free.push(v);
    }
  }

  /** Runs the cascade from the start with the payments that `isKept` accepts, and returns how many vertices activate. */
  run({ paid, amount }: TrialPlan, isKept: (payment: number) => boolean = () => true): number {
    const { missing, threshold, free, terms } = this;
    const [zero, one] = this.wholes(2, BigInt);
    if (this.fitsDoubles) missing.set(threshold);
    else for (let v = 0; v < missing.length; v++) missing[v] = threshold[v];
    // A threshold of 0 waits as a 1, so that its vertex enters the trail once.
    for (const v of free) missing[v] = one;
    this.count = 0;
    this.work += missing.length;
    for (const v of terms.active) this.give(v, missing[v]);
    for (let i = 0; i < paid.length; i++) if (isKept(i)) this.give(paid[i], amount[i]);
    const started = this.count;
    // A threshold of 0 is met in round 0 in OTVW, and in TSSW in round 1.
    const seeding = terms.problem === "tssw";
    if (!seeding || this.deadline > 0) for (const v of free) this.give(v, missing[v] > 0 ? one : zero);
    this.spread(0, seeding ? started : this.count);
    return this.count;
  }

  isActive(v: number): boolean {
    return this.missing[v] <= 0;
  }

  /** Makes one more payment after a run, and lets the cascade go on. This holds only without a deadline. */
  pay({ paid, amount }: TrialPlan, payment: number): void {
    const { count } = this;
    this.give(paid[payment], amount[payment]);
    this.spread(count, this.count);
  }

  /** Takes back the payments from `first` up to `end`, which are all that were made since `count` was `mark`. */
  undo(mark: number, { paid, amount }: TrialPlan, first: number, end: number): void {
    const { missing, trail } = this;
    const { start, vertex, weight } = this.arcs;
    for (let i = first; i < end; i++) missing[paid[i]] += amount[i];
    for (let i = mark; i < this.count; i++) {
      const stop = start[trail[i] + 1];
      for (let a = start[trail[i]]; a < stop; a++) missing[vertex[a]] += weight[a];
    }
    this.count = mark;
  }

  private give(v: number, amount: number): void {
    const wasInactive = this.missing[v] > 0;
    this.missing[v] -= amount;
    if (wasInactive && this.missing[v] <= 0) this.trail[this.count++] = v;
  }

  private wholes(length: number, valueAt: (index: number) => bigint): Wholes {
    if (!this.fitsDoubles) return Array.from({ length }, (_, i) => valueAt(i)) as unknown as Wholes;
    const values = new Float64Array(length);
    for (let i = 0; i < length; i++) values[i] = Number(valueAt(i));
    return values;
  }

  /** Goes on round by round, from the round that the trail holds from `first` up to `end`. */
  private spread(first: number, end: number): void {
    const { missing, trail, deadline } = this;
    const { start, vertex, weight } = this.arcs;
    let { count } = this;
    let steps = 1;
    for (let round = 0, head = first, roundEnd = end; round < deadline && head < count; round++, roundEnd = count) {
      for (; head < roundEnd; head++) {
        const stop = start[trail[head] + 1];
        steps += stop - start[trail[head]];
        for (let a = start[trail[head]]; a < stop; a++) {
          const v = vertex[a];
          const before = missing[v];
          const after = before - weight[a];
          missing[v] = after;
          // One branch that is rarely taken costs far less than two that are hard to predict.
          if (+(before > 0) & +(after <= 0)) trail[count++] = v;
        }
      }
    }
    this.count = count;
    this.work += this.fitsDoubles ? steps : BIGINT_STEP * steps;
  }
}

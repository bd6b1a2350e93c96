import type { Instance } from "../instance/instance.js";
import { thresholdCeilings } from "../instance/margin.js";
import type { Adjacency } from "../instance/network.js";
import { NEVER } from "../instance/spread/cascade.js";
import type { Solution } from "../instance/spread/solution.js";
import { largest, min } from "../util/integers.js";
import type { Rational } from "../util/rational.js";

/** A noise factor is the midpoint of one of this many equal parts of its range. */
export const NOISE_STEPS = 2 ** 16;

/**
 * Whole numbers: doubles if every sum of them is exact, and otherwise bigints. The arithmetic operators take two
 * doubles or two bigints, which the types cannot say.
 */
type Wholes = Float64Array;

/**
 * The cascade of one solution, to run many times with other thresholds and with some payments left out. Seeds count as
 * payments, and payments are numbered as the solution lists them. The unit is so fine that every threshold that can be
 * drawn is whole, so nothing is ever rounded.
 */
export class TrialCascade {
  /** The vertex of each payment. */
  readonly paid: Int32Array;
  /** The active vertices are the first `count` entries. */
  readonly trail: Int32Array;
  count = 0;
  private readonly arcs: Adjacency<Wholes>;
  private readonly amount: Wholes;
  /** A threshold is `lowest` plus a number of `step`s, or `ceiling` if that is less. */
  private readonly lowest: Wholes;
  private readonly step: Wholes;
  private readonly ceiling: Wholes;
  private readonly threshold: Wholes;
  /** Each vertex's threshold less what it has received. A vertex is active unless its entry is positive. */
  private readonly missing: Wholes;
  /** The vertices whose threshold is 0, each with its payment or -1. */
  private readonly free: (readonly [vertex: number, payment: number])[] = [];
  private readonly whole: (value: number | bigint) => number;
  private readonly seeding: boolean;

  constructor(
    instance: Instance,
    solution: Solution,
    noise: Rational,
    /** The last round that counts. */
    readonly deadline: number = NEVER,
  ) {
    const { size, out, threshold } = instance.network;
    const { numerator: p, denominator: q } = noise;
    // With the noise p/q, the threshold's factor at step k of K is 1 - p/q + (2k + 1)·p / (q·K).
    const steps = p === 0n ? 1n : BigInt(NOISE_STEPS);
    const unit = q * steps;
    const ceilings = thresholdCeilings(instance.network);
    // A vertex receives at most its ceiling from neighbours, and as much from a payment.
    const fits = 2n * largest(ceilings) * unit <= BigInt(Number.MAX_SAFE_INTEGER);
    this.whole = (fits ? Number : BigInt) as typeof this.whole;
    const wholes = (length: number, valueAt: (index: number) => bigint): Wholes => {
      const values = fits ? new Float64Array(length) : (new Array(length) as unknown as Wholes);
      for (let i = 0; i < length; i++) values[i] = this.whole(valueAt(i));
      return values;
    };
    this.seeding = solution.problem === "tssw";
    this.paid = Int32Array.from(solution.seeds ?? solution.incentives.map(({ id }) => id), (id) =>
      instance.indexOf(id),
    );
    this.amount = wholes(this.paid.length, (i) => {
      const enough = ceilings[this.paid[i]] * unit;
      const amount = solution.incentives?.[i].amount;
      // A part of a unit never tips a vertex.
      return amount ? min(enough, (amount.n * instance.scale * unit) / amount.d) : enough;
    });
    this.arcs = { ...out, weight: wholes(out.weight.length, (a) => out.weight[a] * unit) };
    this.lowest = wholes(size, (v) => threshold[v] * (steps * (q - p) + p));
    this.step = wholes(size, (v) => threshold[v] * 2n * p);
    this.ceiling = wholes(size, (v) => ceilings[v] * unit);
    this.threshold = wholes(size, (v) => threshold[v] * unit);
    this.missing = this.threshold.slice();
    this.trail = new Int32Array(size);
    const paymentOf = new Int32Array(size).fill(-1);
    for (const [i, v] of this.paid.entries()) paymentOf[v] = i;
    for (let v = 0; v < size; v++) if (threshold[v] === 0n) this.free.push([v, paymentOf[v]]);
  }

  /**
   * Runs the cascade from the start with the payments that `kept` marks, and returns how many vertices activate.
   * `draw` gives each vertex's step on the range of noise. Without it, the thresholds are the network's own.
   */
  run(kept: Uint8Array, draw?: () => number): number {
    const { missing, trail, paid, amount, threshold, lowest, step, ceiling, whole, deadline } = this;
    for (let v = 0; v < missing.length; v++) {
      missing[v] = draw ? lowest[v] + step[v] * whole(draw()) : threshold[v];
      if (missing[v] > ceiling[v]) missing[v] = ceiling[v];
    }
    this.count = 0;
    for (let i = 0; i < paid.length; i++) {
      if (!kept[i]) continue;
      missing[paid[i]] -= amount[i];
      if (missing[paid[i]] <= 0) trail[this.count++] = paid[i];
    }
    const started = this.count;
    // A threshold of 0 is met in round 0 in OTVW, and in TSSW in round 1.
    if (!this.seeding || deadline > 0) {
      for (const [v, payment] of this.free) if (payment < 0 || !kept[payment]) trail[this.count++] = v;
    }
    this.spread(0, this.seeding ? started : this.count);
    return this.count;
  }

  /** Makes one more payment after a run, and lets the cascade go on. This holds only without a deadline. */
  pay(payment: number): void {
    const v = this.paid[payment];
    const wasActive = this.missing[v] <= 0;
    this.missing[v] -= this.amount[payment];
    if (wasActive || this.missing[v] > 0) return;
    this.trail[this.count++] = v;
    this.spread(this.count - 1, this.count);
  }

  /** Takes back the payments from `first` up to `end`, which are all that were made since `count` was `mark`. */
  undo(mark: number, first: number, end: number): void {
    const { missing, trail } = this;
    const { start, vertex, weight } = this.arcs;
    for (let i = first; i < end; i++) missing[this.paid[i]] += this.amount[i];
    for (let i = mark; i < this.count; i++) {
      const stop = start[trail[i] + 1];
      for (let a = start[trail[i]]; a < stop; a++) missing[vertex[a]] += weight[a];
    }
    this.count = mark;
  }

  /** Goes on round by round, from the round that the trail holds from `first` up to `end`. */
  private spread(first: number, end: number): void {
    const { missing, trail, deadline } = this;
    const { start, vertex, weight } = this.arcs;
    let { count } = this;
    for (let round = 0, head = first, roundEnd = end; round < deadline && head < count; round++, roundEnd = count) {
      for (; head < roundEnd; head++) {
        const stop = start[trail[head] + 1];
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
  }
}

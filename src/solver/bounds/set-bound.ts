import type { ReverseSets } from "../../instance/uncertainty/reverse-sets.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION, ANY_GOAL } from "../subsolver/features.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** The iterations between two passes over all vertices, which give the bound and choose the vertices to iterate on. */
  iterations: 8,
  /** The iterations take in each vertex whose score for its cost is at least this share of that of the last that is bought. */
  candidateShare: 0.75,
  /** The program is left once `passes` in a row have closed less than `share` of the gap that is left. */
  tailingOff: { passes: 12, share: 0.01 },
  /** Every score is overstated by this factor, which is far more than rounding can take from it. */
  margin: 1 + 1e-6,
  entryTicks: 4,
} as const;

/**
 * The linear program of maximum coverage on reverse reachable sets. Give each set j of reward w a multiplier λ from 0 to 1,
 * and each vertex the score Σ w·λ over its sets. A set is covered only by a seed in it, so any seeds reach at most
 * Σ w·(1 − λ) plus their scores, and a fractional knapsack bounds the scores. The primal-dual hybrid gradient method, with
 * Pock and Chambolle's diagonal steps, finds good multipliers. Limits on groups are left out, which keeps the bound valid.
 */
export const setBound: Subsolver = {
  name: "set bound",
  role: "bound",
  supports: [...ANY_CONDITION, ...ANY_GOAL, "reverseSets"],
  needs: ["reverseSets"],
  *run(context) {
    const program = new CoverageProgram(context, context.task.scenarios as ReverseSets);
    const { passes, share } = PARAMETERS.tailingOff;
    for (const gaps: number[] = []; !((gaps.at(-1) as number) >= (1 - share) * (gaps.at(-passes) as number)); ) {
      const candidates = yield* program.prove();
      gaps.push(Math.min(context.upper, Number.MAX_VALUE) - context.lower);
      yield* program.iterate(candidates);
    }
  },
};

class CoverageProgram {
  private readonly multiplier: Float32Array;
  /** For each set, the sum of the extrapolated point over its members. */
  private readonly load: Float32Array;
  /** By vertex: the reward of its own sets, how much of it is seeded, and its bounds. */
  private readonly reward: Float64Array;
  private readonly point: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** The reward of each set, if the sets differ in that. */
  private readonly weight: Float64Array | undefined;

  constructor(
    private readonly context: SubsolverContext,
    private readonly scenarios: ReverseSets,
  ) {
    const { task, network, goal, incumbent } = context;
    const { size } = network;
    const { count } = scenarios;
    this.reward = goal.reward ?? new Float64Array(size).fill(1);
    this.weight = goal.reward && new Float64Array(size * count).map((_, j) => this.reward[Math.floor(j / count)]);
    [this.lower, this.upper] = [new Float64Array(size), new Float64Array(size).fill(1)];
    for (const v of task.required) this.lower[v] = 1;
    for (const v of task.forbidden) this.upper[v] = 0;
    this.point = this.lower.map((lower, v) => Math.max(lower, Number(incumbent.best?.payments[v] ?? 0n)));
    this.load = new Float32Array(size * count);
    for (const [v, seeded] of this.point.entries()) this.addLoad(this.load, v, seeded);
    this.multiplier = this.load.map((load) => Math.max(0, 1 - load / 2));
  }

  /** Proves the bound of the present multipliers, and returns the vertices that are worth iterating on. */
  *prove(): Work<number[]> {
    const { context, multiplier, weight, lower, upper, point } = this;
    const { goal, budget } = context;
    const { cost } = context.network;
    const score = new Float64Array(cost.length);
    for (let v = 0; v < cost.length; v++) {
      if (upper[v] > 0) score[v] = PARAMETERS.margin * this.scoreOf(v, multiplier);
      if (v % 64 === 0) yield 64 * PARAMETERS.entryTicks * (this.scenarios.sets.length / cost.length);
    }
    let [reached, spent, rate] = [0, 0, 0];
    for (let j = 0; j < multiplier.length; j++) reached += (weight ? weight[j] : 1) * (1 - multiplier[j]);
    reached *= PARAMETERS.margin;
    const rateOf = (v: number): number => (lower[v] > 0 || cost[v] === 0 ? Number.MAX_VALUE : score[v] / cost[v]);
    const order = [...score.keys()].filter((v) => score[v] > 0 || lower[v] > 0).sort((u, v) => rateOf(v) - rateOf(u));
    for (const v of order) {
      const room = budget === undefined ? (goal.quota - reached) / score[v] : (budget - spent) / cost[v];
      const part = rateOf(v) === Number.MAX_VALUE ? 1 : Math.min(1, room);
      if (part <= 0) break;
      [reached, spent, rate] = [reached + part * score[v], spent + part * cost[v], rateOf(v)];
    }
    if (budget !== undefined) context.prove(goal.total - Math.floor(reached * PARAMETERS.margin));
    else context.prove(reached * PARAMETERS.margin < goal.quota ? Infinity : spent / PARAMETERS.margin);
    yield 300 * cost.length + multiplier.length;
    return [...score.keys()].filter(
      (v) => point[v] > 0 || (score[v] > 0 && rateOf(v) >= PARAMETERS.candidateShare * rate),
    );
  }

  *iterate(candidates: readonly number[]): Work {
    const { context, multiplier, load, point, lower, upper } = this;
    const { start } = this.scenarios;
    const { cost } = context.network;
    const members = new Float32Array(load.length);
    for (const v of candidates) this.addLoad(members, v, 1);
    const steps = candidates.map((v) => 1 / (this.scoreOf(v) || 1));
    const entries = candidates.reduce((total, v) => total + start[v + 1] - start[v], 0);
    const cap = context.budget ?? (context.upper + context.lower) / 2;
    for (let iteration = 0; iteration < PARAMETERS.iterations; iteration++) {
      const ahead = candidates.map((v, i) => point[v] + steps[i] * this.scoreOf(v, multiplier));
      const at = (price: number, v: number, i: number): number =>
        Math.max(lower[v], Math.min(upper[v], ahead[i] - steps[i] * price * cost[v]));
      // The point is projected onto the cap by bisection on the price of money.
      let [low, high] = [0, 2 * context.goal.total];
      for (let halving = 0; halving < 60; halving++) {
        const middle = (low + high) / 2;
        if (candidates.reduce((total, v, i) => total + cost[v] * at(middle, v, i), 0) > cap) low = middle;
        else high = middle;
      }
      load.fill(0);
      for (const [i, v] of candidates.entries()) {
        const next = at(high, v, i);
        this.addLoad(load, v, 2 * next - point[v]);
        point[v] = next;
      }
      for (let j = 0; j < load.length; j++) {
        const next = multiplier[j] + (1 - load[j]) / (members[j] || 1);
        multiplier[j] = next < 0 ? 0 : Math.min(next, 1);
      }
      yield 2 * PARAMETERS.entryTicks * (entries + load.length) + 600 * candidates.length;
    }
  }

  /** Σ w·factor over the sets of `v`. Without factors, Σ w. */
  private scoreOf(v: number, factors?: Float32Array): number {
    const { weight } = this;
    const { start, sets } = this.scenarios;
    let score = 0;
    for (let i = start[v], end = start[v + 1]; i < end; i++)
      score += (weight ? weight[sets[i]] : 1) * (factors ? factors[sets[i]] : 1);
    return score;
  }

  private addLoad(load: Float32Array, v: number, amount: number): void {
    const { start, sets } = this.scenarios;
    for (let i = start[v], end = amount === 0 ? 0 : start[v + 1]; i < end; i++) load[sets[i]] += amount;
  }
}

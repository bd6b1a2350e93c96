import type { ReverseSets } from "../../instance/uncertainty/reverse-sets.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION, ANY_GOAL } from "../subsolver/features.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { SetTrie } from "./set-trie.js";

const PARAMETERS = {
  /** The iterations between two passes over all vertices, which give the bound and bring in more candidates. */
  iterations: 30,
  /**
   * A pass brings in the vertices whose score for their cost is at least `share` of the price of money:
   * the best first, and at most `most`, or as many as are bought.
   */
  candidates: { share: 0.9, most: 150 },
  /** The program is left once `passes` in a row have closed less than `share` of the gap that is left. */
  tailingOff: { passes: 8, share: 0.02 },
  /** Every score is overstated by this factor, which is far more than rounding can take from it. */
  margin: 1 + 1e-7,
  ticks: { entry: 12, node: 15 },
} as const;

/**
 * The linear program of maximum coverage on reverse reachable sets. Give each set j of reward w a multiplier λ from 0 to 1,
 * and each vertex the score Σ w·λ over its sets. A set is covered only by a seed in it, so any seeds reach at most
 * Σ w·(1 − λ) plus their scores, and a fractional knapsack bounds the scores. The primal-dual hybrid gradient method, with
 * Pock and Chambolle's diagonal steps, finds good multipliers for a growing list of candidate seeds, and its point is rounded to
 * a solution. Limits on groups are left out, which keeps the bound valid.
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
      yield* program.prove();
      gaps.push(Math.min(context.upper, Number.MAX_VALUE) - context.lower);
      yield* program.iterate();
      yield program.round();
    }
  },
};

class CoverageProgram {
  private readonly trie: SetTrie;
  /** By vertex: how much of it is seeded, its bounds, and the reward of all its sets, which no score passes. */
  private readonly point: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly influence: Float64Array;
  /** The price of money in the last iteration: the score for its cost at which a candidate is just bought. */
  private rate = Infinity;

  constructor(
    private readonly context: SubsolverContext,
    private readonly scenarios: ReverseSets,
  ) {
    const { task, network, goal, incumbent } = context;
    const { size } = network;
    this.trie = new SetTrie(scenarios, goal.reward);
    [this.lower, this.upper] = [new Float64Array(size), new Float64Array(size).fill(1)];
    for (const v of task.required) this.lower[v] = 1;
    for (const v of task.forbidden) this.upper[v] = 0;
    this.point = this.lower.map((lower, v) => Math.max(lower, Number(incumbent.best?.payments[v] ?? 0n)));
    this.influence = this.upper.map((upper, v) => upper && this.trie.influenceOf(v));
    for (const [v, seeded] of this.point.entries()) if (seeded > 0) this.trie.add(v);
  }

  /** Proves the bound of the present multipliers, and brings in the vertices that hold it up. */
  *prove(): Work {
    const { context, trie, lower, influence } = this;
    const { goal, budget } = context;
    const { cost } = context.network;
    const { margin, candidates, ticks } = PARAMETERS;
    const { start } = this.scenarios;
    const score = influence.slice();
    for (let v = 0; v < cost.length; v++) {
      // A vertex whose whole influence is too small to be bought needs no closer look.
      if (influence[v] === 0 || influence[v] < candidates.share * this.rate * cost[v]) continue;
      score[v] = trie.scoreOf(v);
      yield ticks.entry * (start[v + 1] - start[v]);
    }
    const rateOf = (v: number): number => (lower[v] > 0 || cost[v] === 0 ? Number.MAX_VALUE : score[v] / cost[v]);
    const order = [...score.keys()].filter((v) => score[v] > 0 || lower[v] > 0).sort((u, v) => rateOf(v) - rateOf(u));
    let [reached, spent, bought] = [margin * trie.conceded(), 0, 0];
    for (const v of order) {
      const gain = margin * score[v];
      const room = budget === undefined ? (goal.quota - reached) / gain : (budget - spent) / cost[v];
      const part = rateOf(v) === Number.MAX_VALUE ? 1 : Math.min(1, room);
      if (part <= 0) break;
      [reached, spent, bought] = [reached + part * gain, spent + part * cost[v], bought + 1];
    }
    if (budget !== undefined) context.prove(goal.total - Math.floor(reached * margin));
    else context.prove(reached * margin < goal.quota ? Infinity : spent / margin);

    const least = this.rate < Infinity ? candidates.share * this.rate : 0;
    const others = order.filter((v) => !trie.has(v) && rateOf(v) >= least);
    for (const v of others.slice(0, Math.max(candidates.most, bought))) {
      trie.add(v);
      yield 2 * ticks.entry * (start[v + 1] - start[v]);
    }
    yield 300 * cost.length;
  }

  *iterate(): Work {
    const { context, trie, point, lower, upper, influence } = this;
    const { cost } = context.network;
    const { candidates } = trie;
    const cap = context.budget ?? (context.upper + context.lower) / 2;
    const [ahead, extrapolated] = [point.slice(), point.slice()];
    const at = (price: number, v: number): number =>
      Math.max(lower[v], Math.min(upper[v], ahead[v] - (price * cost[v]) / (influence[v] || 1)));
    for (let iteration = 0; iteration < PARAMETERS.iterations; iteration++) {
      const scores = trie.scores();
      for (const v of candidates) ahead[v] = point[v] + scores[v] / (influence[v] || 1);
      // The point is projected onto the cap by bisection on the price of money.
      let [low, high] = [
        0,
        candidates.reduce((most, v) => Math.max(most, (ahead[v] * influence[v]) / (cost[v] || Infinity)), 0),
      ];
      for (let halving = 0; halving < 20; halving++) {
        const middle = (low + high) / 2;
        if (candidates.reduce((total, v) => total + cost[v] * at(middle, v), 0) > cap) low = middle;
        else high = middle;
      }
      for (const v of candidates) {
        extrapolated[v] = 2 * at(high, v) - point[v];
        point[v] = at(high, v);
      }
      trie.step(extrapolated);
      this.rate = high;
      yield PARAMETERS.ticks.node * trie.size + 300 * candidates.length;
    }
  }

  /** Offers the vertices that the point seeds most, as far as the cap allows. Returns the ticks. */
  round(): number {
    const { context, point, trie } = this;
    const { cost } = context.network;
    const seeds = new Float64Array(point.length);
    let left = context.budget ?? context.upper - 1;
    for (const v of trie.candidates.toSorted((u, w) => point[w] - point[u] || this.lower[w] - this.lower[u])) {
      if (point[v] > 0 && cost[v] <= left) [seeds[v], left] = [1, left - cost[v]];
    }
    context.offer(seeds);
    return context.replayTicks;
  }
}

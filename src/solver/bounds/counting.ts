import { membersOf, weakComponents } from "../../instance/components.js";
import { neighbourhoods } from "../../instance/neighbourhoods.js";
import { fullPrice } from "../../instance/price.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION, ANY_GOAL } from "../subsolver/features.js";
import { linearVersion } from "../subsolver/linear-version.js";
import type { SpendingBound } from "../subsolver/spending-bound.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** Beyond this many rounds, the credits of `creditBound` have multiplied too often to give a useful bound. */
  maxCreditRounds: 12,
} as const;

/** Every gain is overstated by this factor, which is far more than rounding can take from it. */
const MARGIN = 1 + 1e-6;

/** Bounds that take a few passes over the graph. */
export const countingBound: Subsolver = {
  name: "counting bound",
  role: "bound",
  supports: [...ANY_CONDITION, ...ANY_GOAL],
  *run(given) {
    const context = linearVersion(given);
    const { task, network } = context;
    const hasFewRounds = (task.deadline ?? Infinity) <= PARAMETERS.maxCreditRounds;
    for (const boundFor of [reachBound, componentBound, edgeBound, ...(hasFewRounds ? [creditBound] : [])]) {
      context.proveSpending(boundFor(context));
      yield 200 * network.size + 30 * network.in.vertex.length;
    }
    return undefined;
  },
};

/** The required vertices must be paid, and nothing activates more than paying everyone who may be paid. */
function reachBound({ task, network, scaled }: SubsolverContext): SpendingBound {
  const cascade = new IncrementalCascade(task, scaled);
  const { spent } = cascade;
  for (let v = 0; v < network.size && task.forbidden.length > 0; v++) cascade.pay(v, cascade.full[v]);
  const most = task.forbidden.length > 0 ? cascade.count : network.size;
  return (count) => (count > most ? Infinity : spent);
}

/** The first vertex of a component to activate has no help, so it is paid in full unless its threshold is zero. */
function componentBound(context: SubsolverContext): SpendingBound {
  const components = weakComponents(context.task.network);
  const prices = fullPrices(context);
  const items = Array.from({ length: components.count }, (_, component): Item => {
    const members = membersOf(components, component);
    const starter = (least: number, v: number): number => Math.min(least, context.network.threshold[v] && prices[v]);
    return { gain: members.length, price: members.reduce(starter, Infinity) };
  });
  return fractionalKnapsack(items);
}

/**
 * A pair of active neighbours supplies weight in one direction only. Book half of the heavier direction to each end.
 * The payments must then make up the active vertices' thresholds less what is booked to them, and that sum is least for
 * the vertices in which the difference is smallest.
 */
function edgeBound(context: SubsolverContext): SpendingBound {
  const { threshold } = context.network;
  const { start, vertex, received, given } = neighbourhoods(context.network);
  const lacks = threshold.map((own, v) => {
    let supply = 0;
    for (let a = start[v]; a < start[v + 1]; a++) {
      supply += Math.max(Math.min(received[a], own), Math.min(given[a], threshold[vertex[a]]));
    }
    return own - (supply / 2) * MARGIN;
  });
  lacks.sort();
  const leastSpending = vertexKnapsack(context, threshold);
  // The running sum falls and then rises, so where it is positive no larger count needs less.
  return (count) => leastSpending(lacks.subarray(0, count).reduce((total, lack) => total + lack, 0));
}

/**
 * Let each active vertex hand one credit for itself, and all the credit that it was handed, to its payment and its
 * earlier neighbours, in proportion to the part of its threshold that they met. All credit ends at payments and zero
 * thresholds. A vertex with r rounds to go holds at most 1 + Σ (w / τ) · (what an out-neighbour holds with r − 1 to
 * go).
 */
function creditBound(context: SubsolverContext): SpendingBound {
  const { size, threshold, out } = context.network;
  let credit = new Float64Array(size).fill(1);
  for (let round = 0; round < (context.task.deadline ?? 0); round++) {
    const later = credit;
    credit = later.map((_, u) => {
      let held = 1;
      for (let a = out.start[u]; a < out.start[u + 1]; a++) {
        const v = out.vertex[a];
        if (threshold[v] > 0) held += Math.min(1, out.weight[a] / threshold[v]) * later[v];
      }
      return Math.min(held, size);
    });
  }
  const free = credit.reduce((total, held, v) => (threshold[v] === 0 ? total + held : total), 0);
  const leastSpending = vertexKnapsack(
    context,
    credit.map((held, v) => (threshold[v] === 0 ? 0 : held)),
  );
  return (count) => leastSpending(count - free * MARGIN);
}

interface Item {
  readonly gain: number;
  readonly price: number;
}

/** What it costs to make each vertex start active; `Infinity` if it is forbidden. */
function fullPrices({ task, network }: SubsolverContext): Float64Array {
  const prices = network.cost.map((_, v) => fullPrice(task.problem, network, v));
  for (const v of task.forbidden) prices[v] = Infinity;
  return prices;
}

/** The least spending that collects an amount, when paying `v` in full collects `gains[v]`. */
function vertexKnapsack(context: SubsolverContext, gains: Float64Array): SpendingBound {
  const prices = fullPrices(context);
  let [spent, collected] = [0, 0];
  for (const v of context.task.required) {
    spent += prices[v];
    collected += gains[v] * MARGIN;
    prices[v] = Infinity;
  }
  const leastSpending = fractionalKnapsack(Array.from(prices, (price, v) => ({ gain: gains[v], price })));
  return (amount) => spent + leastSpending(amount - collected);
}

/** Dantzig's bound: the best value for money first, and part of the last. Spending is a whole number. */
function fractionalKnapsack(items: readonly Item[]): SpendingBound {
  const useful = items.filter(({ gain, price }) => gain > 0 && price < Infinity);
  useful.sort((a, b) => a.price / a.gain - b.price / b.gain);
  return (amount) => {
    let [left, total] = [amount / MARGIN, 0];
    for (const { gain, price } of useful) {
      if (left <= 0) break;
      total += price * Math.min(1, left / gain);
      left -= gain;
    }
    return left > 0 ? Infinity : Math.ceil(total / MARGIN);
  };
}

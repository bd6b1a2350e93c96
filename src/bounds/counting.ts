import { proveObjective } from "../heuristics/goal.js";
import { membersOf, weakComponents } from "../instance/components.js";
import { neighbourhoods } from "../instance/neighbourhoods.js";
import { IncrementalCascade } from "../spread/incremental-cascade.js";
import type { SubsolverContext, Work } from "../subsolver/context.js";

/** Beyond this many rounds, credit has multiplied too often to say anything. */
const MAX_CREDIT_ROUNDS = 12;
/** Every gain is overstated by this factor, which is far more than rounding can take from it. */
const MARGIN = 1 + 1e-6;

/** A lower bound on the spending that activates at least `count` vertices. It never falls as `count` rises. */
type Floor = (count: number) => number;

/** Bounds that take a few passes over the graph. Under a budget, each rules out the counts that cost too much. */
export function* proveByCounting(context: SubsolverContext): Work {
  const { task, network, budget } = context;
  const { deadline = Infinity } = task;
  const floors = [reachFloor, componentFloor, edgeFloor, ...(deadline <= MAX_CREDIT_ROUNDS ? [creditFloor] : [])];
  for (const floorFor of floors) {
    const floor = floorFor(context);
    if (budget === undefined) context.prove(floor(task.quota));
    else proveObjective(context, network.size - largestCount(network.size, (count) => floor(count) <= budget));
    yield 200 * network.size + 30 * network.in.vertex.length;
  }
}

/** The largest count up to `size` that passes, or −1. */
function largestCount(size: number, passes: (count: number) => boolean): number {
  let [low, high] = [-1, size];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The required vertices must be paid, and nothing activates more than paying everyone who may be paid. */
function reachFloor({ task, network }: SubsolverContext): Floor {
  const cascade = new IncrementalCascade(task, network);
  const { spent } = cascade;
  for (let v = 0; v < network.size && task.forbidden.length > 0; v++) cascade.pay(v, cascade.full[v]);
  const most = task.forbidden.length > 0 ? cascade.count : network.size;
  return (count) => (count > most ? Infinity : spent);
}

/** The first vertex of a component to activate has no help, so it is paid in full unless its threshold is zero. */
function componentFloor(context: SubsolverContext): Floor {
  const components = weakComponents(context.task.network);
  const prices = fullPrices(context);
  const offers = Array.from({ length: components.count }, (_, component): Offer => {
    const members = membersOf(components, component);
    const starter = (least: number, v: number): number => Math.min(least, context.network.threshold[v] && prices[v]);
    return { gain: members.length, price: members.reduce(starter, Infinity) };
  });
  return cheapestPurchase(offers);
}

/**
 * A pair of active neighbours supplies weight in one direction only. Book half of the better direction to each: the
 * payments must then make up the active vertices' thresholds less what is booked to them, and that sum is least for
 * the vertices in which the difference is smallest.
 */
function edgeFloor(context: SubsolverContext): Floor {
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
  const purchase = vertexPurchase(context, threshold);
  // The running sum falls and then rises, so where it is positive no larger count needs less.
  return (count) => purchase(lacks.subarray(0, count).reduce((total, lack) => total + lack, 0));
}

/**
 * Let each active vertex hand the credit for itself, and all that it was handed, to its payment and its earlier
 * neighbours, in proportion to the part of its threshold that they met. All credit ends at payments and zero
 * thresholds. A vertex with r rounds to go holds at most 1 + Σ (w / τ) · (what an out-neighbour holds with r − 1).
 */
function creditFloor(context: SubsolverContext): Floor {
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
  const purchase = vertexPurchase(
    context,
    credit.map((held, v) => (threshold[v] === 0 ? 0 : held)),
  );
  return (count) => purchase(count - free * MARGIN);
}

interface Offer {
  readonly gain: number;
  readonly price: number;
}

/** What it costs to make each vertex start active; `Infinity` if it is forbidden. */
function fullPrices({ task, network }: SubsolverContext): Float64Array {
  const prices = network.cost.map((cost, v) => (task.problem === "tssw" ? cost : cost * network.threshold[v]));
  for (const v of task.forbidden) prices[v] = Infinity;
  return prices;
}

/** The least spending that collects an amount, when paying `v` in full collects `gains[v]`. */
function vertexPurchase(context: SubsolverContext, gains: Float64Array): Floor {
  const prices = fullPrices(context);
  let [spent, collected] = [0, 0];
  for (const v of context.task.required) {
    spent += prices[v];
    collected += gains[v] * MARGIN;
    prices[v] = Infinity;
  }
  const purchase = cheapestPurchase(Array.from(prices, (price, v) => ({ gain: gains[v], price })));
  return (amount) => spent + purchase(amount - collected);
}

/** The fractional knapsack: the best value for money first, and part of the last. Spending is a whole number. */
function cheapestPurchase(offers: readonly Offer[]): Floor {
  const useful = offers.filter(({ gain, price }) => gain > 0 && price < Infinity);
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

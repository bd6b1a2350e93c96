import { partitionBy } from "../../instance/components.js";
import type { Network } from "../../instance/network.js";
import { fullPrice, price } from "../../instance/price.js";
import { type Schedule, scheduleOf } from "../../instance/spread/schedule.js";
import { PROBLEMS, type Problem } from "../../instance/task.js";
import { type Integers, largest, tabulate, zeros, zerosLike } from "../../util/integers.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { Refusal, refusalAt, unlessEqualCosts } from "./refusal.js";
import { isDense, skeletonOf } from "./skeleton.js";

/**
 * A dynamic program over the direction of each edge; in a forest, every choice of directions is an order.
 * A child that goes before its parent gives up the parent's weight, at a penalty, and the parent chooses which children
 * do so. That is a knapsack problem in general, but taking the lowest penalties first is exact in two cases:
 * - all the parent's incoming weights are equal, so that only the number of children matters;
 * - TSSW with equal costs, where a penalty is 0 or one seed, and that seed does at least as well on the parent.
 */
export const FOREST: PolynomialCase = {
  name: "forest",
  method: "forest",
  problems: PROBLEMS,
  anyPrices: true,
  schedule(network, problem) {
    const forest = isDense(network) ? new Refusal(NO_CYCLES) : rootedForest(network);
    if (forest instanceof Refusal) return forest;
    const anyWeights = problem === "tssw" && !unlessEqualCosts(network);
    const refusal = anyWeights ? undefined : unlessEvenInfluence(network, problem);
    return refusal ?? scheduleFrom(forest, chooseHelpers(problem, network, forest));
  },
};

const NO_CYCLES = "a graph without cycles";

interface RootedForest {
  /** Parents come before their children, and siblings stand together. */
  readonly order: Int32Array;
  /** The children of `v` are `order` from `firstChild[v]` up to `endChild[v]`. */
  readonly firstChild: Int32Array;
  readonly endChild: Int32Array;
  readonly fromParent: Integers;
  readonly toParent: Integers;
}

/** How many children of each vertex go before it, without and with the weight from its own parent. */
interface Helpers {
  readonly alone: Int32Array;
  readonly afterParent: Int32Array;
}

function rootedForest(network: Network): RootedForest | Refusal {
  const { size } = network;
  const { start, vertex, inward, outward } = skeletonOf(network);
  const order = new Int32Array(size);
  const parent = new Int32Array(size).fill(-1);
  const firstChild = new Int32Array(size);
  const endChild = new Int32Array(size);
  const fromParent = zerosLike(outward, size);
  const toParent = zerosLike(inward, size);
  for (let head = 0, end = 0, root = 0; head < size; head++) {
    if (head === end) {
      while (parent[root] >= 0) root++;
      parent[root] = root;
      order[end++] = root;
    }
    const v = order[head];
    firstChild[v] = end;
    for (let a = start[v]; a < start[v + 1]; a++) {
      const child = vertex[a];
      if (child === parent[v]) continue;
      if (parent[child] >= 0) return refusalAt(child, NO_CYCLES, "lies on one");
      parent[child] = v;
      fromParent[child] = outward[a];
      toParent[child] = inward[a];
      order[end++] = child;
    }
    endChild[v] = end;
  }
  return { order, firstChild, endChild, fromParent, toParent };
}

function unlessEvenInfluence(network: Network, problem: Problem): Refusal | undefined {
  const { start, weight } = network.in;
  for (let v = 0; v < network.size; v++) {
    let common = 0n;
    for (let a = start[v]; a < start[v + 1]; a++) {
      if (common === 0n) common = weight[a];
      if (weight[a] === common || weight[a] === 0n) continue;
      const need = `${problem === "tssw" ? "equal costs or " : ""}equal weights into each vertex`;
      return refusalAt(v, need, "gets different weights");
    }
  }
  return undefined;
}

/**
 * Chooses which children go before each vertex, from the leaves up, and sorts them in `order` so that those helpers
 * come first.
 */
function chooseHelpers(problem: Problem, network: Network, forest: RootedForest): Helpers {
  const { size, threshold } = network;
  const { order, firstChild, endChild, fromParent, toParent } = forest;
  const penalty = zeros(size, largest(tabulate(size, (v) => fullPrice(problem, network, v))));
  const helpers = { alone: new Int32Array(size), afterParent: new Int32Array(size) };
  const bestFirst = (a: number, b: number): number =>
    Number(toParent[a] === 0n) - Number(toParent[b] === 0n) || Number(penalty[a] - penalty[b]);
  const cheapest = (v: number, need: bigint, counts: Int32Array): bigint => {
    let best = price(problem, network, v, need);
    let missing = need;
    let penalties = 0n;
    for (let i = firstChild[v]; i < endChild[v] && missing > 0n; i++) {
      missing -= toParent[order[i]];
      penalties += penalty[order[i]];
      const total = penalties + price(problem, network, v, missing);
      if (total >= best) continue;
      best = total;
      counts[v] = i + 1 - firstChild[v];
    }
    return best;
  };
  for (let i = size - 1; i >= 0; i--) {
    const v = order[i];
    if (endChild[v] - firstChild[v] > 1) order.subarray(firstChild[v], endChild[v]).sort(bestFirst);
    const alone = cheapest(v, threshold[v], helpers.alone);
    penalty[v] = alone - cheapest(v, threshold[v] - fromParent[v], helpers.afterParent);
  }
  return helpers;
}

/** Puts each child one step before or after its parent. Roots start at time `size`, so no time is negative. */
function scheduleFrom({ order, firstChild, endChild }: RootedForest, helpers: Helpers): Schedule {
  const size = order.length;
  const time = new Int32Array(size).fill(size);
  const followsParent = new Uint8Array(size);
  for (const v of order) {
    const endHelper = firstChild[v] + (followsParent[v] ? helpers.afterParent : helpers.alone)[v];
    for (let i = firstChild[v]; i < endChild[v]; i++) {
      followsParent[order[i]] = i < endHelper ? 0 : 1;
      time[order[i]] = time[v] + (i < endHelper ? -1 : 1);
    }
  }
  return scheduleOf(partitionBy(time, 2 * size).members);
}

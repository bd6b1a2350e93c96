// Steps that replace the problem by another, whose optimum plus the price that the step books is no higher.
import { ceilDiv, max, min, sum } from "../../util/integers.js";
import { demand, positive, whole } from "./fields.js";
import type { Graph } from "./graph.js";

export type Reduction = (graph: Graph, fields: readonly unknown[]) => void;

/** The steps that may come before the parts. They hold only where everyone must activate. */
export const PRESOLVE: Readonly<Record<string, Reduction>> = {
  split: (graph, [members]) => isolate(graph, graph.vertices(members)),

  /**
   * Puts a vertex first. It lacks at least what all its arcs leave of its threshold, and the others lose nothing by
   * counting on it.
   */
  first(graph, [vertex]) {
    const v = graph.vertex(vertex);
    graph.book(v, graph.deficit(v));
    isolate(graph, [v]);
    graph.remove(v);
  },

  /** Books the part of a vertex's threshold that all its arcs cannot meet, which every solution pays. */
  pay(graph, [vertex]) {
    const v = graph.vertex(vertex);
    demand(graph.isLinear(v), "only an incentive of any size can be paid in part");
    const unavoidable = max(0n, graph.deficit(v));
    graph.book(v, unavoidable);
    graph.threshold[v] -= unavoidable;
  },

  /**
   * Puts a vertex last. By moving to the end, it saves on each later neighbour at least what that neighbour can lose.
   */
  last(graph, [vertex]) {
    const v = graph.vertex(vertex);
    demand(graph.isLinear(v) && graph.deficit(v) >= 0n, "the vertex cannot use all its arcs");
    for (const [u, given] of graph.arcsFrom(v)) {
      const gains = graph.isLinear(u) && graph.cost[v] * graph.weight(u, v) >= graph.cost[u] * given;
      demand(gains, "a neighbour may lose more than the vertex saves by waiting");
    }
    graph.book(v, graph.deficit(v));
    graph.remove(v);
  },

  /**
   * The heir takes over the arcs of `v`. It is active whenever `v` would be: it takes the seed of `v`, or is activated
   * by whoever helps `v`.
   */
  merge(graph, fields) {
    const [v, heir] = succession(graph, fields);
    const needsHeir = graph.deficit(v, (u) => u !== heir) > 0n;
    for (const [u] of needsHeir ? [] : graph.arcsInto(v)) graph.setWeight(u, heir, graph.threshold[heir]);
    handOver(graph, v, [heir]);
  },

  /**
   * Whenever `v` would be active, so is its heir or an in-neighbour. So the heir and each in-neighbour get all the arcs
   * from `v`.
   */
  relay(graph, fields) {
    const [v, heir] = succession(graph, fields);
    const takers = new Set([heir, ...graph.arcsInto(v).map(([u]) => u)]);
    demand(takers.size <= 2, "the vertex has more than one other in-neighbour");
    handOver(graph, v, takers);
  },

  /** A fort holds a seed, and that seed can move to a vertex that dominates every member. */
  seed(graph, [vertex, members]) {
    const [u, fort] = [graph.vertex(vertex), new Set(graph.vertices(members))];
    demand(graph.seeds, "the rule holds for seeds only");
    for (const v of fort) {
      demand(graph.deficit(v, (helper) => !fort.has(helper)) > 0n, "the set is no fort");
      demand(v === u || dominates(graph, u, v), "the vertex does not dominate every member of the fort");
    }
    graph.book(u, graph.threshold[u]);
    for (const [v] of graph.arcsFrom(u)) graph.grant(u, v);
    graph.remove(u);
  },
};

export const lowerCost: Reduction = (graph, [vertex, cost]) => {
  const v = graph.vertex(vertex);
  demand(whole(cost) <= graph.cost[v], "it raises a cost");
  graph.cost[v] = whole(cost);
};

/**
 * Divides each vertex's threshold and arcs by its divisor, and all prices by the unit, rounding so that no order gets
 * dearer. The divisor 0 is for a vertex that only a seed activates.
 */
export const scale: Reduction = (graph, [priceUnit, divisors]) => {
  const unit = positive(priceUnit);
  demand(graph.unit === 1n, "the part has been scaled already");
  demand(!Array.isArray(divisors) || divisors.length === graph.size, "it needs one divisor, or one for each vertex");
  for (let v = 0; v < graph.size; v++) {
    const [divisor, arcs] = [whole(Array.isArray(divisors) ? divisors[v] : divisors), graph.arcsInto(v)];
    demand(divisor > 0n || (graph.seeds && graph.deficit(v) > 0n), "a divisor is zero");
    for (const [u, w] of arcs) graph.setWeight(u, v, divisor === 0n ? 0n : ceilDiv(w, divisor));
    if (graph.seeds) graph.threshold[v] = divisor === 0n ? 1n : ceilDiv(graph.threshold[v], divisor);
    else graph.threshold[v] /= divisor;
    graph.cost[v] = (graph.cost[v] * (graph.seeds ? 1n : divisor)) / unit;
    graph.offers[v] = graph.offers[v]?.map(({ amount, price }) => ({ amount: amount / divisor, price: price / unit }));
  }
  graph.unit = unit;
};

/**
 * Raises each arc to the heavier of its pair, and lowers all costs to the least. Then the deficits of any order add up
 * to τ(V) − W plus what vertices get beyond τ, which is what they lack of d − τ in the reversed order.
 */
export const reverse: Reduction = (graph) => {
  const everyone = [...graph.threshold.keys()];
  demand(graph.spare === 0 && everyone.every((v) => graph.isLinear(v)), "it needs incentives of any size for everyone");
  const pairs = everyone.map((v) => graph.pairs(v));
  const degree = pairs.map((arcs) => sum(arcs.map(([, w]) => w)));
  const cost = graph.cost.reduce(min);
  graph.offset += graph.unit * cost * (sum(graph.threshold) - sum(degree) / 2n);
  for (const v of everyone) {
    for (const [u, w] of pairs[v]) graph.setWeight(u, v, w);
    graph.threshold[v] = max(0n, degree[v] - graph.threshold[v]);
    graph.cost[v] = cost;
  }
};

/** Grants every arc between the members and the rest, in both directions. */
export function isolate(graph: Graph, members: readonly number[]): void {
  const inside = new Set(members);
  for (const v of members) {
    for (const [u] of graph.arcsInto(v)) if (!inside.has(u)) graph.grant(u, v);
    for (const [u] of graph.arcsFrom(v)) if (!inside.has(u)) graph.grant(v, u);
  }
}

/** Reads a vertex that needs help, and its heir: another vertex that can take its seed at no greater cost. */
function succession(graph: Graph, [vertex, other]: readonly unknown[]): [v: number, heir: number] {
  const [v, heir] = [graph.vertex(vertex), graph.vertex(other)];
  demand(graph.seeds, "the rule holds for seeds only");
  demand(v !== heir && graph.threshold[v] > 0n, "the vertex is its own heir, or needs no help");
  demand(graph.cost[heir] <= graph.cost[v], "the heir costs more than the vertex");
  return [v, heir];
}

function handOver(graph: Graph, v: number, takers: Iterable<number>): void {
  const arcs = graph.arcsFrom(v);
  for (const u of takers) for (const [head, w] of arcs) graph.setWeight(u, head, graph.weight(u, head) + w);
  graph.remove(v);
}

/**
 * Whether a seed on `v` can move to `u`. Until `u` would have activated, the other vertices get from `u` what they got
 * from `v`. By then `v` has enough: either from a vertex that activates it alone, or from all that activated `u`, less
 * the amounts by which the arcs into `v` are lighter.
 */
function dominates(graph: Graph, u: number, v: number): boolean {
  if (graph.cost[u] > graph.cost[v]) return false;
  if (graph.arcsFrom(v).some(([x, w]) => x !== u && graph.weight(u, x) < w)) return false;
  let shared = graph.threshold[u];
  for (const [x, w] of graph.arcsInto(u)) {
    if (graph.weight(x, v) < graph.threshold[v]) shared -= max(0n, w - graph.weight(x, v));
  }
  return graph.weight(u, v) + max(0n, shared) >= graph.threshold[v];
}

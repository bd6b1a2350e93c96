import { incomingWeights, type Network } from "../../instance/network.js";
import { isPayable, paymentFor, price } from "../../instance/price.js";
import { type Problem, plainTask } from "../../instance/task.js";
import { applies } from "../../instance/validity.js";
import { min, tabulate } from "../../util/integers.js";
import { keepOnly, type Note, type Pay, type Reduced } from "./reduced.js";

/** The test of whether a vertex can go last looks up opposite arcs, so it is tried only up to this many arcs. */
const MAX_WAITING_DEGREE = 16;

/** Removes the vertices that some optimal order puts first or last, until there are none. */
export function peel(problem: Problem, network: Network, pay: Pay, note?: Note): Reduced {
  const { size, cost, out } = network;
  const missing = tabulate(size, (v) => network.threshold[v]);
  const supply = incomingWeights(network);
  const inDegree = network.in.start.subarray(1).map((end, v) => end - network.in.start[v]);
  const outDegree = out.start.subarray(1).map((end, v) => end - out.start[v]);
  const kept = new Uint8Array(size).fill(1);
  const pending = Array.from({ length: size }, (_, v) => v);
  const mayWait = applies("waiting", plainTask(problem, network));
  const symmetric = applies("symmetricWaiting", plainTask(problem, network));

  const remove = (v: number, place: "first" | "last"): void => {
    kept[v] = 0;
    for (let a = out.start[v]; a < out.start[v + 1]; a++) {
      const u = out.vertex[a];
      if (!kept[u]) continue;
      inDegree[u]--;
      supply[u] -= out.weight[a];
      if (place === "first") missing[u] -= min(out.weight[a], missing[u]);
      pending.push(u);
    }
    for (let a = network.in.start[v]; a < network.in.start[v + 1]; a++) {
      const u = network.in.vertex[a];
      if (kept[u] && --outDegree[u] <= MAX_WAITING_DEGREE && network.directed) pending.push(u);
    }
  };

  const arcsOf = (side: Network["in"], v: number): Map<number, bigint> => {
    const arcs = new Map<number, bigint>();
    for (let a = side.start[v]; a < side.start[v + 1]; a++)
      if (kept[side.vertex[a]]) arcs.set(side.vertex[a], side.weight[a]);
    return arcs;
  };

  /** TSSW: a seed on a leaf does no more than the same seed on its neighbour, who then activates the leaf. */
  const isDominatedLeaf = (v: number): boolean => {
    if (inDegree[v] !== 1 || outDegree[v] !== 1) return false;
    const [u] = arcsOf(network.in, v).keys();
    return arcsOf(out, v).has(u) && cost[u] <= cost[v];
  };

  /**
   * OTVW: a vertex that can use all its arcs saves cost(v)·w(u,v) by waiting for u, while u loses at most
   * cost(u)·w(v,u). If the saving is never the smaller, the vertex can wait for everyone.
   */
  const gainsByWaiting = (v: number): boolean => {
    if (missing[v] < supply[v] && inDegree[v] > 1) return false;
    if (symmetric && missing[v] === supply[v]) return true;
    if (Math.max(inDegree[v], outDegree[v]) > MAX_WAITING_DEGREE) return false;
    const received = arcsOf(network.in, v);
    return [...arcsOf(out, v)].every(
      ([u, given]) => cost[v] * min(received.get(u) ?? 0n, missing[v]) >= cost[u] * min(given, missing[u]),
    );
  };

  /**
   * What no neighbour can give must be paid in every solution, and an incentive that costs nothing may as well be paid.
   */
  const payUnavoidable = (v: number): void => {
    const unavoidable = cost[v] === 0n ? missing[v] : missing[v] - supply[v];
    if (unavoidable <= 0n) return;
    pay(v, paymentFor(problem, network, v, unavoidable));
    missing[v] = problem === "tssw" ? 0n : missing[v] - unavoidable;
    if (missing[v] > 0n) note?.("pay", v);
  };

  /** An offer cannot be paid in parts. So it is paid once no help can lower its price, or once all help is sure. */
  const payOffer = (v: number): void => {
    const least = missing[v] - supply[v];
    const isSettled =
      isPayable(problem, network, v, missing[v]) &&
      price(problem, network, v, missing[v]) === price(problem, network, v, least);
    if (!isSettled && outDegree[v] > 0) return;
    pay(v, paymentFor(problem, network, v, isSettled ? missing[v] : least));
    if (isSettled) missing[v] = 0n;
  };

  for (let v = pending.pop(); v !== undefined; v = pending.pop()) {
    if (!kept[v]) continue;
    if (problem === "otvw" && network.offers?.[v]) payOffer(v);
    else payUnavoidable(v);
    // A vertex that needs nothing loses nothing by going first, and nobody loses if a vertex without influence goes
    // last.
    if (missing[v] === 0n || outDegree[v] === 0) {
      note?.("first", v);
      remove(v, missing[v] === 0n ? "first" : "last");
    } else if (problem === "tssw" ? isDominatedLeaf(v) : mayWait && gainsByWaiting(v)) {
      if (problem === "tssw") note?.("merge", v, ...arcsOf(network.in, v).keys());
      else note?.("last", v);
      remove(v, "last");
    }
  }
  return keepOnly(network, kept, missing);
}

import { edgeCount, type Network } from "../../instance/network.js";
import { scheduleOf } from "../../instance/spread/schedule.js";
import { PROBLEMS } from "../../instance/task.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { Refusal, unlessEqualCosts } from "./refusal.js";

/**
 * With one weight w on every pair, the vertex in position i gets i·w. Incentives are convex in τ − i·w, so rising
 * thresholds are best. A seed can trade places with a non-seed of higher threshold, so the seeds are the highest.
 */
export const COMPLETE: PolynomialCase = {
  name: "complete",
  method: "complete graph with equal weights",
  problems: PROBLEMS,
  schedule(network, problem) {
    const refusal = unlessUniformlyComplete(network) ?? unlessEqualCosts(network);
    if (refusal) return refusal;
    const { size, threshold } = network;
    const rising = Array.from({ length: size }, (_, v) => v).sort((u, v) => Number(threshold[u] - threshold[v]));
    const followers = problem === "tssw" ? followerCount(network, rising) : size;
    return scheduleOf([...rising.slice(followers), ...rising.slice(0, followers)]);
  },
};

function unlessUniformlyComplete(network: Network): Refusal | undefined {
  const { size } = network;
  const { weight } = network.out;
  const pairs = (size * (size - 1)) / (network.directed ? 1 : 2);
  if (edgeCount(network) < pairs) return new Refusal("an edge from every vertex to every other");
  return weight.every((value) => value === weight[0]) ? undefined : new Refusal("the same weight on every edge");
}

/**
 * How many of the vertices with the lowest thresholds go unseeded, when a seed is added only if the inactive vertex
 * with the lowest threshold is stuck.
 */
function followerCount(network: Network, rising: readonly number[]): number {
  const weight = network.out.weight[0] ?? 0n;
  let seeds = 0;
  let followers = 0;
  while (seeds + followers < network.size) {
    if (network.threshold[rising[followers]] <= BigInt(seeds + followers) * weight) followers++;
    else seeds++;
  }
  return followers;
}

import type { Network } from "../../instance/network.js";
import { cascade, NEVER } from "../../instance/spread/cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { tabulate } from "../../util/integers.js";

/**
 * TSSW: the cascade of one cheapest vertex, if that reaches everyone. Where no threshold is 0, every solution has a seed, so
 * none costs less. The vertex with the most arcs is tried.
 */
export function loneSeed(network: Network): Schedule | undefined {
  const { size, cost, threshold, out } = network;
  const degree = (v: number): number => out.start[v + 1] - out.start[v];
  let seed = 0;
  for (let v = 0; v < size; v++) {
    if (threshold[v] === 0n) return undefined;
    if (cost[v] < cost[seed] || (cost[v] === cost[seed] && degree(v) > degree(seed))) seed = v;
  }
  const round = cascade(
    "tssw",
    network,
    tabulate(size, (v) => BigInt(v === seed)),
  );
  return round.includes(NEVER) ? undefined : round;
}

import type { Network } from "../../instance/network.js";
import { Domination } from "./domination.js";
import { keepOnly, type Note, type Pay, type Reduced } from "./reduced.js";

/**
 * TSSW: seeds each vertex that dominates all other members of a fort. Every solution has a seed in the fort, and that
 * seed can move to the dominant vertex. With unanimous thresholds every edge is a fort, and this is the domination rule
 * of vertex cover.
 */
export function seedDominant(network: Network, pay: Pay, note?: Note): Reduced {
  const domination = new Domination(network);
  const kept = new Uint8Array(network.size).fill(1);
  for (let u = 0; u < network.size; u++) {
    if (domination.missing[u] === 0n) continue;
    const dominated = domination.dominatedBy(u);
    const fort = dominated.length === 0 ? [] : largestFort(network, domination, [u, ...dominated]);
    if (fort.length === 0) continue;
    note?.("seed", u, fort);
    pay(u, 1n);
    domination.fixSeed(u);
    kept[u] = 0;
  }
  return keepOnly(network, kept, domination.missing);
}

/** The members that stay inactive when all other vertices are active. */
function largestFort({ out }: Network, { slack }: Domination, members: readonly number[]): number[] {
  const lacking = new Map(members.map((v) => [v, -slack[v]]));
  const forEachArc = (u: number, visit: (v: number, before: bigint, weight: bigint) => void): void => {
    for (let a = out.start[u]; a < out.start[u + 1]; a++) {
      const before = lacking.get(out.vertex[a]);
      if (before !== undefined) visit(out.vertex[a], before, out.weight[a]);
    }
  };
  for (const u of members) forEachArc(u, (v, before, weight) => lacking.set(v, before + weight));
  const active = new Set(members.filter((v) => (lacking.get(v) as bigint) <= 0n));
  for (const u of active) {
    forEachArc(u, (v, before, weight) => {
      lacking.set(v, before - weight);
      if (before <= weight) active.add(v);
    });
  }
  return members.filter((v) => !active.has(v));
}

import type { FastNetwork } from "./scaling.js";

/** For each position in `network.in`, the position of the arc that runs the other way, or −1. */
export function opposites(network: FastNetwork): Int32Array {
  const { start, vertex } = network.in;
  const opposite = new Int32Array(vertex.length).fill(-1);
  // Arcs from later vertices wait in a linked list at their tail, until the tail's own arcs are looked at.
  const waiting = new Int32Array(network.size).fill(-1);
  const next = new Int32Array(vertex.length);
  const head = new Int32Array(vertex.length);
  const arcFrom = new Int32Array(network.size).fill(-1);
  for (let v = 0; v < network.size; v++) {
    for (let a = start[v]; a < start[v + 1]; a++) {
      arcFrom[vertex[a]] = a;
      if (vertex[a] < v) continue;
      head[a] = v;
      next[a] = waiting[vertex[a]];
      waiting[vertex[a]] = a;
    }
    for (let a = waiting[v]; a >= 0; a = next[a]) {
      const back = arcFrom[head[a]];
      if (back < start[v]) continue;
      opposite[a] = back;
      opposite[back] = a;
    }
  }
  return opposite;
}

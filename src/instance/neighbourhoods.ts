import type { FastNetwork } from "./scaling.js";

/** Each vertex's neighbours in either direction, once each, with the weight that it receives and gives. */
export interface Neighbourhoods {
  readonly start: Int32Array;
  readonly vertex: Int32Array;
  readonly received: Float64Array;
  readonly given: Float64Array;
}

export function neighbourhoods(network: FastNetwork): Neighbourhoods {
  const { size, in: incoming, out } = network;
  if (!network.directed) return { start: out.start, vertex: out.vertex, received: out.weight, given: out.weight };
  const start = new Int32Array(size + 1);
  const slot = new Int32Array(size).fill(-1);
  const capacity = 2 * out.vertex.length;
  const [vertex, received, given] = [new Int32Array(capacity), new Float64Array(capacity), new Float64Array(capacity)];
  let end = 0;
  for (let v = 0; v < size; v++) {
    for (const [side, weights] of [
      [incoming, received],
      [out, given],
    ] as const) {
      for (let a = side.start[v]; a < side.start[v + 1]; a++) {
        const u = side.vertex[a];
        if (slot[u] < start[v]) slot[u] = end++;
        vertex[slot[u]] = u;
        weights[slot[u]] = side.weight[a];
      }
    }
    start[v + 1] = end;
  }
  return { start, vertex: vertex.slice(0, end), received: received.slice(0, end), given: given.slice(0, end) };
}

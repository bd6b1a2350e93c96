import { UndirectedGraph } from "graphology";
import type { GraphConstructor } from "graphology-types";

/** The edges of a simple graph on the vertices 0 to `size - 1`, before they have weights. */
export class Pairs {
  readonly source: number[] = [];
  readonly target: number[] = [];

  constructor(readonly size: number) {}

  add(u: number, v: number): void {
    this.source.push(u);
    this.target.push(v);
  }
}

/**
 * The edges that a graphology generator makes. It gets a graph class that only notes them down, since a real graph of a
 * million vertices takes half a minute and over a gigabyte.
 */
export function recordedPairs(size: number, generator: (Graph: GraphConstructor) => unknown): Pairs {
  const pairs = new Pairs(size);
  const record = (u: unknown, v: unknown): void => pairs.add(Number(u), Number(v));
  class Recorder extends UndirectedGraph {}
  Object.assign(Recorder.prototype, { addNode: String, addUndirectedEdge: record, mergeEdge: record });
  generator(Recorder);
  return pairs;
}

import { counted } from "../../instance/limits.js";
import type { EdgeList } from "../../instance/network.js";
import { quote } from "../../util/errors.js";
import { type Integers, max, tabulate } from "../../util/integers.js";
import { AmbiguityError, withRivals } from "./ambiguity.js";
import type { Draft } from "./draft.js";
import type { ParallelRule } from "./graph-options.js";
import type { OrientedEdges } from "./orientation.js";

type Ends = Pick<OrientedEdges, "directed" | "source" | "target">;

/** For each edge, the first edge with the same ends: itself, unless it is a repeat. O(n + m), without hashing. */
export function firstOccurrences(size: number, { directed, source, target }: Ends): Int32Array {
  const tailOf = (e: number): number => (directed ? source[e] : Math.min(source[e], target[e]));
  const first = new Int32Array(source.length);
  const next = new Int32Array(size + 1);
  for (let e = 0; e < source.length; e++) next[tailOf(e) + 1] += 2;
  for (let v = 0; v < size; v++) next[v + 1] += next[v];
  // Pairs of a head and its edge, sorted by tail, so that the last pass reads memory in order.
  const sorted = new Int32Array(2 * source.length);
  for (let e = 0; e < source.length; e++) {
    const tail = tailOf(e);
    sorted[next[tail]++] = source[e] + target[e] - tail;
    sorted[next[tail]++] = e;
    first[e] = e;
  }
  const seenAt = new Int32Array(size).fill(-1);
  for (let v = 0, i = 0; v < size; v++) {
    const start = i;
    for (; i < next[v]; i += 2) {
      if (seenAt[sorted[i]] < start) seenAt[sorted[i]] = i;
      else first[sorted[i + 1]] = sorted[seenAt[sorted[i]] + 1];
    }
  }
  return first;
}

interface Repeats {
  readonly edges: OrientedEdges;
  readonly weight: Integers;
  readonly first: Int32Array;
  /** The edges that are not the first with their ends. */
  readonly repeats: Int32Array;
}

const EFFECTS = {
  sum: "added to the weight of the first",
  max: "merged, keeping the largest weight",
  first: "dropped, keeping the first",
};

/** Leaves one edge for each pair of ends. */
export function mergeRepeats(draft: Draft, edges: OrientedEdges, weight: Integers): EdgeList {
  const first = firstOccurrences(draft.ids.length, edges);
  if (first.every((original, e) => original === e)) return { ...edges, weight };
  const all = first.map((_, e) => e);
  const repeats = all.filter((e) => first[e] !== e);
  const rule = chooseRule(draft, { edges, weight, first, repeats });

  // A sum may outgrow 64 bits, so it is kept apart from the typed array.
  const merged = new Array<bigint | undefined>(rule === "first" ? 0 : first.length);
  for (const e of rule === "first" ? [] : repeats) {
    const soFar = merged[first[e]] ?? weight[first[e]];
    merged[first[e]] = rule === "sum" ? soFar + weight[e] : max(soFar, weight[e]);
  }
  const kept = all.filter((e) => first[e] === e);
  return {
    source: kept.map((e) => edges.source[e]),
    target: kept.map((e) => edges.target[e]),
    weight: tabulate(kept.length, (i) => merged[kept[i]] ?? weight[kept[i]]),
  };
}

function chooseRule(draft: Draft, found: Repeats): Exclude<ParallelRule, "error"> {
  const { edges, weight, first, repeats } = found;
  const { parallel } = draft.settings;
  const count = counted(repeats.length, "repeated edge");
  if (parallel === "error") {
    const remedy = "remove the repeats, or choose --parallel sum, max or first";
    const [u, v] = [edges.source, edges.target].map((ends) => quote(draft.ids[ends[repeats[0]]]));
    const place = draft.edgePlaces.view()[edges.record[repeats[0]]];
    throw draft.cursor.errorAt(place, `the edge from ${u} to ${v} is repeated; ${remedy}`);
  }
  if (parallel) {
    draft.notes.push(`${count} ${EFFECTS[parallel]}`);
    return parallel;
  }
  if (repeats.every((e) => weight[e] === weight[first[e]])) {
    const reversed = !edges.stated && repeats.some((e) => edges.source[e] !== edges.source[first[e]]);
    const other = reversed ? ", and --directed keeps the two directions apart" : "";
    draft.notes.push(`${count} counted once, since every repeat is an exact copy; --parallel sum adds them up${other}`);
    return "first";
  }
  if (!edges.stated) checkSymmetry(draft, found);
  draft.notes.push(`${count} ${EFFECTS.sum}, since not every repeat is an exact copy; --parallel chooses otherwise`);
  return "sum";
}

/** Two directions with different weights suggest a directed graph, which must not be read as undirected by default. */
function checkSymmetry(draft: Draft, { edges, weight, first, repeats }: Repeats): void {
  const isReversed = (e: number): boolean => edges.source[e] !== edges.source[first[e]];
  const surplus = new Array<bigint | undefined>(first.length);
  for (const e of repeats) {
    surplus[first[e]] = (surplus[first[e]] ?? weight[first[e]]) + (isReversed(e) ? -weight[e] : weight[e]);
  }
  const uneven = repeats.find((e) => isReversed(e) && surplus[first[e]] !== 0n);
  if (uneven === undefined) return;
  draft.cursor.place = draft.edgePlaces.view()[edges.record[uneven]];
  throw withRivals(asymmetry(draft.ids[edges.source[uneven]], draft.ids[edges.target[uneven]]), draft.rivals);
}

export function asymmetry(source: string, target: string): AmbiguityError {
  return new AmbiguityError(
    `the weight from ${quote(source)} to ${quote(target)} differs from the weight back, and the input does not say ` +
      "whether it is directed; give --directed, or merge the two directions with --parallel sum, max or first",
    [
      { description: "arcs", options: { directed: true } },
      { description: "edges with the sum of both weights", options: { parallel: "sum" } },
      { description: "edges with the larger weight", options: { parallel: "max" } },
      { description: "edges with the first weight", options: { parallel: "first" } },
    ],
  );
}

// Checks for formats that state their size in a header and number their vertices.

import { checkLimit, counted, LIMITS } from "../instance/limits.js";
import { InputError, quote } from "../util/errors.js";
import type { Draft } from "./building/draft.js";
import { unknownWeight } from "./building/names.js";
import { firstOccurrences } from "./building/repeats.js";

/** A count that a header states, and the line that states it. */
export interface Stated {
  readonly count: number;
  readonly line: number;
}

export function statedCount(draft: Draft, text: string | undefined, what: "vertices" | "edges"): Stated {
  if (text === undefined) throw new InputError(`the header lacks the number of ${what}`);
  if (!/^\d+$/.test(text)) throw new InputError(`the number of ${what} ${quote(text)} is not a whole number`);
  checkLimit(Number(text), LIMITS[what], what);
  return { count: Number(text), line: draft.cursor.place };
}

export function checkCount(draft: Draft, stated: Stated, found: number, singular: string, plural?: string): void {
  if (found === stated.count) return;
  const remedy = found < stated.count ? "if the file is not truncated, correct the header" : "correct the header";
  const promise = counted(stated.count, singular, plural);
  throw draft.cursor.errorAt(stated.line, `the header states ${promise}, but the file has ${found}; ${remedy}`);
}

/** For formats where a file may list each edge in both directions and count it once. */
export function checkEdgeCount(draft: Draft, stated: Stated): void {
  if (draft.edgeCount > stated.count) {
    const [source, target] = [draft.sources.view(), draft.targets.view()];
    const pairs = firstOccurrences(draft.ids.length, { directed: false, source, target }).filter((e, i) => e === i);
    if (pairs.length === stated.count || pairs.filter((e) => source[e] !== target[e]).length === stated.count) return;
  }
  checkCount(draft, stated, draft.edgeCount, "edge");
}

/** The index of a vertex that was added by `numberVertices`. */
export function numberedVertex(draft: Draft, text: string | undefined): number {
  if (text === undefined) throw new InputError("an edge lacks an end; is the file truncated?");
  const known = draft.find(text);
  const v = known < 0 && /^0\d+$/.test(text) ? draft.find(text.replace(/^0+/, "")) : known;
  if (v >= 0) return v;
  throw new InputError(`vertex ${quote(text)} is not a number from 1 to ${draft.ids.length}, as the header requires`);
}

/** In a format whose weights have no name, `--weight` has nothing to choose from. */
export function refuseWeightName({ settings: { weight } }: Draft): void {
  if (weight !== undefined && !/^(weight|value)$/i.test(weight)) throw unknownWeight(weight, []);
}

/** `--source` and `--target` choose among the columns of a table, and must not pass in silence elsewhere. */
export function refuseColumnChoice({ settings: { source, targets } }: Draft, format: string): void {
  if (source === undefined && targets === undefined) return;
  throw new InputError(`--source and --target choose columns of a table, and this is ${format}; leave them out`);
}

/** Refuses a file where only some edges have a weight, as when its last line is cut short. */
export function checkAllWeighted(draft: Draft): void {
  const bare = draft.weights.firstMissing();
  if (bare < 0 || draft.weights.missing === draft.edgeCount) return;
  const message = "this edge has no weight, and others have one; add it, or ignore weights with --unweighted";
  throw draft.cursor.errorAt(draft.edgePlaces.view()[bare], message);
}

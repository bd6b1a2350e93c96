import type { Integers } from "../util/integers.js";

/** A division of the vertices into named groups. */
export interface Groups {
  /** In the order of their first members. Every group has a member. */
  readonly names: readonly string[];
  /** Each vertex's position in `names`, or -1 if the vertex is in no group. */
  readonly groupOf: Int32Array;
}

/** What a planner knows of the vertices beside their thresholds and costs. */
export interface Population {
  /** What reaching each vertex is worth, times `rewardScale`. Absent if no rewards were given: each is then 1. */
  readonly reward?: Integers;
  readonly rewardScale: bigint;
  readonly groups?: Groups;
  /** The vertices that are active in round 0 at no cost, in rising order. */
  readonly active: readonly number[];
}

export const PLAIN_POPULATION: Population = { rewardScale: 1n, active: [] };

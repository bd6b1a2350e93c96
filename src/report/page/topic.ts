import type { NetworkData, PageVertex } from "../page-data.js";
import type { Colouring } from "./scene.js";

export type Entry = readonly [vertex: number, remark: string];

/** What one kind of report says about the vertices. The picture, the side panel and the table are the same for all. */
export interface Topic {
  readonly data: NetworkData;
  readonly colouring: Colouring;
  /** What the side panel tells about a vertex, to follow "to see". */
  readonly promise: string;
  /** The seeded or paid vertices. */
  readonly chosen: readonly Entry[];
  readonly isSeeding: boolean;
  story(vertex: number): string;
  /** The vertices to list below the story. */
  related(vertex: number): Entry[];
  /** The key by which the table sorts its rows, in rising order. */
  rank(vertex: number): number;
  /** The cells of the table that follow the name. */
  cells(vertex: number): string[];
}

export const ADOPTED_STORY = "It is already active, without a seed or a payment.";

export function paymentCell({ seed, incentive, alreadyActive }: PageVertex): string {
  return seed ? "seed" : (incentive ?? (alreadyActive ? "already active" : ""));
}

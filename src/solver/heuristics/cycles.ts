import { counted, type Work } from "../../util/work.js";
import type { Incumbent } from "../subsolver/incumbent.js";
import type { Environment } from "../subsolver/subsolver.js";

/** The lengths of a search's cycles, in ticks. */
export interface CycleLengths {
  readonly first: number;
  readonly growth: number;
  /** The longest cycle. Beyond this length, many cycles do better than one longer cycle. */
  readonly most: number;
  /** With `method: "heuristic"`, the search ends once cycles of this many ticks in all have gained nothing. */
  readonly idle: number;
}

/** How far the current cycle has come, from 0 to 1. */
export type Progress = () => number;

/** The last cycle ends when this share of the time that was left has passed. */
const LAST_CYCLE_SHARE = 0.97;

/**
 * Restarts a search in ever longer cycles. With several threads the last cycle fills the time that is left. A single
 * thread never looks at the clock, and so can be repeated.
 */
export function* repeatCycles(
  incumbent: Incumbent,
  { method, threads, secondsLeft }: Environment,
  { first, growth, most, idle }: CycleLengths,
  cycle: (progress: Progress) => Work,
): Work<undefined> {
  const watchesClock = method !== "heuristic" && threads > 1;
  const maxStale = method === "heuristic" ? idle : Infinity;
  let lastSeconds = 0;
  for (let ticks = Math.min(first, most), stale = 0; stale < maxStale; ticks = Math.min(ticks * growth, most)) {
    const [left, before] = [watchesClock ? secondsLeft() : Infinity, incumbent.best];
    if (left <= 0) return;
    const isLast = ticks < most && left < lastSeconds * growth * (1 + growth);
    let spent = 0;
    const progress = isLast ? () => (left - secondsLeft()) / (LAST_CYCLE_SHARE * left) : () => spent / ticks;
    yield* counted(cycle(progress), (step) => {
      spent += step;
    });
    if (watchesClock) lastSeconds = left - secondsLeft();
    stale = incumbent.best === before ? stale + spent : 0;
  }
}

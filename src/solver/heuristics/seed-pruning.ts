import type { Spreader } from "../../instance/spread/spreader.js";
import type { Work } from "../../util/work.js";

const STEPS_PER_YIELD = 1e5;

/** The ticks of activating a vertex and undoing that: so many for each arc, and so many for the vertex. */
const TICKS = { arc: 5, vertex: 50 } as const;

export interface Pruning {
  /** How many vertices must stay active. */
  readonly quota: number;
  /**
   * Called for a seed that is needed, with all other seeds active. Returns that seed, or a vertex that can replace it.
   */
  readonly settle: (seed: number) => number;
  /** Once `isOver` returns true, the seeds not yet looked at are kept. */
  readonly isOver: () => boolean;
}

/**
 * Goes through a target set in order, and drops each seed that the remaining ones make redundant.
 * Halving the list, with the other half active, lets the tests share most of their simulation.
 */
export function* pruneSeeds(
  spreader: Spreader,
  seeds: readonly number[],
  { quota, settle, isOver }: Pruning,
): Work<number[]> {
  const kept: number[] = [];
  const { size, out } = spreader.network;
  const ticksPerStep = TICKS.arc + (TICKS.vertex * size) / Math.max(size, out.vertex.length);
  let reported = spreader.steps;
  let over = false;
  function* decide(from: number, to: number): Work {
    if (spreader.count >= quota) return;
    if (over || to - from === 1) {
      for (let i = from; i < to; i++) kept.push(over ? seeds[i] : settle(seeds[i]));
      return;
    }
    const [mark, middle, keptBefore] = [spreader.count, (from + to) >> 1, kept.length];
    for (let i = middle; i < to; i++) spreader.activate(seeds[i]);
    yield* decide(from, middle);
    spreader.undo(mark);
    for (let i = keptBefore; i < kept.length; i++) spreader.activate(kept[i]);
    yield* decide(middle, to);
    spreader.undo(mark);
    if (spreader.steps - reported < STEPS_PER_YIELD) return;
    yield ticksPerStep * (spreader.steps - reported);
    reported = spreader.steps;
    over = isOver();
  }
  spreader.undo();
  if (seeds.length > 0) yield* decide(0, seeds.length);
  yield ticksPerStep * (spreader.steps - reported) + 100 * (1 + seeds.length);
  return kept;
}

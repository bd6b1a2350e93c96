import { NEVER } from "../spread/cascade.js";
import type { TrialCascade } from "./trial-cascade.js";

/** A payment, and how many vertices activate if it alone fails. */
export type ReachWithout = readonly [payment: number, active: number];

/** Leave-one-out on the network's own thresholds: the exact reach without each payment in turn. */
export function* reachWithoutEach(cascade: TrialCascade): Generator<ReachWithout, void, void> {
  const kept = new Uint8Array(cascade.paid.length);
  if (cascade.deadline === NEVER) {
    cascade.run(kept);
    if (kept.length > 0) yield* byHalves(cascade, 0, kept.length);
    return;
  }
  // A further payment also speeds up vertices that are active already, so under a deadline each cascade starts afresh.
  for (let payment = 0; payment < kept.length; payment++) {
    kept.fill(1)[payment] = 0;
    yield [payment, cascade.run(kept)];
  }
}

/**
 * Divide and conquer, with all payments made but those from `first` up to `end`. Where a cascade ends does not depend
 * on the order of the payments, so what one half activates is shared by all the cases in the other half.
 */
function* byHalves(cascade: TrialCascade, first: number, end: number): Generator<ReachWithout, void, void> {
  if (end - first === 1) return yield [first, cascade.count];
  const middle = (first + end) >> 1;
  for (const [madeFrom, madeTo, openFrom, openTo] of [
    [middle, end, first, middle],
    [first, middle, middle, end],
  ]) {
    const mark = cascade.count;
    for (let payment = madeFrom; payment < madeTo; payment++) cascade.pay(payment);
    yield* byHalves(cascade, openFrom, openTo);
    cascade.undo(mark, madeFrom, madeTo);
  }
}

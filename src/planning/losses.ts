import type { Instance } from "../instance/instance.js";
import { NEVER } from "../instance/spread/cascade.js";
import { readSolution } from "../instance/spread/simulate.js";
import type { Solution } from "../instance/spread/solution.js";
import { Delays } from "./delays.js";
import type { TrialCascade } from "./trial-cascade.js";

/** A payment, and how many vertices activate if it alone fails. */
export type ReachWithout = readonly [payment: number, active: number];

/** Following a delay costs about this many times as much for each arc as a whole cascade does. */
const DELAY_STEP = 8;

/** Leave-one-out on the network's own thresholds: the exact reach without each payment of `cascade` in turn. */
export function* reachWithoutEach(
  instance: Instance,
  solution: Solution,
  cascade: TrialCascade,
): Generator<ReachWithout, void, void> {
  const { paid, deadline } = cascade;
  const kept = new Uint8Array(paid.length);
  if (deadline === NEVER) {
    cascade.run(kept);
    if (paid.length > 0) yield* byHalves(cascade, 0, paid.length);
    return;
  }
  const { network } = instance;
  const planned = cascade.run(kept.fill(1));
  const delays = new Delays(solution.problem, network, readSolution(instance, solution).payments, deadline);
  for (const [payment, v] of paid.entries()) {
    const lost = delays.lostWithout(v, (network.size + network.out.vertex.length) / DELAY_STEP);
    kept[payment] = 0;
    yield [payment, lost === undefined ? cascade.run(kept) : planned - lost];
    kept[payment] = 1;
  }
}

/**
 * Leave-one-out by divide and conquer. On entry, all payments are made but those from `first` up to `end`. Without a
 * deadline, the reach does not depend on the order of the payments, so what one half activates is shared by all the
 * cases in the other half.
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

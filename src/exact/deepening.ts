import { scaleNetwork } from "../instance/scaling.js";
import { type Side, smallerSide } from "../presolve/reversal.js";
import { ExactSpreader } from "../spread/exact-spreader.js";
import { Spreader } from "../spread/spreader.js";
import type { Incumbent, SubsolverContext, Work } from "../subsolver/context.js";
import { ceilDiv, max } from "../util/integers.js";
import { BigIntSearch } from "./bigint-search.js";
import { RemainderSearch } from "./remainder-search.js";
import { SeedSearch } from "./seed-search.js";

/** About 500 MiB. */
const MAX_REMEMBERED = 8_000_000;
/** On rounded numbers, a gap below the value divided by this is worth only so many more ticks. */
const HAIRLINE = { divisor: 100_000n, ticks: 3e9 };

/** Budgets that rise from the bound to the best solution, in strides that keep each search about thrice the last. */
class Budgets {
  private stride: number | undefined;
  private lastTicks = 0;

  next(lower: number, upper: number): number {
    this.stride ??= Math.max(1, (upper - lower) / 32);
    return Math.min(lower + Math.ceil(this.stride), upper);
  }

  /** Runs the search for one budget, and sets the next stride by its ticks. */
  *attempt<Result>(search: Work<Result>): Work<Result> {
    let ticks = 0;
    let step = search.next();
    for (; !step.done; step = search.next()) {
      ticks += step.value;
      yield step.value;
    }
    const factor = ticks > 4 * this.lastTicks ? 0.5 : ticks < 2 * this.lastTicks ? 1.5 : 1;
    if (this.lastTicks > 0) this.stride = Math.max(1, (this.stride ?? 1) * factor);
    this.lastTicks = ticks;
    return step.value;
  }
}

/** Proves the optimum of a small TSSW task, raising the bound on the way. */
export function* deepenSeeds(context: SubsolverContext): Work<"exhausted"> {
  const spreader = context.scaled.exact ? new Spreader(context.network) : new ExactSpreader(context.task.network);
  const search = new SeedSearch(context.network, spreader);
  const budgets = new Budgets();
  // Rounded costs can put the search's optimum below the task's, so its solutions cap the budget apart from the context's.
  for (let cap = context.upper; context.lower < Math.min(cap, context.upper); ) {
    const budget = budgets.next(context.lower, Math.min(cap, context.upper));
    if ((yield* budgets.attempt(search.succeeds(budget))) && search.found) {
      context.offer(search.found.schedule);
      cap = budget - search.found.spare;
    } else context.prove(budget);
  }
  return "exhausted";
}

/** Proves the optimum of a small OTVW task, raising the bound on the way. It gives up when its memory is full. */
export function* deepenIncentives(context: SubsolverContext): Work<"exhausted" | undefined> {
  const deepening = new IncentiveDeepening(context);
  let hairlineTicks = 0;
  for (const ticks of deepening.run()) {
    yield ticks;
    if (!context.scaled.exact && hasHairlineGap(context.incumbent)) hairlineTicks += ticks;
    if (hairlineTicks > HAIRLINE.ticks) break;
    if (deepening.search.remembered > MAX_REMEMBERED) return hairlineTicks > 0 ? "exhausted" : undefined;
  }
  return "exhausted";
}

function hasHairlineGap({ best, bound }: Incumbent): boolean {
  return best !== undefined && (best.objective - bound) * HAIRLINE.divisor < best.objective;
}

class IncentiveDeepening {
  readonly search: RemainderSearch;
  private readonly side: Side;
  private readonly unit: bigint;

  constructor(private readonly context: SubsolverContext) {
    this.side = smallerSide(context.task);
    const { network, unit } = scaleNetwork("otvw", this.side.network);
    this.search = new RemainderSearch(network);
    this.unit = unit;
  }

  *run(): Work {
    const { context, side, search, unit } = this;
    const { incumbent } = context;
    const budgets = new Budgets();
    const inUnits = (objective: bigint): number => Number(ceilDiv(max(0n, objective - side.offset), unit));
    for (let lower = 0; !incumbent.solved; ) {
      const upper = inUnits(this.bestObjective);
      const budget = budgets.next(Math.min(Math.max(lower, inUnits(incumbent.bound)), upper), upper);
      lower = Math.ceil(yield* budgets.attempt(search.bound(budget)));
      incumbent.prove(BigInt(lower) * unit + side.offset, context.method);
      if (lower >= budget) continue;
      context.offer(side.restore(search.schedule()));
      if (!incumbent.solved) yield* this.closeRoundingGap();
      return;
    }
  }

  private *closeRoundingGap(): Work {
    const { context, side } = this;
    const search = new BigIntSearch(side.network, this.search, this.unit);
    const budget = this.bestObjective - side.offset;
    const bound = yield* search.bound(budget);
    if (bound < budget) context.offer(side.restore(search.schedule()));
    context.incumbent.prove(bound + side.offset, context.method);
  }

  private get bestObjective(): bigint {
    const { incumbent } = this.context;
    return incumbent.best?.objective ?? incumbent.unattainableObjective;
  }
}

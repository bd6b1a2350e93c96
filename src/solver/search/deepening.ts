import { claimSteps, proofOf, type Step } from "../../certificate/steps.js";
import { type ScaledNetwork, scaleNetwork } from "../../instance/scaling.js";
import { PLAIN } from "../../instance/validity.js";
import { ceilDiv, max } from "../../util/integers.js";
import { counted, type Work } from "../../util/work.js";
import { type Side, smallerSide } from "../presolve/reversal.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Incumbent } from "../subsolver/incumbent.js";
import { withCappedPrices } from "../subsolver/price-cap.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { BigIntSearch } from "./bigint-search.js";
import { LIST_LENGTH } from "./payments/tree.js";
import { RemainderSearch } from "./remainder-search.js";

/** The most vertices of a plain task that the tree searches take on: as many as the kernel holds. */
export const MAX_SEARCHED: number = LIST_LENGTH;

const PARAMETERS = {
  priority: { share: 3, patience: 1e9 },
  /** The remainders that the search for incentives may remember, in about 500 MiB. */
  maxRemembered: 8_000_000,
  /** No certificate lists more than this many, at about 40 bytes each. */
  maxCertified: 4_000_000,
  /** On rounded numbers, a gap below the value divided by this is worth only so many more ticks. */
  hairline: { divisor: 100_000n, ticks: 3e9 },
  /** The first stride is this part of the gap. It shrinks or grows when a search takes so many times the one before. */
  stride: { first: 1 / 32, shrink: { above: 4, by: 0.5 }, grow: { below: 2, by: 1.5 } },
} as const;

/** Iterative deepening on `RemainderSearch`. It gives up when its memory is full. */
export const remainderSearch: Subsolver = {
  name: "remainder search",
  role: "exact",
  assumes: ["otvw", "noOffers", ...PLAIN],
  certifies: [],
  suits: ({ network }) => network.size <= MAX_SEARCHED,
  // Beside the heuristics, to leave the dual thread to the bounds.
  thread: "primal",
  priority: () => PARAMETERS.priority,
  run: deepenIncentives,
};

/** Budgets that rise from the bound to the best solution, in strides that keep each search about thrice the last. */
class Budgets {
  private stride: number | undefined;
  private lastTicks = 0;

  next(lower: number, upper: number): number {
    this.stride ??= Math.max(1, (upper - lower) * PARAMETERS.stride.first);
    return Math.min(lower + Math.ceil(this.stride), upper);
  }

  /** Runs the search for one budget, and sets the next stride by its ticks. */
  *attempt<Result>(search: Work<Result>): Work<Result> {
    let ticks = 0;
    const result = yield* counted(search, (step) => {
      ticks += step;
    });
    const { shrink, grow } = PARAMETERS.stride;
    const factor =
      ticks > shrink.above * this.lastTicks ? shrink.by : ticks < grow.below * this.lastTicks ? grow.by : 1;
    if (this.lastTicks > 0) this.stride = Math.max(1, (this.stride ?? 1) * factor);
    this.lastTicks = ticks;
    return result;
  }
}

function* deepenIncentives(context: SubsolverContext): Work<"exhausted" | undefined> {
  const deepening = new IncentiveDeepening(context);
  let hairlineTicks = 0;
  for (const ticks of deepening.run()) {
    yield ticks;
    if (!context.scaled.exact && hasHairlineGap(context.incumbent)) hairlineTicks += ticks;
    if (hairlineTicks > PARAMETERS.hairline.ticks) break;
    if (deepening.search.remembered > PARAMETERS.maxRemembered) return hairlineTicks > 0 ? "exhausted" : undefined;
  }
  return "exhausted";
}

function hasHairlineGap({ best, bound }: Incumbent): boolean {
  return best !== undefined && (best.objective - bound) * PARAMETERS.hairline.divisor < best.objective;
}

class IncentiveDeepening {
  readonly search: RemainderSearch;
  private readonly side: Side;
  private readonly scaled: ScaledNetwork;

  constructor(private readonly context: SubsolverContext) {
    this.side = smallerSide(context.task);
    this.scaled = scaleNetwork("otvw", withCappedPrices({ ...context.task, network: this.side.network }));
    this.search = new RemainderSearch(this.scaled.network);
  }

  *run(): Work {
    const { context, side, search } = this;
    const { unit } = this.scaled;
    const { incumbent } = context;
    const budgets = new Budgets();
    const inUnits = (objective: bigint): number => Number(ceilDiv(max(0n, objective - side.offset), unit));
    for (let lower = 0; this.wantedBound < this.bestObjective; ) {
      const upper = inUnits(this.bestObjective);
      const budget = budgets.next(Math.min(Math.max(lower, inUnits(this.wantedBound)), upper), upper);
      lower = Math.ceil(yield* budgets.attempt(search.bound(budget)));
      incumbent.prove(BigInt(lower) * unit + side.offset, context.method);
      if (this.certifies) this.certify(lower);
      if (lower >= budget) continue;
      context.offer(side.restore(search.schedule()));
      if (!incumbent.solved) yield* this.closeRoundingGap();
      return;
    }
  }

  /** A checker activates what costs nothing, so where rounding has made a vertex free it would meet other remainders. */
  private get certifies(): boolean {
    const isSmall = this.search.remembered <= PARAMETERS.maxCertified;
    return this.context.certifies && isSmall && !this.scaled.network.cost.includes(0);
  }

  private get wantedBound(): bigint {
    return this.context.incumbent[this.certifies ? "certified" : "bound"];
  }

  private certify(claim: number): void {
    const { side, scaled } = this;
    const { task, incumbent, method } = this.context;
    const reversal: Step[] = side.network === task.network ? [] : [["reverse"]];
    const steps = [...reversal, ...claimSteps({ ...task, network: side.network }, scaled, claim)];
    incumbent.certify(BigInt(claim) * scaled.unit + side.offset, method, proofOf(steps) + this.search.proof());
  }

  private *closeRoundingGap(): Work {
    const { context, side } = this;
    const search = new BigIntSearch(side.network, this.search, this.scaled.unit);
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

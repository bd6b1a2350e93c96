import type { Work } from "../../util/work.js";
import { PdhgSolver } from "../engines/lp/pdhg.js";
import { SUM_SLACK, sumOf } from "../engines/lp/sums.js";
import type { Model, Row } from "../engines/model.js";
import { CaseLog } from "../subsolver/case-log.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { type Relaxation, type Solved, TailingOff } from "./row-generation.js";

export interface PdhgTuning {
  /** The iterations between two rounds of rows. */
  readonly iterations: number;
  /** Multiplies the solver's own first `primalWeight`. */
  readonly primalWeight: number;
  /** As in `PdhgSolver`. */
  readonly adaptation: number;
  /** Row generation ends once this many rounds raise the bound by less than `rise`, plus `share` of the bound. */
  readonly tailingOff?: { readonly rounds: number; readonly rise: number; readonly share: number };
}

/** A relaxation that PDHG solves a little further in each round of rows. It posts the bound of each round's duals. */
export class PdhgRelaxation implements Relaxation<Solved> {
  readonly isApproximate = true;
  readonly lp: PdhgSolver;
  private readonly log: CaseLog | undefined;
  private readonly tailingOff: TailingOff | undefined;

  constructor(
    private readonly context: SubsolverContext,
    { model, choosing }: { readonly model: Model; readonly choosing?: readonly number[] },
    private readonly tuning: PdhgTuning,
  ) {
    this.lp = new PdhgSolver(model);
    this.lp.primalWeight *= tuning.primalWeight;
    this.lp.adaptation = tuning.adaptation;
    if (context.certifies) this.log = new CaseLog(context, choosing);
    const limit = tuning.tailingOff;
    if (limit) this.tailingOff = new TailingOff(limit.rounds, (_, bound) => limit.rise + limit.share * Math.abs(bound));
  }

  *solve(): Work<Solved> {
    const { lp, log } = this;
    lp.iterate(this.tuning.iterations);
    const { bound, rows, duals } = lp.dualSolution();
    this.context.prove(bound);
    log?.record(log.root, sumOf(rows, duals, bound - SUM_SLACK));
    log?.certify(log.root.best?.bound ?? 0);
    yield this.tuning.iterations * lp.ticks;
    return { bound, point: lp.point };
  }

  isDone(bound: number): boolean {
    return this.tailingOff?.isReachedAt(bound) ?? false;
  }

  add(rows: readonly Row[]): void {
    this.lp.age();
    this.lp.add(rows);
  }
}

import type { Highs, Model as HighsModel } from "highs";
import type { Work } from "../../../util/work.js";
import { appendRows, createNative } from "../backends/highs.js";
import type { Model, Row } from "../model.js";
import { type Box, type DualBound, dualBound } from "./duality.js";
import { RowPool } from "./row-pool.js";
import { SUM_SLACK, type Sum, sumOf } from "./sums.js";

/** Neumaier and Shcherbina's safe bound, which holds whatever HiGHS did. There is a point only if HiGHS claims an optimum. */
export interface Relaxed extends DualBound {
  readonly point?: Float64Array;
  /** Only where a certificate is wanted. */
  readonly sum?: Sum;
}

const PARAMETERS = {
  /** HiGHS sees costs in a unit that keeps them below this. */
  maxCost: 1e5,
  /** Row aging: a generated row is dropped once it has been slack in this many solves in a row. */
  maxIdleRounds: 6,
  /** A row is slack if it holds by more than this. */
  minSlack: 1e-6,
  /** The dual simplex goes this far past a cutoff, so that the safe bound passes it too. */
  cutoffMargin: 1e-3,
  /** HiGHS is called for about this many ticks at a time. */
  ticksPerCall: 3e8,
  /** A call is allowed at least this many iterations, however large the program. */
  minIterationsPerCall: 200,
  /** The ticks of one simplex iteration. */
  iterationTicks: { fixed: 2000, perRow: 30, perColumn: 3, perEntry: 1 },
  /** The ticks of a call, beside its iterations. */
  callTicks: { fixed: 2e5, perRow: 0, perColumn: 200, perEntry: 40 },
} as const;

/** Values of HiGHS's option `simplex_strategy`. */
const STRATEGIES = { dual: 1, primal: 4 } as const;

/** A model's linear relaxation in HiGHS, re-solved from the last basis as rows come and go and the box changes. */
export class Simplex {
  private readonly native: HighsModel;
  private readonly pool: RowPool;
  private readonly cost: Float64Array;
  private readonly costUnit: number;
  private readonly box: Box;

  constructor(
    private readonly highs: Highs,
    model: Model,
    box: Box,
    private readonly certifies = false,
  ) {
    const dearest = model.columns.reduce((most, { cost, upper }) => Math.max(most, cost * upper), 0);
    this.costUnit = Math.max(1, dearest / PARAMETERS.maxCost);
    this.native = createNative(
      highs,
      model.columns.map((column) => ({ ...column, cost: column.cost / this.costUnit })),
    );
    this.native.options.set({ presolve: "off", solver: "simplex", simplex_dual_edge_weight_strategy: 1 });
    appendRows(this.native, model.columns.length, model.rows);
    this.pool = new RowPool(model.rows);
    this.cost = Float64Array.from(model.columns, ({ cost }) => cost);
    this.box = { lower: box.lower.slice(), upper: box.upper.slice() };
  }

  add(rows: readonly Row[]): void {
    const stale = this.pool.stale(PARAMETERS.maxIdleRounds);
    if (stale.length > 0) {
      this.native.deleteRows({ kind: "set", indices: stale });
      this.pool.drop(PARAMETERS.maxIdleRounds);
    }
    appendRows(this.native, this.cost.length, rows);
    this.pool.add(rows);
  }

  confine({ lower, upper }: Box): void {
    const { box } = this;
    const indices: number[] = [];
    for (let j = 0; j < lower.length; j++) if (lower[j] !== box.lower[j] || upper[j] !== box.upper[j]) indices.push(j);
    if (indices.length === 0) return;
    box.lower.set(lower);
    box.upper.set(upper);
    const pick = (values: Float64Array): number[] => indices.map((j) => values[j]);
    this.native.changeColsBounds({ kind: "set", indices }, pick(lower), pick(upper));
  }

  /**
   * Stops early once the objective passes `cutoff`, or after `maxIterations`. On numbers of very different sizes HiGHS
   * now and then fails. It then starts afresh with its other method, and if that fails too, nothing is proved.
   */
  *solve(cutoff: number, maxIterations = Infinity): Work<Relaxed> {
    for (const strategy of [STRATEGIES.dual, STRATEGIES.primal]) {
      try {
        this.native.options.set({ simplex_strategy: strategy });
        return yield* this.iterate(cutoff + PARAMETERS.cutoffMargin, maxIterations);
      } catch (error) {
        if (!(error instanceof this.highs.errors.HighsError)) throw error;
        this.native.clearSolver();
      }
    }
    return this.boundFrom([], []);
  }

  dispose(): void {
    this.native.dispose();
  }

  private *iterate(cutoff: number, maxIterations: number): Work<Relaxed> {
    const { native, pool, cost } = this;
    const { modelStatus } = this.highs.constants;
    const { entries } = pool;
    const [iterationTicks, callTicks] = [PARAMETERS.iterationTicks, PARAMETERS.callTicks].map(
      ({ fixed, perRow, perColumn, perEntry }) =>
        fixed + perRow * pool.rows.length + perColumn * cost.length + perEntry * entries,
    );
    const affordable = Math.ceil(PARAMETERS.ticksPerCall / iterationTicks);
    const stretch = Math.min(maxIterations, Math.max(PARAMETERS.minIterationsPerCall, affordable));
    native.options.set({ objective_bound: Math.min(cutoff / this.costUnit, 1e18), simplex_iteration_limit: stretch });
    let status: number = modelStatus.iterationLimit;
    for (let done = 0; status === modelStatus.iterationLimit && done < maxIterations; done += stretch) {
      status = native.run().modelStatus;
      yield callTicks + Number(native.info.get("simplex_iteration_count")) * iterationTicks;
    }
    const empty = status === modelStatus.infeasible ? this.provedEmpty() : undefined;
    if (empty) return empty;
    const { colValue, rowValue, rowDual } = native.getSolution();
    const duals = rowDual.map((dual) => dual * this.costUnit);
    const proved = this.boundFrom(pool.rows, duals);
    if (status !== modelStatus.optimal) return proved;
    pool.age((i) => rowValue[i] > pool.rows[i].bound + PARAMETERS.minSlack);
    return { ...proved, point: colValue };
  }

  private boundFrom(rows: readonly Row[], duals: ArrayLike<number>): Relaxed {
    const proved = dualBound(this.cost, rows, duals, this.box);
    if (!this.certifies) return proved;
    const bound = proved.bound - SUM_SLACK;
    return { ...proved, bound, sum: sumOf(rows, duals, bound) };
  }

  /** A Farkas proof: multipliers that give a positive bound for a zero objective show that no point exists. */
  private provedEmpty(): Relaxed | undefined {
    const { cost, pool } = this;
    const duals = this.native.getDualRay()?.values;
    const ray = duals ? dualBound(new Float64Array(cost.length), pool.rows, duals, this.box).bound : 0;
    if (!duals || !(ray > 0)) return undefined;
    const sum = this.certifies ? { ...sumOf(pool.rows, duals, Infinity), ray } : undefined;
    return { bound: Infinity, reducedCosts: cost, sum };
  }
}

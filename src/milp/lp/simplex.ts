import type { Highs, Model as HighsModel } from "highs";
import type { Work } from "../../util/work.js";
import { appendRows, createNative } from "../backends/highs.js";
import type { Model, Row } from "../model.js";
import { type Box, type DualBound, dualBound } from "./duality.js";
import { RowPool } from "./row-pool.js";

/** The bound is proved, whatever HiGHS did. There is a point only if it says that it reached an optimum. */
export interface Relaxed extends DualBound {
  readonly point?: Float64Array;
}

/** HiGHS sees costs in a unit that keeps them below this. */
const MAX_COST = 1e5;
const STRATEGIES = { dual: 1, primal: 4 } as const;
const MAX_IDLE_ROUNDS = 6;
/** HiGHS is called for about this many ticks at a time. */
const TICKS_PER_CALL = 3e8;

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
  ) {
    const dearest = model.columns.reduce((most, { cost, upper }) => Math.max(most, cost * upper), 0);
    this.costUnit = Math.max(1, dearest / MAX_COST);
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
    const stale = this.pool.stale(MAX_IDLE_ROUNDS);
    if (stale.length > 0) {
      this.native.deleteRows({ kind: "set", indices: stale });
      this.pool.drop(MAX_IDLE_ROUNDS);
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
        return yield* this.iterate(cutoff, maxIterations);
      } catch (error) {
        if (!(error instanceof this.highs.errors.HighsError)) throw error;
        this.native.clearSolver();
      }
    }
    return dualBound(this.cost, [], [], this.box);
  }

  dispose(): void {
    this.native.dispose();
  }

  private *iterate(cutoff: number, maxIterations: number): Work<Relaxed> {
    const { native, pool, cost, box } = this;
    const { modelStatus } = this.highs.constants;
    const { entries } = pool;
    const iterationTicks = 2000 + 30 * pool.rows.length + 3 * cost.length + entries;
    const stretch = Math.min(maxIterations, Math.max(200, Math.ceil(TICKS_PER_CALL / iterationTicks)));
    native.options.set({ objective_bound: Math.min(cutoff / this.costUnit, 1e18), simplex_iteration_limit: stretch });
    let status: number = modelStatus.iterationLimit;
    for (let done = 0; status === modelStatus.iterationLimit && done < maxIterations; done += stretch) {
      status = native.run().modelStatus;
      yield 2e5 +
        40 * entries +
        200 * cost.length +
        Number(native.info.get("simplex_iteration_count")) * iterationTicks;
    }
    if (status === modelStatus.infeasible && this.isProvedEmpty()) return { bound: Infinity, reducedCosts: cost };
    const { colValue, rowValue, rowDual } = native.getSolution();
    const proved = dualBound(
      cost,
      pool.rows,
      rowDual.map((dual) => dual * this.costUnit),
      box,
    );
    if (status !== modelStatus.optimal) return proved;
    pool.age((i) => rowValue[i] > pool.rows[i].bound + 1e-6);
    return { ...proved, point: colValue };
  }

  /** Multipliers that prove a positive bound for a zero objective show that no point exists. */
  private isProvedEmpty(): boolean {
    const ray = this.native.getDualRay()?.values;
    const zero = new Float64Array(this.cost.length);
    return ray !== undefined && dualBound(zero, this.pool.rows, ray, this.box).bound > 0;
  }
}

import type { Model, Row } from "../model.js";
import { type Box, boxOf, type DualBound, dualBound } from "./duality.js";
import { RowPool } from "./row-pool.js";

/** A generated row leaves the program after this many rounds without a dual value. */
const MAX_IDLE_ROUNDS = 3;

/** A safe bound, with the rows and the multipliers that give it. */
export interface DualSolution extends DualBound {
  readonly rows: readonly Row[];
  readonly duals: readonly number[];
}

/**
 * Solves a model's linear relaxation approximately, by the primal-dual hybrid gradient method (PDHG) with reflection and
 * Halpern's anchoring. An iteration is two passes over the coefficients, so it reaches sizes that no simplex does in
 * the time, and it resumes where it was when rows come and go. Its duals give a proved bound at any stage.
 */
export class PdhgSolver {
  readonly point: Float64Array;
  private readonly pool: RowPool;
  private duals: number[];
  private readonly cost: Float64Array;
  private readonly box: Box;
  /** The size of primal steps relative to dual ones. */
  primalWeight: number;
  /** From 0 to 1: how far each restart moves `primalWeight` towards the value that the last steps suggest, as in PDLP. */
  adaptation = 0;

  constructor(model: Model) {
    this.cost = Float64Array.from(model.columns, ({ cost }) => cost);
    this.box = boxOf(model);
    this.point = this.box.lower.map((lower, j) => (this.cost[j] === 0 ? (lower + this.box.upper[j]) / 2 : lower));
    this.pool = new RowPool(model.rows);
    this.duals = model.rows.map(() => 0);
    const prices = this.cost.map((cost, j) => Math.abs(cost) * this.box.upper[j]).filter((price) => price > 0);
    this.primalWeight = 1 / (prices.sort()[prices.length >> 1] ?? 1);
  }

  /** The ticks of one iteration. */
  get ticks(): number {
    return 6 * this.cost.length + 8 * this.pool.rows.length + 2 * this.pool.entries;
  }

  add(rows: readonly Row[]): void {
    this.pool.add(rows);
    for (const _ of rows) this.duals.push(0);
  }

  bound(): number {
    return this.dualSolution().bound;
  }

  dualSolution(): DualSolution {
    const { duals, pool } = this;
    return { ...dualBound(this.cost, pool.rows, duals, this.box), rows: pool.rows, duals };
  }

  iterate(iterations: number): void {
    const { cost, point } = this;
    const { lower, upper } = this.box;
    const { start, column, value, side, floor, primalStep, dualStep } = this.pack();
    const [anchorX, x, reflected] = [point.slice(), point.slice(), point.slice()];
    const anchorY = Float64Array.from(this.duals);
    const [y, nextY] = [anchorY.slice(), anchorY.slice()];
    const load = new Float64Array(cost.length);
    for (let i = 0; i < y.length; i++) for (let k = start[i]; k < start[i + 1]; k++) load[column[k]] += y[i] * value[k];

    for (let iteration = 0; iteration < iterations; iteration++) {
      const pull = 1 / (iteration + 2);
      for (let j = 0; j < x.length; j++) {
        const moved = x[j] + primalStep[j] * (load[j] - cost[j]);
        const next = Math.max(lower[j], Math.min(moved, upper[j]));
        point[j] = next;
        reflected[j] = 2 * next - x[j];
        x[j] = reflected[j] + pull * (anchorX[j] - reflected[j]);
        load[j] = 0;
      }
      for (let i = 0; i < y.length; i++) {
        const from = start[i];
        const to = start[i + 1];
        let lack = side[i];
        for (let k = from; k < to; k++) lack -= value[k] * reflected[column[k]];
        const moved = y[i] + dualStep[i] * lack;
        const next = Math.max(moved, floor[i]);
        nextY[i] = next;
        const dual = (1 - pull) * (2 * next - y[i]) + pull * anchorY[i];
        y[i] = dual;
        if (dual !== 0) for (let k = from; k < to; k++) load[column[k]] += dual * value[k];
      }
    }
    this.duals = Array.from(nextY);
    const [primal, dual] = [distance(anchorX, point, primalStep), distance(anchorY, nextY, dualStep)];
    if (primal > 0 && dual > 0) this.primalWeight *= (primal / dual) ** this.adaptation;
  }

  /** Drops the generated rows that have long been idle. */
  age(): void {
    this.pool.age((i) => this.duals[i] === 0);
    this.duals = this.pool.drop(MAX_IDLE_ROUNDS).map((i) => this.duals[i]);
  }

  /** The rows in flat arrays, with Pock and Chambolle's step sizes for columns and rows that are scaled to 1. */
  private pack(): Packed {
    const { primalWeight } = this;
    const { rows } = this.pool;
    const { upper } = this.box;
    const start = new Int32Array(rows.length + 1);
    for (const [i, row] of rows.entries()) start[i + 1] = start[i] + row.columns.length;
    const column = new Int32Array(start[rows.length]);
    const value = new Float64Array(start[rows.length]);
    const columnSum = new Float64Array(upper.length);
    const dualStep = new Float64Array(rows.length);
    for (const [i, row] of rows.entries()) {
      let [largest, total] = [1e-9, 1e-9];
      for (let k = 0; k < row.columns.length; k++) {
        column[start[i] + k] = row.columns[k];
        value[start[i] + k] = row.values[k];
        const size = Math.abs(row.values[k]) * upper[row.columns[k]];
        largest = Math.max(largest, size);
        total += size;
      }
      dualStep[i] = 1 / (primalWeight * total * largest);
      for (let k = start[i]; k < start[i + 1]; k++) columnSum[column[k]] += Math.abs(value[k]) / largest;
    }
    return {
      start,
      column,
      value,
      side: Float64Array.from(rows, ({ bound }) => bound),
      floor: Float64Array.from(rows, ({ equality }) => (equality ? -Infinity : 0)),
      primalStep: columnSum.map((total, j) => (primalWeight * upper[j]) / (total || 1)),
      dualStep,
    };
  }
}

/** The distance between two points, in the norm that the step sizes define. */
function distance(from: Float64Array, to: Float64Array, step: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < from.length; i++) if (step[i] > 0) squares += (to[i] - from[i]) ** 2 / step[i];
  return Math.sqrt(squares);
}

interface Packed {
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly value: Float64Array;
  readonly side: Float64Array;
  readonly floor: Float64Array;
  readonly primalStep: Float64Array;
  readonly dualStep: Float64Array;
}

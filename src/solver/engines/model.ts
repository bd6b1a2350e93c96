import type { Step } from "../../certificate/steps.js";

/** Both bounds are finite, which lets any dual solution give a safe bound. */
export interface Column<Meaning = unknown> {
  /** What the variable stands for. No engine reads it. */
  readonly meaning: Meaning;
  readonly cost: number;
  readonly lower: number;
  readonly upper: number;
  readonly integer: boolean;
}

/** How a certificate states a row: the step, and the right side that a checker gives it. The row is `factor` times the step's row. */
export interface Witness {
  readonly step: Step;
  readonly least: number;
  readonly factor?: number;
}

/** Σ values · columns ≥ bound, or = bound. No column appears twice. */
export interface Row {
  readonly columns: ArrayLike<number> & Iterable<number>;
  readonly values: ArrayLike<number> & Iterable<number>;
  readonly bound: number;
  readonly equality?: boolean;
  /** Present only where a certificate is wanted. */
  readonly witness?: Witness;
}

export type Term = readonly [column: number, coefficient: number];

/** A solver-neutral integer program that minimises. Every model here has a whole number as its optimum. */
export class Model<Meaning = unknown> {
  readonly columns: Column<Meaning>[] = [];
  readonly rows: Row[] = [];

  binary(meaning: Meaning, { cost = 0, lower = 0, upper = 1 } = {}): number {
    return this.columns.push({ meaning, cost, lower, upper, integer: true }) - 1;
  }

  continuous(meaning: Meaning, { cost = 0, lower = 0, upper = 1 }): number {
    return this.columns.push({ meaning, cost, lower, upper, integer: false }) - 1;
  }

  atLeast(terms: Iterable<Term>, bound: number, witness?: Witness): void {
    this.rows.push(witnessed(rowOf(terms, bound), witness));
  }

  exactly(terms: Iterable<Term>, bound: number): void {
    this.rows.push({ ...rowOf(terms, bound), equality: true });
  }

  /** An objective cutoff: adds the row that the objective is at most `most`. */
  cutOffAbove(most: number): void {
    this.atLeast(
      this.columns.map(({ cost }, j): Term => [j, -cost]),
      -most,
    );
  }
}

/** The row Σ terms ≥ bound, with repeated columns added up and zeros left out. */
export function rowOf(terms: Iterable<Term>, bound: number): Row {
  const merged = new Map<number, number>();
  for (const [column, coefficient] of terms) merged.set(column, (merged.get(column) ?? 0) + coefficient);
  for (const [column, coefficient] of merged) if (coefficient === 0) merged.delete(column);
  return { columns: [...merged.keys()], values: [...merged.values()], bound };
}

export function witnessed(row: Row, witness: Witness | undefined): Row {
  return witness ? { ...row, witness } : row;
}

export function activity(row: Row, point: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < row.columns.length; i++) total += row.values[i] * point[row.columns[i]];
  return total;
}

/** By how much the point exceeds the row's right side, relative to that side if it is large. */
export function slackAt(row: Row, point: ArrayLike<number>): number {
  return (activity(row, point) - row.bound) / Math.max(1, Math.abs(row.bound));
}

/** The rows, from the tightest at this point to the slackest. */
export function bySlack(rows: readonly Row[], point: ArrayLike<number>): Row[] {
  const slacks = rows.map((row) => slackAt(row, point));
  return [...rows.keys()].sort((a, b) => slacks[a] - slacks[b]).map((i) => rows[i]);
}

export function objectiveAt(model: Model, point: ArrayLike<number>): number {
  return model.columns.reduce((total, { cost }, j) => total + cost * point[j], 0);
}

/** Whether a solver's point keeps the model's bounds, rows and, if asked, integrality, with a generous tolerance. */
export function satisfies(model: Model, point: ArrayLike<number>, integral: boolean): boolean {
  const tolerance = 1e-4;
  const fits = ({ lower, upper, integer }: Column, j: number): boolean =>
    point[j] >= lower - tolerance &&
    point[j] <= upper + tolerance * (1 + upper) &&
    !(integral && integer && Math.abs(point[j] - Math.round(point[j])) > tolerance);
  const holds = (row: Row): boolean => {
    let scale = 1;
    for (const value of row.values) scale += Math.abs(value);
    const surplus = activity(row, point) - row.bound;
    return surplus >= -tolerance * scale && !(row.equality && surplus > tolerance * scale);
  };
  return model.columns.every(fits) && model.rows.every(holds);
}

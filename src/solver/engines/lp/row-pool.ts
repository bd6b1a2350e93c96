import type { Row } from "../model.js";

/** The rows that a linear program holds: the model's own, and generated ones for as long as they are of use. */
export class RowPool {
  rows: Row[];
  private idleRounds: number[];

  constructor(private readonly permanent: readonly Row[]) {
    this.rows = [...permanent];
    this.idleRounds = permanent.map(() => 0);
  }

  get entries(): number {
    return this.rows.reduce((total, row) => total + row.columns.length, 0);
  }

  add(rows: readonly Row[]): void {
    for (const row of rows) {
      this.rows.push(row);
      this.idleRounds.push(0);
    }
  }

  /** Counts one more round for each row that is idle now. */
  age(isIdle: (index: number) => boolean): void {
    for (let i = this.permanent.length; i < this.rows.length; i++) {
      this.idleRounds[i] = isIdle(i) ? this.idleRounds[i] + 1 : 0;
    }
  }

  /** The indices of the rows that have been idle for this many rounds. */
  stale(rounds: number): number[] {
    return [...this.idleRounds.keys()].filter((i) => this.idleRounds[i] >= rounds);
  }

  /** Drops the rows that have been idle for this many rounds, and returns the former indices of the others. */
  drop(rounds: number): number[] {
    const kept = [...this.idleRounds.keys()].filter((i) => this.idleRounds[i] < rounds);
    this.rows = kept.map((i) => this.rows[i]);
    this.idleRounds = kept.map((i) => this.idleRounds[i]);
    return kept;
  }
}

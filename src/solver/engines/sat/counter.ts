import type { SatSolver } from "./solver.js";
import { type Literal, not } from "./trail.js";

/** Counts true literals in a tree of partial counts, a totalizer, whose clauses are added as they are asked for. */
export class Counter {
  readonly size: number;
  private readonly outputs: Literal[] = [];
  private readonly halves: Counter[] = [];

  constructor(
    private readonly solver: SatSolver,
    literals: readonly Literal[],
  ) {
    this.size = literals.length;
    const middle = this.size >> 1;
    if (this.size === 1) this.outputs.push(literals[0]);
    else this.halves = [literals.slice(0, middle), literals.slice(middle)].map((half) => new Counter(solver, half));
  }

  /** A literal that is true whenever at least `count` of the counted literals are true, for a count from 1 to `size`. */
  atLeast(count: number): Literal {
    const [left, right] = this.halves;
    while (this.outputs.length < count) {
      const output = this.solver.addVariable();
      const total = this.outputs.push(output);
      for (let fromLeft = Math.max(0, total - right.size); fromLeft <= Math.min(total, left.size); fromLeft++) {
        this.solver.addClause([output, ...left.fewerThan(fromLeft), ...right.fewerThan(total - fromLeft)]);
      }
    }
    return this.outputs[count - 1];
  }

  private fewerThan(count: number): Literal[] {
    return count === 0 ? [] : [not(this.atLeast(count))];
  }
}

/** Variable v is the literal 2v, and its negation is 2v + 1. */
export type Literal = number;

export const not = (literal: Literal): Literal => literal ^ 1;

/** At least one literal is true. The first two are watched. */
export interface Clause {
  readonly literals: Literal[];
  /** For a learnt clause, how many decision levels it spanned. */
  readonly glue: number;
  forgotten: boolean;
}

/** The weights of the true literals reach a bound. `slack` is by how much those that are not false pass it. */
interface Inequality {
  readonly literals: readonly Literal[];
  readonly weights: readonly number[];
  readonly heaviest: number;
  slack: number;
}

export type Constraint = Clause | Inequality;

/** A partial assignment under clauses and inequalities, with the reason for each literal that they force. */
export class Trail {
  /** By literal: 1 if true, −1 if false, 0 if open. */
  readonly value: number[] = [];
  /** By variable. */
  readonly level: number[] = [];
  readonly reason: (Constraint | undefined)[] = [];
  /** The true literals, in order. */
  readonly literals: Literal[] = [];
  /** Literals visited so far. */
  steps = 0;
  private readonly position: number[] = [];
  private readonly levelStarts: number[] = [];
  /** By literal: what must be looked at when it turns false. */
  private readonly watches: Clause[][] = [];
  private readonly terms: { inequality: Inequality; weight: number }[][] = [];
  private propagated = 0;

  get depth(): number {
    return this.levelStarts.length;
  }

  addVariable(): Literal {
    this.value.push(0, 0);
    this.watches.push([], []);
    this.terms.push([], []);
    this.reason.push(undefined);
    this.position.push(0);
    return 2 * (this.level.push(0) - 1);
  }

  watch(clause: Clause): void {
    this.watches[clause.literals[0]].push(clause);
    this.watches[clause.literals[1]].push(clause);
  }

  /** Adds Σ weights · literals ≥ bound, before any decision. Returns false if it is already broken. */
  addInequality(literals: readonly Literal[], weights: readonly number[], bound: number): boolean {
    const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
    const inequality = { literals, weights, heaviest, slack: -bound };
    for (const [i, literal] of literals.entries()) {
      this.terms[literal].push({ inequality, weight: weights[i] });
      if (this.value[literal] >= 0) inequality.slack += weights[i];
    }
    return this.enforce(inequality);
  }

  openLevel(): void {
    this.levelStarts.push(this.literals.length);
  }

  assign(literal: Literal, reason?: Constraint): void {
    this.value[literal] = 1;
    this.value[not(literal)] = -1;
    this.level[literal >> 1] = this.depth;
    this.reason[literal >> 1] = reason;
    this.position[literal >> 1] = this.literals.push(literal) - 1;
    for (const term of this.terms[not(literal)]) term.inequality.slack -= term.weight;
    this.steps += 8 + this.terms[not(literal)].length;
  }

  /** Undoes the levels above `depth`. */
  backtrack(depth: number, onUndone: (literal: Literal) => void): void {
    if (depth >= this.depth) return;
    const { literals, value } = this;
    for (let i = literals.length - 1; i >= this.levelStarts[depth]; i--) {
      value[literals[i]] = value[not(literals[i])] = 0;
      for (const term of this.terms[not(literals[i])]) term.inequality.slack += term.weight;
      onUndone(literals[i]);
    }
    this.propagated = literals.length = this.levelStarts[depth];
    this.levelStarts.length = depth;
  }

  /** Assigns all that is forced, and returns a broken constraint if it meets one. */
  propagate(): Constraint | undefined {
    while (this.propagated < this.literals.length) {
      const falsified = not(this.literals[this.propagated++]);
      for (const { inequality } of this.terms[falsified]) if (!this.enforce(inequality)) return inequality;
      const broken = this.visitWatches(falsified);
      if (broken) return broken;
    }
    return undefined;
  }

  /** The false literals that made the constraint force `literal`. Without `literal`, the false literals that break it. */
  causes(constraint: Constraint, literal?: Literal): Literal[] {
    const { value, position } = this;
    const before = literal === undefined ? Infinity : position[literal >> 1];
    this.steps += 4 + constraint.literals.length;
    return constraint.literals.filter((other) => value[other] < 0 && position[other >> 1] < before);
  }

  private enforce(inequality: Inequality): boolean {
    const { literals, weights, slack, heaviest } = inequality;
    if (slack < 0) return false;
    if (slack >= heaviest) return true;
    this.steps += literals.length >> 1;
    for (let i = 0; i < literals.length; i++) {
      if (weights[i] > slack && this.value[literals[i]] === 0) this.assign(literals[i], inequality);
    }
    return true;
  }

  /** Moves each watch to a literal that is not false. A clause that has none forces its other watch, or is broken. */
  private visitWatches(falsified: Literal): Clause | undefined {
    const { value } = this;
    const clauses = this.watches[falsified];
    let broken: Clause | undefined;
    let kept = 0;
    this.steps += 2 * clauses.length;
    for (let i = 0; i < clauses.length; i++) {
      const clause = clauses[i];
      if (clause.forgotten) continue;
      const { literals } = clause;
      const other = literals[0] ^ literals[1] ^ falsified;
      if (!broken && value[other] <= 0) {
        let k = 2;
        while (k < literals.length && value[literals[k]] < 0) k++;
        if (k < literals.length) {
          literals[0] = other;
          literals[1] = literals[k];
          literals[k] = falsified;
          this.watches[literals[1]].push(clause);
          continue;
        }
        if (value[other] < 0) broken = clause;
        else this.assign(other, clause);
      }
      clauses[kept++] = clause;
    }
    if (kept < clauses.length) clauses.length = kept;
    return broken;
  }
}

import { Heap } from "../../../util/heap.js";
import type { Work } from "../../../util/work.js";
import { type Clause, type Constraint, type Literal, not, Trail } from "./trail.js";

const PARAMETERS = {
  stepTicks: 20,
  stepsPerYield: 1e5,
  /** The unit of the restart sequence. */
  conflictsPerRestart: 100,
  /** Each conflict counts this many times the one before in a variable's activity (VSIDS). */
  activityGrowth: 1.05,
  /** The learnt clauses that are kept before the first clean-up. */
  firstMaxLearnt: 3000,
} as const;

/** A core is a subset of the assumptions that cannot all hold. */
export type Answer = { status: "satisfied" } | { status: "refuted"; core: Literal[] } | { status: "unknown" };

/**
 * Conflict-driven clause learning over clauses and inequalities with whole weights, under assumptions.
 * It has no tolerances, and it counts its ticks, so that it can take turns with other subsolvers.
 */
export class SatSolver {
  private readonly trail = new Trail();
  private contradictory = false;
  private learnt: Clause[] = [];
  private maxLearnt: number = PARAMETERS.firstMaxLearnt;
  /** By variable: how much it took part in conflicts lately, the literal that it last had, and a mark for analysis. */
  private readonly activity: number[] = [];
  private readonly phase: Literal[] = [];
  private readonly seen: boolean[] = [];
  private bump = 1;
  private open = new Heap(0);

  addVariable(): Literal {
    const literal = this.trail.addVariable();
    this.activity.push(0);
    this.phase.push(literal);
    this.seen.push(false);
    if (this.phase.length > this.open.key.length) this.rebuildQueue();
    else this.open.set(literal >> 1, 0);
    return literal;
  }

  addClause(literals: readonly Literal[]): void {
    const { trail } = this;
    this.backtrack(0);
    if (literals.some((literal) => trail.value[literal] > 0)) return;
    const left = [...new Set(literals)].filter((literal) => trail.value[literal] === 0);
    if (left.length === 0) this.contradictory = true;
    else if (left.length === 1) trail.assign(left[0]);
    else trail.watch({ literals: left, glue: 0, forgotten: false });
  }

  /** Adds Σ weight · literal ≥ bound, for distinct variables and weights from 0 up. */
  addInequality(terms: readonly (readonly [literal: Literal, weight: number])[], bound: number): void {
    if (bound <= 0) return;
    this.backtrack(0);
    const useful = terms.filter(([, weight]) => weight > 0);
    const [literals, weights] = [useful.map(([literal]) => literal), useful.map(([, w]) => Math.min(w, bound))];
    if (!this.trail.addInequality(literals, weights, bound)) this.contradictory = true;
  }

  /** The value of a literal after `solve` was satisfied. */
  holds(literal: Literal): boolean {
    return this.trail.value[literal] > 0;
  }

  *solve(assumptions: readonly Literal[], maxConflicts = Infinity): Work<Answer> {
    const { trail } = this;
    this.backtrack(0);
    let answer: Answer | undefined;
    for (let conflicts = 0; !answer; ) {
      const broken = this.contradictory ? undefined : trail.propagate();
      if (broken && trail.depth === 0) this.contradictory = true;
      if (this.contradictory) answer = { status: "refuted", core: [] };
      else if (!broken) answer = this.decide(assumptions);
      else {
        this.learn(broken);
        if (++conflicts > maxConflicts) answer = { status: "unknown" };
        if (conflicts % PARAMETERS.conflictsPerRestart === 0) this.restart(assumptions.length);
      }
      if (trail.steps < PARAMETERS.stepsPerYield && !answer) continue;
      yield PARAMETERS.stepTicks * trail.steps;
      trail.steps = 0;
    }
    return answer;
  }

  /** Takes the next assumption, or else the most active open variable. Returns the search's answer if no decision is left to take. */
  private decide(assumptions: readonly Literal[]): Answer | undefined {
    const { trail, open } = this;
    let literal: Literal | undefined = assumptions[trail.depth];
    if (literal !== undefined && trail.value[literal] < 0) return { status: "refuted", core: this.coreOf(literal) };
    while (literal === undefined) {
      if (open.size === 0) return { status: "satisfied" };
      const candidate = this.phase[open.pop()];
      trail.steps += 8;
      if (trail.value[candidate] === 0) literal = candidate;
    }
    trail.openLevel();
    if (trail.value[literal] === 0) trail.assign(literal);
    return undefined;
  }

  /** The assumption that has turned out false, and the earlier ones that made it so. */
  private coreOf(failed: Literal): Literal[] {
    const { trail } = this;
    const core = [failed];
    const involved = new Set([not(failed)]);
    for (const literal of involved) {
      if (trail.level[literal >> 1] === 0) continue;
      const reason = trail.reason[literal >> 1];
      if (reason) for (const cause of trail.causes(reason, literal)) involved.add(not(cause));
      else core.push(literal);
    }
    return core;
  }

  /** Adds the clause that the conflict implies, and goes back to where that forces its first literal. */
  private learn(broken: Constraint): void {
    const { trail } = this;
    const levelOf = (literal: Literal): number => trail.level[literal >> 1];
    const { pivot, earlier } = this.analyse(broken);
    const needed = earlier.filter((literal) => !this.isImplied(literal)).sort((a, b) => levelOf(b) - levelOf(a));
    for (const literal of earlier) this.seen[literal >> 1] = false;
    const clause = { literals: [not(pivot), ...needed], glue: new Set(needed.map(levelOf)).size, forgotten: false };
    this.backtrack(needed.length > 0 ? levelOf(needed[0]) : 0);
    if (needed.length > 0) {
      trail.watch(clause);
      this.learnt.push(clause);
    }
    trail.assign(not(pivot), clause);
    trail.steps += 100 + 10 * earlier.length;
    this.bump *= PARAMETERS.activityGrowth;
    if (this.bump > 1e100) this.rescaleActivity();
  }

  /** Resolves until one literal of the last level is left. The false literals of earlier levels stay marked. */
  private analyse(broken: Constraint): { pivot: Literal; earlier: Literal[] } {
    const { trail, seen } = this;
    const earlier: Literal[] = [];
    let causes = trail.causes(broken);
    for (let pending = 0, index = trail.literals.length; ; ) {
      for (const cause of causes) {
        const variable = cause >> 1;
        if (seen[variable] || trail.level[variable] === 0) continue;
        seen[variable] = true;
        this.activity[variable] += this.bump;
        if (this.open.has(variable)) this.open.set(variable, -this.activity[variable]);
        if (trail.level[variable] === trail.depth) pending++;
        else earlier.push(cause);
      }
      do index--;
      while (!seen[trail.literals[index] >> 1]);
      const pivot = trail.literals[index];
      seen[pivot >> 1] = false;
      if (--pending === 0) return { pivot, earlier };
      causes = trail.causes(trail.reason[pivot >> 1] as Constraint, pivot);
    }
  }

  /** Whether the other marked literals force this one to be false, so that the clause does not need it. */
  private isImplied(literal: Literal): boolean {
    const { trail, seen } = this;
    const reason = trail.reason[literal >> 1];
    if (!reason) return false;
    return trail.causes(reason, not(literal)).every((cause) => seen[cause >> 1] || trail.level[cause >> 1] === 0);
  }

  /** Goes back to the assumptions, and forgets the looser half of the learnt clauses if there are many. */
  private restart(depth: number): void {
    this.backtrack(depth);
    if (this.learnt.length < this.maxLearnt) return;
    const ranked = this.learnt.reverse().sort((a, b) => a.glue - b.glue);
    for (const clause of ranked.splice(ranked.length >> 1)) clause.forgotten = true;
    this.learnt = ranked.reverse();
    this.maxLearnt += 200;
  }

  private backtrack(depth: number): void {
    this.trail.backtrack(depth, (literal) => {
      const variable = literal >> 1;
      this.phase[variable] = literal;
      if (!this.open.has(variable)) this.open.set(variable, -this.activity[variable]);
    });
  }

  private rescaleActivity(): void {
    for (let variable = 0; variable < this.activity.length; variable++) this.activity[variable] /= this.bump;
    this.bump = 1;
    this.rebuildQueue();
  }

  private rebuildQueue(): void {
    this.open = new Heap(2 * this.activity.length);
    for (const [variable, activity] of this.activity.entries()) this.open.set(variable, -activity);
  }
}

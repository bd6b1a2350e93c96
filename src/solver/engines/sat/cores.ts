import type { Work } from "../../../util/work.js";
import { Counter } from "./counter.js";
import type { SatSolver } from "./solver.js";
import { type Literal, not } from "./trail.js";

/** The conflicts allowed for each attempt to drop a member of a core, and the largest core for which that is tried. */
const SHRINK_CONFLICTS = 300;
const MAX_SHRUNK_CORE = 200;

export interface Listener {
  /** No assignment pays less than this. `Infinity` says that there is no assignment. */
  readonly onBound: (bound: number) => void;
  /** The solver holds an assignment. Returns the ticks of reading it. */
  readonly onAssignment: () => number;
}

/**
 * Minimises the total penalty of the true literals, by the core-guided method known as OLL.
 * It assumes that no penalty is paid. In a core at least one is, so the core's least penalty moves from each member
 * to the bound, and is charged again for a second true member, a third, and so on. That changes no assignment's total,
 * so the bound always holds, and an assignment that pays no penalty meets it.
 *
 * Large penalties are assumed first, and new charges wait until the old ones leave no core, which keeps cores small.
 */
export function* minimise(solver: SatSolver, objective: Iterable<[Literal, number]>, listener: Listener): Work {
  const penalties = new Penalties(solver, objective);
  let bound = 0;
  for (let least = Infinity; least > 0; ) {
    const answer = yield* solver.solve(penalties.from(least).map(not));
    yield 100 * penalties.size;
    if (answer.status === "refuted") {
      const core = (yield* shrink(solver, answer.core)).map(not);
      bound += penalties.relax(core);
      listener.onBound(bound);
      if (core.length === 0) return;
    } else {
      yield listener.onAssignment();
      if (!penalties.chargeWaiting()) least = Math.ceil(penalties.largestBelow(least) / 2);
    }
  }
}

/** Drops each member of a core without which the rest are quickly refuted. */
function* shrink(solver: SatSolver, core: Literal[]): Work<Literal[]> {
  let kept = core;
  for (const member of core.length <= MAX_SHRUNK_CORE ? core : []) {
    if (kept.length === 1 || !kept.includes(member)) continue;
    const others = kept.filter((literal) => literal !== member);
    const answer = yield* solver.solve(others, SHRINK_CONFLICTS);
    if (answer.status === "refuted") kept = answer.core;
  }
  return kept;
}

/** A penalty for at least `count` true members of a core. */
interface Charge {
  readonly counter: Counter;
  readonly count: number;
  readonly penalty: number;
}

class Penalties {
  private readonly amounts: Map<Literal, number>;
  /** The charge for one more true member. It cannot be due before this literal has been in a core. */
  private readonly successors = new Map<Literal, Charge>();
  private readonly waiting: Charge[] = [];

  constructor(
    private readonly solver: SatSolver,
    objective: Iterable<[Literal, number]>,
  ) {
    this.amounts = new Map([...objective].filter(([, penalty]) => penalty > 0));
  }

  get size(): number {
    return this.amounts.size;
  }

  /** The literals with a penalty of `least` or more. */
  from(least: number): Literal[] {
    const literals: Literal[] = [];
    for (const [literal, penalty] of this.amounts) if (penalty >= least) literals.push(literal);
    return literals;
  }

  largestBelow(limit: number): number {
    return [...this.amounts.values()].reduce((most, penalty) => (penalty < limit ? Math.max(most, penalty) : most), 0);
  }

  /** Takes the core's least penalty off each member, and returns it. */
  relax(core: readonly Literal[]): number {
    const { amounts, successors, waiting } = this;
    const step = core.reduce((least, literal) => Math.min(least, amounts.get(literal) ?? 0), Infinity);
    for (const literal of core) {
      const left = (amounts.get(literal) ?? 0) - step;
      if (left > 0) amounts.set(literal, left);
      else amounts.delete(literal);
      const successor = successors.get(literal);
      if (successor) waiting.push(successor);
      successors.delete(literal);
    }
    if (core.length === 1) this.solver.addClause(core);
    if (core.length > 1) waiting.push({ counter: new Counter(this.solver, core), count: 2, penalty: step });
    return step;
  }

  /** Returns whether any charge was waiting. */
  chargeWaiting(): boolean {
    const charges = this.waiting.splice(0);
    for (const { counter, count, penalty } of charges) {
      const literal = counter.atLeast(count);
      this.amounts.set(literal, penalty);
      if (count < counter.size) this.successors.set(literal, { counter, count: count + 1, penalty });
    }
    return charges.length > 0;
  }
}

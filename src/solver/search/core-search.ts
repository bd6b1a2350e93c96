import { leastCount } from "../../instance/goal.js";
import { fullPayment } from "../../instance/price.js";
import type { FastNetwork } from "../../instance/scaling.js";
import { NEVER } from "../../instance/spread/cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import type { Task } from "../../instance/task.js";
import { minimise } from "../engines/sat/cores.js";
import { SatSolver } from "../engines/sat/solver.js";
import { type Literal, not } from "../engines/sat/trail.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** The largest incentive, which is counted unit by unit. */
  maxIncentive: 200,
  /** The ticks of encoding one term. */
  termTicks: 500,
} as const;

type Term = [literal: Literal, weight: number];

/** About how many terms the encoding has, or `Infinity` if incentives have too many units to count. */
export function encodingSize(task: Task, network: FastNetwork): number {
  const units = unitsOf({ task, network });
  if (units.some((count) => count > PARAMETERS.maxIncentive)) return Infinity;
  return units.reduce((total, count) => total + count + 3, network.in.vertex.length) * ((task.deadline ?? 0) + 1);
}

/**
 * Core-guided MaxSAT for a task with a deadline, with a variable for each vertex being active after each round, and one
 * for each seed or unit of incentive. Each unsatisfiable core raises the bound.
 */
export const coreSearch: Subsolver = {
  name: "core search",
  role: "exact",
  supports: ["tssw", "otvw", "costs", "deadline", "coverage", "budget", "restrictions"],
  needs: ["deadline"],
  *run(context) {
    const { task, network } = context;
    const ticks = PARAMETERS.termTicks * ((task.deadline ?? 0) + 1);
    const encoding = new Encoding(context, unitsOf(context));
    yield ticks * network.size;
    for (let v = 0; v < network.size; v++) yield ticks * encoding.addVertex(v);
    yield* minimise(encoding.solver, encoding.addGoal(), {
      onBound: (bound) => context.prove(bound),
      onAssignment: () => {
        context.offer(encoding.schedule());
        return context.replayTicks;
      },
    });
    return undefined;
  },
};

/** Whether any one in-neighbour activates a vertex, as in dominating set. */
export function isSetCover({ in: { start, weight }, threshold }: FastNetwork): boolean {
  return threshold.every((needed, v) => weight.subarray(start[v], start[v + 1]).every((given) => given >= needed));
}

function unitsOf({ task, network }: Pick<SubsolverContext, "task" | "network">): Float64Array {
  return network.threshold.map((_, v) => fullPayment(task.problem, network, v));
}

class Encoding {
  readonly solver = new SatSolver();
  /**
   * For each vertex, `paid` has a literal for each unit that it can be paid, and `active` a literal for each round
   * after which it is active.
   */
  private readonly paid: Literal[][];
  private readonly active: Literal[][];

  constructor(
    private readonly context: SubsolverContext,
    units: Float64Array,
  ) {
    const { deadline = 0 } = context.task;
    const variables = (length: number): Literal[] => Array.from({ length }, () => this.solver.addVariable());
    this.paid = Array.from(units, variables);
    // Round 0 takes the whole payment, which is its last unit.
    this.active = this.paid.map((own) => [own.at(-1) ?? this.solver.addVariable(), ...variables(deadline)]);
  }

  /**
   * Adds the rule that `v`, if active, has its threshold from its payment and the round before. Returns how many terms
   * that takes in each round.
   */
  addVertex(v: number): number {
    const { solver, paid, active } = this;
    const { start, vertex, weight } = this.context.network.in;
    const threshold = this.context.network.threshold[v];
    for (const chain of [paid[v].toReversed(), active[v]]) {
      for (let i = 1; i < chain.length; i++) solver.addClause([not(chain[i - 1]), chain[i]]);
    }
    const own = paid[v].map((unit): Term => [unit, threshold / paid[v].length]);
    for (let round = 1; round < active[v].length; round++) {
      const terms: Term[] = [[not(active[v][round]), threshold], ...own];
      for (let a = start[v]; a < start[v + 1]; a++) terms.push([active[vertex[a]][round - 1], weight[a]]);
      solver.addInequality(terms, threshold);
    }
    return 3 + own.length + start[v + 1] - start[v];
  }

  /** Adds the task's coverage, budget and restrictions, and returns the objective as penalties. */
  addGoal(): Term[] {
    const { solver, paid } = this;
    const { task, network, budget } = this.context;
    for (const v of task.required) solver.addClause([this.active[v][0]]);
    for (const v of task.forbidden) for (const unit of paid[v]) solver.addClause([not(unit)]);
    const inTime = this.active.map((rounds): Term => [rounds[rounds.length - 1], 1]);
    solver.addInequality(inTime, leastCount(task.goal));
    const prices = paid.flatMap((units, v) => units.map((unit): Term => [unit, network.cost[v]]));
    if (budget === undefined) return prices;
    const negated = (terms: Term[]): Term[] => terms.map(([literal, weight]) => [not(literal), weight]);
    solver.addInequality(negated(prices), prices.reduce((total, [, price]) => total + price, 0) - budget);
    return negated(inTime);
  }

  schedule(): Schedule {
    return Int32Array.from(this.active, (rounds) => {
      const first = rounds.findIndex((literal) => this.solver.holds(literal));
      return first < 0 ? NEVER : first;
    });
  }
}

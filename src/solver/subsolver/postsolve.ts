import type { Proof } from "../../certificate/steps.js";
import type { Replayed } from "../../instance/spread/campaign.js";
import { type Payments, spending } from "../../instance/spread/cascade.js";
import type { Task } from "../../instance/task.js";
import { lift } from "../presolve/presolve.js";
import { type Improvement, Incumbent } from "./incumbent.js";

/** A task that is left to the portfolio, with what is known about it at the start. */
export interface Part {
  /** Its number among all parts of a solve, by which messages name it. */
  readonly id: number;
  readonly task: Task;
  /** The part's vertices, as vertices of the plan's task. */
  readonly vertices: Int32Array;
  readonly known: readonly Improvement[];
  /** If it has a deadline, a coverage or a budget: the plan for the same task without those. */
  readonly plain?: Plan;
  /** As in `Environment`. */
  readonly hints?: readonly Replayed[];
}

/** The optimum of `task` is the price of `base` plus the optima of the parts. */
export interface Plan {
  readonly task: Task;
  readonly base: Payments;
  readonly parts: readonly Part[];
  /** What found `base`. */
  readonly methods: readonly string[];
  /** If a certificate is wanted: the steps that lead from the task to the parts, and book the price of `base`. */
  readonly proof?: Proof;
}

/** The incumbents of a plan's parts, and what they add up to. */
export class Postsolve {
  readonly incumbents: readonly Incumbent[];
  private readonly basePrice: bigint;

  constructor(
    readonly plan: Plan,
    publish: (part: number, improvement: Improvement) => void = () => {},
  ) {
    this.basePrice = spending(plan.task.problem, plan.task.network, plan.base);
    this.incumbents = plan.parts.map(({ id, task, known }) => {
      const incumbent = new Incumbent(task, (improvement) => publish(id, improvement), plan.proof !== undefined);
      for (const improvement of known) incumbent.take(improvement);
      return incumbent;
    });
  }

  /** Undefined until every part has a solution. */
  get objective(): bigint | undefined {
    let total = this.basePrice;
    for (const { best } of this.incumbents) {
      if (!best) return undefined;
      total += best.objective;
    }
    return total;
  }

  get bound(): bigint {
    return this.incumbents.reduce((total, { bound }) => total + bound, this.basePrice);
  }

  get certified(): bigint {
    return this.incumbents.reduce((total, { certified }) => total + certified, this.basePrice);
  }

  /** The parts' solutions, lifted to the plan's task. Call it only if there is an `objective`. */
  payments(): Payments {
    const payments = this.incumbents.flatMap(({ best }) => (best ? [best.payments] : []));
    return lift(this.plan.base, this.plan.parts, payments);
  }
}

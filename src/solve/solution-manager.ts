import type { Task } from "../instance/task.js";
import { lift } from "../presolve/presolve.js";
import { type Assessed, assess } from "../spread/assess.js";
import { spending } from "../spread/cascade.js";
import { max, min } from "../util/integers.js";
import { Account } from "./account.js";
import type { News } from "./messages.js";
import type { Plan } from "./plan.js";

/** What the calling thread knows about a task and its parts. It outlives every worker, so none can lose it. */
export class SolutionManager {
  readonly whole: Account;
  private plan: Plan | undefined;
  private parts: Account[] = [];
  /** Sums over the plan's base and parts, kept up to date because there can be thousands of parts. */
  private readonly totals = { objective: 0n, bound: 0n, partsWithoutSolution: 0 };

  constructor(readonly task: Task) {
    this.whole = new Account(task);
  }

  adopt(plan: Plan): void {
    this.plan = plan;
    this.totals.objective = this.totals.bound = spending(this.task.network, plan.base);
    this.totals.partsWithoutSolution = plan.parts.length;
    this.parts = plan.parts.map(({ task }) => new Account(task));
    for (const [part, { start, bound }] of plan.parts.entries()) {
      if (start) this.take({ kind: "news", part, finding: { kind: "solution", payments: start, method: "greedy" } });
      this.take({ kind: "news", part, finding: { kind: "bound", bound, method: "degree bound" } });
    }
  }

  /** Returns whether the news improved anything. */
  take({ part, finding }: News): boolean {
    if (part === undefined) return this.whole.take(finding);
    const account = this.parts[part];
    const { best, bound } = account;
    const improved = account.take(finding);
    this.totals.bound += account.bound - bound;
    this.totals.objective += (account.best?.objective ?? 0n) - (best?.objective ?? 0n);
    if (account.best && !best) this.totals.partsWithoutSolution--;
    return improved;
  }

  get objective(): bigint | undefined {
    const [whole, assembled] = [this.whole.best?.objective, this.assembledObjective];
    return whole === undefined || assembled === undefined ? (whole ?? assembled) : min(whole, assembled);
  }

  get bound(): bigint {
    const { objective } = this;
    // A solution of the whole task can refute the parts' bounds together, without showing which of them is wrong.
    return objective !== undefined && this.totals.bound > objective
      ? this.whole.bound
      : max(this.whole.bound, this.totals.bound);
  }

  get infeasible(): boolean {
    return this.objective === undefined && [this.whole, ...this.parts].some((account) => account.infeasible);
  }

  get closed(): boolean {
    return this.objective === this.bound || this.infeasible;
  }

  /** The methods that claimed a bound above a replayed solution. */
  get discredited(): string[] {
    return [...new Set([this.whole, ...this.parts].flatMap((account) => [...account.discredited]))];
  }

  /** The best solution, lifted to the whole task and replayed there. */
  solution(): Assessed | undefined {
    const { plan, whole } = this;
    if (!plan || this.assembledObjective === undefined || this.assembledObjective !== this.objective) return whole.best;
    const payments = this.parts.flatMap(({ best }) => (best ? [best.payments] : []));
    const lifted = assess(this.task, lift(plan.base, plan.parts, payments));
    if (lifted?.objective !== this.assembledObjective)
      throw new Error("a lifted solution failed its exact replay; this is a bug");
    return lifted;
  }

  /** The methods behind the solution and the bound. */
  methods(): string[] {
    const accounts = this.plan && this.assembledObjective === this.objective ? this.parts : [this.whole, ...this.parts];
    const names = [...(this.plan?.methods ?? []), ...accounts.flatMap(({ finder, prover }) => [finder, prover])];
    return [...new Set(names.filter((name) => name !== undefined))];
  }

  private get assembledObjective(): bigint | undefined {
    return this.plan && this.totals.partsWithoutSolution === 0 ? this.totals.objective : undefined;
  }
}

import type { Task } from "../instance/task.js";
import { type Assessed, assess } from "../spread/assess.js";
import { type Finding, unattainableObjective } from "../subsolver/context.js";

/**
 * The best solution and bound for one task, as reported by workers that may be wrong. Every solution is replayed.
 * A method whose bound is above a replayed solution is wrong, and all its bounds are dropped.
 */
export class Account {
  best: Assessed | undefined;
  /** The method that found `best`. */
  finder: string | undefined;
  readonly discredited = new Set<string>();
  private readonly bounds = new Map<string, bigint>();

  constructor(readonly task: Task) {}

  get bound(): bigint {
    return this.bounds.get(this.prover ?? "") ?? 0n;
  }

  /** The method that first reached `bound`. */
  get prover(): string | undefined {
    let leader: [string, bigint] | undefined;
    for (const entry of this.bounds) if (!leader || entry[1] > leader[1]) leader = entry;
    return leader?.[0];
  }

  get infeasible(): boolean {
    return this.best === undefined && this.bounds.size > 0 && this.bound >= unattainableObjective(this.task);
  }

  /** Returns whether the finding improved the solution or the bound. */
  take(finding: Finding): boolean {
    const [best, bound] = [this.best, this.bound];
    if (finding.kind === "solution") {
      const candidate = assess(this.task, finding.payments);
      if (candidate && !(best && best.objective <= candidate.objective))
        [this.best, this.finder] = [candidate, finding.method];
    } else if (finding.bound > (this.bounds.get(finding.method) ?? 0n) && !this.discredited.has(finding.method)) {
      this.bounds.delete(finding.method);
      this.bounds.set(finding.method, finding.bound);
    }
    for (const [method, claimed] of this.bounds) {
      if (!this.best || claimed <= this.best.objective) continue;
      this.bounds.delete(method);
      this.discredited.add(method);
    }
    return this.best !== best || this.bound > bound;
  }
}

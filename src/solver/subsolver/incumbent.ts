import type { Proof } from "../../certificate/steps.js";
import { type Assessed, assess, unattainableObjective } from "../../instance/spread/assess.js";
import type { Payments } from "../../instance/spread/cascade.js";
import type { Task } from "../../instance/task.js";

/** An improvement, and the name of the method that made it. */
export type Improvement =
  | { readonly kind: "solution"; readonly payments: Payments; readonly method: string }
  | { readonly kind: "bound"; readonly bound: bigint; readonly method: string; readonly proof?: Proof };

/**
 * The best solution and lower bound that one thread knows for a task, in exact terms. Every solution has been replayed.
 * A method whose bound is above such a solution is wrong, and all its bounds are dropped.
 */
export class Incumbent {
  best: Assessed | undefined;
  bound = 0n;
  /** The method that found `best`, and the one that first reached `bound`. */
  finder: string | undefined;
  prover: string | undefined;
  /** The best bound that has a proof for a certificate. Only the calling thread needs the text of that proof. */
  certified = 0n;
  proof: Proof = "";
  readonly discredited = new Set<string>();
  private readonly bounds = new Map<string, bigint>();
  private unattainable: bigint | undefined;

  constructor(
    readonly task: Task,
    private readonly publish: (improvement: Improvement) => void = () => {},
    /** Whether a certificate is wanted. */
    readonly certifying: boolean = false,
  ) {}

  get solved(): boolean {
    return this.best?.objective === this.bound;
  }

  /** The bound that the work aims to raise. */
  get wantedBound(): bigint {
    return this.certifying ? this.certified : this.bound;
  }

  get infeasible(): boolean {
    return this.best === undefined && this.bound > 0n && this.bound >= this.unattainableObjective;
  }

  /** As a bound, this says that there is no solution. */
  get unattainableObjective(): bigint {
    this.unattainable ??= unattainableObjective(this.task);
    return this.unattainable;
  }

  offer(candidate: Assessed | undefined, method: string): void {
    if (candidate && this.keep(candidate, method)) {
      this.publish({ kind: "solution", payments: candidate.payments, method });
    }
  }

  prove(bound: bigint, method: string): void {
    const isNews = bound > this.bound && !this.discredited.has(method);
    this.record(bound, method);
    if (isNews) this.publish({ kind: "bound", bound, method });
  }

  certify(bound: bigint, method: string, proof: Proof): void {
    const improvement: Improvement = { kind: "bound", bound, method, proof };
    if (this.take(improvement)) this.publish(improvement);
  }

  /** Takes in what was found elsewhere, without publishing it again. Returns whether it is an improvement. */
  take(improvement: Improvement): boolean {
    if (improvement.kind === "bound") {
      const { bound, method, proof } = improvement;
      const improved = this.record(bound, method);
      if (proof === undefined || bound <= this.certified || bound > this.bound) return improved;
      [this.certified, this.proof] = [bound, proof];
      return true;
    }
    const candidate = assess(this.task, improvement.payments);
    return candidate !== undefined && this.keep(candidate, improvement.method);
  }

  private keep(candidate: Assessed, method: string): boolean {
    if (this.best && this.best.objective <= candidate.objective) return false;
    [this.best, this.finder] = [candidate, method];
    this.review();
    return true;
  }

  private record(bound: bigint, method: string): boolean {
    if (bound <= (this.bounds.get(method) ?? 0n) || this.discredited.has(method)) return false;
    const before = this.bound;
    this.bounds.delete(method);
    this.bounds.set(method, bound);
    this.review();
    return this.bound > before;
  }

  private review(): void {
    [this.bound, this.prover] = [0n, undefined];
    for (const [method, claimed] of this.bounds) {
      if (this.best && claimed > this.best.objective) {
        this.bounds.delete(method);
        this.discredited.add(method);
      } else if (claimed > this.bound) [this.bound, this.prover] = [claimed, method];
    }
    if (this.certified > this.bound) [this.certified, this.proof] = [0n, ""];
  }
}

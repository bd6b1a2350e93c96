import type { Proof } from "../../certificate/steps.js";
import { type Assessed, assess } from "../../instance/spread/assess.js";
import type { Task } from "../../instance/task.js";
import { max, min } from "../../util/integers.js";
import type { Rational } from "../../util/rational.js";
import { Incumbent } from "../subsolver/incumbent.js";
import { type Plan, Postsolve } from "../subsolver/postsolve.js";
import { immediateSolution } from "./feasibility.js";
import type { Improved } from "./messages.js";

/** What the calling thread knows about a task and its parts. It outlives every worker, so none can lose it. */
export class SolutionManager {
  readonly whole: Incumbent;
  private postsolve: Postsolve | undefined;
  /** By part, those of plain versions included. */
  private readonly incumbents = new Map<number, Incumbent>();
  /** The postsolve's sums, kept up to date because there can be thousands of parts, and the incumbents in them. */
  private totals: { objective?: bigint; bound: bigint; certified: bigint } = { bound: 0n, certified: 0n };
  private summed = new Set<Incumbent>();

  constructor(
    readonly task: Task,
    /** Whether the solve goes on until its bound is certified too. */
    readonly certifying: boolean = false,
  ) {
    this.whole = new Incumbent(task);
  }

  adopt(plan: Plan): void {
    this.postsolve = this.register(plan);
    const { objective, bound, certified } = this.postsolve;
    this.totals = { objective, bound, certified };
    this.summed = new Set(this.postsolve.incumbents);
  }

  /** Whether the message says that there is no solution, although one takes no search. Solvers' errors look like this. */
  isPlainlyFalse({ part, improvement }: Improved): boolean {
    const { task, unattainableObjective } = this.incumbentOf(part);
    return (
      improvement.kind === "bound" &&
      improvement.bound >= unattainableObjective &&
      immediateSolution(task) !== undefined
    );
  }

  /** Returns whether the message improved anything. */
  take({ part, improvement }: Improved): boolean {
    const incumbent = this.incumbentOf(part);
    const { best, bound, certified } = incumbent;
    const improved = incumbent.take(improvement);
    if (this.summed.has(incumbent)) {
      this.totals.bound += incumbent.bound - bound;
      this.totals.certified += incumbent.certified - certified;
      if (this.totals.objective === undefined) this.totals.objective = this.postsolve?.objective;
      else this.totals.objective += (incumbent.best?.objective ?? 0n) - (best?.objective ?? 0n);
    }
    return improved;
  }

  get objective(): bigint | undefined {
    const [whole, assembled] = [this.whole.best?.objective, this.totals.objective];
    return whole === undefined || assembled === undefined ? (whole ?? assembled) : min(whole, assembled);
  }

  get bound(): bigint {
    return this.refutesParts ? this.whole.bound : max(this.whole.bound, this.totals.bound);
  }

  /** What `proofs` prove. */
  get certified(): bigint {
    return this.certifying && !this.refutesParts ? this.totals.certified : 0n;
  }

  get infeasible(): boolean {
    return this.objective === undefined && [this.whole, ...this.parts].some(({ infeasible }) => infeasible);
  }

  get closed(): boolean {
    return this.objective === this.bound || this.infeasible;
  }

  get finished(): boolean {
    return this.certifying ? this.objective === this.certified || this.infeasible : this.closed;
  }

  /** Whether value and bound, as the user sees them, differ by at most this share of the larger. */
  isWithin(gap: Rational): boolean {
    const { objective, task } = this;
    const bound = this.certifying ? this.certified : this.bound;
    if (objective === undefined) return false;
    const larger = task.budget === undefined ? objective : task.goal.total - bound;
    return (objective - bound) * gap.denominator <= larger * gap.numerator;
  }

  /** A sentence for each bound that a replayed solution has refuted. */
  warnings(): string[] {
    const methods = [this.whole, ...this.incumbents.values()].flatMap(({ discredited }) => [...discredited]);
    const warnings = methods.map((name) => `${name} claimed a bound above a replayed solution, and was ignored`);
    if (!this.refutesParts) return warnings;
    const provers = distinct(this.parts.map(({ prover }) => prover)).join(", ") || "presolve";
    return [...warnings, `the bounds from ${provers} add up to more than a replayed solution, and were ignored`];
  }

  /** The best solution, lifted to the whole task and replayed there. */
  solution(): Assessed | undefined {
    if (!this.postsolve || !this.isAssembled) return this.whole.best;
    const lifted = assess(this.task, this.postsolve.payments());
    if (lifted?.objective !== this.objective) {
      throw new Error("a lifted solution failed its exact replay; this is a bug");
    }
    return lifted;
  }

  /** The methods behind the solution and the bound. */
  methods(): string[] {
    const incumbents = this.isAssembled ? this.parts : [this.whole, ...this.parts];
    const names = incumbents.flatMap(({ finder, prover }) => [finder, prover]);
    return distinct([...(this.postsolve?.plan.methods ?? []), ...names]);
  }

  proofs(): { presolve: Proof; parts: { vertices: Int32Array; proof: Proof }[] } {
    const { proof = "", parts = [] } = this.postsolve?.plan ?? {};
    const proved = parts.map(({ vertices }, i) => ({ vertices, proof: this.parts[i].proof }));
    return { presolve: proof, parts: proved.filter((part) => part.proof !== "") };
  }

  /** The methods whose bounds are above the certified ones. */
  uncertifiedProvers(): string[] {
    const ahead = this.parts.filter(({ bound, certified }) => bound > certified);
    return distinct(
      [...(this.whole.bound > this.totals.bound ? [this.whole] : []), ...ahead].map(({ prover }) => prover),
    );
  }

  private get parts(): readonly Incumbent[] {
    return this.postsolve?.incumbents ?? [];
  }

  private get isAssembled(): boolean {
    return this.totals.objective !== undefined && this.totals.objective === this.objective;
  }

  /** A solution of the whole task can refute the parts' bounds together, without showing which of them is wrong. */
  private get refutesParts(): boolean {
    const { objective } = this;
    return objective !== undefined && this.totals.bound > objective;
  }

  private incumbentOf(part: number | undefined): Incumbent {
    return part === undefined ? this.whole : (this.incumbents.get(part) as Incumbent);
  }

  private register(plan: Plan): Postsolve {
    const postsolve = new Postsolve(plan);
    for (const [i, { id, plain }] of plan.parts.entries()) {
      this.incumbents.set(id, postsolve.incumbents[i]);
      if (plain) this.register(plain);
    }
    return postsolve;
  }
}

function distinct(names: readonly (string | undefined)[]): string[] {
  return [...new Set(names.filter((name) => name !== undefined))];
}

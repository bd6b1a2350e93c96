import { type FastNetwork, type ScaledNetwork, type ScaleLimits, scaleNetwork } from "../instance/scaling.js";
import type { Task } from "../instance/task.js";
import { type Assessed, assess, assessSchedule } from "../spread/assess.js";
import type { Payments } from "../spread/cascade.js";
import type { Schedule } from "../spread/schedule.js";
import { ceilDiv } from "../util/integers.js";

/** An improvement, and the name of the method that made it. */
export type Finding =
  | { readonly kind: "solution"; readonly payments: Payments; readonly method: string }
  | { readonly kind: "bound"; readonly bound: bigint; readonly method: string };

/** A method at work. It yields the ticks since its last yield, in roughly nanosecond steps counted, not timed. */
export type Work<Result = void> = Generator<number, Result, void>;

/** Runs work to its end without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The best solution and bound that one thread knows for a task, in exact terms. */
export class Incumbent {
  best: Assessed | undefined;
  bound = 0n;

  constructor(
    readonly task: Task,
    private readonly publish: (finding: Finding) => void = () => {},
  ) {}

  get solved(): boolean {
    return this.best !== undefined && this.bound >= this.best.objective;
  }

  /** An objective that no solution reaches. As a bound it says that there is no solution. */
  get unattainableObjective(): bigint {
    return unattainableObjective(this.task);
  }

  offer(candidate: Assessed | undefined, method: string): void {
    if (this.keep(candidate)) this.publish({ kind: "solution", payments: candidate.payments, method });
  }

  prove(bound: bigint, method: string): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.publish({ kind: "bound", bound, method });
  }

  /** Takes in what was found elsewhere, without publishing it again. */
  learn(finding: Finding): void {
    if (finding.kind === "solution") this.keep(assess(this.task, finding.payments));
    else if (finding.bound > this.bound) this.bound = finding.bound;
  }

  private keep(candidate: Assessed | undefined): candidate is Assessed {
    if (!candidate || (this.best && this.best.objective <= candidate.objective)) return false;
    this.best = candidate;
    return true;
  }
}

export function unattainableObjective({ problem, network, budget }: Task): bigint {
  if (budget !== undefined) return BigInt(network.size + 1);
  let total = 1n;
  for (let v = 0; v < network.size; v++) total += network.cost[v] * (problem === "tssw" ? 1n : network.threshold[v]);
  return total;
}

/** One method's view of an incumbent, in the units of the relaxation that it works on. */
export class SubsolverContext {
  readonly task: Task;
  readonly network: FastNetwork;
  /** The budget, in the relaxation's units. */
  readonly budget: number | undefined;
  private readonly objectiveUnit: bigint;

  constructor(
    readonly incumbent: Incumbent,
    readonly method: string,
    readonly scaled: ScaledNetwork = scaleNetwork(incumbent.task.problem, incumbent.task.network),
  ) {
    this.task = incumbent.task;
    this.network = scaled.network;
    const { budget } = this.task;
    this.budget = budget === undefined ? undefined : Number(budget / scaled.unit);
    this.objectiveUnit = budget === undefined ? scaled.unit : 1n;
  }

  static within(limits: ScaleLimits, incumbent: Incumbent, method: string): SubsolverContext {
    return new SubsolverContext(
      incumbent,
      method,
      scaleNetwork(incumbent.task.problem, incumbent.task.network, limits),
    );
  }

  /** Every solution better than the best one has an objective below this. */
  get upper(): number {
    return this.incumbent.best ? Number(ceilDiv(this.incumbent.best.objective, this.objectiveUnit)) : Infinity;
  }

  get lower(): number {
    return Number(this.incumbent.bound / this.objectiveUnit);
  }

  /** The rounds of the best solution. */
  get best(): Schedule | undefined {
    return this.incumbent.best?.round;
  }

  /** Prices and replays a schedule exactly, and keeps it if it is the best so far. */
  offer(schedule: Schedule): void {
    this.incumbent.offer(assessSchedule(this.task, schedule), this.method);
  }

  /** Records that no solution has a smaller objective. `Infinity` says that there is no solution. */
  prove(bound: number): void {
    if (bound === Infinity) this.incumbent.prove(this.incumbent.unattainableObjective, this.method);
    else if (bound > 0) this.incumbent.prove(BigInt(Math.ceil(bound)) * this.objectiveUnit, this.method);
  }

  /** Records that no solution has an objective below both `bound` and the best one's, as a search with a cutoff shows. */
  proveUpToBest(bound: number): void {
    const { best } = this.incumbent;
    if (best && bound >= this.upper) this.incumbent.prove(best.objective, this.method);
    else this.prove(bound);
  }
}

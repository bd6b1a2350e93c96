import { paymentPrice } from "../../instance/price.js";
import { type FastNetwork, type ScaledNetwork, type ScaleLimits, scaleNetwork } from "../../instance/scaling.js";
import { assess, paymentsOfSchedule } from "../../instance/spread/assess.js";
import type { Payments } from "../../instance/spread/cascade.js";
import { orderOf, type Schedule } from "../../instance/spread/schedule.js";
import type { Task } from "../../instance/task.js";
import { ceilDiv } from "../../util/integers.js";
import type { Incumbent } from "./incumbent.js";
import { withCappedPrices } from "./price-cap.js";
import { leastLeftOut, type SpendingBound } from "./spending-bound.js";

/** The ticks of an exact replay, for each vertex and arc. */
const REPLAY_TICKS = 60;

/** A task's network as subsolvers get it. */
export function scaleTask(task: Task, limits?: ScaleLimits): ScaledNetwork {
  const network = withCappedPrices(task);
  const scaled = scaleNetwork(task.problem, network, limits);
  return network === task.network || task.problem === "tssw" ? scaled : { ...scaled, exact: false };
}

/** One subsolver's view of an incumbent, in the units of the scaled network that it works on. */
export class SubsolverContext {
  readonly task: Task;
  readonly network: FastNetwork;
  /** The budget, in the scaled network's units. */
  readonly budget: number | undefined;
  /** The ticks that the subsolver expects to need for a proof, if it can tell. */
  outlook = Infinity;
  /** Set by a search that has proved all that it can on the scaled network, so that any gap left comes from rounding. */
  isComplete = false;
  private readonly objectiveUnit: bigint;

  constructor(
    readonly incumbent: Incumbent,
    readonly method: string,
    readonly scaled: ScaledNetwork = scaleTask(incumbent.task),
    /** Whether the subsolver is to give proofs of its bounds to `incumbent.certify`. */
    readonly certifies: boolean = false,
  ) {
    this.task = incumbent.task;
    this.network = scaled.network;
    const { budget } = this.task;
    this.budget = budget === undefined ? undefined : Number(budget / scaled.unit);
    this.objectiveUnit = budget === undefined ? scaled.unit : 1n;
  }

  static within(limits: ScaleLimits, incumbent: Incumbent, method: string): SubsolverContext {
    return new SubsolverContext(incumbent, method, scaleTask(incumbent.task, limits));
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

  /** What one `offer` takes. */
  get replayTicks(): number {
    return REPLAY_TICKS * (this.network.size + this.network.in.vertex.length);
  }

  /** Prices and replays a schedule exactly, and keeps it if it is the best so far. */
  offer(schedule: Schedule): void {
    const payments = paymentsOfSchedule(this.task, schedule);
    // The exact price can pass a budget that the rounded price keeps.
    if (!this.scaled.exact) dropUnaffordable(this.task, payments, schedule);
    this.incumbent.offer(assess(this.task, payments), this.method);
  }

  /** Records that no solution has a smaller objective. `Infinity` says that there is no solution. */
  prove(bound: number): void {
    const { incumbent, method } = this;
    if (bound === Infinity) incumbent.prove(incumbent.unattainableObjective, method);
    else if (bound > 0) incumbent.prove(BigInt(Math.ceil(bound)) * this.objectiveUnit, method);
  }

  /** Records the bound on the objective that follows from one on the spending. */
  proveSpending(spending: SpendingBound): void {
    const { budget, task, network } = this;
    this.prove(budget === undefined ? spending(task.quota) : leastLeftOut(network.size, budget, spending));
  }

  /** Records that no solution has an objective below both `bound` and the best one's, as a search with a cutoff shows. */
  proveUpToBest(bound: number): void {
    const { best } = this.incumbent;
    if (best && bound >= this.upper) this.incumbent.prove(best.objective, this.method);
    else this.prove(bound);
  }
}

function dropUnaffordable({ problem, budget, network, required }: Task, payments: Payments, schedule: Schedule): void {
  if (budget === undefined) return;
  let left = budget;
  for (const v of new Set([...required, ...orderOf(schedule)])) {
    const price = paymentPrice(problem, network, v, payments[v]);
    if (price <= left) left -= price;
    else payments[v] = 0n;
  }
}

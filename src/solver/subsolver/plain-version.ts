import { incomingWeights, type Network } from "../../instance/network.js";
import { price } from "../../instance/price.js";
import type { Replayed } from "../../instance/spread/campaign.js";
import { cascade, NEVER } from "../../instance/spread/cascade.js";
import type { Problem, Task } from "../../instance/task.js";
import { type Integers, largest, max, min, sorted, sum, tabulate } from "../../util/integers.js";
import type { Postsolve } from "./postsolve.js";
import { objectiveBound } from "./spending-bound.js";

/** A task without its deadline, coverage and budget, and what solving that tells about the task itself. */
export class PlainVersion {
  /** The last round of the latest `solution`. */
  lastRound: number | undefined;
  private readonly leftOutPrice: LeftOutPrice;

  constructor(
    private readonly task: Task,
    readonly postsolve: Postsolve,
  ) {
    this.leftOutPrice = new LeftOutPrice(task.problem, postsolve.plan.task.network);
  }

  /** Call it only if the postsolve has an objective. */
  solution(): Replayed {
    const payments = this.postsolve.payments();
    const round = cascade(this.task.problem, this.task.network, payments);
    this.lastRound = round.reduce((last, time) => (time < NEVER ? Math.max(last, time) : last), 0);
    return { payments, round };
  }

  /**
   * The bound on the task's objective that follows if activating everyone costs at least `plainBound`. A deadline only
   * removes solutions. One that leaves k vertices out becomes one for everyone for at most `leftOutPrice.of(k)`, so it costs
   * at least the difference.
   */
  boundFrom(plainBound: bigint): bigint {
    return objectiveBound(this.task, (count) =>
      max(0n, plainBound - this.leftOutPrice.of(this.task.network.size - count)),
    );
  }
}

/** The most that it costs to activate any few vertices when all others are active. Each lacks only the arcs from those few. */
export class LeftOutPrice {
  private readonly prices = new Map<number, bigint>();
  private arcs: { readonly degree: Integers; readonly heaviest: Integers } | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly network: Network,
  ) {}

  of(count: number): bigint {
    if (count === 0) return 0n;
    const { problem, network } = this;
    const { start, weight } = network.in;
    this.arcs ??= {
      degree: incomingWeights(network),
      heaviest: tabulate(network.size, (v) => largest(weight.slice(start[v], start[v + 1]))),
    };
    const { degree, heaviest } = this.arcs;
    const deficit = (v: number): bigint =>
      network.threshold[v] - degree[v] + min(degree[v], BigInt(count - 1) * heaviest[v]);
    const cost =
      this.prices.get(count) ??
      sum(sorted(tabulate(network.size, (v) => price(problem, network, v, deficit(v)))), network.size - count);
    this.prices.set(count, cost);
    return cost;
  }
}

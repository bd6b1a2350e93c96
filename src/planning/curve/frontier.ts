import type { Assessed } from "../../instance/spread/assess.js";
import { activeCount, type Payments, spending } from "../../instance/spread/cascade.js";
import type { Task } from "../../instance/task.js";

/** A solution that has been replayed, in the task's whole numbers. */
export interface Reach {
  readonly cost: bigint;
  readonly active: number;
  readonly payments: Payments;
}

export function reachOf({ problem, network, deadline }: Task, { payments, round }: Assessed): Reach {
  return { payments, cost: spending(problem, network, payments), active: activeCount(round, deadline) };
}

/**
 * All that is known of how reach grows with spending. A solution for a budget serves all larger budgets, and a bound
 * for a budget holds for all smaller budgets.
 */
export class Frontier {
  /** The Pareto front: both cost and reach rise strictly. */
  points: Reach[] = [];
  /** Whether a solution has refuted a bound, which was then dropped. */
  hasRefuted = false;
  /** Activating `count` vertices or more costs at least `cost`. */
  private bounds: { readonly count: number; readonly cost: bigint }[] = [];

  /** `most` is the largest number of vertices that any payments can activate. */
  constructor(readonly most: number) {}

  add(reach: Reach): void {
    const { cost, active } = reach;
    if ((this.within(cost)?.active ?? -1) >= active) return;
    const kept = this.points.filter((point) => point.cost < cost || point.active > active);
    this.points = [...kept, reach].sort((a, b) => a.active - b.active);
    this.dropRefuted();
  }

  prove(count: number, cost: bigint): void {
    if (count > this.most || cost <= this.leastCost(count)) return;
    this.bounds.push({ count, cost });
    this.dropRefuted();
  }

  /** The best solution for a budget. */
  within(budget: bigint): Reach | undefined {
    return this.points.findLast(({ cost }) => cost <= budget);
  }

  /** The cheapest solution that activates at least `count` vertices. */
  reaching(count: number): Reach | undefined {
    return this.points.find(({ active }) => active >= count);
  }

  mostActive(budget: bigint): number {
    return this.bounds.reduce((most, { count, cost }) => (cost > budget ? Math.min(most, count - 1) : most), this.most);
  }

  leastCost(wanted: number): bigint {
    return this.bounds.reduce((least, { count, cost }) => (count <= wanted && cost > least ? cost : least), 0n);
  }

  private dropRefuted(): void {
    const kept = this.bounds.filter(({ count, cost }) => (this.reaching(count)?.cost ?? cost) >= cost);
    this.hasRefuted ||= kept.length < this.bounds.length;
    this.bounds = kept;
  }
}

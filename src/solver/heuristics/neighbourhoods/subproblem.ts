// What is left to pay for once some payments are withdrawn from a solution, as a task of its own. Any solution of that task
// completes the payments that stay, and the withdrawn payments are such a solution.
import { buildNetwork } from "../../../instance/network.js";
import type { IncrementalCascade } from "../../../instance/spread/incremental-cascade.js";
import { plainTask, type Task } from "../../../instance/task.js";
import { Heap } from "../../../util/heap.js";
import { tabulate } from "../../../util/integers.js";

export interface Subproblem {
  readonly task: Task;
  /** Vertex i of the task is this vertex of the network, and its payment is the task's to choose. Later vertices are helpers. */
  readonly free: readonly number[];
  /** What the solution paid each vertex of the task. */
  readonly hint: bigint[];
}

/** By vertex, the payments that were withdrawn. */
export type Withdrawn = ReadonlyMap<number, number>;

/**
 * Without a deadline, the subproblem is the next stretch of the cascade: up to `size` inactive vertices that the old payments
 * activate one after another, those of `near` first. Once they are active, the old payments of the others do the rest.
 */
export function nextStretch(
  cascade: IncrementalCascade,
  withdrawn: Withdrawn,
  near: readonly number[],
  size: number,
): Subproblem {
  const { network, task, payment } = cascade;
  const { start, vertex, weight } = network.out;
  const paidBefore = (v: number): number => withdrawn.get(v) ?? payment[v];
  const lacking = (v: number): number => {
    let left = network.threshold[v];
    for (let a = network.in.start[v]; a < network.in.start[v + 1]; a++) {
      if (cascade.isActive(network.in.vertex[a])) left -= network.in.weight[a];
    }
    return left;
  };
  const rank = new Map(near.map((v, i) => [v, i]));
  const missing = new Map<number, number>();
  const [ready, queue]: [number[], Heap] = [[], new Heap(size)];
  const give = (v: number, amount: number): void => {
    if (cascade.isActive(v) || (missing.get(v) ?? 1) <= 0) return;
    const own = task.problem === "tssw" ? paidBefore(v) * network.threshold[v] : paidBefore(v);
    const left = (missing.get(v) ?? lacking(v) - own) - amount;
    missing.set(v, left);
    if (left <= 0) queue.set(ready.push(v) - 1, rank.get(v) ?? near.length + ready.length);
  };
  for (const v of withdrawn.keys()) give(v, 0);
  const free: number[] = [];
  while (queue.size > 0 && free.length < size) {
    const u = ready[queue.pop()];
    free.push(u);
    for (let a = start[u]; a < start[u + 1]; a++) give(vertex[a], weight[a]);
  }
  const builder = new Builder(cascade, free);
  return { task: builder.task(free.map(lacking)), free, hint: free.map((v) => BigInt(paidBefore(v))) };
}

/**
 * Under a deadline, the subproblem has the vertices of `near`, which are unpaid now, and those that have become later.
 * Outsiders help in their present rounds. A chain of helpers stands for them, of which number r activates in round r.
 */
export function lateVertices(
  cascade: IncrementalCascade,
  withdrawn: Withdrawn,
  near: readonly number[],
  later: readonly number[],
): Subproblem {
  const { network, task, payment } = cascade;
  const deadline = task.deadline as number;
  const inside = [...new Set([...near, ...later])];
  const free = inside.filter((v) => payment[v] === 0 && cascade.full[v] > 0);
  const members = [...free, ...inside.filter((v) => payment[v] > 0 || cascade.full[v] === 0)];
  const builder = new Builder(cascade, members);
  const round = cascade.schedule();
  for (const [i, v] of members.entries()) {
    const help = new Map<number, number>();
    for (let a = network.in.start[v]; a < network.in.start[v + 1]; a++) {
      const u = network.in.vertex[a];
      if (!builder.has(u) && round[u] < deadline) help.set(round[u], (help.get(round[u]) ?? 0) + network.in.weight[a]);
    }
    for (const [r, weight] of help) builder.addArc(members.length + r, i, weight);
  }
  const helpers = Array.from({ length: deadline }, (_, r) => members.length + r);
  for (const helper of helpers.slice(1)) builder.addArc(helper - 1, helper, 1);
  const thresholds = [...members.map((v) => network.threshold[v] - payment[v]), ...helpers.map(() => 1)];
  const forbidden = [...members.keys()].slice(free.length).concat(helpers.slice(1));
  const hint = [...members.map((v) => BigInt(withdrawn.get(v) ?? 0)), ...helpers.map((_, r) => BigInt(r === 0))];
  return { task: { ...builder.task(thresholds), deadline, required: helpers.slice(0, 1), forbidden }, free, hint };
}

/** The arcs among some members, in the scaled network's whole numbers. Any further vertices cost nothing. */
class Builder {
  private readonly place: Map<number, number>;
  private readonly arcs = { source: [] as number[], target: [] as number[], weight: [] as number[] };
  private readonly directed: boolean;

  constructor(
    private readonly cascade: IncrementalCascade,
    private readonly members: readonly number[],
  ) {
    const { start, vertex, weight } = cascade.network.out;
    this.place = new Map(members.map((v, i) => [v, i]));
    this.directed = cascade.network.directed || cascade.task.deadline !== undefined;
    for (const [i, u] of members.entries()) {
      for (let a = start[u]; a < start[u + 1]; a++) {
        const j = this.place.get(vertex[a]);
        if (j !== undefined && (this.directed || i < j)) this.addArc(i, j, weight[a]);
      }
    }
  }

  has(v: number): boolean {
    return this.place.has(v);
  }

  addArc(from: number, to: number, weight: number): void {
    this.arcs.source.push(from);
    this.arcs.target.push(to);
    this.arcs.weight.push(weight);
  }

  task(thresholds: readonly number[]): Task {
    const { members, arcs, cascade } = this;
    const { cost, offers } = cascade.network;
    const whole = (values: readonly number[]): Task["network"]["cost"] =>
      tabulate(values.length, (i) => BigInt(Math.max(0, values[i])));
    const costs = thresholds.map((_, i) => (i < members.length ? cost[members[i]] : 0));
    const network = buildNetwork(
      this.directed,
      { ...arcs, weight: whole(arcs.weight) },
      whole(thresholds),
      whole(costs),
    );
    const exact = thresholds.map((_, i) =>
      offers?.[members[i]]?.map((offer) => ({ amount: BigInt(offer.amount), cost: BigInt(offer.cost) })),
    );
    return plainTask(cascade.task.problem, exact.some(Boolean) ? { ...network, offers: exact } : network);
  }
}

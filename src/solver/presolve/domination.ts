import { incomingWeights, type Network } from "../../instance/network.js";
import type { Task } from "../../instance/task.js";
import { type Integers, max, min, tabulate } from "../../util/integers.js";

const PARAMETERS = {
  /** Comparisons stop after visiting this many arcs: the first figure, and the second for each arc of the network. */
  maxSteps: [2e7, 20],
} as const;

/**
 * TSSW: finds the neighbours that a vertex dominates. u dominates v if it costs no more, gives every third vertex at
 * least what v does, and if with u's help, v reaches its threshold from any set that activates u.
 *
 * Then a seed on v can move to an unseeded u. Until u would have activated, the others get from u what they got from v,
 * and in that round v activates instead. So no third vertex is later, and the move keeps any deadline, coverage or budget.
 */
export class Domination {
  /** The weight into each vertex that it can do without. Seeds elsewhere do not change it. */
  readonly slack: Integers;
  /** Each vertex's threshold, less the weight from the fixed seeds. */
  readonly missing: Integers;
  private readonly seeded: Uint8Array;
  /**
   * For each vertex, the position of its arc from, and of its arc to, the vertex that `dominatedBy` last looked at.
   * Entries of non-neighbours are stale.
   */
  private readonly arcFrom: Int32Array;
  private readonly arcTo: Int32Array;
  private stepsLeft: number;

  constructor(private readonly network: Network) {
    const { size, threshold } = network;
    const degree = incomingWeights(network);
    this.slack = tabulate(size, (v) => degree[v] - threshold[v]);
    this.missing = tabulate(size, (v) => threshold[v]);
    this.seeded = new Uint8Array(size);
    this.arcFrom = new Int32Array(size).fill(-1);
    this.arcTo = new Int32Array(size).fill(-1);
    this.stepsLeft = PARAMETERS.maxSteps[0] + PARAMETERS.maxSteps[1] * network.in.vertex.length;
  }

  /** From now on, only seed sets that hold `u` count. */
  fixSeed(u: number): void {
    const { missing } = this;
    const { start, vertex, weight } = this.network.out;
    this.seeded[u] = 1;
    missing[u] = 0n;
    for (let a = start[u]; a < start[u + 1]; a++) missing[vertex[a]] -= min(weight[a], missing[vertex[a]]);
  }

  /** The out-neighbours that `u` dominates, apart from fixed seeds. */
  dominatedBy(u: number): number[] {
    const { out, in: incoming, cost } = this.network;
    for (let a = out.start[u]; a < out.start[u + 1]; a++) this.arcFrom[out.vertex[a]] = a;
    for (let a = incoming.start[u]; a < incoming.start[u + 1]; a++) this.arcTo[incoming.vertex[a]] = a;
    const dominated: number[] = [];
    for (let a = out.start[u]; a < out.start[u + 1] && this.stepsLeft > 0; a++) {
      const v = out.vertex[a];
      if (this.seeded[v] || !this.givesAsMuch(u, v) || cost[u] > cost[v]) continue;
      // When u activates, the weight missing from its in-neighbours is at most its slack. So v lacks at most that much
      // of the weight that it shares with u.
      if (out.weight[a] + max(0n, this.sharedWeight(u, v) - this.slack[u]) >= this.missing[v]) dominated.push(v);
    }
    return dominated;
  }

  private givesAsMuch(u: number, v: number): boolean {
    const { start, vertex, weight } = this.network.out;
    for (let a = start[v]; a < start[v + 1]; a++) {
      const x = vertex[a];
      this.stepsLeft--;
      if (x === u || this.seeded[x]) continue;
      const own = this.arcFrom[x];
      if (own < start[u] || own >= start[u + 1] || weight[own] < min(weight[a], this.missing[x])) return false;
    }
    return true;
  }

  /** The sum, over the common in-neighbours, of the lighter of the arcs to `u` and to `v`. */
  private sharedWeight(u: number, v: number): bigint {
    const { start, vertex, weight } = this.network.in;
    let shared = 0n;
    for (let a = start[v]; a < start[v + 1]; a++) {
      const own = this.arcTo[vertex[a]];
      if (own >= start[u] && own < start[u + 1] && !this.seeded[vertex[a]]) shared += min(weight[a], weight[own]);
    }
    this.stepsLeft -= start[v + 1] - start[v];
    return shared;
  }
}

/**
 * Pairs [v, u] such that some optimal seed set, under all of the task's conditions, holds u whenever it holds v. A seed
 * moves only to a vertex with more arcs, or with as many arcs and a lower number, so the moves come to an end.
 */
export function seedImplications({ problem, network, required, forbidden }: Task): [number, number][] {
  if (problem !== "tssw") return [];
  const { start } = network.out;
  const lead = (u: number, v: number): number => start[u + 1] - start[u] - (start[v + 1] - start[v]) || v - u;
  const domination = new Domination(network);
  const [staying, barred] = [new Set(required), new Set(forbidden)];
  return Array.from({ length: network.size }, (_, u) =>
    (barred.has(u) ? [] : domination.dominatedBy(u))
      .filter((v) => lead(u, v) > 0 && !staying.has(v))
      .map((v): [number, number] => [v, u]),
  ).flat();
}

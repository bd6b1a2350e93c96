import type { Network } from "../instance/network.js";
import { cascade, type Payments } from "../instance/spread/cascade.js";
import type { Problem } from "../instance/task.js";
import { type Integers, tabulate } from "../util/integers.js";

/**
 * What a cascade loses by a deadline when one payment fails. As in an Even–Shiloach tree, a vertex that lacks support
 * slips by one round at a time, and only the neighbours that relied on it are looked at again.
 */
export class Delays {
  /** The arcs visited so far. */
  steps = 0;
  private readonly round: Int32Array;
  /** What each vertex gets from its payment and from earlier rounds, beyond its threshold. */
  private readonly slack: Integers;

  constructor(
    private readonly problem: Problem,
    private readonly network: Network,
    private readonly payments: Payments,
    private readonly deadline: number,
  ) {
    const { start, vertex, weight } = network.in;
    const round = cascade(problem, network, payments);
    this.round = round;
    this.slack = tabulate(network.size, (v) => {
      let slack = this.amount(v) - network.threshold[v];
      for (let a = start[v]; a < start[v + 1]; a++) if (round[vertex[a]] < round[v]) slack += weight[a];
      return slack;
    });
  }

  /** The vertices that miss the deadline without the payment of `first`. Undefined if that takes over `mostArcs` steps. */
  lateWithout(first: number, mostArcs: number): number[] | undefined {
    const { round, deadline, network } = this;
    const slacks = new Map([[first, this.slack[first] - this.amount(first)]]);
    const slackOf = (v: number): bigint => slacks.get(v) ?? this.slack[v];
    const slipped: number[] = [];
    const late: number[] = [];
    let arcs = 0;
    let doubtful = [first];
    for (let now = round[first]; now <= deadline && doubtful.length > 0 && arcs <= mostArcs; now++) {
      const next: number[] = [];
      for (const v of doubtful) {
        // In TSSW only seeds are in round 0, whatever their thresholds.
        if (round[v] !== now || (slackOf(v) >= 0n && (now > 0 || this.problem === "otvw"))) continue;
        round[v]++;
        slipped.push(v);
        if (now === deadline) {
          late.push(v);
          continue;
        }
        next.push(v);
        const { in: incoming, out } = network;
        for (let a = incoming.start[v]; a < incoming.start[v + 1]; a++) {
          if (round[incoming.vertex[a]] === now) slacks.set(v, slackOf(v) + incoming.weight[a]);
        }
        for (let a = out.start[v]; a < out.start[v + 1]; a++) {
          const w = out.vertex[a];
          if (round[w] !== now + 1) continue;
          slacks.set(w, slackOf(w) - out.weight[a]);
          next.push(w);
        }
        arcs += incoming.start[v + 1] - incoming.start[v] + out.start[v + 1] - out.start[v] + 1;
      }
      doubtful = next;
    }
    for (const v of slipped) round[v]--;
    this.steps += arcs;
    return arcs <= mostArcs ? late : undefined;
  }

  /** A seed counts as paid its threshold. */
  private amount(v: number): bigint {
    return this.problem === "tssw" ? this.payments[v] * this.network.threshold[v] : this.payments[v];
  }
}

import { membersOf, type Partition, partitionBy } from "../../instance/components.js";
import type { Campaign } from "../../instance/spread/campaign.js";
import type { Random } from "../../util/random.js";
import { byReach } from "./construction.js";

const PARAMETERS = {
  /** A draw from anywhere is a hub by this `chance`. The hubs are the best connected vertices, `perPayment` for each present payment. */
  hubs: { chance: 0.5, perPayment: 4 },
  /** The most draws that look for an inactive vertex. */
  maxDraws: 8,
} as const;

/** Draws the vertices that a local search on a campaign moves money from and to. */
export class Targets {
  private readonly ranked: number[];
  private readonly groups: Partition | undefined;

  constructor(
    private readonly cascade: Campaign,
    private readonly random: Random,
  ) {
    const { seats, goal } = cascade;
    this.ranked = byReach(cascade, cascade.full.keys());
    this.groups = seats && partitionBy(seats.groupOf, goal.groups?.quota.length ?? 0);
  }

  anyPaid(): number {
    return this.cascade.paid[this.random.below(this.cascade.paid.length)];
  }

  /** Any vertex that shares the seats of `v`'s group. Without seats, as `anywhere`. */
  inGroupOf(v: number): number {
    const { cascade, groups, random } = this;
    const group = cascade.seats?.groupOf[v] ?? -1;
    if (!groups || group < 0) return this.anywhere(random.below(2));
    const members = membersOf(groups, group);
    return members[random.below(members.length)];
  }

  /** A hub, or a vertex `steps` steps from an inactive vertex. */
  anywhere(steps: number): number {
    const { cascade, ranked, random } = this;
    const { chance, perPayment } = PARAMETERS.hubs;
    if (random.next() >= chance) return this.near(this.anyInactive(), steps);
    return ranked[random.below(Math.min(ranked.length, perPayment * (cascade.paid.length + 1)))];
  }

  /** An inactive vertex, if a few draws find one. */
  private anyInactive(): number {
    const { cascade, random } = this;
    let v = random.below(cascade.network.size);
    for (let draws = 0; draws < PARAMETERS.maxDraws && cascade.isActive(v); draws++)
      v = random.below(cascade.network.size);
    return v;
  }

  /** The end of a random walk that takes arcs in either direction. */
  near(from: number, steps: number): number {
    const { network } = this.cascade;
    let v = from;
    for (let step = 0; step < steps; step++) {
      const { start, vertex } = this.random.next() < 0.5 ? network.in : network.out;
      if (start[v + 1] > start[v]) v = vertex[start[v] + this.random.below(start[v + 1] - start[v])];
    }
    return v;
  }
}

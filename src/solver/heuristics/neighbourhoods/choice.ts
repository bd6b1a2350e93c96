import { type Neighbourhoods, neighbourhoods } from "../../../instance/neighbourhoods.js";
import type { IncrementalCascade } from "../../../instance/spread/incremental-cascade.js";
import { Heap } from "../../../util/heap.js";
import type { Random } from "../../../util/random.js";

export const KINDS = ["community", "seeds", "window"] as const;

export type Kind = (typeof KINDS)[number];

/** A group of seeds or a window holds as many payments as this share of the neighbourhood's size does on average. */
const PAYMENT_SHARE = 0.6;
/** The search for nearby seeds visits at most this many times the neighbourhood's size. */
const SEED_REACH = 8;

/** Chooses the vertices whose payments a neighbourhood withdraws, nearest to its centre first. */
export class Chooser {
  /** The arcs visited, as a measure of work. */
  steps = 0;
  private readonly around: Neighbourhoods;
  private readonly queue: Heap;
  private readonly seenIn: Int32Array;
  private visit = 0;

  constructor(
    private readonly cascade: IncrementalCascade,
    private readonly random: Random,
  ) {
    this.around = neighbourhoods(cascade.network);
    this.queue = new Heap(cascade.network.size);
    this.seenIn = new Int32Array(cascade.network.size);
  }

  /** For a paid `centre`, and a neighbourhood of about `size` vertices. */
  choose(kind: Kind, centre: number, size: number): number[] {
    const { paid, payment, network } = this.cascade;
    const payments = Math.max(2, Math.ceil((PAYMENT_SHARE * size * paid.length) / network.size));
    if (kind === "community") return this.community(centre, size);
    if (kind === "window") return this.window(centre, payments);
    return this.ball(centre, SEED_REACH * size)
      .filter((v) => payment[v] > 0)
      .slice(0, payments);
  }

  /** The first vertices of a breadth-first search. It goes through a vertex's neighbours from the place that `offsetIn` gives. */
  ball(centre: number, size: number, offsetIn = (degree: number): number => this.random.below(degree)): number[] {
    const { start, vertex } = this.around;
    const members = [centre];
    this.seenIn[centre] = ++this.visit;
    for (let next = 0; next < members.length && members.length < size; next++) {
      const [first, degree] = [start[members[next]], start[members[next] + 1] - start[members[next]]];
      for (let k = 0, offset = offsetIn(degree); k < degree && members.length < size; k++) {
        const v = vertex[first + ((offset + k) % degree)];
        if (this.seenIn[v] !== this.visit) members.push(v);
        this.seenIn[v] = this.visit;
      }
      this.steps += degree;
    }
    return members;
  }

  /** Grows a set by the vertex that depends on it most, for its threshold. */
  private community(centre: number, size: number): number[] {
    const { queue, seenIn, random } = this;
    const { start, vertex, received, given } = this.around;
    const { threshold } = this.cascade.network;
    const members: number[] = [];
    this.visit++;
    for (queue.set(centre, 0); queue.size > 0 && members.length < size; ) {
      const u = queue.pop();
      members.push(u);
      seenIn[u] = this.visit;
      for (let a = start[u]; a < start[u + 1]; a++) {
        const v = vertex[a];
        if (seenIn[v] === this.visit) continue;
        const tie = Math.min(1, given[a] / (threshold[v] || 1)) + Math.min(1, received[a] / (threshold[u] || 1));
        queue.set(v, (queue.has(v) ? queue.key[v] : 0) - tie * (1 + random.next()));
      }
      this.steps += 4 * (start[u + 1] - start[u]);
    }
    queue.clear();
    return members;
  }

  /** Paid vertices that come one after another in a random order of the cascade's rounds, from the centre on. */
  private window(centre: number, payments: number): number[] {
    const time = this.cascade.schedule();
    const paid = this.random.shuffle(this.cascade.paid.slice()).sort((u, v) => time[u] - time[v]);
    const first = Math.max(0, Math.min(paid.indexOf(centre), paid.length - payments));
    this.steps += time.length + 20 * paid.length;
    return paid.slice(first, first + payments);
  }
}

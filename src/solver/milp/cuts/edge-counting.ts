import { type Neighbourhoods, neighbourhoods } from "../../../instance/neighbourhoods.js";
import type { Random } from "../../../util/random.js";
import { activity, type Row, rowOf, type Term } from "../../engines/model.js";
import type { Subject } from "../formulations/formulation.js";
import { paymentTerm } from "../formulations/goal.js";

const PARAMETERS = {
  /** A row is returned only if the point misses it by this share of its right side. */
  minViolation: 0.01,
  /** The sets that one call grows. */
  maxSearches: 100,
  /** Growth gives up at this many members. */
  maxSize: 60,
  /** The most by which chance raises a vertex's gain, as a share of its mean arc. */
  noise: 0.3,
} as const;

/**
 * Rows that count edges: of two neighbours, only the earlier helps the later. Arcs are capped at their head's
 * threshold, and column v is the payment of v.
 */
export class EdgeCounting {
  private readonly around: Neighbourhoods;
  /** The weight into each vertex, less its threshold: what it can do without. */
  private readonly slack: Float64Array;

  constructor(
    private readonly subject: Subject,
    private readonly random: Random,
  ) {
    const { threshold } = subject.network;
    const { start, vertex, received, given } = neighbourhoods(subject.network);
    this.around = { start, vertex, received: received.slice(), given: given.slice() };
    this.slack = threshold.map((needed) => -needed);
    for (let v = 0; v < threshold.length; v++) {
      for (let a = start[v]; a < start[v + 1]; a++) {
        this.around.received[a] = Math.min(received[a], threshold[v]);
        this.around.given[a] = Math.min(given[a], threshold[vertex[a]]);
        this.slack[v] += this.around.received[a];
      }
    }
  }

  /**
   * The row of the whole graph, given the columns "v is active in the end" unless everyone is. An edge between active
   * vertices supplies at most its heavier arc. Book half of that to each end: payments make up the rest of the thresholds.
   */
  overall(final?: readonly number[]): Row {
    const { threshold } = this.subject.network;
    if (!final) return this.rowOver([...threshold.keys()]);
    const { start, received, given } = this.around;
    const terms = Array.from(threshold, (needed, v): Term[] => {
      let booked = 0;
      for (let a = start[v]; a < start[v + 1]; a++) booked += Math.max(received[a], given[a]) / 2;
      return [paymentTerm(this.subject, v, needed), [final[v], booked - needed]];
    });
    return rowOf(terms.flat(), 0);
  }

  /** Rows of vertex sets that the point violates, for a task in which everyone activates. */
  violated(point: Float64Array): Row[] {
    const roots = this.random.shuffle([...this.slack.keys()]).slice(0, PARAMETERS.maxSearches);
    const rows = new Map<string, Row>();
    for (const root of roots) {
      const members = this.grow(root, point).sort((u, v) => u - v);
      const row = this.rowOver(members);
      if (row.bound > 0 && activity(row, point) < row.bound * (1 - PARAMETERS.minViolation)) {
        rows.set(members.join(), row);
      }
    }
    return [...rows.values()];
  }

  /**
   * Of each edge within the set, the end that is not later goes without its arc, so at least the lighter arc is lost.
   * A member can lose no more than its slack plus its payment, and the last member loses nothing. So the payments add
   * up to the lighter arcs, less the slack of all members but the last. No seed need count for more than that sum.
   */
  private rowOver(members: readonly number[]): Row {
    const { start, vertex, received, given } = this.around;
    const inside = new Set(members);
    let [needed, leastSlack] = [0, Infinity];
    for (const v of members) {
      needed -= this.slack[v];
      leastSlack = Math.min(leastSlack, this.slack[v]);
      for (let a = start[v]; a < start[v + 1]; a++) {
        if (vertex[a] < v && inside.has(vertex[a])) needed += Math.min(received[a], given[a]);
      }
    }
    needed = Math.max(0, needed + Math.max(0, leastSlack));
    const { threshold } = this.subject.network;
    return rowOf(
      members.map((v) => paymentTerm(this.subject, v, Math.min(threshold[v], needed))),
      needed,
    );
  }

  /** Grows a set from `root` by the neighbour that adds most violation, and returns it at its most violated. */
  private grow(root: number, point: Float64Array): number[] {
    const { start, vertex, received, given } = this.around;
    const { threshold } = this.subject.network;
    const spare = (v: number): number => this.slack[v] + point[v] * paymentTerm(this.subject, v, threshold[v])[1];
    const gains = new Map([[root, -spare(root)]]);
    const members = new Set<number>();
    let [violation, leastSlack] = [0, Infinity];
    let best = { size: 1, violation: 0 };
    while (gains.size > 0 && members.size < PARAMETERS.maxSize) {
      let [next, most] = [root, -Infinity];
      for (const [v, gain] of gains) {
        const meanArc = (this.slack[v] + threshold[v]) / Math.max(1, start[v + 1] - start[v]);
        const score = gain + PARAMETERS.noise * meanArc * this.random.next();
        if (score > most) [next, most] = [v, score];
      }
      violation += gains.get(next) ?? 0;
      leastSlack = Math.min(leastSlack, this.slack[next]);
      gains.delete(next);
      members.add(next);
      const total = violation + Math.max(0, leastSlack);
      if (total > best.violation) best = { size: members.size, violation: total };
      for (let a = start[next]; a < start[next + 1]; a++) {
        const u = vertex[a];
        if (!members.has(u)) gains.set(u, (gains.get(u) ?? -spare(u)) + Math.min(received[a], given[a]));
      }
    }
    return [...members].slice(0, best.size);
  }
}

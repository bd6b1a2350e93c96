import type { Random } from "../../../util/random.js";
import { type Row, rowOf } from "../../engines/model.js";
import type { Subject } from "../formulations/formulation.js";
import type { Covering } from "../formulations/levels.js";

const PARAMETERS = {
  /** A row is returned only if the point misses it by this much. */
  minViolation: 0.01,
  /** The forts that one call tries to find. */
  maxSearches: 60,
  /** The most by which chance raises a vertex's share, when choosing whom to drop first. */
  noise: 0.3,
  /** A vertex is dropped from a fort if that raises the fort's value by at most this. */
  tolerance: 1e-9,
} as const;

/**
 * Fort rows for incentives, and for partial coverage. In a fort, the outside leaves each member v short by a deficit
 * δ(v) > 0. If any member activates, one of the first has had no help from the others, so it is a seed or is paid its
 * deficit. Hence the terms "v is paid δ(v)" add up to at least 1, or to "u is active in the end" for any member u.
 */
export class DeficitForts {
  private readonly inside: Uint8Array;
  private readonly deficit: Float64Array;

  /** Column v is the payment of v. Without `final`, the columns "v is active in the end", everyone must be. */
  constructor(
    private readonly subject: Subject,
    private readonly covering: Covering,
    private readonly random: Random,
    private readonly final?: readonly number[],
  ) {
    this.inside = new Uint8Array(subject.network.size);
    this.deficit = new Float64Array(subject.network.size);
  }

  /** Shrinks the whole graph to a fort of little value, around one vertex after another. */
  violated(point: Float64Array): Row[] {
    const { final, random } = this;
    const demand = (v: number): number => (final ? point[final[v]] : 1);
    this.start(point);
    const anchors = random.shuffle(this.members().filter((v) => demand(v) > PARAMETERS.minViolation));
    const rows = new Map<string, Row>();
    for (const anchor of anchors.slice(0, PARAMETERS.maxSearches)) {
      this.start(point);
      if (this.shrinkAround(anchor, point) > demand(anchor) - PARAMETERS.minViolation) continue;
      const terms = this.members().map((v) => this.covering(v, this.deficit[v]));
      const row = final ? rowOf([...terms, [final[anchor], -1]], 0) : rowOf(terms, 1);
      rows.set(Array.from(row.columns).join(), row);
    }
    return [...rows.values()];
  }

  /** The largest fort without a vertex that the point activates: no violated row has such a member. */
  private start(point: Float64Array): void {
    const { inside, deficit } = this;
    inside.fill(1);
    deficit.set(this.subject.network.threshold);
    for (let v = 0; v < inside.length; v++) if (inside[v] && this.isActivated(v, point)) this.drop(v, point);
  }

  /** Drops each member whose loss keeps the anchor and does not raise the value, and returns the value. */
  private shrinkAround(anchor: number, point: Float64Array): number {
    const noise = PARAMETERS.noise * this.random.next();
    const rank = this.deficit.map((_, v) => this.share(v, point) + noise * this.random.next());
    let value = this.value(point);
    for (const v of this.members().sort((a, b) => rank[b] - rank[a])) {
      if (v === anchor || !this.inside[v]) continue;
      const dropped = this.drop(v, point, anchor);
      const rest = this.inside[anchor] ? this.value(point) : Infinity;
      if (rest <= value + PARAMETERS.tolerance) value = rest;
      else this.restore(dropped);
    }
    return value;
  }

  /** Moves `first` to the outside, and with it all that then activate. Stops short once the anchor does. */
  private drop(first: number, point: Float64Array, anchor = -1): number[] {
    const { start, vertex, weight } = this.subject.network.out;
    const dropped = [first];
    this.inside[first] = 0;
    let isLost = false;
    for (const u of dropped) {
      for (let a = start[u]; a < start[u + 1]; a++) {
        const v = vertex[a];
        this.deficit[v] -= weight[a];
        if (isLost || !this.inside[v] || !this.isActivated(v, point)) continue;
        this.inside[v] = 0;
        dropped.push(v);
        isLost = v === anchor;
      }
    }
    return dropped;
  }

  private restore(dropped: readonly number[]): void {
    const { start, vertex, weight } = this.subject.network.out;
    for (const u of dropped) {
      this.inside[u] = 1;
      for (let a = start[u]; a < start[u + 1]; a++) this.deficit[vertex[a]] += weight[a];
    }
  }

  private isActivated(v: number, point: Float64Array): boolean {
    return this.deficit[v] <= 0 || this.share(v, point) > 1 - PARAMETERS.minViolation;
  }

  private share(v: number, point: Float64Array): number {
    const [column, coefficient] = this.covering(v, this.deficit[v]);
    return coefficient * point[column];
  }

  private value(point: Float64Array): number {
    let total = 0;
    for (let v = 0; v < this.inside.length; v++) if (this.inside[v]) total += this.share(v, point);
    return total;
  }

  private members(): number[] {
    return [...this.inside.keys()].filter((v) => this.inside[v]);
  }
}

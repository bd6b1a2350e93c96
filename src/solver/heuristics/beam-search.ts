import { unitPrices } from "../../instance/scaling.js";
import { Spreader } from "../../instance/spread/spreader.js";
import type { Random } from "../../util/random.js";
import { total, typical } from "../../util/statistics.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { Purchases } from "../subsolver/purchases.js";
import type { Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** How many states each bucket keeps, which grows from run to run. With `method: "heuristic"` the search ends at `lastIdle`. */
  width: { first: 2, growth: 1.25, most: 5000, lastIdle: 100 },
  /** The spending is cut into at most this many buckets. */
  buckets: 100,
  /** Each run draws its `Potential` from these ranges, evenly on a logarithmic scale. */
  base: [0.3, 3],
  scale: [0.3, 5],
  /** Deficits are looked up in a table of at most this many potentials. */
  maxTable: 4096,
  ticks: { perStep: 22, perChild: 70 },
} as const;

/** Beam search over closed sets, for any prices and any coverage or budget. */
export const beamSearch: Subsolver = {
  name: "beam search",
  role: "heuristic",
  supports: ["tssw", "otvw", "costs", "offers", "coverage", "budget", "restrictions"],
  *run(context, { random, method }) {
    const beam = new Beam(context, random);
    if (beam.purchases.spent === Infinity) return undefined;
    const { first, growth, most, lastIdle } = PARAMETERS.width;
    const draw = ([least, greatest]: readonly number[]): number => least * (greatest / least) ** random.next();
    for (
      let width: number = first;
      method !== "heuristic" || width <= lastIdle;
      width = Math.min(most, width * growth)
    ) {
      yield* beam.run(Math.round(width), { base: draw(PARAMETERS.base), scale: draw(PARAMETERS.scale) });
    }
    return undefined;
  },
};

/** What an inactive vertex counts against a state: `base` + log(1 + deficit / `scale`), with the scale in mean arcs. */
interface Potential {
  readonly base: number;
  readonly scale: number;
}

/** The closed set that comes from paying one more vertex. */
interface State {
  readonly parent?: State;
  readonly vertex: number;
  readonly spent: number;
  /** The state's rank within its bucket, where lower is better. */
  readonly score: number;
  /** Zobrist's hash of the active set. A clash only loses a state. */
  readonly hash: number;
}

/** The best states of about one cost. */
class Bucket {
  states: State[] = [];
  /** No state with this score is kept any more. */
  cutoff = Infinity;

  constructor(private readonly width: number) {}

  add(state: State): void {
    if (this.states.push(state) > 2 * this.width) this.trim();
  }

  trim(): void {
    const seen = new Set<number>();
    const ranked = this.states.sort((a, b) => a.score - b.score);
    this.states = ranked.filter(({ hash }) => seen.size < this.width && !seen.has(hash) && seen.add(hash));
    if (this.states.length === this.width) this.cutoff = this.states[this.width - 1].score;
  }
}

/** A step pays one inactive vertex and runs the cascade out. States are expanded bucket by bucket, by rising cost. */
class Beam {
  readonly purchases: Purchases;
  private readonly spreader: Spreader;
  private readonly keys: Float64Array;
  /** How much each vertex's potential counts: dear vertices matter more. */
  private readonly importance: Float64Array;
  private readonly table: Float64Array;
  private readonly toTable: number;
  /** Each vertex's potential in the state that is being expanded. */
  private readonly present: Float64Array;
  private readonly visitedBy: Float64Array;
  private visits = 0;
  /** The least objective on the scaled network so far. */
  private record = Infinity;

  constructor(
    private readonly context: SubsolverContext,
    random: Random,
  ) {
    const { task, network } = context;
    this.purchases = new Purchases(task, network);
    this.spreader = new Spreader({ ...network, threshold: this.purchases.threshold });
    this.keys = network.threshold.map(() => random.below(2 ** 21) * 2 ** 21 + random.below(2 ** 21));
    const rates = unitPrices(network);
    const usual = typical(rates);
    this.importance = rates.map((rate) => Math.min(2, Math.sqrt(rate / usual)));
    const highest = Math.max(1, ...network.threshold);
    this.table = new Float64Array(Math.min(highest, PARAMETERS.maxTable) + 1);
    this.toTable = (this.table.length - 1) / highest;
    this.present = new Float64Array(network.size);
    this.visitedBy = new Float64Array(network.size);
  }

  *run(width: number, { base, scale }: Potential): Work {
    const { spreader, table, context } = this;
    const { weight } = context.network.in;
    const unit = scale * (total(weight) / weight.length || 1) * this.toTable;
    for (let i = 0; i < table.length; i++) table[i] = base + Math.log(1 + i / unit);
    const span = Math.max(1, Math.min(this.limit, this.purchases.total));
    const bucketWidth = Math.max(1, span / PARAMETERS.buckets);
    const buckets = Array.from({ length: Math.floor(span / bucketWidth) + 2 }, () => new Bucket(width));
    spreader.undo();
    this.note(0);
    // Within a bucket, money counts at the rate at which the best solution turns it into progress.
    const worthOfMoney = (this.potential() * context.task.quota) / context.network.size / span;
    buckets[0].add({ vertex: -1, spent: 0, score: 0, hash: 0 });
    const expanded = new Set<number>();
    for (const [index, bucket] of buckets.entries()) {
      bucket.trim();
      for (const state of bucket.states.splice(0)) {
        if (expanded.has(state.hash)) continue;
        expanded.add(state.hash);
        const bucketOf = (spent: number): Bucket | undefined =>
          buckets[Math.max(index + 1, Math.floor(spent / bucketWidth))];
        yield this.expand(state, worthOfMoney, bucketOf, expanded);
      }
    }
    yield 20 * table.length;
  }

  /** The most that is worth spending. */
  private get limit(): number {
    const { budget, upper } = this.context;
    return (budget ?? Math.min(upper, this.record) - 1) - this.purchases.spent;
  }

  /** Puts the children of a state into their buckets, and returns the ticks that this took. */
  private expand(
    state: State,
    worthOfMoney: number,
    bucketOf: (spent: number) => Bucket | undefined,
    expanded: Set<number>,
  ): number {
    const { spreader, purchases, keys } = this;
    const { size } = this.context.network;
    spreader.steps = 0;
    spreader.undo();
    this.restore(state);
    const [mark, potential] = [spreader.count, this.potential()];
    const wanted =
      this.context.budget === undefined
        ? this.context.task.quota
        : size - Math.min(this.context.upper, this.record) + 1;
    for (let v = 0, limit = this.limit; v < size; v++) {
      if (spreader.active[v]) continue;
      const spent = state.spent + purchases.price(v, spreader.missing[v]);
      if (spent > limit) continue;
      spreader.activate(v);
      if (spreader.count >= wanted && this.note(spent)) limit = this.limit;
      const score = potential + this.change(mark) + worthOfMoney * spent;
      const bucket = bucketOf(spent);
      if (bucket && score < bucket.cutoff && spent + purchases.cheapest <= limit) {
        let { hash } = state;
        for (let i = mark; i < spreader.count; i++) hash += keys[spreader.trail[i]];
        if (!expanded.has(hash)) bucket.add({ parent: state, vertex: v, spent, score, hash });
      }
      spreader.undo(mark);
    }
    return PARAMETERS.ticks.perStep * spreader.steps + PARAMETERS.ticks.perChild * size;
  }

  private restore({ parent, vertex }: State): void {
    if (!parent) return;
    this.restore(parent);
    this.spreader.activate(vertex);
  }

  /** Offers the spreader's order if it beats the best, and returns whether it does. */
  private note(spent: number): boolean {
    const { context, spreader } = this;
    const objective =
      context.budget === undefined ? this.purchases.spent + spent : context.network.size - spreader.count;
    if (spreader.count < context.task.quota || objective >= Math.min(context.upper, this.record)) return false;
    this.record = objective;
    context.offer(spreader.schedule());
    return true;
  }

  private potentialOf(v: number): number {
    const { active, missing } = this.spreader;
    return active[v] ? 0 : this.importance[v] * this.table[(missing[v] * this.toTable) | 0];
  }

  /** The potential of the spreader's state. Each vertex's share is remembered in `present`. */
  private potential(): number {
    for (let v = 0; v < this.present.length; v++) this.present[v] = this.potentialOf(v);
    return total(this.present);
  }

  /** How the potential has changed with the activations since the mark. */
  private change(mark: number): number {
    const { spreader, present, visitedBy } = this;
    const { start, vertex } = spreader.network.out;
    const visit = ++this.visits;
    let change = 0;
    for (let i = mark; i < spreader.count; i++) {
      const u = spreader.trail[i];
      change -= present[u];
      for (let a = start[u]; a < start[u + 1]; a++) {
        const v = vertex[a];
        if (spreader.active[v] || visitedBy[v] === visit) continue;
        visitedBy[v] = visit;
        change += this.potentialOf(v) - present[v];
      }
    }
    return change;
  }
}

import { type Neighbourhoods, neighbourhoods } from "../instance/neighbourhoods.js";
import type { FastNetwork } from "../instance/scaling.js";
import type { Schedule } from "../spread/schedule.js";
import type { Random } from "../util/random.js";

/** A gap this many temperatures above the best one is never drawn. */
const NEGLIGIBLE = 10;
const MAX_INSERTION_SORT = 24;

/**
 * A random walk on vertex orders. A move lifts one vertex out and drops it into a gap between its neighbours, drawn by
 * Boltzmann weight. A vertex in deficit has the energy `fixed + slope · deficit`, and any other has none.
 */
export class OrderWalk {
  readonly fixed: Float64Array;
  readonly slope: Float64Array;
  energy = 0;
  /** Only comparisons between neighbours matter, so a vertex can take any real position. */
  private readonly position: Float64Array;
  /** The threshold less the weight from earlier vertices. */
  private readonly deficit: Float64Array;
  private readonly around: Neighbourhoods;
  /** Each vertex's slots in `around`, in the order of position when it last moved. */
  private readonly sorted: Int32Array;
  private readonly keys: Float64Array;
  private readonly gapEnergy: Float64Array;
  private readonly odds: Float64Array;
  private readonly buckets: Int32Array;
  private readonly spare: Int32Array;

  constructor(
    private readonly network: FastNetwork,
    private readonly random: Random,
  ) {
    const { size } = network;
    this.around = neighbourhoods(network);
    this.sorted = this.around.vertex.map((_, slot) => slot);
    const doubles = (): Float64Array => new Float64Array(size + 1);
    [this.fixed, this.slope, this.position, this.deficit] = [doubles(), doubles(), doubles(), doubles()];
    [this.keys, this.gapEnergy, this.odds] = [doubles(), doubles(), doubles()];
    this.buckets = new Int32Array(size + 2);
    this.spare = new Int32Array(size);
  }

  /** The ticks of one sweep. */
  get sweepTicks(): number {
    return 25 * this.around.vertex.length + 40 * this.network.size;
  }

  /** Starts from a schedule, with ties broken at random. Call it after changing `fixed` or `slope`. */
  load(schedule: Schedule): void {
    const { size } = this.network;
    for (let v = 0; v < size; v++) this.position[v] = schedule[v] + this.random.next();
    this.respace();
  }

  schedule(): Schedule {
    const { size } = this.network;
    const { position } = this;
    const order = new Int32Array(size).map((_, v) => v).sort((u, v) => position[u] - position[v]);
    const schedule = new Int32Array(size);
    for (let rank = 0; rank < size; rank++) schedule[order[rank]] = rank;
    return schedule;
  }

  /** Spreads the positions evenly over (0, 1) again, before repeated halving exhausts their precision. */
  respace(): void {
    const { size, threshold } = this.network;
    const { start, vertex, received } = this.around;
    const rank = this.schedule();
    this.energy = 0;
    for (let v = 0; v < size; v++) {
      this.position[v] = (rank[v] + 0.5) / size;
      let deficit = threshold[v];
      for (let a = start[v]; a < start[v + 1]; a++) if (rank[vertex[a]] < rank[v]) deficit -= received[a];
      this.deficit[v] = deficit;
      if (deficit > 0) this.energy += this.fixed[v] + this.slope[v] * deficit;
    }
  }

  sweep(temperature: number): void {
    for (let v = 0; v < this.network.size; v++) this.move(v, temperature);
  }

  private move(v: number, temperature: number): void {
    const { start, vertex, received, given } = this.around;
    const { sorted, keys, gapEnergy, odds, deficit, fixed, slope } = this;
    const first = start[v];
    const degree = start[v + 1] - first;
    this.sortNeighbours(first, degree);

    // Gap g puts v after its first g neighbours. Energies are relative to the neighbours' in gap 0.
    const here = this.position[v];
    let current = 0;
    let own = this.network.threshold[v];
    let others = 0;
    let least = own > 0 ? fixed[v] + slope[v] * own : 0;
    gapEnergy[0] = least;
    for (let g = 0; g < degree; g++) {
      const a = sorted[first + g];
      const u = vertex[a];
      const weight = given[a];
      let unhelped = deficit[u];
      if (keys[g] < here) current = g + 1;
      else unhelped += weight;
      if (unhelped > weight) others += slope[u] * weight;
      else if (unhelped > 0) others += fixed[u] + slope[u] * unhelped;
      own -= received[a];
      const energy = own > 0 ? others + fixed[v] + slope[v] * own : others;
      gapEnergy[g + 1] = energy;
      if (energy < least) least = energy;
    }

    let total = 0;
    let previous = -1;
    let weight = 0;
    for (let g = 0; g <= degree; g++) {
      const excess = (gapEnergy[g] - least) / temperature;
      if (excess !== previous) weight = excess > NEGLIGIBLE ? 0 : excess === 0 ? 1 : Math.exp(-excess);
      previous = excess;
      total += weight;
      odds[g] = total;
    }
    const draw = this.random.next() * total;
    let gap = 0;
    while (odds[gap] <= draw) gap++;
    const low = gap > 0 ? keys[gap - 1] : 0;
    const high = gap < degree ? keys[gap] : 1;
    const position = low + (high - low) * this.random.next();
    if (!(low < position && position < high)) return;

    this.position[v] = position;
    this.energy += gapEnergy[gap] - gapEnergy[current];
    const sign = gap > current ? 1 : -1;
    for (let g = Math.min(gap, current); g < Math.max(gap, current); g++) {
      const a = sorted[first + g];
      deficit[vertex[a]] += sign * given[a];
      deficit[v] -= sign * received[a];
    }
  }

  /** Insertion sort, since the list is nearly sorted from last time. A long list is dealt into buckets first. */
  private sortNeighbours(first: number, degree: number): void {
    const { sorted, keys, position } = this;
    const { vertex } = this.around;
    if (degree > MAX_INSERTION_SORT) this.dealIntoBuckets(first, degree);
    for (let i = 0; i < degree; i++) {
      const slot = sorted[first + i];
      const key = position[vertex[slot]];
      let j = i;
      for (; j > 0 && keys[j - 1] > key; j--) {
        keys[j] = keys[j - 1];
        sorted[first + j] = sorted[first + j - 1];
      }
      keys[j] = key;
      sorted[first + j] = slot;
    }
  }

  private dealIntoBuckets(first: number, degree: number): void {
    const { sorted, buckets, spare, keys, position } = this;
    const { vertex } = this.around;
    for (let b = 0; b <= degree; b++) buckets[b] = 0;
    for (let i = 0; i < degree; i++) {
      spare[i] = sorted[first + i];
      keys[i] = position[vertex[spare[i]]] * degree;
      buckets[(keys[i] | 0) + 1]++;
    }
    for (let b = 0; b < degree; b++) buckets[b + 1] += buckets[b];
    for (let i = 0; i < degree; i++) sorted[first + buckets[keys[i] | 0]++] = spare[i];
  }
}

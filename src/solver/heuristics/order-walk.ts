import type { FastNetwork } from "../../instance/scaling.js";
import { NEVER } from "../../instance/spread/cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import type { Random } from "../../util/random.js";
import { type Absence, Walk } from "./walk.js";

const MAX_INSERTION_SORT = 24;
/** Repeated halving would exhaust the precision of the times, so they are spread out again after this many sweeps. */
const SWEEPS_PER_RESPACING = 32;

/**
 * The walk without a deadline. Only comparisons between neighbours matter, so a time is any real number in (0, 1), and
 * a move drops a vertex into a gap between its neighbours.
 */
export class OrderWalk extends Walk {
  /** Each vertex's slots in `around`, in the order of time when it last moved. */
  private readonly sorted: Int32Array;
  private readonly keys: Float64Array;
  private readonly buckets: Int32Array;
  private readonly spare: Int32Array;
  private sweeps = 0;

  constructor(network: FastNetwork, random: Random) {
    super(network, random, 1);
    this.sorted = this.around.vertex.map((_, slot) => slot);
    this.keys = new Float64Array(network.size + 1);
    this.buckets = new Int32Array(network.size + 2);
    this.spare = new Int32Array(network.size);
  }

  get sweepTicks(): number {
    return (this.steps ? 50 : 25) * this.around.vertex.length + 40 * this.network.size;
  }

  /** Ties are broken at random. */
  load(rounds: Schedule, deadline: number): void {
    for (const [v, round] of rounds.entries()) {
      this.time[v] = round > deadline ? this.end : (round + this.random.next()) / (rounds.length + 1);
    }
    this.respace();
  }

  schedule(): Schedule {
    const { size } = this.network;
    const { time } = this;
    const order = new Int32Array(size).map((_, v) => v).sort((u, v) => time[u] - time[v]);
    const schedule = new Int32Array(size);
    for (let rank = 0; rank < size; rank++) schedule[order[rank]] = time[order[rank]] < this.end ? rank : NEVER;
    return schedule;
  }

  override sweep(temperature: number, absence?: Absence): void {
    super.sweep(temperature, absence);
    if (++this.sweeps % SWEEPS_PER_RESPACING === 0) this.respace();
  }

  private respace(): void {
    const rank = this.schedule();
    const present = rank.reduce((count, own) => count + Number(own < NEVER), 0);
    for (let v = 0; v < rank.length; v++) if (rank[v] < NEVER) this.time[v] = (rank[v] + 0.5) / present;
    this.recount();
  }

  protected move(v: number, temperature: number, absence: number): void {
    const { start, vertex, received, given } = this.around;
    const { sorted, keys, placeEnergy, deficit, fixed, slope, steps, end } = this;
    const first = start[v];
    const degree = this.count < this.network.size ? this.presentFirst(first, start[v + 1]) : start[v + 1] - first;
    this.sortNeighbours(first, degree);

    // Gap g puts v after the first g of the neighbours that are not left out.
    const here = this.time[v];
    let current = 0;
    let own = this.network.threshold[v];
    let others = 0;
    let least = own > 0 ? fixed[v] + slope[v] * own + this.stepEnergy(v, own) : 0;
    placeEnergy[0] = least;
    for (let g = 0; g < degree; g++) {
      const a = sorted[first + g];
      const u = vertex[a];
      const weight = given[a];
      let unhelped = deficit[u];
      if (keys[g] < here) current = g + 1;
      else unhelped += weight;
      if (unhelped > weight) others += slope[u] * weight;
      else if (unhelped > 0) others += fixed[u] + slope[u] * unhelped;
      if (steps && unhelped > 0) others += this.stepEnergy(u, unhelped) - this.stepEnergy(u, unhelped - weight);
      own -= received[a];
      const energy = own > 0 ? others + fixed[v] + slope[v] * own + this.stepEnergy(v, own) : others;
      placeEnergy[g + 1] = energy;
      if (energy < least) least = energy;
    }
    const out = degree + 1;
    placeEnergy[out] = others;
    if (here === end) current = out;

    const gap = this.draw(out, least, temperature, absence);
    const low = gap > 0 && gap < out ? keys[gap - 1] : 0;
    const high = gap < degree ? keys[gap] : end;
    const time = low + (high - low) * this.random.next();
    if (!(low < time && time < high)) return;
    this.energy += placeEnergy[gap] - placeEnergy[current];
    if (gap === out || current === out) {
      if (gap !== current) this.put(v, gap === out ? end : time);
      return;
    }
    // Only the neighbours that it passes are affected.
    this.time[v] = time;
    const sign = gap > current ? 1 : -1;
    for (let g = Math.min(gap, current); g < Math.max(gap, current); g++) {
      const a = sorted[first + g];
      deficit[vertex[a]] += sign * given[a];
      deficit[v] -= sign * received[a];
    }
  }

  /** Moves the neighbours that are not left out to the front, in their order, and counts them. Only those need sorting. */
  private presentFirst(first: number, last: number): number {
    const { sorted, time, end } = this;
    const { vertex } = this.around;
    let next = first;
    for (let i = first; i < last; i++) {
      const slot = sorted[i];
      if (time[vertex[slot]] === end) continue;
      sorted[i] = sorted[next];
      sorted[next++] = slot;
    }
    return next - first;
  }

  /** Insertion sort, since the list is nearly sorted from last time. A long list is dealt into buckets first. */
  private sortNeighbours(first: number, degree: number): void {
    const { sorted, keys, time } = this;
    const { vertex } = this.around;
    if (degree > MAX_INSERTION_SORT) this.dealIntoBuckets(first, degree);
    for (let i = 0; i < degree; i++) {
      const slot = sorted[first + i];
      const key = time[vertex[slot]];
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
    const { sorted, buckets, spare, keys, time } = this;
    const { vertex } = this.around;
    for (let b = 0; b <= degree + 1; b++) buckets[b] = 0;
    for (let i = 0; i < degree; i++) {
      spare[i] = sorted[first + i];
      keys[i] = time[vertex[spare[i]]] * degree;
      buckets[(keys[i] | 0) + 1]++;
    }
    for (let b = 0; b < degree; b++) buckets[b + 1] += buckets[b];
    for (let i = 0; i < degree; i++) sorted[first + buckets[keys[i] | 0]++] = spare[i];
  }
}

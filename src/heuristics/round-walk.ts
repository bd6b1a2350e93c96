import type { FastNetwork } from "../instance/scaling.js";
import type { Task } from "../instance/task.js";
import { NEVER } from "../spread/cascade.js";
import type { Schedule } from "../spread/schedule.js";
import type { Random } from "../util/random.js";

/** A round this many temperatures above the best one is never drawn. */
const NEGLIGIBLE = 12;

/**
 * A random walk that gives each vertex a round up to `last`, or leaves it out. A move draws one vertex's round anew by
 * Boltzmann weight. A vertex that is short of its threshold in its round has the energy `fixed + slope · deficit`.
 */
export class RoundWalk {
  readonly fixed: Float64Array;
  readonly slope: Float64Array;
  /** How many vertices have a round. */
  count = 0;
  /** `last + 1` for a vertex that is left out. */
  private readonly round: Int32Array;
  private readonly deficit: Float64Array;
  private readonly pinned: Uint8Array;
  /** By round: the weight that the moving vertex starts to get, and the energy that its neighbours start to have. */
  private readonly arriving: Float64Array;
  private readonly burden: Float64Array;
  private readonly energy: Float64Array;

  constructor(
    private readonly task: Task,
    private readonly network: FastNetwork,
    private readonly last: number,
    private readonly random: Random,
  ) {
    const { size } = network;
    [this.fixed, this.slope, this.deficit] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
    const byRound = (): Float64Array => new Float64Array(last + 3);
    [this.arriving, this.burden, this.energy] = [byRound(), byRound(), byRound()];
    this.round = new Int32Array(size);
    this.pinned = new Uint8Array(size);
    for (const v of task.required) this.pinned[v] = 1;
  }

  /** Starts from the rounds of a cascade, squeezed or stretched to the walk's. */
  load(rounds: Schedule): void {
    const { round, last, network } = this;
    const { start, vertex, weight } = network.in;
    const { deadline = NEVER - 1 } = this.task;
    const longest = rounds.reduce((most, time) => (time <= deadline ? Math.max(most, time) : most), 1);
    this.count = 0;
    for (let v = 0; v < network.size; v++) {
      round[v] = rounds[v] > deadline ? last + 1 : Math.ceil((rounds[v] * last) / longest);
      if (round[v] <= last) this.count++;
    }
    for (let v = 0; v < network.size; v++) {
      this.deficit[v] = network.threshold[v];
      for (let a = start[v]; a < start[v + 1]; a++) if (round[vertex[a]] < round[v]) this.deficit[v] -= weight[a];
    }
  }

  schedule(): Schedule {
    return this.round.map((round) => (round > this.last ? NEVER : round));
  }

  /** Moves `v`, and returns the ticks. Leaving it out has the energy `absence`, which may be `Infinity`. */
  move(v: number, temperature: number, absence: number): number {
    if (this.pinned[v]) return 10;
    const { in: incoming, out } = this.network;
    const least = this.priceRounds(v, absence);
    const to = this.draw(least, temperature);
    if (to !== this.round[v]) this.place(v, to);
    const arcs = incoming.start[v + 1] - incoming.start[v] + out.start[v + 1] - out.start[v];
    return 60 + 12 * this.last + 8 * arcs;
  }

  /** Fills `energy` for each round of `v`, and returns the least. */
  private priceRounds(v: number, absence: number): number {
    const { round, deficit, fixed, slope, arriving, burden, energy, last } = this;
    const { in: incoming, out, threshold } = this.network;
    for (let t = 0; t <= last + 1; t++) arriving[t] = burden[t] = 0;
    for (let a = incoming.start[v]; a < incoming.start[v + 1]; a++) {
      arriving[round[incoming.vertex[a]] + 1] += incoming.weight[a];
    }
    for (let a = out.start[v]; a < out.start[v + 1]; a++) {
      const u = out.vertex[a];
      if (round[u] > last) continue;
      const weight = out.weight[a];
      const unhelped = round[v] < round[u] ? deficit[u] + weight : deficit[u];
      if (unhelped > weight) burden[round[u]] += slope[u] * weight;
      else if (unhelped > 0) burden[round[u]] += fixed[u] + slope[u] * unhelped;
    }
    let own = threshold[v];
    let others = 0;
    let least = Infinity;
    for (let t = 0; t <= last; t++) {
      own -= arriving[t];
      others += burden[t];
      // Round 0 takes a seed even where the threshold is zero.
      energy[t] = own > 0 || t === 0 ? others + fixed[v] + slope[v] * own : others;
      if (energy[t] < least) least = energy[t];
    }
    energy[last + 1] = others + absence;
    return Math.min(least, others + absence);
  }

  private draw(least: number, temperature: number): number {
    const { energy, last } = this;
    let total = 0;
    let previous = -1;
    let odds = 0;
    for (let t = 0; t <= last + 1; t++) {
      const excess = (energy[t] - least) / temperature;
      if (excess !== previous) odds = excess > NEGLIGIBLE ? 0 : Math.exp(-excess);
      previous = excess;
      total += odds;
      energy[t] = total;
    }
    const target = this.random.next() * total;
    let round = 0;
    while (energy[round] <= target) round++;
    return round;
  }

  private place(v: number, to: number): void {
    const { round, deficit, last } = this;
    const { start, vertex, weight } = this.network.out;
    const from = round[v];
    for (let a = start[v]; a < start[v + 1]; a++) {
      const theirs = round[vertex[a]];
      deficit[vertex[a]] += weight[a] * (Number(from < theirs) - Number(to < theirs));
    }
    deficit[v] = this.network.threshold[v];
    for (let t = 1; t <= to; t++) deficit[v] -= this.arriving[t];
    round[v] = to;
    this.count += Number(to <= last) - Number(from <= last);
  }
}

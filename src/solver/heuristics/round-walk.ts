import type { FastNetwork } from "../../instance/scaling.js";
import { NEVER } from "../../instance/spread/cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import type { Random } from "../../util/random.js";
import { Walk } from "./walk.js";

/** The walk under a deadline: a vertex's time is its round, from 0 to `last`. */
export class RoundWalk extends Walk {
  /** By round: the weight that the moving vertex starts to get, and the energy that its neighbours start to have. */
  private readonly arriving: Float64Array;
  private readonly burden: Float64Array;

  constructor(network: FastNetwork, random: Random, last: number) {
    super(network, random, last + 1);
    this.arriving = new Float64Array(last + 3);
    this.burden = new Float64Array(last + 3);
  }

  get sweepTicks(): number {
    return 16 * this.around.vertex.length + (50 + 12 * this.end) * this.network.size;
  }

  /** The rounds are squeezed or stretched to the walk's. */
  load(rounds: Schedule, deadline: number): void {
    const longest = rounds.reduce((most, round) => (round <= deadline ? Math.max(most, round) : most), 1);
    for (const [v, round] of rounds.entries()) {
      this.time[v] = round > deadline ? this.end : Math.ceil((round * (this.end - 1)) / longest);
    }
    this.recount();
  }

  schedule(): Schedule {
    return Int32Array.from(this.time.subarray(0, this.network.size), (round) => (round < this.end ? round : NEVER));
  }

  protected move(v: number, temperature: number, absence: number): void {
    const { time, deficit, fixed, slope, arriving, burden, placeEnergy, steps, end } = this;
    const { start, vertex, received, given } = this.around;
    const here = time[v] | 0;
    for (let t = 0; t <= end; t++) arriving[t] = burden[t] = 0;
    for (let a = start[v]; a < start[v + 1]; a++) {
      const u = vertex[a];
      const theirs = time[u] | 0;
      const weight = given[a];
      const unhelped = here < theirs ? deficit[u] + weight : deficit[u];
      arriving[theirs + 1] += received[a];
      if (unhelped > weight) burden[theirs] += slope[u] * weight;
      else if (unhelped > 0) burden[theirs] += fixed[u] + slope[u] * unhelped;
      if (steps && unhelped > 0) burden[theirs] += this.stepEnergy(u, unhelped) - this.stepEnergy(u, unhelped - weight);
    }
    let own = this.network.threshold[v];
    let others = 0;
    let least = Infinity;
    for (let t = 0; t < end; t++) {
      own -= arriving[t];
      others += burden[t];
      // Round 0 takes a seed even where the threshold is zero.
      placeEnergy[t] = own > 0 || t === 0 ? others + fixed[v] + slope[v] * own + this.stepEnergy(v, own) : others;
      if (placeEnergy[t] < least) least = placeEnergy[t];
    }
    placeEnergy[end] = others;
    const round = this.draw(end, least, temperature, absence);
    this.energy += placeEnergy[round] - placeEnergy[here];
    if (round !== here) this.put(v, round);
  }
}

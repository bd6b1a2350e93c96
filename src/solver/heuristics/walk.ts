import { type Neighbourhoods, neighbourhoods } from "../../instance/neighbourhoods.js";
import { activationPrice } from "../../instance/price.js";
import type { FastNetwork } from "../../instance/scaling.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import type { Random } from "../../util/random.js";
import { PriceSteps } from "./price-steps.js";

/** A place this many temperatures above the best one is never drawn. */
const NEGLIGIBLE = 10;

/** The energy of leaving one more vertex out: `price`, and `stiffness` more for each that is missing from `wanted`. */
export interface Absence {
  readonly price: number;
  readonly stiffness: number;
  readonly wanted: number;
}

/**
 * A heat-bath (Gibbs) walk on schedules. A move draws one vertex's time anew by Boltzmann weight, or leaves it out. A
 * vertex in deficit has the energy `fixed + slope · deficit`, and any other has none. With offers, a part of its
 * price in steps comes on top. Subclasses say which times exist.
 */
export abstract class Walk {
  readonly fixed: Float64Array;
  readonly slope: Float64Array;
  /** For each vertex, how much of its offer's price counts. */
  readonly stepped: Float64Array;
  /** That of the deficits alone. */
  energy = 0;
  /** How many vertices are not left out. */
  count = 0;
  protected readonly time: Float64Array;
  /** The threshold less the weight from earlier vertices. */
  protected readonly deficit: Float64Array;
  protected readonly around: Neighbourhoods;
  /** The energy of each place for the vertex that moves, relative to its neighbours' when it is first. */
  protected readonly placeEnergy: Float64Array;
  protected readonly steps: PriceSteps | undefined;
  private readonly odds: Float64Array;

  /** `end` is the time of a vertex that is left out. */
  constructor(
    protected readonly network: FastNetwork,
    protected readonly random: Random,
    protected readonly end: number,
  ) {
    this.around = neighbourhoods(network);
    const doubles = (): Float64Array => new Float64Array(network.size + end + 1);
    [this.fixed, this.slope, this.time, this.deficit] = [doubles(), doubles(), doubles(), doubles()];
    [this.stepped, this.placeEnergy, this.odds] = [doubles(), doubles(), doubles()];
    this.steps = network.offers && new PriceSteps(network);
  }

  /** What the schedule costs, if it is one of incentives. */
  get price(): number {
    if (!this.steps) return this.energy;
    const { network, time, deficit, end } = this;
    let total = 0;
    for (let v = 0; v < network.size; v++) if (time[v] < end) total += activationPrice("otvw", network, v, deficit[v]);
    return total;
  }

  abstract get sweepTicks(): number;

  /** Starts from the rounds of a cascade, and leaves out those after `deadline`. Set `fixed` and `slope` first. */
  abstract load(rounds: Schedule, deadline: number): void;

  abstract schedule(): Schedule;

  protected abstract move(v: number, temperature: number, absence: number): void;

  /** Moves every vertex once. Without `absence`, none is left out. */
  sweep(temperature: number, absence?: Absence): void {
    for (let v = 0; v < this.network.size; v++) {
      this.move(v, temperature, absence ? absence.price + absence.stiffness * (absence.wanted - this.count) : Infinity);
    }
  }

  /** Works out the deficits, the energy and the count from the times. */
  protected recount(): void {
    const { time } = this;
    const { start, vertex, received } = this.around;
    this.energy = this.count = 0;
    for (let v = 0; v < this.network.size; v++) {
      let deficit = this.network.threshold[v];
      for (let a = start[v]; a < start[v + 1]; a++) if (time[vertex[a]] < time[v]) deficit -= received[a];
      this.deficit[v] = deficit;
      if (time[v] === this.end) continue;
      this.count++;
      if (deficit > 0) this.energy += this.fixed[v] + this.slope[v] * deficit + this.stepEnergy(v, deficit);
    }
  }

  protected stepEnergy(v: number, deficit: number): number {
    return this.steps ? this.stepped[v] * this.steps.price(v, deficit) : 0;
  }

  /** Draws one of the places before `out`, whose least energy is `least`, or `out` itself at the price `absence`. */
  protected draw(out: number, least: number, temperature: number, absence: number): number {
    const { placeEnergy, odds } = this;
    const lowest = Math.min(least, placeEnergy[out] + absence);
    let total = 0;
    let previous = -1;
    let weight = 0;
    for (let place = 0; place <= out; place++) {
      const excess = ((place < out ? placeEnergy[place] : placeEnergy[out] + absence) - lowest) / temperature;
      if (excess !== previous) weight = excess > NEGLIGIBLE ? 0 : excess === 0 ? 1 : Math.exp(-excess);
      previous = excess;
      total += weight;
      odds[place] = total;
    }
    const target = this.random.next() * total;
    let place = 0;
    while (odds[place] <= target) place++;
    return place;
  }

  /** Gives `v` another time. */
  protected put(v: number, to: number): void {
    const { time, deficit, end } = this;
    const { start, vertex, received, given } = this.around;
    const from = time[v];
    let own = this.network.threshold[v];
    for (let a = start[v]; a < start[v + 1]; a++) {
      const theirs = time[vertex[a]];
      deficit[vertex[a]] += given[a] * (Number(from < theirs) - Number(to < theirs));
      own -= received[a] * Number(theirs < to);
    }
    deficit[v] = own;
    time[v] = to;
    this.count += Number(to < end) - Number(from < end);
  }
}

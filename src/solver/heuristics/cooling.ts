import { unitPrices } from "../../instance/scaling.js";
import { paidVertices, type Schedule } from "../../instance/spread/schedule.js";
import type { Task } from "../../instance/task.js";
import type { Random } from "../../util/random.js";
import { typical } from "../../util/statistics.js";
import type { SubsolverContext } from "../subsolver/context.js";

/** A pair is a setting at the start and at the end of a cycle. For seeds, temperatures are in units of a typical cost. */
const PARAMETERS = {
  /** Up to this many vertices a graph runs many cycles, and gains from variety: settings are scaled at random. */
  small: { maxSize: 500, jitter: [0.4, 1.2] },
  /** A graph is sparse up to this mean degree. */
  maxSparseDegree: 10,
  /**
   * A seed costs the same whatever it lacks, which gives a walk no slope. So only a part of its price is fixed, and the
   * rest grows with its deficit. Without a deadline that part is `perDegree` over the mean degree, within the limits,
   * since long deficits do best with a small fixed part. The temperatures rise with the fixed part.
   */
  seeds: { fixed: { least: 0.15, most: 0.45, perDegree: 4 }, temperature: [0.06, 0.03], perFixed: [0.27, 0.035] },
  /**
   * On a sparse graph, seeds can have their true price instead, if a greedy cascade clears up after every sweep.
   * A small graph does that in half of its cycles.
   */
  reordered: { temperature: [0.25, 0.1] },
  /**
   * Incentives start at a share of the price of a mean arc, or of a heavy arc if that is more, so that hubs can move. A
   * heavy arc has the mean weight when arcs count by their weight. They end at `cold` of the price of a light arc, which
   * has the quantile `light` of the `samples`, but fall by at most a factor `range`: polishing does the rest. A small graph's first temperature
   * varies by a factor `spread`. Sparse directed graphs allow long cascades, which need a new order every few sweeps.
   */
  incentives: {
    hot: { mean: 0.35, heavy: 0.18 },
    cold: 0.1,
    light: 0.1,
    range: 15,
    spread: 2,
    samples: 1000,
    sweepsPerReorder: 4,
  },
  /**
   * Offers are flat between their steps, as seeds are. So only a part of a price is the offer's, which rises through a
   * cycle, and the rest is by the unit. Temperatures are in units of the cheapest offer of a typical vertex.
   */
  offers: { stepped: [0.8, 1], temperature: [0.36, 0.1] },
  /** Under a deadline the fixed part rises through a cycle. In OTVW the unit is the price of an arc of mean weight. */
  rounds: { fixed: [0.2, 0.65], tssw: [0.14, 0.04], otvw: [0.4, 0.08] },
  /** Seeds for only some vertices get a temperature within a factor `spread` of `temperature` in each cycle. */
  partial: { temperature: [0.09, 0.03], spread: 2, fixed: [0.2, 0.7] },
} as const;

/** The settings of one cycle of annealing. A pair is a setting at its start and at its end. */
export interface Cooling {
  /** The energy of a typical payment, which is the unit of the temperatures. */
  readonly unit: number;
  readonly temperature: readonly number[];
  /** See `Walk.fixedPart`. */
  readonly fixedPart: readonly number[];
  /** If the order is to be built anew by a greedy cascade: after how many sweeps each time. */
  readonly sweepsPerReorder?: number;
}

/** Whether seeds are to activate only some of the vertices, with no deadline. */
export function seedsSome({ problem, goal, deadline }: Task): boolean {
  return problem === "tssw" && goal.quota < goal.total && deadline === undefined;
}

/** Whether a solution is an order of all vertices. */
export function ordersAll({ goal, deadline, budget }: Task): boolean {
  return goal.quota === goal.total && deadline === undefined && budget === undefined;
}

/** Fits the cooling schedules of annealing to a task and to its weights. */
export class CoolingPlanner {
  readonly isSmall: boolean;
  readonly isSparse: boolean;
  private readonly rates: Float64Array;
  private readonly meanDegree: number;
  private readonly weight: { readonly mean: number; readonly heavy: number; readonly light: number };

  constructor(
    private readonly context: SubsolverContext,
    private readonly random: Random,
  ) {
    const { network } = context;
    const { weight } = network.in;
    this.isSmall = network.size <= PARAMETERS.small.maxSize;
    this.rates = unitPrices(network);
    this.meanDegree = weight.length / network.size;
    this.isSparse = this.meanDegree <= PARAMETERS.maxSparseDegree;
    let [sum, squares] = [0, 0];
    for (let a = 0; a < weight.length; a++) {
      sum += weight[a];
      squares += weight[a] * weight[a];
    }
    const { light, samples } = PARAMETERS.incentives;
    const sample = new Float64Array(Math.min(weight.length, samples)).map(() => weight[random.below(weight.length)]);
    this.weight = {
      mean: sum / weight.length || 1,
      heavy: squares / sum || 1,
      light: sample.sort()[Math.floor(light * sample.length)] || 1,
    };
  }

  /** The settings of a cycle that starts from the schedule `start`. */
  next(start: Schedule): Cooling {
    const { task, network } = this.context;
    const { seeds, reordered, incentives, offers, rounds, partial } = PARAMETERS;
    const { mean, heavy, light } = this.weight;
    if (network.offers) {
      const unit = typical(this.rates.map((rate, v) => network.offers?.[v]?.[0]?.cost ?? rate * mean));
      const [hot, cold] = offers.temperature;
      return { unit, temperature: [hot * this.jitter(), cold], fixedPart: offers.stepped };
    }
    const cost = typical(paidVertices(network, start).map((v) => this.rates[v]));
    const canReorder = ordersAll(task) && this.isSparse;
    if (task.problem === "otvw") {
      if (task.deadline !== undefined) return { unit: cost * mean, temperature: rounds.otvw, fixedPart: [0, 0] };
      const hot =
        Math.max(incentives.hot.mean * mean, incentives.hot.heavy * heavy) *
        (this.isSmall ? incentives.spread ** (2 * this.random.next() - 1) : 1);
      const cold = Math.max(incentives.cold * light, hot / incentives.range);
      return {
        unit: cost * mean,
        temperature: [hot / mean, Math.min(hot, cold) / mean],
        fixedPart: [0, 0],
        sweepsPerReorder: canReorder && task.network.directed ? incentives.sweepsPerReorder : undefined,
      };
    }
    if (task.deadline !== undefined) return { unit: cost, temperature: rounds.tssw, fixedPart: rounds.fixed };
    if (seedsSome(task)) {
      const factor = partial.spread ** (2 * this.random.next() - 1);
      const [hot, cold] = partial.temperature;
      return { unit: cost, temperature: [hot * factor, cold * Math.min(1, factor)], fixedPart: partial.fixed };
    }
    if (canReorder && (!this.isSmall || this.random.next() < 0.5)) {
      return { unit: cost, temperature: reordered.temperature, fixedPart: [1, 1], sweepsPerReorder: 1 };
    }
    const { least, most, perDegree } = seeds.fixed;
    const fixed = Math.min(most, Math.max(least, perDegree / this.meanDegree)) * this.jitter();
    const [hot, cold] = seeds.temperature.map((base, end) => base + seeds.perFixed[end] * fixed);
    return { unit: cost, temperature: [hot, cold * this.jitter()], fixedPart: [fixed, fixed] };
  }

  private jitter(): number {
    const [least, most] = PARAMETERS.small.jitter;
    return this.isSmall ? least + (most - least) * this.random.next() : 1;
  }
}

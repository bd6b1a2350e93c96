import { price } from "../../instance/price.js";
import { unitPrices } from "../../instance/scaling.js";
import { activeCount, NEVER } from "../../instance/spread/cascade.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import { paidVertices, type Schedule } from "../../instance/spread/schedule.js";
import { isConditioned, type Task } from "../../instance/task.js";
import { applies } from "../../instance/validity.js";
import type { Random } from "../../util/random.js";
import { total, typical } from "../../util/statistics.js";
import { counted, type Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { complete } from "./construction.js";
import { type Completion, repeatCycles } from "./cycles.js";
import { OrderWalk } from "./order-walk.js";
import { Recorder } from "./recorder.js";
import { RoundWalk } from "./round-walk.js";
import { SeedWalk } from "./seed-walk.js";
import type { Absence, Walk } from "./walk.js";

/** Temperatures and energies are in units of a typical seed, or of the incentive that replaces a typical arc. */
const PARAMETERS = {
  /** Cycle lengths in sweeps. On a large graph, `idleTicks` without a gain are enough. */
  cycles: { first: 12, growth: 3, most: 30_000, idle: 5000, idleTicks: 4e9 },
  /** Up to this many vertices a graph runs many cycles, and gains from variety: settings are scaled at random. */
  small: { maxSize: 500, jitter: [0.4, 1.2] },
  /** In a larger graph almost every late sweep would be a new best, so one in this many is offered. */
  sweepsPerOffer: 32,
  /**
   * A seed costs the same whatever it lacks, which gives a walk no slope. So only a part of its price is fixed, and the
   * rest grows with its deficit. Without a deadline that part is `perDegree` over the mean degree, within the limits,
   * since long deficits do best with a small one. The first temperature rises with it.
   */
  seeds: { fixed: { least: 0.15, most: 0.45, perDegree: 4 }, hot: 0.06, hotPerFixed: 0.27, cold: 0.045 },
  /** The last temperature is at least `coldest` of one unit of weight. Two sweeps at `quench` of it end a cycle. */
  incentives: { hot: 0.5, cold: 0.005, coldest: 0.1, quench: 0.1 },
  /**
   * Offers are flat between their steps, as seeds are. So only a part of a price is the offer's, which rises through a
   * cycle, and the rest is by the unit. Temperatures are in units of the cheapest offer of a typical vertex.
   */
  offers: { stepped: [0.8, 1], temperature: [0.36, 0.1] },
  /** Under a deadline the fixed part rises through a cycle. Longer cascades are squeezed into `maxRounds`. */
  rounds: { fixed: [0.2, 0.65], tssw: [0.14, 0.04], otvw: [0.4, 0.08], maxRounds: 100 },
  /**
   * Seeds for only some vertices tip whole communities or do not. Many short cycles find the right ones best, each at a
   * temperature within a factor `spread` of this.
   */
  partial: { maxSweeps: 80, temperature: [0.09, 0.03], spread: 2, fixed: [0.2, 0.7] },
  /** Through the first `duration` of a cycle, the count strays and returns, by up to `reach` of those in or out. */
  excursion: { reach: 0.5, duration: 0.7 },
  /** A forbidden vertex in deficit costs this many times the dearest other. */
  prohibitive: 5,
  /**
   * The price of leaving a vertex out starts at `first`, and drifts after each sweep by `drift` times the error in the
   * count, up to `maxError`. Each move feels `stiffness` times the error too. The error's unit is `tolerance` of those
   * in or out, whichever are fewer. Under a budget, up to `ambition` more than the best solution's vertices are wanted.
   */
  absence: { first: 0.2, drift: 0.005, maxError: 4, stiffness: 0.05, tolerance: 0.01, ambition: 0.1 },
  /** The share of a cycle that goes to cooling: less while swapping seeds, which gets the rest, gains in its last passes. */
  cooling: { least: 0.3, most: 0.65, lastPasses: 3 },
  /** Cooling is wasted unless the seeds are pruned, so pruning may outlast its cycle by this many ticks. */
  minPruningTicks: 1e9,
} as const;

/** Simulated annealing on schedules, restarted from the best solution, under any conditions. */
export const annealing: Subsolver = {
  name: "annealing",
  role: "heuristic",
  supports: ["tssw", "otvw", "costs", "offers", "deadline", "coverage", "budget", "restrictions"],
  run: (context, environment) => {
    const annealer = new Annealer(context, environment.random);
    const { first, growth, most, idle, idleTicks } = PARAMETERS.cycles;
    const { sweepTicks } = annealer.walk;
    const lengths = {
      first: first * sweepTicks,
      growth,
      most: (seedsSome(context.task) ? PARAMETERS.partial.maxSweeps : most) * sweepTicks,
      idle: Math.min(idle * sweepTicks, idleTicks),
    };
    return repeatCycles(context.incumbent, environment, lengths, (done) => annealer.cycle(done));
  },
};

function seedsSome({ problem, network, quota, deadline }: Task): boolean {
  return problem === "tssw" && quota < network.size && deadline === undefined;
}

/** The settings at the start and at the end of a cycle. */
interface CoolingSchedule {
  readonly temperature: readonly number[];
  readonly fixedPart: readonly number[];
  /** The unit of energy. */
  readonly unit: number;
}

class Annealer {
  readonly walk: Walk;
  private readonly seedWalk: SeedWalk | undefined;
  private readonly rates: Float64Array;
  private cascade: IncrementalCascade | undefined;
  private coolingShare: number;
  private absencePrice: number = PARAMETERS.absence.first;

  constructor(
    private readonly context: SubsolverContext,
    private readonly random: Random,
  ) {
    const { task, network } = context;
    this.walk =
      task.deadline === undefined
        ? new OrderWalk(network, random)
        : new RoundWalk(network, random, Math.min(task.deadline, PARAMETERS.rounds.maxRounds));
    this.rates = unitPrices(network);
    this.seedWalk = applies("seedSwaps", task) ? new SeedWalk(context, random) : undefined;
    this.coolingShare = this.seedWalk ? PARAMETERS.cooling.most : 1;
  }

  *cycle(completion: Completion): Work {
    const { context, walk, seedWalk } = this;
    const { task, network } = context;
    const start = context.best ?? new Int32Array(network.size);
    const schedule = this.coolingSchedule(start);
    this.setPrices(schedule.fixedPart[0]);
    walk.load(start, task.deadline ?? NEVER - 1);
    yield* this.cool(schedule, this.wanted(start), () => completion() / this.coolingShare);
    if (seedWalk && walk.count >= task.quota) yield* this.swapSeeds(seedWalk, () => completion() >= 1);
    else if (isConditioned(task) || network.offers || task.required.length + task.forbidden.length > 0) {
      this.cascade ??= new IncrementalCascade(task, network);
      this.cascade.follow(walk.schedule());
      yield* complete(new Recorder(context), this.cascade);
    } else context.offer(walk.schedule());
  }

  private *cool({ temperature, fixedPart, unit }: CoolingSchedule, wanted: number, completion: Completion): Work {
    const { context, walk } = this;
    const { task, network } = context;
    const [hot, cold] = temperature;
    // Incentives have their true price, so the energy tells when a schedule is worth a replay.
    const isPriced = task.problem === "otvw" && task.budget === undefined;
    const offerEvery = network.size > PARAMETERS.small.maxSize ? PARAMETERS.sweepsPerOffer : 1;
    const { reach, duration } = PARAMETERS.excursion;
    const room = Math.min(wanted, network.size - wanted);
    const excursion = seedsSome(task) ? reach * room * (2 * this.random.next() - 1) : 0;
    for (let sweep = 1, done = 0; done < 1; sweep++, done = completion()) {
      if (fixedPart[1] !== fixedPart[0]) this.setPrices(fixedPart[0] + (fixedPart[1] - fixedPart[0]) * done);
      const wantedNow = wanted + Math.round(excursion * Math.sin(Math.PI * Math.min(1, done / duration)));
      walk.sweep(unit * hot * (cold / hot) ** done, this.steer(wantedNow, unit));
      if (isPriced && sweep % offerEvery === 0 && walk.count >= task.quota && walk.price < context.upper) {
        context.offer(walk.schedule());
      }
      yield walk.sweepTicks;
    }
    for (let sweep = 0; sweep < 2 && task.problem === "otvw"; sweep++) {
      walk.sweep(unit * cold * PARAMETERS.incentives.quench, this.steer(wanted, unit));
    }
  }

  /** A proportional-integral controller on the price of absence, which keeps `wanted` vertices in. */
  private steer(wanted: number, unit: number): Absence | undefined {
    const { size } = this.context.network;
    if (wanted === size) return undefined;
    const { drift, maxError, stiffness, tolerance } = PARAMETERS.absence;
    const errorUnit = 1 + tolerance * Math.min(wanted, size - wanted);
    this.absencePrice += drift * Math.max(-maxError, Math.min(maxError, (wanted - this.walk.count) / errorUnit));
    return { price: this.absencePrice * unit, stiffness: (stiffness * unit) / errorUnit, wanted };
  }

  private wanted(start: Schedule): number {
    const { task, network } = this.context;
    if (task.budget === undefined) return task.quota;
    const more = activeCount(start, task.deadline) * (1 + PARAMETERS.absence.ambition * this.random.next());
    return Math.min(network.size, Math.max(task.quota, Math.ceil(more)));
  }

  private *swapSeeds(seedWalk: SeedWalk, isOver: () => boolean): Work {
    let pruning = 0;
    const start = seedWalk.start(this.walk.schedule(), () => isOver() && pruning > PARAMETERS.minPruningTicks);
    yield* counted(start, (ticks) => {
      pruning += ticks;
    });
    let idlePasses = 0;
    while (!isOver()) {
      const before = seedWalk.cost;
      yield* seedWalk.pass(isOver);
      idlePasses = seedWalk.cost < before ? 0 : idlePasses + 1;
    }
    const { least, most, lastPasses } = PARAMETERS.cooling;
    this.coolingShare = idlePasses < lastPasses ? least : most;
  }

  private coolingSchedule(start: Schedule): CoolingSchedule {
    const { task, network } = this.context;
    const { seeds, incentives, rounds, partial } = PARAMETERS;
    const arcs = network.in.weight;
    const weight = total(arcs) / arcs.length || 1;
    const cost = typical(paidVertices(network, start).map((v) => this.rates[v]));
    if (network.offers) {
      const unit = typical(this.rates.map((rate, v) => network.offers?.[v]?.[0]?.cost ?? rate * weight));
      const { stepped, temperature } = PARAMETERS.offers;
      return { temperature: [temperature[0] * this.jitter(), temperature[1]], fixedPart: stepped, unit };
    }
    if (task.problem === "otvw") {
      const free = [incentives.hot * this.jitter(), Math.max(incentives.coldest / weight, incentives.cold)];
      return { temperature: task.deadline === undefined ? free : rounds.otvw, fixedPart: [0, 0], unit: cost * weight };
    }
    if (task.deadline !== undefined) return { temperature: rounds.tssw, fixedPart: rounds.fixed, unit: cost };
    if (seedsSome(task)) {
      const factor = partial.spread ** (2 * this.random.next() - 1);
      const [hot, cold] = partial.temperature;
      return { temperature: [hot * factor, cold * Math.min(1, factor)], fixedPart: partial.fixed, unit: cost };
    }
    const { least, most, perDegree } = seeds.fixed;
    const fixed = Math.min(most, Math.max(least, (perDegree * network.size) / arcs.length)) * this.jitter();
    const temperature = [seeds.hot + seeds.hotPerFixed * fixed, seeds.cold * this.jitter() ** 2];
    return { temperature, fixedPart: [fixed, fixed], unit: cost };
  }

  /** A required vertex is paid anyway, so its deficit is free. */
  private setPrices(fixedPart: number): void {
    const { task, network } = this.context;
    const { fixed, slope, stepped } = this.walk;
    const set = (v: number, factor: number): void => {
      if (network.offers) {
        stepped[v] = network.offers[v] ? factor * fixedPart : 0;
        slope[v] = (factor - stepped[v]) * this.rates[v];
        return;
      }
      const longest = network.threshold[v] || 1;
      const full = factor * price(task.problem, network, v, longest);
      fixed[v] = network.threshold[v] === 0 && task.problem === "tssw" ? full : full * fixedPart;
      slope[v] = (full - fixed[v]) / longest;
    };
    for (let v = 0; v < network.size; v++) set(v, 1);
    for (const v of task.required) set(v, 0);
    if (task.forbidden.length === 0) return;
    const dearest = this.rates.reduce((most, cost) => Math.max(most, cost), 1);
    for (const v of task.forbidden) {
      const amount = PARAMETERS.prohibitive * dearest;
      fixed[v] = amount;
      slope[v] = task.problem === "tssw" ? amount / (network.threshold[v] || 1) : amount;
    }
  }

  private jitter(): number {
    const { maxSize, jitter } = PARAMETERS.small;
    return this.context.network.size > maxSize ? 1 : jitter[0] + (jitter[1] - jitter[0]) * this.random.next();
  }
}

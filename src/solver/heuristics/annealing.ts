import { leastCount } from "../../instance/goal.js";
import { activeCount } from "../../instance/spread/cascade.js";
import { IncrementalCascade } from "../../instance/spread/incremental-cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { applies } from "../../instance/validity.js";
import type { Random } from "../../util/random.js";
import { counted, type Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import { ANY_CONDITION } from "../subsolver/features.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { complete } from "./construction.js";
import { type Cooling, CoolingPlanner, ordersAll, seedsSome } from "./cooling.js";
import { type Progress, repeatCycles } from "./cycles.js";
import { Recorder } from "./recorder.js";
import { Reheater } from "./reheating.js";
import { SeedWalk } from "./seed-walk.js";
import { type Absence, Walk } from "./walk.js";
import { canWalk } from "./walk-memory.js";
import { seedByWeakNeighbours } from "./weak-neighbours.js";

const PARAMETERS = {
  /** Cycle lengths in sweeps. On a large graph, `idleTicks` without a gain are enough for `method: "heuristic"` to end. */
  cycles: { first: 24, growth: 3, idle: 50_000, idleTicks: 4e9 },
  /**
   * The longest cycle. A small graph does better with many short cycles. So do seeds for only some vertices, which tip
   * whole communities or do not.
   */
  maxSweeps: { large: 100_000, small: 4000, partial: 240 },
  /** In a large graph almost every late sweep would be a new best, so one in this many is offered. */
  sweepsPerOffer: 64,
  /** Two sweeps at this share of the last temperature end the cooling of incentives. */
  quench: 0.1,
  /** Through the first `duration` of a cycle, the count strays and returns, by up to `reach` of those in or out. */
  excursion: { reach: 0.5, duration: 0.7 },
  /**
   * The price of leaving a vertex out starts at `first`, and drifts after each sweep by `drift` times the error in the
   * count, up to `maxError`. Each move feels `stiffness` times the error too. The error's unit is `tolerance` of those
   * in or out, whichever are fewer. Under a budget, up to `ambition` more than the best solution's vertices are wanted.
   */
  absence: { first: 0.2, drift: 0.005, maxError: 4, stiffness: 0.05, tolerance: 0.01, ambition: 0.1 },
  /**
   * Cooling and polishing share a cycle by what more time has lately been worth to each, within these limits on the share
   * of cooling. A small sparse graph always gets the least. So do seeds on a dense graph, where most gains come from swaps.
   */
  cooling: { first: 0.6, least: { tssw: 0.2, otvw: 0.35 }, most: 0.85 },
  /**
   * After `ownShare` of its time, polishing turns from the cooled schedule to the best solution, unless the cooled
   * schedule trails by less than `catchUp` of what it has gained so far.
   */
  polishing: { ownShare: 0.5, catchUp: 0.5 },
  /** Cooling is wasted unless the seeds are pruned, so pruning may outlast its cycle by this many ticks. */
  minPruningTicks: 4e9,
  /** The ticks of laying a walk out, and of planning a cycle, for each vertex and arc. */
  ticks: { layout: 25, planning: 8 },
} as const;

/** Simulated annealing on schedules, restarted from the best solution, under any conditions. */
export const annealing: Subsolver = {
  name: "annealing",
  role: "heuristic",
  supports: ANY_CONDITION,
  *run(context, environment) {
    if (!canWalk()) return;
    const annealer = new Annealer(context, environment.random);
    const { first, growth, idle, idleTicks } = PARAMETERS.cycles;
    const { sweepTicks } = annealer.walk;
    const kind = seedsSome(context.task) ? "partial" : annealer.planner.isSmall ? "small" : "large";
    const lengths = {
      first: first * sweepTicks,
      growth,
      most: PARAMETERS.maxSweeps[kind] * sweepTicks,
      idle: Math.min(idle * sweepTicks, idleTicks),
    };
    yield* annealer.open(lengths.first);
    yield* repeatCycles(context.incumbent, environment, lengths, (progress) => annealer.cycle(progress));
  },
};

/** A local search that never raises the cost of the schedule that it starts from. */
interface Polisher {
  readonly cost: number;
  start(schedule: Schedule, isOver: () => boolean): Work;
  pass(isOver: () => boolean): Work;
  /** Offers its schedule, if that is better than the best solution. */
  offer(): Work;
}

class Annealer {
  readonly walk: Walk;
  readonly planner: CoolingPlanner;
  private readonly polisher: Polisher | undefined;
  private cascade: IncrementalCascade | undefined;
  private coolingShare: number;
  /** What the last cycle's cooled schedule cost before the passes of polishing. */
  private lastCooled: number | undefined;
  private absencePrice: number = PARAMETERS.absence.first;

  constructor(
    private readonly context: SubsolverContext,
    private readonly random: Random,
  ) {
    const { task, network } = context;
    this.walk = new Walk(task, network, random);
    this.planner = new CoolingPlanner(context, random);
    if (applies("seedSwaps", task)) this.polisher = new SeedWalk(context, random);
    else if (task.problem === "otvw" && ordersAll(task)) this.polisher = new Reheater(context, this.walk, random);
    this.coolingShare = this.polisher ? PARAMETERS.cooling.first : 1;
  }

  private get elements(): number {
    return this.context.network.size + this.context.network.in.vertex.length;
  }

  /** Before anything is melted: builds seeds greedily, and polishes the best solution for about `ticks`. */
  *open(ticks: number): Work {
    const { context, polisher } = this;
    yield PARAMETERS.ticks.layout * this.elements;
    if (!polisher) return;
    if (context.task.problem === "tssw" && ordersAll(context.task)) {
      context.offer(yield* seedByWeakNeighbours(context.network, this.random));
      yield context.replayTicks;
    }
    if (!context.best) return;
    let spent = 0;
    const polishing = this.polish(polisher, context.best, () => spent >= ticks);
    yield* counted(polishing, (step) => {
      spent += step;
    });
  }

  *cycle(progress: Progress): Work {
    const { context, walk, polisher, coolingShare } = this;
    const { task, network } = context;
    const start = context.best ?? new Int32Array(network.size);
    const cooling = this.planner.next(start);
    yield PARAMETERS.ticks.planning * this.elements;
    yield* walk.load(start);
    yield* this.cool(cooling, this.wanted(start), () => progress() / coolingShare);
    const isPolished = polisher && walk.count >= leastCount(task.goal);
    if (network.offers || !isPolished) yield* this.repair();
    if (!isPolished) return;

    const { ownShare, catchUp } = PARAMETERS.polishing;
    const ownEnd = coolingShare + ownShare * (1 - coolingShare);
    const isOver = (gain: number): boolean =>
      progress() >= (polisher.cost - catchUp * gain <= context.upper ? 1 : ownEnd);
    const costs = yield* this.polish(polisher, walk.schedule(), isOver);
    this.shareOut(costs);
    if (context.best && progress() < 1) yield* this.polish(polisher, context.best, () => progress() >= 1);
  }

  /**
   * Sets the share of cooling from the costs before and after each pass of polishing. Cooling is worth the difference
   * from the last cycle's result, and polishing what the second half of its passes gained.
   */
  private shareOut(costs: readonly number[]): void {
    const { least, most } = PARAMETERS.cooling;
    const ofCooling = Math.abs(costs[0] - (this.lastCooled ?? costs[0]));
    const ofPolishing = costs[(costs.length - 1) >> 1] - costs[costs.length - 1];
    const { isSmall, isSparse } = this.planner;
    const prefersPolishing = isSparse ? isSmall : this.context.task.problem === "tssw";
    const wanted = prefersPolishing ? 0 : (ofCooling + 1) / (ofCooling + 2 * ofPolishing + 2);
    this.coolingShare = Math.min(most, Math.max(least[this.context.task.problem], wanted));
    this.lastCooled = costs[0];
  }

  private *cool({ temperature, fixedPart, unit, sweepsPerReorder }: Cooling, wanted: number, progress: Progress): Work {
    const { context, walk } = this;
    const { task, network } = context;
    const [hot, cold] = temperature;
    // Incentives have their true price, so the energy tells when a schedule is worth a replay.
    const isPriced = task.problem === "otvw" && task.budget === undefined;
    const offerEvery = this.planner.isSmall ? 1 : PARAMETERS.sweepsPerOffer;
    const { reach, duration } = PARAMETERS.excursion;
    const room = Math.min(wanted, network.size - wanted);
    const excursion = seedsSome(task) ? reach * room * (2 * this.random.next() - 1) : 0;
    let offered = Infinity;
    for (let sweep = 1, done = 0; done < 1; sweep++, done = progress()) {
      walk.fixedPart = fixedPart[0] + (fixedPart[1] - fixedPart[0]) * done;
      const wantedNow = wanted + Math.round(excursion * Math.sin(Math.PI * Math.min(1, done / duration)));
      yield* walk.sweep(unit * hot * (cold / hot) ** done, this.steer(wantedNow, unit));
      if (sweepsPerReorder && sweep % sweepsPerReorder === 0) yield walk.reorder();
      if (!isPriced || sweep % offerEvery !== 0 || walk.count < leastCount(task.goal)) continue;
      const { price } = walk;
      if (price >= Math.min(offered, context.upper)) continue;
      offered = price;
      context.offer(walk.schedule());
      yield context.replayTicks;
    }
    for (let sweep = 0; sweep < 2 && task.problem === "otvw"; sweep++) {
      yield* walk.sweep(unit * cold * PARAMETERS.quench, this.steer(wanted, unit));
    }
  }

  /** Turns the walk's schedule into a solution that meets every condition, if it can, and offers it. */
  private *repair(): Work {
    const { context } = this;
    this.cascade ??= new IncrementalCascade(context.task, context.scaled);
    this.cascade.follow(this.walk.schedule());
    yield* complete(new Recorder(context), this.cascade);
  }

  /** `isOver` is told what the passes have gained so far. Returns the cost before the first pass and after each. */
  private *polish(polisher: Polisher, schedule: Schedule, isOver: (gain: number) => boolean): Work<number[]> {
    let pruning = 0;
    const start = polisher.start(schedule, () => isOver(0) && pruning > PARAMETERS.minPruningTicks);
    yield* counted(start, (ticks) => {
      pruning += ticks;
    });
    yield* polisher.offer();
    const costs = [polisher.cost];
    const hasEnded = (): boolean => isOver(costs[0] - polisher.cost);
    while (!hasEnded()) {
      const before = polisher.cost;
      yield* polisher.pass(hasEnded);
      costs.push(polisher.cost);
      if (polisher.cost < before) yield* polisher.offer();
    }
    return costs;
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
    if (task.budget === undefined) return leastCount(task.goal);
    const more = activeCount(start, task.deadline) * (1 + PARAMETERS.absence.ambition * this.random.next());
    return Math.min(network.size, Math.max(leastCount(task.goal), Math.ceil(more)));
  }
}

import type { Schedule } from "../spread/schedule.js";
import type { SubsolverContext, Work } from "../subsolver/context.js";
import type { Random } from "../util/random.js";
import { OrderWalk } from "./order-walk.js";
import { median, paidVertices } from "./pricing.js";
import { SeedWalk } from "./seed-walk.js";

export interface Pace {
  /** Lets the last cycle fill the time that is left. Without it the search never looks at a clock. */
  readonly secondsLeft?: () => number;
  /** The search ends after this many long cycles in a row without a gain. */
  readonly patience?: number;
}

const FIRST_SWEEPS = 12;
const GROWTH = 3;
/** Beyond this, many cycles do better than a longer one. */
const MAX_SWEEPS = 30_000;
/** A cycle counts as long from this many sweeps, or this many ticks. */
const LONG_CYCLE = { sweeps: 1000, ticks: 1e9 };
/** In TSSW, the share of a cycle that goes to cooling. Swapping seeds gets the rest. */
const COOLING_SHARE = { least: 0.3, most: 0.65 };
/** Cooling is wasted unless the seeds are pruned, so pruning may outlast its cycle. */
const MIN_PRUNING_TICKS = 1e9;

/** Anneals the vertex order in ever longer cycles, each from the best solution. */
export function* anneal(
  context: SubsolverContext,
  random: Random,
  { secondsLeft, patience = Infinity }: Pace,
): Work<undefined> {
  const annealer = new Annealer(context, random);
  let lastSeconds = 0;
  for (let sweeps = FIRST_SWEEPS, stale = 0; stale < patience; sweeps = Math.min(sweeps * GROWTH, MAX_SWEEPS)) {
    const [left, before] = [secondsLeft?.() ?? Infinity, context.upper];
    const isLast = secondsLeft && sweeps < MAX_SWEEPS && left < lastSeconds * GROWTH * (1 + GROWTH / 2);
    const ticks = sweeps * annealer.sweepTicks;
    yield* annealer.cycle(isLast ? () => (left - secondsLeft()) / (0.97 * left) : (spent) => spent / ticks);
    lastSeconds = secondsLeft ? left - secondsLeft() : 0;
    if (context.upper < before) stale = 0;
    else if (sweeps >= LONG_CYCLE.sweeps || ticks >= LONG_CYCLE.ticks) stale++;
  }
}

/** How far a cycle has come, from 0 to 1, given the ticks spent on it. */
type Progress = (spent: number) => number;

class Annealer {
  private readonly walk: OrderWalk;
  private readonly seedWalk: SeedWalk | undefined;
  private spent = 0;
  private coolingShare = COOLING_SHARE.most;

  constructor(
    private readonly context: SubsolverContext,
    private readonly random: Random,
  ) {
    this.walk = new OrderWalk(context.network, random);
    if (context.task.problem === "tssw") this.seedWalk = new SeedWalk(context, random);
  }

  get sweepTicks(): number {
    return this.walk.sweepTicks;
  }

  *cycle(progress: Progress): Work {
    const { context, walk, seedWalk } = this;
    const start = context.best ?? new Int32Array(context.network.size);
    const [hot, cold] = seedWalk ? this.priceSeeds(start) : this.priceIncentives(start);
    this.spent = 0;
    walk.load(start);
    if (seedWalk) {
      yield* this.cool(hot, cold, (spent) => progress(spent) / this.coolingShare);
      yield* this.swapSeeds(seedWalk, () => progress(this.spent) >= 1);
    } else {
      yield* this.cool(hot, cold, progress);
      for (let sweep = 0; sweep < 2; sweep++) walk.sweep(cold / 10);
      context.offer(walk.schedule());
    }
  }

  /** If swapping still gains in its last passes, the next cycle gives it more of the ticks. */
  private *swapSeeds(seedWalk: SeedWalk, isOver: () => boolean): Work {
    const enough = this.spent + MIN_PRUNING_TICKS;
    yield* this.counted(seedWalk.start(this.walk.schedule(), () => isOver() && this.spent > enough));
    let idlePasses = 0;
    while (!isOver()) {
      const before = seedWalk.cost;
      yield* this.counted(seedWalk.pass(isOver));
      idlePasses = seedWalk.cost < before ? 0 : idlePasses + 1;
    }
    this.coolingShare = idlePasses < 3 ? COOLING_SHARE.least : COOLING_SHARE.most;
  }

  private *counted(work: Work): Work {
    for (const ticks of work) {
      this.spent += ticks;
      yield ticks;
    }
  }

  private *cool(hot: number, cold: number, progress: Progress): Work {
    const { context, walk } = this;
    // An offer costs a few sweeps, and in a large graph almost every late sweep would make one.
    const offerEvery = context.network.size > 500 ? 32 : 1;
    for (let sweep = 1, done = 0; done < 1; sweep++, done = progress(this.spent)) {
      walk.sweep(hot * (cold / hot) ** done);
      if (sweep % 32 === 0) walk.respace();
      if (!this.seedWalk && sweep % offerEvery === 0 && walk.energy < context.upper) context.offer(walk.schedule());
      this.spent += walk.sweepTicks;
      yield walk.sweepTicks;
    }
  }

  /**
   * A seed costs the same whatever it lacks, which gives a walk no slope. So only a part of its price is fixed, and the
   * rest grows with its deficit. Dense graphs, where deficits are long, do best with a small fixed part.
   */
  private priceSeeds(start: Schedule): [hot: number, cold: number] {
    const { size, cost, threshold, in: arcs } = this.context.network;
    const fixedPart = Math.min(0.45, Math.max(0.15, (4 * size) / arcs.vertex.length)) * this.jitter();
    for (let v = 0; v < size; v++) {
      this.walk.fixed[v] = cost[v] * fixedPart;
      this.walk.slope[v] = (cost[v] * (1 - fixedPart)) / (threshold[v] || 1);
    }
    const unit = this.typicalCost(start);
    return [(0.06 + 0.27 * fixedPart) * unit, 0.045 * unit * this.jitter() ** 2];
  }

  private priceIncentives(start: Schedule): [hot: number, cold: number] {
    const { cost, in: arcs } = this.context.network;
    this.walk.slope.set(cost);
    const meanWeight = arcs.weight.reduce((total, weight) => total + weight, 0) / arcs.weight.length || 1;
    const unit = this.typicalCost(start);
    return [0.5 * meanWeight * unit * this.jitter(), Math.max(0.1, 0.005 * meanWeight) * unit];
  }

  private typicalCost(schedule: Schedule): number {
    const { network } = this.context;
    return median(paidVertices(network, schedule).map((v) => network.cost[v])) || 1;
  }

  /** Small graphs run many cycles, and gain from variety among them. */
  private jitter(): number {
    return this.context.network.size > 500 ? 1 : 0.4 + 0.8 * this.random.next();
  }
}

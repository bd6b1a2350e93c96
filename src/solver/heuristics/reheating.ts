import { unitPrices } from "../../instance/scaling.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Walk } from "./walk.js";

const PARAMETERS = {
  /** A region's size, its sweeps and its heat are each drawn from a range, evenly on a logarithmic scale. */
  size: [6, 48],
  sweeps: [5, 24],
  /** The first temperature, as a share of the price of the heaviest arc into the centre. */
  heat: [0.15, 0.8],
  /** The last temperature, as a share of the first. */
  cooling: 0.06,
  /** A region cannot change the times around it, so the whole order is built anew after this many sweeps' worth of work. */
  sweepsPerReorder: 12,
} as const;

/**
 * Lowers the price of an order of incentives by thermal cycling: it anneals one small region after another, and keeps
 * each result that is no worse. Annealing everything at once would lose in some places what it gains in others.
 */
export class Reheater {
  cost = Infinity;
  private readonly rates: Float64Array;

  constructor(
    private readonly context: SubsolverContext,
    private readonly walk: Walk,
    private readonly random: Random,
  ) {
    this.rates = unitPrices(context.network);
  }

  *start(schedule: Schedule): Work {
    this.walk.fixedPart = this.context.network.offers ? 1 : 0;
    yield* this.walk.load(schedule);
    this.cost = this.walk.price;
  }

  /** Reheats regions for some sweeps' worth of work. */
  *pass(isOver: () => boolean): Work {
    const { context, walk, random, rates } = this;
    const { start, vertex, weight } = context.network.in;
    yield walk.reorder();
    for (let spent = 0; spent < PARAMETERS.sweepsPerReorder * walk.sweepTicks && !isOver(); ) {
      // The end of a random arc is a hub more often than a random vertex is.
      const centre = vertex[random.below(vertex.length)] ?? 0;
      let heaviest = 1;
      for (let a = start[centre]; a < start[centre + 1]; a++) heaviest = Math.max(heaviest, weight[a]);
      const hot = this.draw(PARAMETERS.heat) * heaviest * (rates[centre] || 1);
      const [size, sweeps] = [Math.round(this.draw(PARAMETERS.size)), Math.round(this.draw(PARAMETERS.sweeps))];
      const ticks = walk.reheat({ centre, size, sweeps, hot, cold: hot * PARAMETERS.cooling });
      spent += ticks;
      yield ticks;
    }
    this.cost = walk.price;
  }

  *offer(): Work {
    const { context } = this;
    if (this.cost >= context.upper) return;
    context.offer(this.walk.schedule());
    yield context.replayTicks;
  }

  private draw([least, most]: readonly number[]): number {
    return least * (most / least) ** this.random.next();
  }
}

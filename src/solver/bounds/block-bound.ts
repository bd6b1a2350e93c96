import { leastCount } from "../../instance/goal.js";
import { opposites } from "../../instance/opposites.js";
import { unitPrices } from "../../instance/scaling.js";
import { meets } from "../../instance/validity.js";
import { typical } from "../../util/statistics.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { type Absences, Block } from "./block.js";
import { partition } from "./partition.js";

const PARAMETERS = {
  /**
   * The size of a block starts at `first` vertices, and grows by `growth` each cycle up to `most`. Once `steady` cycles
   * have passed, up to `variety` − 1 vertices are taken off that size at random.
   */
  blockSize: { first: 4, growth: 2, most: 18, steady: 6, variety: 3 },
  /** The limit on the entries of all blocks' tables together, which take 4 bytes each. */
  maxTableEntries: 4e7,
  /** The subgradient's steps fall geometrically through a cycle. */
  firstCycle: { iterations: 150, firstStep: 0.3 },
  laterCycle: { iterations: 100, firstStep: 0.1 },
  lastStep: 0.004,
  /**
   * The price of leaving a vertex out moves by a full step when the count is off by this share of the vertices that are
   * in or out, whichever are fewer.
   */
  countTolerance: 0.2,
} as const;

/**
 * A Lagrangian bound for OTVW from exactly solved blocks. An edge between two blocks helps at most one of its ends. So
 * give the edge any price, let either end buy it, and refund the price once: no order is dearer than it was, and the
 * blocks no longer depend on each other. The prices follow a subgradient, and each cycle draws new and larger blocks.
 *
 * Under a coverage or a budget, any vertex may stay out at a common price, which is refunded for as many vertices as
 * the task lets stay out. Such a vertex also forfeits half the price of its edges, since nobody can use them. The bound
 * ignores a deadline.
 */
export const blockBound: Subsolver = {
  name: "block bound",
  role: "bound",
  supports: ["otvw", "costs", "offers", "deadline", "coverage", "budget", "restrictions"],
  *run(context, { random }) {
    const { network } = context;
    const dual = new LagrangianDual(context);
    const { first, growth, most, steady, variety } = PARAMETERS.blockSize;
    const largest = Math.min(most, Math.floor(Math.log2(PARAMETERS.maxTableEntries / network.size)));
    for (let cycle = 0; ; cycle++) {
      const maxSize = Math.min(largest - (cycle > steady ? random.below(variety) : 0), first + growth * cycle);
      const groups = partition(network, Math.max(1, maxSize), random);
      yield 600 * network.in.vertex.length;
      yield* dual.ascend(groups, cycle === 0 ? PARAMETERS.firstCycle : PARAMETERS.laterCycle);
    }
  },
};

class LagrangianDual {
  private readonly opposite: Int32Array;
  /** The price of each arc, which is also the price of its opposite arc. */
  private readonly price: Float64Array;
  /** The most that an edge is worth to both its ends. The subgradient's steps are in this unit. */
  private readonly worth: Float64Array;
  private absencePrice: number;

  constructor(private readonly context: SubsolverContext) {
    const { size, threshold, in: arcs } = context.network;
    this.opposite = opposites(context.network);
    const rates = unitPrices(context.network);
    const saving = new Float64Array(arcs.vertex.length);
    for (let v = 0; v < size; v++) {
      for (let a = arcs.start[v]; a < arcs.start[v + 1]; a++)
        saving[a] = rates[v] * Math.min(arcs.weight[a], threshold[v]);
    }
    this.worth = saving.map((own, a) => (this.opposite[a] < 0 ? 0 : Math.min(own, saving[this.opposite[a]])));
    this.price = this.worth.map((worth) => worth / 2);
    this.absencePrice = meets(context.task, ["everyone"]) ? 0 : typical(saving) / 2;
  }

  *ascend(groups: readonly number[][], { iterations, firstStep }: { iterations: number; firstStep: number }): Work {
    const { context, opposite, price, worth } = this;
    const blocks: Block[] = [];
    for (const members of groups) {
      blocks.push(new Block(context.network, members, opposite, price));
      yield 10 * blocks[blocks.length - 1].ticks;
    }
    const edges = this.edgesBetween(groups);
    const table = new Float64Array(1 << groups.reduce((most, { length }) => Math.max(most, length), 0));
    const bought = new Float64Array(price.length);
    const momentum = new Float64Array(price.length);
    const { size, in: arcs } = context.network;
    const absent = new Uint8Array(size);
    const absences: Absences | undefined =
      this.absencePrice > 0 ? { forfeit: new Float64Array(size), absent, table: table.slice() } : undefined;
    const ends = (a: number): number[] => [arcs.vertex[a], arcs.vertex[opposite[a]]];
    for (let iteration = 0; iteration < iterations; iteration++) {
      const { absencePrice } = this;
      bought.fill(0);
      if (absences) {
        absences.forfeit.fill(absencePrice);
        for (const a of edges) for (const v of ends(a)) absences.forfeit[v] += price[a] / 2;
      }
      let outlay = 0;
      for (const block of blocks) {
        outlay += block.solve(table, bought, absences);
        yield block.ticks;
      }
      const edgeRefund = edges.reduce((total, a) => total + price[a], 0);
      context.proveSpending((count) => {
        const refund = edgeRefund + absencePrice * (size - count);
        // The outlay and the refund are sums of non-negative terms, with a few roundings for each arc and vertex.
        return outlay - refund - (outlay + refund) * 8 * (price.length + size) * Number.EPSILON;
      });
      const step = firstStep * (PARAMETERS.lastStep / firstStep) ** (iteration / iterations);
      for (const a of edges) {
        const usable = 1 - (absent[arcs.vertex[a]] + absent[arcs.vertex[opposite[a]]]) / 2;
        momentum[a] = (momentum[a] + bought[a] + bought[opposite[a]] - usable) / 2;
        price[a] = price[opposite[a]] = Math.max(0, price[a] + step * worth[a] * momentum[a]);
      }
      if (absences) this.absencePrice *= Math.exp(step * this.excessOf(absent));
    }
  }

  /**
   * How far the number of vertices that stay out is above the number allowed, scaled to the range from −1 to 1. Under a
   * budget, the number allowed is the present bound, which the search tries to raise.
   */
  private excessOf(absent: Uint8Array): number {
    const { task, budget, lower } = this.context;
    const allowed = budget === undefined ? absent.length - leastCount(task.goal) : lower;
    const tolerance = 1 + PARAMETERS.countTolerance * Math.min(allowed, absent.length - allowed);
    return Math.max(-1, Math.min(1, (absent.reduce((count, own) => count + own, 0) - allowed) / tolerance));
  }

  /** One arc of each pair that joins two blocks. */
  private edgesBetween(groups: readonly number[][]): Int32Array {
    const { vertex } = this.context.network.in;
    const groupOf = new Int32Array(this.context.network.size);
    for (const [group, members] of groups.entries()) for (const v of members) groupOf[v] = group;
    return vertex
      .map((_, a) => a)
      .filter((a) => a < this.opposite[a] && groupOf[vertex[a]] !== groupOf[vertex[this.opposite[a]]]);
  }
}

import { opposites } from "../instance/opposites.js";
import type { SubsolverContext, Work } from "../subsolver/context.js";
import type { Random } from "../util/random.js";
import { Block } from "./block.js";
import { partition } from "./partition.js";

const MAX_BLOCK = 18;
/** On the entries of all blocks' tables together: 4 bytes each. */
const MAX_TABLE_ENTRIES = 4e7;
const FIRST_CYCLE = { iterations: 150, firstStep: 0.3 };
const LATER_CYCLE = { iterations: 100, firstStep: 0.1 };
const LAST_STEP = 0.004;

/**
 * A bound for OTVW from exactly solved blocks. An edge between two blocks helps at most one of its ends. So give the
 * edge any price, let either end buy it, and refund the price once: no order is dearer than it was, and the blocks no
 * longer depend on each other. The prices follow a subgradient, and each cycle draws new and larger blocks.
 */
export function* boundByBlocks(context: SubsolverContext, random: Random): Work<undefined> {
  const dual = new LagrangianDual(context);
  const { size } = context.network;
  const largest = Math.max(1, Math.min(MAX_BLOCK, Math.floor(Math.log2(MAX_TABLE_ENTRIES / size))));
  for (let cycle = 0; ; cycle++) {
    const maxSize = Math.min(largest - (cycle > 6 ? random.below(3) : 0), 4 + 2 * cycle);
    const groups = partition(context.network, Math.max(1, maxSize), random);
    yield 600 * context.network.in.vertex.length;
    yield* dual.trade(groups, cycle === 0 ? FIRST_CYCLE : LATER_CYCLE);
  }
}

class LagrangianDual {
  private readonly opposite: Int32Array;
  /** An arc and its opposite have the same price. */
  private readonly price: Float64Array;
  /** The most that an edge is worth to both its ends. Steps are in this unit. */
  private readonly worth: Float64Array;

  constructor(private readonly context: SubsolverContext) {
    const { size, threshold, cost, in: arcs } = context.network;
    this.opposite = opposites(context.network);
    const saving = new Float64Array(arcs.vertex.length);
    for (let v = 0; v < size; v++) {
      for (let a = arcs.start[v]; a < arcs.start[v + 1]; a++)
        saving[a] = cost[v] * Math.min(arcs.weight[a], threshold[v]);
    }
    this.worth = saving.map((own, a) => (this.opposite[a] < 0 ? 0 : Math.min(own, saving[this.opposite[a]])));
    this.price = this.worth.map((worth) => worth / 2);
  }

  *trade(groups: readonly number[][], { iterations, firstStep }: typeof FIRST_CYCLE): Work {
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
    for (let iteration = 0; iteration < iterations; iteration++) {
      bought.fill(0);
      let outlay = 0;
      for (const block of blocks) {
        outlay += block.solve(table, bought);
        yield block.ticks;
      }
      const refund = edges.reduce((total, a) => total + price[a], 0);
      // Both are sums of non-negative terms, with a few roundings for each arc and vertex.
      context.prove(outlay - refund - (outlay + refund) * 8 * (price.length + context.network.size) * Number.EPSILON);
      const step = firstStep * (LAST_STEP / firstStep) ** (iteration / iterations);
      for (const a of edges) {
        momentum[a] = (momentum[a] + bought[a] + bought[opposite[a]] - 1) / 2;
        price[a] = price[opposite[a]] = Math.max(0, price[a] + step * worth[a] * momentum[a]);
      }
    }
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

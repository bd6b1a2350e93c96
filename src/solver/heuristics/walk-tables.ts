import { type Neighbourhoods, neighbourhoods } from "../../instance/neighbourhoods.js";
import { degrees, type FastNetwork, unitPrices } from "../../instance/scaling.js";
import type { Task } from "../../instance/task.js";
import { BLOCK_BYTES, FIRST_ADDRESS, LANES, OUT, RECORD_BYTES, STEP_BYTES } from "./walk-kernel/layout.js";
import { WalkMemory } from "./walk-memory.js";

const PARAMETERS = {
  /** A forbidden vertex in deficit costs this many times the dearest other. */
  forbidden: 10,
  /** A deficit beyond the largest offer costs that offer's price, and this many times the vertex's rate for each unit. */
  beyondOffers: 2,
  /** A vertex whose threshold and weights add up to more gets a coarser unit, so that its sums fit in 32 bits. */
  maxWeight: 2 ** 29,
} as const;

/** Where the time of `v` is among the 32-bit numbers of a walk's memory. The rest of its record follows. */
export function timeIndex(v: number): number {
  return (FIRST_ADDRESS + RECORD_BYTES * v) / 4;
}

/**
 * A network and its prices, laid out for the walk's kernel as `walk-kernel/layout.ts` says. Weights may be rounded and
 * prices have single precision: they only guide the search. Two records follow those of the vertices. The first is
 * always left out, and fills up blocks. The second is always in round 0.
 */
export class WalkTables {
  readonly memory: WalkMemory;
  /** How many blocks of neighbours there are. */
  readonly blocks: number;
  /** The addresses of the lists that `reheat` needs. */
  readonly region: number;
  readonly listed: number;
  private top = FIRST_ADDRESS;
  private readonly around: Neighbourhoods;
  /** For each vertex, the weight that counts as 1 in its threshold and in the arcs that reach it. */
  private readonly unit: Float64Array;

  /** `lastRound` is -1 without a deadline. */
  constructor(
    private readonly task: Task,
    private readonly network: FastNetwork,
    private readonly lastRound: number,
  ) {
    const { size, threshold, offers } = network;
    this.around = neighbourhoods(network);
    this.unit = degrees(network).map((degree, v) => Math.ceil((1 + degree + threshold[v]) / PARAMETERS.maxWeight));
    let [blocks, mostBlocks] = [0, 0];
    for (let v = 0; v < size; v++) {
      blocks += this.blocksOf(v);
      mostBlocks = Math.max(mostBlocks, this.blocksOf(v));
    }
    this.blocks = blocks;
    this.reserve(RECORD_BYTES * (size + 2));
    const thresholds = this.reserve(4 * size);
    const firstBlocks = this.reserve(4 * (size + 1) + 16 + BLOCK_BYTES * blocks);
    const steps = offers?.reduce((count, own) => count + (own?.length ?? 0), size);
    const firstSteps = steps ? this.reserve(4 * (size + 1) + STEP_BYTES * steps) : 0;
    this.region = this.reserve(8 * size);
    this.listed = this.reserve(size);
    // A move needs 32 bytes for each block and 8 for each place of its grid. `reorder` queues vertices and arcs.
    const forMove = 160 * mostBlocks + 8 * lastRound + 128;
    const forReorder =
      lastRound < 0 ? 20 * size + 8 * (task.problem === "tssw" ? 0 : network.in.vertex.length) + 16 : 0;
    const scratch = this.reserve(Math.max(forMove, forReorder));
    this.memory = new WalkMemory(scratch, this.top, (kernel) =>
      kernel.attach(firstBlocks, firstSteps, thresholds, scratch, size, lastRound),
    );
    this.writeNeighbours(firstBlocks, thresholds);
    this.writePrices(firstSteps, thresholds);
  }

  private reserve(bytes: number): number {
    const address = this.top;
    this.top += 16 * Math.ceil(bytes / 16);
    return address;
  }

  /** Round 0 takes a seed even where the threshold is zero. Such a vertex needs 1 here, from the record in round 0. */
  private needsRoundZero(v: number): boolean {
    return this.lastRound >= 0 && this.task.problem === "tssw" && this.network.threshold[v] === 0;
  }

  private blocksOf(v: number): number {
    const { start } = this.around;
    return Math.ceil((start[v + 1] - start[v] + Number(this.needsRoundZero(v))) / LANES);
  }

  /** The table at `firstBlocks` has the address of each vertex's first block, and the blocks follow it. */
  private writeNeighbours(firstBlocks: number, thresholds: number): void {
    const { ints } = this.memory.enter();
    const { unit } = this;
    const { size, threshold } = this.network;
    const { start, vertex, received, given } = this.around;
    let block = firstBlocks + 16 * Math.ceil((size + 1) / 4);
    for (let v = 0; v < size; v++) {
      ints[thresholds / 4 + v] = this.needsRoundZero(v) ? 1 : Math.ceil(threshold[v] / unit[v]);
      ints[firstBlocks / 4 + v] = block;
      for (let a = start[v], left = this.blocksOf(v); left > 0; left--, block += BLOCK_BYTES) {
        for (let at = block / 4; at < block / 4 + LANES; at++, a++) {
          if (a < start[v + 1]) {
            ints[at] = vertex[a];
            ints[at + LANES] = Math.ceil(given[a] / unit[vertex[a]]);
            ints[at + 2 * LANES] = Math.ceil(received[a] / unit[v]);
          } else if (this.needsRoundZero(v)) [ints[at], ints[at + 2 * LANES]] = [size + 1, 1];
          else ints[at] = size;
        }
      }
    }
    ints[firstBlocks / 4 + size] = block;
    ints[timeIndex(size)] = OUT;
  }

  /** The table at `firstSteps` has the address of each vertex's first step, and the steps follow it. */
  private writePrices(firstSteps: number, thresholds: number): void {
    const { ints, floats } = this.memory.enter();
    const { task, network, unit } = this;
    const rates = unitPrices(network).slice();
    const dearest = rates.reduce((most, rate) => Math.max(most, rate), 1);
    const offers = network.offers?.slice();
    // A required vertex is paid anyway, so its deficit is free.
    for (const v of task.required) rates[v] = 0;
    for (const v of task.forbidden) rates[v] = PARAMETERS.forbidden * dearest;
    if (offers) for (const v of [...task.required, ...task.forbidden]) offers[v] = undefined;
    for (let v = 0; v < network.size; v++) {
      const isSeed = task.problem === "tssw";
      floats[timeIndex(v) + 2] = isSeed ? rates[v] / (ints[thresholds / 4 + v] || 1) : rates[v] * unit[v];
      floats[timeIndex(v) + 3] = isSeed ? rates[v] : 0;
    }
    if (!offers) return;
    let step = firstSteps / 4 + network.size + 1;
    for (let v = 0; v < network.size; v++) {
      ints[firstSteps / 4 + v] = 4 * step;
      let below = { amount: 0, cost: 0 };
      for (const offer of offers[v] ?? []) {
        ints[step] = below.amount / unit[v];
        floats[step + 1] = offer.cost - below.cost;
        below = offer;
        step += STEP_BYTES / 4;
      }
      ints[step] = below.amount / unit[v];
      floats[step + 2] = (offers[v] ? PARAMETERS.beyondOffers : 1) * rates[v] * unit[v];
      step += STEP_BYTES / 4;
    }
    ints[firstSteps / 4 + network.size] = 4 * step;
  }
}

import { Spreader } from "../../../instance/spread/spreader.js";
import { compiledKernel, instantiate, type KernelExports } from "../../engines/kernels.js";
import type { Purchases } from "../../subsolver/purchases.js";
import { type Enumeration, type Found, namedLog, type Question, type Share } from "./enumeration.js";
import { LIST_LENGTH, type Outcome } from "./tree.js";

const PARAMETERS = {
  /** The most entries in the table of prices, which has an entry of 6 bytes for each deficit of each vertex. */
  maxEntries: 1 << 21,
  /** The table of what each price pays for has at most this many rows. Finer prices are rounded in it. */
  maxSteps: 1024,
} as const;

const KERNEL_FILE = "solver/search/payments/kernel.base64";

/** A price above any limit. Sums of two prices still fit in 32 bits. */
const UNAFFORDABLE = 2 ** 30 - 1;

/** What `kernel/index.ts` exports. */
interface Kernel extends KernelExports {
  create(size: number, wide: boolean, entries: number, maxSteps: number): void;
  setSteps(shift: number, lastStep: number): void;
  plant(cheapest: number, dearest: number, fortBudget: number, logs: boolean): void;
  address(table: number): number;
  start(quota: number, limit: number, sharedDepth: number, batch: number, job: number, jobs: number): void;
  run(ticks: number): Outcome;
  paidAt(depth: number): number;
  spent(): number;
  ticks(): number;
  nodes(): number;
  sharedBatches(): number;
  logAddress(): number;
  logged(): number;
}

/** Holds an instance of the kernel for one tree after another. A new tree makes the tree before it unusable. */
export interface KernelSlot {
  kernel?: Kernel;
}

/**
 * Whether the kernel can hold a task without a deadline: up to 256 vertices, thresholds of 16 bits and prices of 29
 * bits.
 */
export function fitsKernel({ threshold, total }: Purchases): boolean {
  return (
    threshold.length <= LIST_LENGTH &&
    threshold.every((own) => own <= 0xffff) &&
    total < UNAFFORDABLE / 2 &&
    entriesOf(threshold) <= PARAMETERS.maxEntries &&
    compiledKernel(KERNEL_FILE) !== null
  );
}

function entriesOf(threshold: Float64Array): number {
  return threshold.reduce((total, own) => total + own + 1, 0);
}

/**
 * The tree in WebAssembly, on vectors. It knows prices from tables alone, so it serves every problem. Inside the
 * kernel, a vertex is known by its place in the order of `Purchases`.
 */
export class VectorTree implements Enumeration {
  private readonly kernel: Kernel;
  private readonly spreader: Spreader;
  private readonly wide: boolean;
  /** How many lanes a row has. */
  private readonly width: number;
  private step = 0;
  private isMetAtRoot = false;

  constructor(
    private readonly purchases: Purchases,
    fortBudget: number,
    slot: KernelSlot,
    logs: boolean,
  ) {
    const { network, threshold, cheapest, dearest } = purchases;
    this.wide = threshold.some((own) => own > 0xff);
    this.width = 64 * Math.ceil(network.size / 64);
    this.spreader = new Spreader({ ...network, threshold });
    slot.kernel ??= instantiate<Kernel>(KERNEL_FILE);
    this.kernel = slot.kernel;
    this.kernel.create(network.size, this.wide, entriesOf(threshold), Math.min(dearest, PARAMETERS.maxSteps));
    this.kernel.plant(cheapest, dearest, Math.min(fortBudget, UNAFFORDABLE), logs);
    this.writeNetwork(this.wide ? 0xffff : 0xff);
  }

  get ticks(): number {
    return this.kernel.ticks();
  }

  get nodes(): number {
    return this.kernel.nodes();
  }

  get sharedBatches(): number {
    return this.kernel.sharedBatches();
  }

  get logged(): number {
    return this.kernel.logged();
  }

  log(): Int16Array {
    const { memory, logAddress } = this.kernel;
    return namedLog(new Int16Array(memory.buffer, logAddress(), this.logged), this.purchases.order);
  }

  start({ quota, limit }: Question, { depth, batch, job, jobs }: Share): boolean {
    this.isMetAtRoot = this.spreader.count >= quota;
    // The step follows from the question alone, so that every thread searches the same tree.
    const step = 2 ** Math.ceil(Math.log2(Math.max(1, Math.min(this.purchases.dearest, limit) / PARAMETERS.maxSteps)));
    if (step !== this.step) this.writeReach(step);
    if (!this.isMetAtRoot) this.kernel.start(quota, limit, depth, batch, job, jobs);
    return this.isMetAtRoot;
  }

  run(ticks: number): Outcome {
    return this.kernel.run(ticks);
  }

  solution(): Found {
    const { spreader, kernel } = this;
    for (let depth = 0; !this.isMetAtRoot && kernel.paidAt(depth) >= 0; depth++) {
      spreader.activate(this.purchases.order[kernel.paidAt(depth)]);
    }
    const [proposal, reward] = [spreader.schedule(), spreader.count];
    spreader.undo();
    return { proposal, reward, spent: this.isMetAtRoot ? 0 : kernel.spent() };
  }

  private writeNetwork(full: number): void {
    const { purchases, spreader, width } = this;
    const { rows, root, firstEntry, prices, cheaper } = tablesOf(this.kernel, this.wide);
    const { order, threshold } = purchases;
    const { start, vertex, weight } = purchases.network.out;
    const rank = new Int32Array(order.length);
    for (const [place, v] of order.entries()) rank[v] = place;

    root.fill(full, 0, width);
    let entry = 0;
    for (const [place, v] of order.entries()) {
      root[place] = spreader.active[v] ? 0 : spreader.missing[v];
      for (let a = start[v]; a < start[v + 1]; a++) rows[place * width + rank[vertex[a]]] = Math.min(weight[a], full);
      rows.copyWithin((order.length + place) * width, place * width, (place + 1) * width);
      rows[place * width + place] = full;
      firstEntry[place] = entry;
      for (let deficit = 1; deficit <= threshold[v]; deficit++) {
        const at = entry + deficit;
        prices[at] = Math.min(purchases.price(v, deficit), UNAFFORDABLE);
        cheaper[at] = prices[at] > prices[at - 1] ? deficit - 1 : cheaper[at - 1];
      }
      entry += threshold[v] + 1;
    }
  }

  private writeReach(step: number): void {
    const { reach, firstEntry, prices } = tablesOf(this.kernel, this.wide);
    const { order, threshold, dearest } = this.purchases;
    const lastStep = Math.min(PARAMETERS.maxSteps, Math.ceil(dearest / step));
    for (const [place, v] of order.entries()) {
      for (let steps = 1, deficit = 0; steps <= lastStep; steps++) {
        while (deficit < threshold[v] && prices[firstEntry[place] + deficit + 1] <= steps * step) deficit++;
        reach[steps * this.width + place] = deficit;
      }
    }
    this.step = step;
    this.kernel.setSteps(Math.log2(step), lastStep);
  }
}

/**
 * Views of the kernel's memory, which are valid until the kernel next runs. `kernel/vector-spread.ts` describes the
 * tables.
 */
interface Tables {
  readonly rows: Uint8Array | Uint16Array;
  readonly reach: Uint8Array | Uint16Array;
  readonly root: Uint8Array | Uint16Array;
  readonly firstEntry: Int32Array;
  readonly prices: Int32Array;
  readonly cheaper: Uint16Array;
}

function tablesOf({ address, memory }: Kernel, wide: boolean): Tables {
  const Lanes = wide ? Uint16Array : Uint8Array;
  const { buffer } = memory;
  return {
    rows: new Lanes(buffer, address(0)),
    reach: new Lanes(buffer, address(1)),
    firstEntry: new Int32Array(buffer, address(2)),
    prices: new Int32Array(buffer, address(3)),
    cheaper: new Uint16Array(buffer, address(4)),
    root: new Lanes(buffer, address(5)),
  };
}

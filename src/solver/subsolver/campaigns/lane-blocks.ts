import { coversGroups } from "../../../instance/goal.js";
import type { Adjacency } from "../../../instance/network.js";
import { type ScaledTask, scenarioThresholds } from "../../../instance/scaled-task.js";
import { degrees } from "../../../instance/scaling.js";
import { NEVER } from "../../../instance/spread/cascade.js";
import type { Tally } from "../../../instance/spread/tally.js";
import type { Task } from "../../../instance/task.js";
import type { ThresholdScenarios } from "../../../instance/uncertainty/scenarios.js";
import { compiledKernel, instantiate, type KernelExports } from "../../engines/kernels.js";
import type { Blocks } from "./scenario-campaign.js";

const KERNEL_FILE = "solver/subsolver/campaigns/kernel.base64";
const LANES = 8;
/** The 32-bit words of a row and of a journal entry, and the word of an entry that names its vertex. */
const WORDS = { row: 16, entry: 20, vertex: 17 } as const;
/** A payment and a vertex's incoming weight each stay below this, so that a slack fits 32 bits. */
const MAX_AMOUNT = 2 ** 29;
/** The rows take at most this many bytes, which leaves room for a journal of them all. */
const MAX_ROW_BYTES = 6e8;
/** The cascades start afresh before their clock can overflow. */
const MAX_CLOCK = 2 ** 30;
const TICKS = { step: 4, call: 25 } as const;

/** The functions of kernel/index.ts. */
interface Kernel extends KernelExports {
  heapBase(): number;
  layOut(vertices: number, ringSize: number, table: number): void;
  reachedReward(): number;
  takeSteps(): number;
  time(): number;
  mark(): number;
  commit(): void;
  undo(mark: number): void;
  clear(block: number): void;
  grant(block: number, v: number, change: number): void;
  advanceAll(block: number): void;
  pay(block: number, v: number, change: number): void;
}

/** Scenarios in the lanes of WebAssembly's vectors, eight to a block. */
export class LaneBlocks implements Blocks {
  readonly count: number;
  private readonly kernel = instantiate<Kernel>(KERNEL_FILE);
  private readonly size: number;
  /** Where each of the kernel's arrays starts, in 32-bit words. */
  private readonly at: Record<"kept" | "rows" | "timesActive" | "journal", number>;
  /** What a payment of 1 adds to each vertex's slack. */
  private readonly effect: Float64Array;
  /** The payments at the last commit, and their changes since. */
  private readonly granted: Float64Array;
  private readonly pending: { v: number; change: number; mark: number }[] = [];
  private view = new Int32Array();
  private ticks = 0;

  /** Undefined where the lanes cannot follow the task: under a deadline, with quotas for groups, or with long numbers. */
  static of(task: Task, scenarios: ThresholdScenarios, scaled: ScaledTask, tally: Tally): LaneBlocks | undefined {
    const { network } = scaled;
    const fits =
      task.deadline === undefined &&
      !coversGroups(scaled.goal) &&
      network.size * scenarios.count * 8 <= MAX_ROW_BYTES &&
      degrees(network).every((degree, v) => Math.max(degree, network.threshold[v]) < MAX_AMOUNT) &&
      compiledKernel(KERNEL_FILE) !== null;
    return fits ? new LaneBlocks(task, scenarios, scaled, tally) : undefined;
  }

  private constructor(
    task: Task,
    private readonly scenarios: ThresholdScenarios,
    scaled: ScaledTask,
    private readonly tally: Tally,
  ) {
    const { size, out, in: incoming } = scaled.network;
    this.size = size;
    this.count = Math.ceil(scenarios.count / LANES);
    const ring = 2 ** Math.ceil(Math.log2(size + 1));
    const arcs = 2 * out.vertex.length;
    const lengths = {
      outStart: size + 1,
      outArcs: arcs,
      inStart: size + 1,
      inArcs: arcs,
      reward: 2 * size,
      kept: (this.count * size) / 4,
      rows: this.count * size * WORDS.row,
      timesActive: size,
      savedIn: size,
      isQueued: size / 4,
      isDropped: size / 4,
      queue: ring,
      dropped: size,
      journal: 0,
    };
    const aligned = (words: number): number => WORDS.row * Math.ceil(words / WORDS.row);
    const table = aligned(this.kernel.heapBase() / 4);
    let end = table + WORDS.row;
    const at = { ...lengths };
    for (const name of Object.keys(at) as (keyof typeof at)[]) [at[name], end] = [end, end + aligned(lengths[name])];
    this.at = at;
    this.kernel.memory.grow(Math.ceil((4 * end) / 2 ** 16));
    this.words.set(
      Object.values(at).map((word) => 4 * word),
      table,
    );
    this.kernel.layOut(size, ring, 4 * table);
    this.writeArcs(out, at.outStart, at.outArcs);
    this.writeArcs(incoming, at.inStart, at.inArcs);
    new Float64Array(this.words.buffer, 4 * at.reward, size).set(tally.reward);
    this.writeScenarios(scenarioThresholds(task.problem, scenarios, scaled));
    this.effect = new Float64Array(size).fill(task.problem === "tssw" ? MAX_AMOUNT : 1);
    this.granted = new Float64Array(size);
  }

  reset(payment: Float64Array): void {
    const { kernel, granted, effect } = this;
    const changed = [...granted.keys()].filter((v) => payment[v] !== granted[v]);
    for (let block = 0; block < this.count; block++) kernel.clear(block);
    for (let block = 0; block < this.count; block++) {
      for (const v of changed) kernel.grant(block, v, (payment[v] - granted[v]) * effect[v]);
      kernel.advanceAll(block);
      this.ticks += TICKS.step * (kernel.takeSteps() + 2 * this.size);
    }
    granted.set(payment);
    this.tally.reached = kernel.reachedReward();
  }

  pay(block: number, v: number, before: number, amount: number): void {
    const { kernel } = this;
    // A change that is kept has reached every block, so one block speaks for all.
    if (block === 0) this.pending.push({ v, change: amount - before, mark: kernel.mark() });
    kernel.pay(block, v, (amount - before) * this.effect[v]);
    this.tally.reached = kernel.reachedReward();
    this.ticks += TICKS.call;
  }

  isActive(v: number): boolean {
    return this.words[this.at.timesActive + v] === this.scenarios.count;
  }

  tippingPayments(v: number, payment: number): number[] {
    const { words, size, scenarios } = this;
    const amounts: number[] = [];
    for (let s = 0; s < scenarios.count; s++) {
      const slack = words[this.slackAt(s, v)];
      if (slack < 0 && scenarios.fails[s * size + v] === 0) amounts.push(payment - slack);
    }
    this.ticks += 12 * scenarios.count;
    return amounts;
  }

  mark(): number {
    return this.kernel.mark();
  }

  undo(mark: number): void {
    const { pending, kernel } = this;
    while (pending.length > 0 && pending[pending.length - 1].mark >= mark) pending.pop();
    kernel.undo(mark);
    this.tally.reached = kernel.reachedReward();
  }

  commit(): void {
    for (const { v, change } of this.pending) this.granted[v] += change;
    this.pending.length = 0;
    this.kernel.commit();
    if (this.kernel.time() > MAX_CLOCK) this.reset(this.granted);
  }

  /** It looks at two lanes of each row in the journal, which finds the vertices that move in more than a few scenarios. */
  moved(): number[] {
    const { words, at } = this;
    const moved = new Set<number>();
    for (let entry = at.journal; entry < at.journal + this.mark() / 4; entry += WORDS.entry) {
      const row = words[entry + WORDS.row] / 4;
      const hasMoved = (lane: number): boolean => words[entry + LANES + lane] !== words[row + LANES + lane];
      if (hasMoved(0) || hasMoved(LANES - 1)) moved.add(words[entry + WORDS.vertex]);
    }
    return [...moved];
  }

  takeTicks(): number {
    const ticks = this.ticks + TICKS.step * this.kernel.takeSteps();
    this.ticks = 0;
    return ticks;
  }

  /** The kernel's memory. A view of it becomes empty when the memory grows. */
  private get words(): Int32Array {
    if (this.view.length === 0) this.view = new Int32Array(this.kernel.memory.buffer);
    return this.view;
  }

  private slackAt(scenario: number, v: number): number {
    return this.at.rows + ((scenario >> 3) * this.size + v) * WORDS.row + (scenario & 7);
  }

  private writeArcs({ start, vertex, weight }: Adjacency<Float64Array>, starts: number, arcs: number): void {
    const { words } = this;
    words.set(start, starts);
    for (let a = 0; a < vertex.length; a++) {
      words[arcs + 2 * a] = vertex[a];
      words[arcs + 2 * a + 1] = weight[a];
    }
  }

  /** The lanes after the last scenario get thresholds that nothing meets, and no payment. */
  private writeScenarios(thresholdsIn: (scenario: number) => Float64Array): void {
    const { words, size, scenarios } = this;
    const kept = new Uint8Array(words.buffer, 4 * this.at.kept, this.count * size);
    for (let s = 0; s < this.count * LANES; s++) {
      const thresholds = s < scenarios.count ? thresholdsIn(s) : new Float64Array(size).fill(MAX_AMOUNT);
      for (let v = 0, word = this.slackAt(s, 0); v < size; v++, word += WORDS.row) {
        words[word] = -Math.min(thresholds[v], MAX_AMOUNT);
        words[word + LANES] = NEVER;
        if (scenarios.fails[s * size + v] === 0) kept[(s >> 3) * size + v] |= 1 << (s & 7);
      }
    }
    this.ticks += 20 * size * scenarios.count;
  }
}

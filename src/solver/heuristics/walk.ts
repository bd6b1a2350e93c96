import type { FastNetwork } from "../../instance/scaling.js";
import { NEVER } from "../../instance/spread/cascade.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import type { Task } from "../../instance/task.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import { OUT } from "./walk-kernel/layout.js";
import type { WalkKernel, WalkMemory } from "./walk-memory.js";
import { timeIndex, WalkTables } from "./walk-tables.js";

const PARAMETERS = {
  /** Longer cascades are squeezed into this many rounds. */
  maxRounds: 100,
  /** Repeated halving of gaps would use up the bits of the times, so they are spread out again after this many sweeps. */
  sweepsPerRespacing: 32,
  ticksPerYield: 5e5,
  /** What it takes to call the kernel and to yield. */
  callTicks: 150,
} as const;

/** The energy of leaving one more vertex out: `price`, and `stiffness` more for each that is missing from `wanted`. */
export interface Absence {
  readonly price: number;
  readonly stiffness: number;
  readonly wanted: number;
}

/** One local annealing: of the `size` vertices nearest to `centre`, in so many sweeps from `hot` to `cold`. */
export interface Reheating {
  readonly centre: number;
  readonly size: number;
  readonly sweeps: number;
  readonly hot: number;
  readonly cold: number;
}

/**
 * A heat-bath (Gibbs) walk on schedules. A move draws one vertex's time anew by Boltzmann weight, or leaves it out.
 * Under a deadline a time is a round. Otherwise only comparisons between neighbours matter, and a move drops the vertex
 * into a gap between them. The energy is the sum of the prices of the deficits, as `fixedPart` blends them.
 */
export class Walk {
  /**
   * The share of a vertex's energy that is its true price as a seed or by its offers. The rest is in proportion to its
   * deficit, which gives the walk a slope. Incentives of any size have their true price at 0.
   */
  fixedPart = 0;
  /** How many vertices are not left out. */
  count = 0;
  /** About what one sweep takes. */
  readonly sweepTicks: number;
  private readonly tables: WalkTables;
  private readonly memory: WalkMemory;
  private readonly size: number;
  private readonly lastRound: number;
  private sweeps = 0;

  constructor(
    private readonly task: Task,
    network: FastNetwork,
    private readonly random: Random,
  ) {
    this.size = network.size;
    this.lastRound = Math.min(task.deadline ?? -1, PARAMETERS.maxRounds);
    this.tables = new WalkTables(task, network, this.lastRound);
    this.memory = this.tables.memory;
    this.sweepTicks =
      (26 + 2 * this.lastRound) * this.size + (network.offers ? 75 : 30) * this.tables.blocks + PARAMETERS.callTicks;
  }

  /** What the schedule costs, in single precision. A deficit that cannot be paid counts with a penalty. */
  get price(): number {
    const { kernel } = this.memory.enter();
    kernel.prepare(0, this.task.problem === "tssw" || this.task.network.offers ? 1 : 0);
    return kernel.energy();
  }

  /** Starts from the rounds of a cascade, and leaves out those after the deadline. Ties in an order are broken at random. */
  *load(rounds: Schedule): Work {
    const { ints, kernel } = this.memory.enter();
    const { lastRound, random } = this;
    const { deadline = NEVER - 1 } = this.task;
    const longest = rounds.reduce((most, round) => (round <= deadline ? Math.max(most, round) : most), 1);
    const timeOf = (round: number): number =>
      lastRound < 0 ? ((round + random.next()) / (longest + 1)) * OUT : Math.ceil((round * lastRound) / longest);
    this.count = 0;
    for (let v = 0; v < this.size; v++) {
      ints[timeIndex(v)] = rounds[v] <= deadline ? timeOf(rounds[v]) : OUT;
      if (rounds[v] <= deadline) this.count++;
    }
    if (lastRound < 0) yield* this.respace();
    else kernel.recount();
    yield this.takeTicks() + 30 * this.size;
  }

  schedule(): Schedule {
    const { ints } = this.memory.enter();
    return new Int32Array(this.size).map((_, v) => (ints[timeIndex(v)] < OUT ? ints[timeIndex(v)] : NEVER));
  }

  /** Moves every vertex once. Without `absence`, none is left out. */
  *sweep(temperature: number, absence?: Absence): Work {
    const batch = Math.ceil((this.size * PARAMETERS.ticksPerYield) / this.sweepTicks);
    for (let from = 0; from < this.size; from += batch) {
      const price = absence ? absence.price + absence.stiffness * (absence.wanted - this.count) : Infinity;
      const to = Math.min(this.size, from + batch);
      this.count += this.prepared().sweep(from, to, temperature, price, absence?.stiffness ?? 0);
      yield this.takeTicks();
    }
    if (this.lastRound < 0 && ++this.sweeps >= PARAMETERS.sweepsPerRespacing) yield* this.respace();
  }

  /** Anneals one region, and keeps the result unless the energy has risen. Nobody may be left out. Returns the ticks. */
  reheat({ centre, size, sweeps, hot, cold }: Reheating): number {
    const cooling = (cold / hot) ** (1 / (sweeps - 1));
    this.prepared().reheat(centre, size, hot, cooling, sweeps, this.tables.region, this.tables.listed);
    return this.takeTicks();
  }

  /**
   * Builds the order anew by a greedy cascade that pays no vertex more than now. It needs a task without a deadline,
   * and nobody left out. Returns the ticks.
   */
  reorder(): number {
    this.prepared().reorder(this.task.problem === "tssw");
    this.sweeps = 0;
    return this.takeTicks();
  }

  private prepared(): WalkKernel {
    const { kernel } = this.memory.enter();
    kernel.prepare(this.random.below(2 ** 32), this.fixedPart);
    return kernel;
  }

  private takeTicks(): number {
    return this.memory.enter().kernel.takeTicks() + PARAMETERS.callTicks;
  }

  /** Spreads the times of an order out evenly. A vertex and its time sort as the two halves of one 64-bit number. */
  private *respace(): Work {
    const { ints, kernel } = this.memory.enter();
    const pairs = new Int32Array(2 * this.size);
    for (let v = 0; v < this.size; v++) {
      pairs[2 * v] = v;
      pairs[2 * v + 1] = ints[timeIndex(v)];
    }
    new BigInt64Array(pairs.buffer).sort();
    for (let rank = 0; rank < this.count; rank++) ints[timeIndex(pairs[2 * rank])] = ((rank + 0.5) / this.count) * OUT;
    kernel.recount();
    this.sweeps = 0;
    yield this.takeTicks() + 60 * this.size;
  }
}

import { type Proof, proofOf } from "../../../certificate/steps.js";
import { type Schedule, scheduleOf } from "../../../instance/spread/schedule.js";
import { Heap } from "../../../util/heap.js";
import { IntList } from "../../../util/lists.js";
import { SetTable } from "../set-table.js";
import { Endings } from "./endings.js";
import { modulatorOf } from "./modulator.js";
import { Moves } from "./moves.js";
import { hubStep, sizeOf } from "./proof.js";
import { Remainder, TICKS_PER_STEP } from "./remainder.js";
import type { Terrain } from "./terrain.js";

const PARAMETERS = {
  pieceSize: 11,
  maxHubs: 40,
  stepsPerRun: 5e5,
} as const;

/**
 * The least cost of every number of active vertices, by Dijkstra's algorithm over the remainders that moves leave.
 * Either an order goes on to another hub, and then some order that is no worse begins with a move, or it ends within
 * the pieces. The pieces must be small whichever hubs stay out, so the hubs are a modulator. All numbers are whole.
 */
export class CurveSearch {
  /** For each count, the least cost so far of activating at least that many vertices. */
  readonly least: Float64Array;
  /** Whether the hubs are few enough for the search to get far. */
  readonly isPromising: boolean;
  private readonly table: SetTable;
  private readonly remainder: Remainder;
  private readonly moves: Moves;
  private readonly endings: Endings;
  private readonly hubs: Int32Array;
  /**
   * The remainders that wait to be expanded, keyed by their cost. An expanded remainder's cost stays in the heap's
   * keys.
   */
  private readonly open = new Heap(64);
  /**
   * For each remainder: the remainder that it was reached from, and the largest piece that its own moves allowed, or −1
   * while it waits.
   */
  private readonly before = IntList.of(-1);
  private readonly pieceSizes = IntList.of(-1);
  /**
   * For each count: the remainder in which the order of `least` takes no more hubs, and how many more vertices it then
   * activates.
   */
  private readonly source: Int32Array;
  private readonly further: Int32Array;
  private cutoff = Infinity;

  constructor(
    private readonly terrain: Terrain,
    private readonly pieceSize: number = PARAMETERS.pieceSize,
  ) {
    const { size, width } = terrain;
    const modulator = modulatorOf(terrain, pieceSize);
    this.isPromising = modulator.length <= PARAMETERS.maxHubs;
    this.hubs = terrain.setOf(modulator);
    this.table = new SetTable(width);
    this.remainder = new Remainder(terrain);
    this.moves = new Moves(terrain, this.remainder);
    this.endings = new Endings(terrain, this.remainder, this.hubs);
    this.least = new Float64Array(size + 1).fill(Infinity);
    this.source = new Int32Array(size + 1);
    this.further = new Int32Array(size + 1);
    this.remainder.load(terrain.setOf(terrain.threshold.keys()), 0);
    this.open.set(this.table.intern(this.remainder.words, 0), 0);
  }

  /** Every order that costs less than this has been accounted for in `least`. */
  get reached(): number {
    return Math.min(this.cutoff, this.open.size > 0 ? this.open.key[this.open.peek()] : Infinity);
  }

  get bytes(): number {
    const lists = 2 * this.open.key.byteLength + 2 * this.before.values.byteLength;
    return lists + this.table.bytes + this.moves.preludes.bytes + this.endings.bytes;
  }

  /**
   * Searches for a while, but only among orders that cost less than `cutoff`, which must never rise. Returns the ticks.
   */
  run(cutoff: number): number {
    const { remainder } = this;
    const first = remainder.steps;
    this.cutoff = cutoff;
    while (this.reached < cutoff && remainder.steps < first + PARAMETERS.stepsPerRun) this.expand(this.open.pop());
    return TICKS_PER_STEP * (remainder.steps - first);
  }

  /** An order that has the cost `least[count]`, which must be finite. */
  schedule(count: number): Schedule {
    const { remainder, moves, table, open } = this;
    const path: number[] = [];
    for (let node = this.source[count]; node >= 0; node = this.before.values[node]) path.unshift(node);
    remainder.load(this.terrain.setOf(this.terrain.threshold.keys()), 0);
    const order = Array.from(remainder.trail.subarray(0, remainder.count));
    for (const [i, node] of path.slice(0, -1).entries()) {
      moves.limit = open.key[path[i + 1]] - open.key[node] + 1;
      moves.list(this.pieceSizes.values[node], this.hubs);
      const leadsOn = (_: number, move: number): boolean =>
        table.find(moves.rest.values, move * this.hubs.length) === path[i + 1];
      order.push(...moves.make(moves.cost.view().findIndex(leadsOn)));
    }
    this.endings.solve();
    return scheduleOf([...order, ...this.endings.orderOf(this.further[count])], this.terrain.size);
  }

  /**
   * The steps of a certificate for a claim of at most `reached`, and at most `least` for the certificate's count. An
   * order through a remainder costs at least the claim, so the remainder costs at least the claim less its own cost.
   */
  proof(claim: number): Proof {
    const { table, open, moves } = this;
    const nodes = Array.from({ length: table.count }, (_, node) => node).filter((node) => open.key[node] < claim);
    const sizes = new Map(nodes.map((node) => [node, sizeOf(table, node)]));
    const steps = nodes
      .sort((a, b) => (sizes.get(a) as number) - (sizes.get(b) as number))
      .map((node) => {
        this.remainder.load(table.sets, node * this.hubs.length);
        moves.hubs.choose(this.pieceSizes.values[node], this.hubs);
        return hubStep(table, node, claim - open.key[node], moves.hubs);
      });
    return proofOf([...steps, ["whole"]]);
  }

  private expand(node: number): void {
    const { remainder, moves, table, open } = this;
    const spent = open.key[node];
    remainder.load(table.sets, node * this.hubs.length);
    this.end(node, spent);
    moves.limit = this.cutoff - spent;
    this.pieceSizes.values[node] = moves.listWithin(this.pieceSize, this.hubs);
    for (let move = 0; move < moves.cost.length; move++) {
      const cost = spent + moves.cost.values[move];
      const child = table.intern(moves.rest.values, move * this.hubs.length);
      remainder.steps += 20;
      if (child === this.before.length) {
        this.before.push(node);
        this.pieceSizes.push(-1);
      } else if (cost < open.key[child]) this.before.values[child] = node;
      else continue;
      open.set(child, cost);
    }
  }

  private end(node: number, spent: number): void {
    const { least } = this;
    const costs = this.endings.solve();
    const active = this.terrain.size - this.remainder.size;
    for (let more = costs.length - 1; more >= 0; more--) {
      for (let count = active + more; count >= 0 && spent + costs[more] < least[count]; count--) {
        least[count] = spent + costs[more];
        this.source[count] = node;
        this.further[count] = more;
      }
    }
  }
}

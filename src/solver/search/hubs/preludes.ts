import { DoubleList, IntList } from "../../../util/lists.js";
import { SetTable } from "../set-table.js";
import type { Remainder } from "./remainder.js";
import { SubsetProgram } from "./subset-program.js";
import type { Terrain } from "./terrain.js";

/**
 * A prelude is a subset of a piece that activates before the hub, and no part of which can wait until after the hub at
 * no loss. A piece's preludes are grouped by the members that are active after the hub. Within a group only the weight
 * given to the hub and the cost differ, so only the Pareto front of those two is kept. The preludes depend only on the
 * piece, its inactive neighbours and the hub, and are remembered as one entry under that key.
 */
export class Preludes {
  /** The groups of an entry run from `firstGroup[entry]` up to `firstGroup[entry + 1]`. */
  readonly firstGroup = IntList.of(0);
  /** By entry, the most weight that any of its preludes gives. */
  readonly mostHelp = new DoubleList();
  /**
   * The preludes of a group run from `firstPrelude[group]` up to `firstPrelude[group + 1]`, by rising weight. `reached`
   * has, for each group, the set of the members that are active after the hub.
   */
  readonly firstPrelude = IntList.of(0);
  readonly reached = new IntList();
  /** For each prelude: the weight that it gives the hub, its cost, and its subset of the piece. */
  readonly help = new DoubleList();
  readonly cost = new DoubleList();
  readonly subset = new IntList();
  private readonly table: SetTable;
  private readonly key: Int32Array;
  private readonly program: SubsetProgram;

  constructor(
    private readonly terrain: Terrain,
    private readonly remainder: Remainder,
  ) {
    this.key = new Int32Array(2 * terrain.width + 1);
    this.table = new SetTable(this.key.length);
    this.program = new SubsetProgram(terrain, remainder);
  }

  /** The steps that the program over subsets has taken. */
  get programSteps(): number {
    return this.program.steps;
  }

  get bytes(): number {
    const lists = [this.firstGroup, this.mostHelp, this.firstPrelude, this.reached, this.help, this.cost, this.subset];
    return lists.reduce((total, { values }) => total + values.byteLength, this.table.bytes);
  }

  /** The entry of the piece at `sets[at]`. */
  of(sets: Int32Array, at: number, hub: number): number {
    const { key } = this;
    const { width } = this.terrain;
    for (let w = 0; w < width; w++) key[w] = sets[at + w];
    this.remainder.addNeighbours(key);
    key[2 * width] = hub;
    const known = this.table.count;
    const entry = this.table.intern(key, 0);
    if (entry === known) this.add(hub);
    this.remainder.steps += 30;
    return entry;
  }

  /** The vertices of one of an entry's preludes, in order. The remainder must be as it was for `of`. */
  orderOf(entry: number, prelude: number): number[] {
    const key = this.table.wordsOf(entry);
    this.program.solve(key, 0, key[key.length - 1]);
    return this.program.orderOf(this.subset.values[prelude]);
  }

  private add(hub: number): void {
    const { program, reached } = this;
    const { width, rate } = this.terrain;
    const found = Array.from(program.solve(this.key, 0, hub), (subset) => {
      let help = 0;
      for (let i = 0; i < program.size; i++) if (subset & (1 << i)) help += program.toHub[i];
      return { subset, help, cost: program.cost[subset], closure: program.closure(subset) };
    });
    found.sort((a, b) => a.closure - b.closure || a.help - b.help || a.cost - b.cost);
    const front: typeof found = [];
    for (const [i, own] of found.entries()) {
      const last = front.at(-1);
      if (!last || (own.help > last.help && own.cost - last.cost < rate[hub] * (own.help - last.help))) {
        while (front.length > 0 && front[front.length - 1].cost >= own.cost) front.pop();
        front.push(own);
      }
      if (found[i + 1]?.closure === own.closure) continue;
      for (const { help, cost, subset } of front.splice(0)) {
        this.help.push(help);
        this.cost.push(cost);
        this.subset.push(subset);
      }
      this.firstPrelude.push(this.help.length);
      const at = reached.length;
      for (let w = 0; w < width; w++) reached.push(0);
      for (let k = 0; k < program.size; k++) {
        if (own.closure & (1 << k)) reached.values[at + (program.members[k] >> 5)] |= 1 << program.members[k];
      }
    }
    this.firstGroup.push(this.firstPrelude.length - 1);
    this.mostHelp.push(found.reduce((most, { help }) => Math.max(most, help), 0));
    this.remainder.steps += 200 + 100 * found.length;
  }
}

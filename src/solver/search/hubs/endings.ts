import { bitCount } from "../../../util/bits.js";
import { DoubleList, IntList } from "../../../util/lists.js";
import { SetTable } from "../set-table.js";
import type { Remainder } from "./remainder.js";
import { SubsetProgram } from "./subset-program.js";
import type { Terrain } from "./terrain.js";

const NO_HUB = -1;

/** What it costs to activate more vertices of a remainder without any more hubs: a multiple-choice knapsack over the pieces. */
export class Endings {
  private readonly table: SetTable;
  private readonly program: SubsetProgram;
  /**
   * For each entry of `table`, where its costs start: the least cost of activating 0, 1, 2, … of the piece's members.
   */
  private readonly first = IntList.of(0);
  private readonly costs = new DoubleList();
  private readonly key: Int32Array;
  private readonly unvisited: Int32Array;
  /** For the last remainder: its pieces' entries, and after each piece a row of the least cost of each count. */
  private readonly entries = new IntList();
  private readonly rows: Float64Array[] = [];

  constructor(
    private readonly terrain: Terrain,
    private readonly remainder: Remainder,
    private readonly hubs: Int32Array,
  ) {
    this.key = new Int32Array(2 * terrain.width);
    this.unvisited = new Int32Array(terrain.width);
    this.table = new SetTable(this.key.length);
    this.program = new SubsetProgram(terrain, remainder);
    this.rows.push(new Float64Array(terrain.size + 1).fill(Infinity, 1));
  }

  get bytes(): number {
    return this.table.bytes + this.first.values.byteLength + this.costs.values.byteLength;
  }

  /** The least cost of each number of further vertices, from 0 up to all the vertices that are not hubs. */
  solve(): Float64Array {
    const { unvisited, key, remainder, entries, rows } = this;
    const { width, size } = this.terrain;
    for (let w = 0; w < width; w++) unvisited[w] = remainder.words[w] & ~this.hubs[w];
    let most = 0;
    entries.length = 0;
    for (let w = 0; w < width; w++) {
      while (unvisited[w] !== 0) {
        const count = remainder.takeComponent(32 * w + 31 - Math.clz32(unvisited[w]), unvisited, key, 0);
        remainder.addNeighbours(key);
        const entry = this.table.intern(key, 0);
        if (entry + 1 === this.first.length) this.add();
        const before = rows[entries.length];
        entries.push(entry);
        rows[entries.length] ??= new Float64Array(size + 1);
        const row = rows[entries.length].fill(Infinity);
        for (let own = 0; own <= count; own++) {
          const cost = this.costs.values[this.first.values[entry] + own];
          for (let k = 0; k <= most; k++) if (before[k] + cost < row[k + own]) row[k + own] = before[k] + cost;
        }
        remainder.steps += 40 + (most * count) / 2;
        most += count;
      }
    }
    return rows[entries.length].subarray(0, most + 1);
  }

  /** The cheapest way to activate `count` further vertices in the last `solve`, as an order. */
  orderOf(count: number): number[] {
    const { program, rows } = this;
    const order: number[] = [];
    for (let place = this.entries.length - 1, left = count; left > 0; place--) {
      program.solve(this.table.wordsOf(this.entries.values[place]), 0, NO_HUB);
      const fits = (subset: number): boolean =>
        rows[place][left - bitCount(subset)] + program.cost[subset] === rows[place + 1][left];
      let subset = 0;
      while (!fits(subset)) subset++;
      order.push(...program.orderOf(subset));
      left -= bitCount(subset);
    }
    return order;
  }

  private add(): void {
    const { program, costs } = this;
    program.solve(this.key, 0, NO_HUB);
    const at = costs.length;
    for (let count = 0; count <= program.size; count++) costs.push(Infinity);
    for (let subset = 0; subset < 1 << program.size; subset++) {
      const place = at + bitCount(subset);
      costs.values[place] = Math.min(costs.values[place], program.cost[subset]);
    }
    this.first.push(costs.length);
  }
}

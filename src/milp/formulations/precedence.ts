import { opposites } from "../../instance/opposites.js";
import type { FastNetwork } from "../../instance/scaling.js";
import type { Work } from "../../subsolver/context.js";
import type { Random } from "../../util/random.js";
import { type AnchoredRow, AnchoredRowFinder } from "../cuts/anchored-rows.js";
import { FortSeparator } from "../cuts/fort-separation.js";
import { RootedRowFinder } from "../cuts/rooted-rows.js";
import { Model, type Row } from "../model.js";
import type { LazyFormulation, Subject } from "./formulation.js";
import { coverRow, seedByMass } from "./forts.js";
import { addPayments } from "./goal.js";

const MAX_FORT_SIZE = 40;
/** The ticks that each round gives to growing sets and to forts, for each arc of the graph. */
const GROWTH_TICKS = 1500;
const FORT_TICKS = 500;
const MIN_TICKS = 2e7;
/** Makes up for the rounding of a row's quotients. */
const ROUNDING_ROOM = 1e-9;

/**
 * The forts model of TSSW with anchored rows too, which is far stronger on sparse graphs. Column v is x(v), and one
 * more column for each pair of neighbours says which comes first.
 */
export function precedenceFormulation(subject: Subject, random: Random): LazyFormulation {
  const { network } = subject;
  const model = new Model();
  const seeds = addPayments(model, subject);
  const separator = new Separator(network, new Precedences(model, network), random);
  return {
    model,
    separate: (point) => separator.rows(point),
    schedule: (point) => seedByMass(network, point),
    splits: () => seeds.map((column) => ({ yes: [column] })),
  };
}

/** The columns that order neighbours. "The tail is before its unseeded head" is at most that, and at most 1 − x(head). */
class Precedences {
  /** For each arc, the column that says "the tail is first", or `~column` for one that says the reverse. */
  private readonly literal: Int32Array;
  private readonly head: Int32Array;

  constructor(model: Model, network: FastNetwork) {
    const { start, vertex } = network.in;
    const opposite = opposites(network);
    this.literal = new Int32Array(vertex.length);
    this.head = new Int32Array(vertex.length);
    for (let target = 0; target < network.size; target++) {
      for (let a = start[target]; a < start[target + 1]; a++) {
        const isNew = opposite[a] < 0 || opposite[a] > a;
        this.literal[a] = isNew ? model.binary({ kind: "arc", source: vertex[a], target }) : ~this.literal[opposite[a]];
        this.head[a] = target;
      }
    }
  }

  valuesAt(point: Float64Array): Float64Array {
    const values = new Float64Array(this.literal.length);
    for (let a = 0; a < values.length; a++) values[a] = Math.min(this.order(a, point), 1 - point[this.head[a]]);
    return values;
  }

  /** States each arc by whichever of its two upper bounds is lower at the point. */
  rowAt({ seeds, arcs }: AnchoredRow, point: Float64Array): Row {
    const columns = seeds.map(([v]) => v);
    const values = seeds.map(([, value]) => value);
    let bound = 1 - ROUNDING_ROOM * (1 + arcs.length);
    for (const [a, value] of arcs) {
      const column = this.literal[a];
      const byHead = this.order(a, point) > 1 - point[this.head[a]];
      if (byHead || column < 0) bound -= value;
      if (byHead) values[columns.indexOf(this.head[a])] -= value;
      else {
        columns.push(column < 0 ? ~column : column);
        values.push(column < 0 ? -value : value);
      }
    }
    return { columns, values, bound };
  }

  private order(arc: number, point: Float64Array): number {
    const column = this.literal[arc];
    return column < 0 ? 1 - point[~column] : point[column];
  }
}

/** Looks for the cheap rows at every vertex in every round, and for the dear ones as far as their ticks goes. */
class Separator {
  private readonly anchored: AnchoredRowFinder;
  private readonly rooted: RootedRowFinder;
  private readonly forts: FortSeparator;
  private readonly roots: Int32Array;
  private nextRoot = 0;
  private round = 0;

  constructor(
    private readonly network: FastNetwork,
    private readonly precedences: Precedences,
    random: Random,
  ) {
    this.anchored = new AnchoredRowFinder(network, random);
    this.rooted = new RootedRowFinder(network);
    this.forts = new FortSeparator(network, random, MAX_FORT_SIZE);
    this.roots = random.shuffle(new Int32Array(network.size).map((_, v) => v));
  }

  *rows(point: Float64Array): Work<Row[]> {
    const { anchored, rooted, roots, precedences } = this;
    const before = precedences.valuesAt(point);
    const rows: Row[] = [];
    const keep = (row: AnchoredRow | undefined): void => {
      if (row) rows.push(precedences.rowAt(row, point));
    };
    anchored.look(point, before);
    for (let v = 0; v < this.network.size; v++) {
      keep(anchored.single(v));
      keep(rooted.find(v, point, before));
      if (v % 1024 === 0) yield this.takeTicks();
    }
    if (this.round++ < 2 && rows.length > 0) return rows;
    let left = MIN_TICKS + GROWTH_TICKS * before.length;
    for (let tried = 0; tried < roots.length && left > 0; tried++) {
      const root = roots[this.nextRoot++ % roots.length];
      if (point[root] < 0.9) keep(anchored.grow(root));
      const ticks = this.takeTicks();
      left -= ticks;
      yield ticks;
    }
    const forts = yield* this.forts.violated(point, MIN_TICKS + FORT_TICKS * before.length);
    return rows.concat(forts.map(coverRow));
  }

  private takeTicks(): number {
    const ticks = 8 * (this.anchored.steps + this.rooted.steps);
    this.anchored.steps = this.rooted.steps = 0;
    return ticks;
  }
}

import { opposites } from "../../../instance/opposites.js";
import type { FastNetwork } from "../../../instance/scaling.js";
import type { Random } from "../../../util/random.js";
import type { Row, Witness } from "../../engines/model.js";
import { CascadeModel } from "../cascade-model.js";
import type { AnchoredRow } from "../cuts/anchored-rows.js";
import { AnchoredSeparator, ROUNDING_ROOM } from "../cuts/anchored-separation.js";
import { FortSeparator } from "../cuts/fort-separation.js";
import { RankSeparator } from "../cuts/rank-separation.js";
import type { Separating, Subject } from "./formulation.js";
import { coverRow, seedByMass, witnessedCoverRow } from "./forts.js";
import { addPayments } from "./goal.js";

const PARAMETERS = {
  maxFortSize: 40,
  /** The ticks that each round gives to forts: the first figure, and the second for each arc. */
  fortTicks: [2e7, 100],
} as const;

/**
 * The forts model of TSSW with anchored rows too, which is far stronger on sparse graphs. Column v is x(v), and one
 * more column for each pair of neighbours says which comes first.
 */
export function precedenceFormulation(subject: Subject, random: Random): Separating {
  const { network, certifies } = subject;
  const model = new CascadeModel();
  addPayments(model, subject);
  const precedences = new Precedences(model, network);
  const anchored = new AnchoredSeparator(network, random);
  const ranks = new RankSeparator(network, random, certifies);
  const forts = new FortSeparator(network, random, PARAMETERS.maxFortSize);
  const fortTicks = PARAMETERS.fortTicks[0] + PARAMETERS.fortTicks[1] * network.in.vertex.length;
  return {
    model,
    *separate(point) {
      const before = precedences.valuesAt(point);
      const stated = (found: AnchoredRow[]): Row[] =>
        found.map((row) => {
          const own = precedences.rowAt(row, point);
          return certifies ? { ...own, witness: precedences.witnessAt(row, point) } : own;
        });
      const rows = stated(yield* anchored.violated(point, before));
      if (anchored.wasCheap) return rows;
      const covers = yield* forts.violated(point, fortTicks);
      return rows.concat(
        covers.map(certifies ? witnessedCoverRow : coverRow),
        stated(yield* ranks.violated(point, before)),
      );
    },
    schedule: (point) => seedByMass(network, point),
  };
}

/** The columns that order neighbours. "The tail is before its unseeded head" is at most that, and at most 1 − x(head). */
class Precedences {
  /** For each arc, the column that says "the tail is first", or `~column` for one that says the reverse. */
  private readonly literal: Int32Array;
  private readonly head: Int32Array;

  constructor(
    model: CascadeModel,
    private readonly network: FastNetwork,
  ) {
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
      const byHead = this.isByHead(a, point);
      if (byHead || column < 0) bound -= value;
      if (byHead) values[columns.indexOf(this.head[a])] -= value;
      else {
        columns.push(column < 0 ? ~column : column);
        values.push(column < 0 ? -value : value);
      }
    }
    return { columns, values, bound };
  }

  witnessAt({ seeds, arcs, rank }: AnchoredRow, point: Float64Array): Witness {
    const [byOrder, byHead] = [[] as number[], [] as number[]];
    for (const [a] of arcs) (this.isByHead(a, point) ? byHead : byOrder).push(this.network.in.vertex[a], this.head[a]);
    const members = seeds.map(([v]) => v);
    if (!rank) return { step: ["anchored", members, byOrder, byHead], least: 1 };
    const { demand, tree } = rank;
    return { step: ["rank", members, demand, byOrder, byHead, tree], least: demand, factor: 1 / demand };
  }

  private isByHead(arc: number, point: Float64Array): boolean {
    return this.order(arc, point) > 1 - point[this.head[arc]];
  }

  private order(arc: number, point: Float64Array): number {
    const column = this.literal[arc];
    return column < 0 ? 1 - point[~column] : point[column];
  }
}

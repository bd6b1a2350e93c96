import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import { activity, type Row, rowOf, type Term } from "../../engines/model.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import type { AnchoredRow } from "./anchored-rows.js";
import { AnchoredSeparator, ROUNDING_ROOM } from "./anchored-separation.js";
import type { Cover } from "./cover.js";
import { FortSeparator } from "./fort-separation.js";

const PARAMETERS = {
  maxFortSize: 120,
  /** The ticks that each round gives to forts: the first figure, and the second for each arc. */
  fortTicks: [2e7, 2000],
  /** Where not everyone has to activate, a fort gives a row for this many of its members. */
  rowsPerFort: 3,
  /** A row must be violated by this part of its demand. */
  minViolation: 0.03,
  /** In the search for forts, an incentive counts as this many times its share of the threshold. */
  shareWeight: 2,
} as const;

/** The columns of the influence formulation, by vertex, or for `relies` by position in `network.in`. */
export interface InfluenceColumns {
  /** It is active in round 0. */
  readonly starts: readonly number[];
  /** It activates later, and in time. */
  readonly follows: readonly number[];
  /** In OTVW, the part of its threshold that a follower is paid. */
  readonly share: readonly number[];
  /** The head follows, and the tail is active before it. Empty if the graph is too large. */
  readonly relies: readonly number[];
}

/** Fort rows and anchored rows, in the forms that hold under a deadline, a coverage or a budget. */
export class InfluenceSeparator {
  private readonly forts: FortSeparator;
  private readonly anchored: AnchoredSeparator | undefined;

  constructor(
    private readonly context: SubsolverContext,
    private readonly columns: InfluenceColumns,
    random: Random,
  ) {
    const { task, network } = context;
    this.forts = new FortSeparator(network, random, PARAMETERS.maxFortSize);
    if (task.problem === "tssw" && columns.relies.length > 0) this.anchored = new AnchoredSeparator(network, random);
  }

  *violated(point: Float64Array): Work<Row[]> {
    const { task, network } = this.context;
    const { starts, follows, share, relies } = this.columns;
    const valuesOf = (columns: readonly number[]): Float64Array => Float64Array.from(columns, (j) => point[j]);
    const following = valuesOf(follows);
    const mass = valuesOf(starts).map((own, v) =>
      share.length > 0 ? own + PARAMETERS.shareWeight * point[share[v]] : own,
    );
    const ticks = PARAMETERS.fortTicks[0] + PARAMETERS.fortTicks[1] * network.in.vertex.length;
    const forts = yield* this.forts.violated(mass, ticks, task.quota < network.size ? following : undefined);
    const rows = forts.flatMap((fort) => this.fortRows(fort, point));
    if (!this.anchored) return rows;
    const excused = following.map((value) => 1 - value);
    const anchored = yield* this.anchored.violated(excused, valuesOf(relies));
    return rows.concat(anchored.map((row) => this.anchoredRow(row)));
  }

  /**
   * TSSW: the first member to follow comes after `demand` seeds of the fort, and no follower is among them.
   * OTVW: the first member to activate starts, or has a share that makes up all that it lacks from outside.
   */
  private fortRows({ members, demand }: Cover, point: Float64Array): Row[] {
    const { task, network } = this.context;
    const { starts, follows } = this.columns;
    const needed = task.problem === "tssw" ? demand : 1;
    const enough = (1 - PARAMETERS.minViolation) * needed;
    const paid = Array.from(members, (v): Term => [starts[v], 1]).concat(this.shareTerms(members));
    const row = rowOf(paid, needed);
    const total = activity(row, point);
    if (task.quota === network.size) return total < enough ? [row] : [];
    const excess = (v: number): number => enough * point[follows[v]] + point[starts[v]] - total;
    return Array.from(members)
      .filter((v) => excess(v) > 0)
      .sort((u, v) => excess(v) - excess(u))
      .slice(0, PARAMETERS.rowsPerFort)
      .map((v) => rowOf([...paid, [starts[v], -1], [follows[v], -needed]], 0));
  }

  private shareTerms(members: Int32Array): Term[] {
    if (this.context.task.problem === "tssw") return [];
    const { threshold, in: incoming } = this.context.network;
    const inside = new Set(members);
    return Array.from(members, (v): Term => {
      let lack = threshold[v];
      for (let a = incoming.start[v]; a < incoming.start[v + 1]; a++) {
        if (!inside.has(incoming.vertex[a])) lack -= incoming.weight[a];
      }
      // Rounded up, which only weakens the row.
      return [this.columns.share[v], (threshold[v] / lack) * (1 + 2 * Number.EPSILON)];
    });
  }

  /** An anchored row speaks of the first follower of its set, so it holds with "does not follow" in place of "is a seed". */
  private anchoredRow({ seeds, arcs }: AnchoredRow): Row {
    const { follows, relies } = this.columns;
    return {
      columns: [...seeds.map(([v]) => follows[v]), ...arcs.map(([a]) => relies[a])],
      values: [...seeds.map(([, value]) => -value), ...arcs.map(([, value]) => value)],
      bound: seeds.reduce((left, [, value]) => left - value, 1 - ROUNDING_ROOM * (1 + arcs.length)),
    };
  }
}

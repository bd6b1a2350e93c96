import { leastCount } from "../../../instance/goal.js";
import { isConditioned } from "../../../instance/task.js";
import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import { activity, type Row, rowOf, type Term, type Witness } from "../../engines/model.js";
import type { Subject } from "../formulations/formulation.js";
import { coverRow, witnessedCoverRow } from "../formulations/forts.js";
import type { AnchoredRow } from "./anchored-rows.js";
import { AnchoredSeparator, ROUNDING_ROOM } from "./anchored-separation.js";
import type { Cover } from "./cover.js";
import { FortSeparator } from "./fort-separation.js";
import { RankSeparator } from "./rank-separation.js";

const PARAMETERS = {
  /** The largest forts that are grown, and the ticks that each round gives to forts, in all and for each arc. */
  forts: {
    plain: { maxSize: 40, ticks: 2e7, ticksPerArc: 100 },
    conditioned: { maxSize: 120, ticks: 2e7, ticksPerArc: 2000 },
  },
  /** Where not everyone has to activate, a fort gives a row for this many of its members. */
  rowsPerFort: 3,
  /** A row must be violated by this part of its demand. */
  minViolation: 0.03,
  /** In the search for forts, an incentive counts as this many times its share of the threshold. */
  shareWeight: 2,
} as const;

/** Column j, or as `~j` one minus that column. */
type Literal = number;

/** The variables of the influence formulation, by vertex, or for `before` by position in `network.in`. */
export interface InfluenceColumns {
  /** The vertex is active in round 0. */
  readonly starts: readonly number[];
  /** The vertex activates later, and in time. */
  readonly follows: readonly Literal[];
  /** In OTVW, the part of its threshold that a follower is paid. */
  readonly share: readonly number[];
  /** 1 if the head follows and the tail is active before it. Missing if the graph is too large. */
  readonly before?: ArrayLike<Literal>;
}

/**
 * Anchored rows and fort rows, in forms that hold under a deadline, a coverage or a budget too. Rank rows are sought only
 * without those conditions, since under them they take more time than they gain.
 */
export class InfluenceSeparator {
  private readonly forts: FortSeparator;
  private readonly fortTicks: number;
  private readonly anchored: AnchoredSeparator | undefined;
  private readonly ranks: RankSeparator | undefined;
  /** Each arc's head. */
  private readonly head: Int32Array;

  constructor(
    private readonly subject: Subject,
    private readonly columns: InfluenceColumns,
    random: Random,
  ) {
    const { task, network, certifies } = subject;
    const { start, vertex } = network.in;
    if (task.problem === "tssw" && columns.before) {
      this.anchored = new AnchoredSeparator(network, random);
      if (!isConditioned(task)) this.ranks = new RankSeparator(network, random, certifies);
    }
    const { maxSize, ticks, ticksPerArc } = PARAMETERS.forts[isConditioned(task) ? "conditioned" : "plain"];
    this.forts = new FortSeparator(network, random, maxSize);
    this.fortTicks = ticks + ticksPerArc * vertex.length;
    this.head = new Int32Array(vertex.length);
    for (let v = 0; v < network.size; v++) this.head.fill(v, start[v], start[v + 1]);
  }

  *violated(point: Float64Array): Work<Row[]> {
    const { anchored, ranks } = this;
    // Without conditions, forts wait until the cheap anchored rows have moved the point.
    const first = ranks ? [] : yield* this.violatedForts(point);
    if (!anchored) return first;
    const excused = Float64Array.from(this.columns.follows, (literal) => valueAt(~literal, point));
    const before = new Float64Array(this.head.length).map((_, a) => valueAt(this.reliance(a, point), point));
    const stated = (found: AnchoredRow[]): Row[] => found.map((row) => this.anchoredRow(row, point));
    const rows = first.concat(stated(yield* anchored.violated(excused, before)));
    if (!ranks || anchored.wasCheap) return rows;
    return rows.concat(yield* this.violatedForts(point), stated(yield* ranks.violated(excused, before)));
  }

  private *violatedForts(point: Float64Array): Work<Row[]> {
    const { task, network } = this.subject;
    const { starts, follows, share } = this.columns;
    const mass = Float64Array.from(
      starts,
      (j, v) => point[j] + PARAMETERS.shareWeight * (share.length > 0 ? point[share[v]] : 0),
    );
    const following = leastCount(task.goal) < network.size ? Float64Array.from(follows, (j) => point[j]) : undefined;
    const forts = yield* this.forts.violated(mass, this.fortTicks, following);
    return forts.flatMap((fort) => this.fortRows(fort, point));
  }

  /**
   * TSSW: the first member to follow comes after `demand` seeds of the fort, and no follower is among them.
   * OTVW: the first member to activate starts, or has a share that makes up all that it lacks from outside.
   */
  private fortRows(fort: Cover, point: Float64Array): Row[] {
    const { members, demand } = fort;
    const { task, network, certifies } = this.subject;
    const { starts, follows } = this.columns;
    if (task.problem === "tssw" && leastCount(task.goal) === network.size) {
      return [{ ...(certifies ? witnessedCoverRow : coverRow)(fort), columns: members.map((v) => starts[v]) }];
    }
    const needed = task.problem === "tssw" ? demand : 1;
    const enough = (1 - PARAMETERS.minViolation) * needed;
    const paid = Array.from(members, (v): Term => [starts[v], 1]).concat(this.shareTerms(members));
    const row = rowOf(paid, needed);
    const total = activity(row, point);
    if (leastCount(task.goal) === network.size) return total < enough ? [row] : [];
    const excess = (v: number): number => enough * point[follows[v]] + point[starts[v]] - total;
    return Array.from(members)
      .filter((v) => excess(v) > 0)
      .sort((u, v) => excess(v) - excess(u))
      .slice(0, PARAMETERS.rowsPerFort)
      .map((v) => rowOf([...paid, [starts[v], -1], [follows[v], -needed]], 0));
  }

  private shareTerms(members: Int32Array): Term[] {
    if (this.subject.task.problem === "tssw") return [];
    const { threshold, in: incoming } = this.subject.network;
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

  /** Of the two upper bounds on "the head relies on this arc", the lower one at the point: `before`, or that the head follows. */
  private reliance(arc: number, point: Float64Array): Literal {
    const before = (this.columns.before as ArrayLike<Literal>)[arc];
    const follows = this.columns.follows[this.head[arc]];
    // Where following has its own column, the model's rows already keep `before` below it.
    if (follows >= 0) return before;
    return valueAt(before, point) > valueAt(follows, point) ? follows : before;
  }

  /** An anchored row speaks of the first follower of its set, so it holds with "does not follow" in place of "is a seed". */
  private anchoredRow(found: AnchoredRow, point: Float64Array): Row {
    const [columns, values] = [[] as number[], [] as number[]];
    let bound = 1 - ROUNDING_ROOM * (1 + found.arcs.length);
    const add = (literal: Literal, value: number, isRepeated: boolean): void => {
      const [column, signed] = literal < 0 ? [~literal, -value] : [literal, value];
      if (literal < 0) bound -= value;
      if (isRepeated) values[columns.indexOf(column)] += signed;
      else {
        columns.push(column);
        values.push(signed);
      }
    };
    const { follows } = this.columns;
    for (const [v, value] of found.seeds) add(~follows[v], value, false);
    // Each arc's head is a member, and so already has its term.
    for (const [a, value] of found.arcs) add(this.reliance(a, point), value, this.isByHead(a, point));
    const row = { columns, values, bound };
    return this.subject.certifies ? { ...row, witness: this.witness(found, point) } : row;
  }

  private isByHead(arc: number, point: Float64Array): boolean {
    return this.reliance(arc, point) === this.columns.follows[this.head[arc]];
  }

  private witness({ seeds, arcs, rank }: AnchoredRow, point: Float64Array): Witness {
    const [byOrder, byHead] = [[] as number[], [] as number[]];
    const tail = this.subject.network.in.vertex;
    for (const [a] of arcs) (this.isByHead(a, point) ? byHead : byOrder).push(tail[a], this.head[a]);
    const members = seeds.map(([v]) => v);
    if (!rank) return { step: ["anchored", members, byOrder, byHead], least: 1 };
    const { demand, tree } = rank;
    return { step: ["rank", members, demand, byOrder, byHead, tree], least: demand, factor: 1 / demand };
  }
}

function valueAt(literal: Literal, point: Float64Array): number {
  return literal < 0 ? 1 - point[~literal] : point[literal];
}

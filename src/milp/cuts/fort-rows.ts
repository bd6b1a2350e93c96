import type { SubsolverContext, Work } from "../../subsolver/context.js";
import type { Random } from "../../util/random.js";
import type { InfluenceModel } from "../formulations/influence.js";
import { activity, type Row, rowOf, type Term } from "../model.js";
import type { Cover } from "./cover.js";
import { FortFinder } from "./fort-finder.js";

const MAX_FORT_SIZE = 120;
const ROWS_PER_FORT = 3;
/** A row must be violated by this part of its demand. */
const MIN_VIOLATION = 0.03;
/** Vertices that are less active than this part of the most active one are no roots. */
const MIN_ROOT_ACTIVITY = 0.02;

/** Finds rows that say: a vertex of a fort can follow only if the fort has been paid for. */
export class FortRows {
  private readonly finder: FortFinder;
  private reported = 0;

  constructor(
    private readonly context: SubsolverContext,
    private readonly program: InfluenceModel,
    private readonly random: Random,
  ) {
    this.finder = new FortFinder(context.network, random);
  }

  /** Grows forts of every depth around the vertices that the point activates. */
  *violated(point: Float64Array): Work<Row[]> {
    const { finder, random } = this;
    const { size, threshold } = this.context.network;
    const { starts, share, follows } = this.program;
    const mass = threshold.map((_, v) => point[starts[v]] + (share.length > 0 ? 2 * point[share[v]] : 0));
    const following = threshold.map((_, v) => point[follows[v]]);
    const least = 1e-6 + MIN_ROOT_ACTIVITY * following.reduce((most, value) => Math.max(most, value), 0);
    const massPerFollower = sum(mass) / (sum(following) + 1e-9) + 1e-4;
    const rows: Row[] = [];
    let core = finder.core(Array.from(mass.keys()), 1);
    for (let depth = 1; core.length > 0; core = finder.core(core, ++depth)) {
      const [allowed, covered] = [new Uint8Array(size), new Uint8Array(size)];
      for (const v of core) allowed[v] = 1;
      for (const root of random.shuffle(core.filter((v) => following[v] > least))) {
        if (covered[root]) continue;
        const caution = following[root] * massPerFollower * (0.05 + random.next());
        const maxMass = 1.5 * depth * following[root];
        const fort = finder.grow(root, { depth, allowed, mass, caution, maxMass, maxSize: MAX_FORT_SIZE });
        const found = fort ? this.rowsOf(fort, point) : [];
        if (found.length > 0) for (const v of fort?.members ?? []) covered[v] = 1;
        rows.push(...found);
        yield this.takeTicks();
      }
      yield this.takeTicks() + size;
    }
    return rows;
  }

  private takeTicks(): number {
    const ticks = 12 * (this.finder.steps - this.reported) + 1000;
    this.reported = this.finder.steps;
    return ticks;
  }

  /**
   * TSSW: the first member to follow comes after `demand` seeds of the fort, and no follower is among them.
   * OTVW: the first member to activate starts, or has a share that makes up all that it lacks from outside.
   */
  private rowsOf({ members, demand }: Cover, point: Float64Array): Row[] {
    const { task, network } = this.context;
    const { starts, follows } = this.program;
    const needed = task.problem === "tssw" ? demand : 1;
    const paid = Array.from(members, (v): Term => [starts[v], 1]).concat(this.shareTerms(members));
    if (task.quota === network.size) {
      const row = rowOf(paid, needed);
      return activity(row, point) < (1 - MIN_VIOLATION) * needed ? [row] : [];
    }
    const total = paid.reduce((sum, [column, value]) => sum + value * point[column], 0);
    const excess = (v: number): number => (1 - MIN_VIOLATION) * needed * point[follows[v]] + point[starts[v]] - total;
    return Array.from(members)
      .filter((v) => excess(v) > 0)
      .sort((u, v) => excess(v) - excess(u))
      .slice(0, ROWS_PER_FORT)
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
      return [this.program.share[v], (threshold[v] / lack) * (1 + 2 * Number.EPSILON)];
    });
  }
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

import { spreadGreedily } from "../../heuristics/greedy.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import { ClusterFinder } from "../cuts/cluster-finder.js";
import { activity, Model, type Row } from "../model.js";
import type { LazyFormulation, Subject } from "./formulation.js";
import { addInfluenceSets, type InfluenceSets, MAX_CHOICES } from "./influence-sets.js";

/** A tabu search takes time quadratic in the vertices. It is repeated until it has found the wanted number of sets. */
const MAX_WANDERED_SIZE = 400;
const MAX_WANDERS = 100;
const WANTED = 30;
const MOVES_PER_VERTEX = 1;
/** Searches start from a random set or from one that an earlier search found. */
const FRESH_SHARE = 0.4;
const MAX_RECENT = 300;

/**
 * Each vertex picks whom it relies on. In every vertex set, the member that activates first relies on no other
 * member: that is the cluster row. See models/clusters.md.
 */
export function clustersFormulation(
  subject: Subject,
  random: Random,
  maxChoices: number = MAX_CHOICES,
): LazyFormulation {
  const { task, network } = subject;
  const model = new Model();
  const influenceSets = addInfluenceSets(model, subject, maxChoices);
  const inside = new Uint8Array(network.size);

  const recent: number[][] = [];

  const clusterRow = (members: readonly number[], point: ArrayLike<number>): Row => {
    const row = { columns: [] as number[], values: [] as number[], bound: 1 };
    for (const v of members) inside[v] = 1;
    for (const v of members) {
      const { constant, terms } = influenceSets[v].independence(inside, point);
      row.bound -= constant;
      for (const [column, value] of terms) {
        row.columns.push(column);
        row.values.push(value);
      }
    }
    for (const v of members) inside[v] = 0;
    return row;
  };

  function* separate(point: Float64Array): Work<Row[]> {
    const clusters = yield* findClusters(influenceSets, point, recent, random);
    const rows = clusters.map((members) => clusterRow(members, point));
    yield rows.reduce((ticks, row) => ticks + 100 * row.columns.length, 20 * point.length);
    return rows.filter((row) => activity(row, point) < row.bound - 1e-3);
  }

  const schedule = (point: ArrayLike<number>): Int32Array => {
    const paid = influenceSets.map(({ payment }) =>
      payment.reduce((total, [j, amount]) => total + amount * point[j], 0),
    );
    return spreadGreedily(network, (v, missing) =>
      task.problem === "tssw" ? -paid[v] : (missing - paid[v]) * network.cost[v],
    );
  };
  return { model, separate, schedule, splits: () => influenceSets.flatMap((sets) => sets.splits()) };
}

/** `recent` holds sets found in earlier calls, and is updated. */
function* findClusters(
  influenceSets: readonly InfluenceSets[],
  point: Float64Array,
  recent: number[][],
  random: Random,
): Work<number[][]> {
  const size = influenceSets.length;
  const finder = new ClusterFinder(
    influenceSets.map((sets) => sets.shares(point)),
    random,
  );
  const clusters = new Map<string, number[]>();
  const keep = (members: number[] | undefined): void => {
    if (members) clusters.set(members.sort((a, b) => a - b).join(), members);
  };
  const wanders = size <= MAX_WANDERED_SIZE;
  for (const noise of wanders ? [0.1] : [0.01, 0.3, 0.6]) {
    for (let root = 0; root < size; root++) {
      keep(finder.grow(root, noise));
      if (root % 256 < 255) continue;
      yield 3 * finder.steps;
      finder.steps = 0;
    }
    if (clusters.size >= size / 10) break;
  }
  for (
    let i = 0, enough = clusters.size + WANTED;
    wanders && clusters.size < enough && i < Math.min(size, MAX_WANDERS);
    i++
  ) {
    const density = random.next();
    const isFresh = recent.length === 0 || random.next() < FRESH_SHARE;
    const start = isFresh
      ? [...influenceSets.keys()].filter(() => random.next() < density)
      : recent[random.below(recent.length)];
    const found = finder.wander(start, MOVES_PER_VERTEX * size);
    keep(found);
    if (found) recent[recent.length < MAX_RECENT ? recent.length : random.below(MAX_RECENT)] = found;
  }
  if (clusters.size === 0) finder.cycles().forEach(keep);
  yield 3 * finder.steps;
  return [...clusters.values()];
}

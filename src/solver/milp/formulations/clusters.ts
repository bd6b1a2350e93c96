import { leastCount } from "../../../instance/goal.js";
import { neighbourhoods } from "../../../instance/neighbourhoods.js";
import { type FastNetwork, unitPrices } from "../../../instance/scaling.js";
import { NEVER } from "../../../instance/spread/cascade.js";
import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import { activity, type Row, rowOf, type Term, witnessed } from "../../engines/model.js";
import { spreadGreedily } from "../../heuristics/greedy.js";
import { CascadeModel } from "../cascade-model.js";
import { ClusterFinder } from "../cuts/cluster-finder.js";
import type { LazyFormulation, Split, Subject } from "./formulation.js";
import { addFinal, addGoal } from "./goal.js";
import { addInfluenceSets, evaluate, type InfluenceSets, MAX_CHOICES } from "./influence-sets.js";

const PARAMETERS = {
  /** A row is returned only if the point misses it by this much. */
  minViolation: 1e-3,
  /** Tabu search takes time quadratic in the vertices, and runs on graphs up to this size. */
  maxTabuSize: 400,
  /** The noise of each pass of greedy growth, where tabu search follows. */
  noiseBeforeTabu: [0.1],
  /** The noise of each pass of greedy growth, on a graph that is too large for tabu search. */
  noiseAlone: [0.01, 0.3, 0.6],
  /** No further pass starts once there is a cluster for every so many vertices. */
  verticesPerCluster: 10,
  /** Tabu search is repeated until it has found this many new sets. */
  wantedFromTabu: 30,
  /** The most tabu searches in one round of rows. */
  maxTabuSearches: 100,
  /** The moves of one tabu search, for each vertex of the graph. */
  movesPerVertex: 1,
  /** The share of searches that start from a random set, and not from one that an earlier search found. */
  freshShare: 0.4,
  /** How many sets are kept to start from. */
  maxRecent: 300,
  /** Growth pauses after this many roots. */
  rootsPerYield: 256,
  /** The ticks of a step of the finder, of writing an entry of a row, and of reading a column of the point. */
  ticks: { perStep: 3, perEntry: 100, perColumn: 20 },
} as const;

/**
 * Each vertex picks whom it relies on. In every vertex set, the member that activates first relies on no other
 * member: that is the cluster row. Where some may stay out, it holds if one chosen member activates. See models/clusters.md.
 */
export function clustersFormulation(
  subject: Subject,
  random: Random,
  maxChoices: number = MAX_CHOICES,
): LazyFormulation {
  const { task, network } = subject;
  const model = new CascadeModel();
  const final = addFinal(model, subject);
  const influenceSets = addInfluenceSets(model, subject, maxChoices, final);
  if (final) {
    addPairRows(model, network, influenceSets, final);
    addGoal(model, subject, final);
  }
  const inside = new Uint8Array(network.size);

  const recent: number[][] = [];

  const clusterRow = (members: readonly number[], point: ArrayLike<number>): Row => {
    const terms: Term[] = [];
    const rivals: number[] = [];
    let bound = 1;
    if (final && members.length <= network.size - leastCount(task.goal)) {
      terms.push([members.map((v) => final[v]).reduce((j, k) => (point[k] > point[j] ? k : j)), -1]);
      bound = 0;
    }
    for (const v of members) inside[v] = 1;
    for (const v of members) {
      const own = influenceSets[v].independence(inside, point);
      bound -= own.constant;
      if (own.rival !== undefined) rivals.push(v, own.rival);
      for (const term of own.terms) terms.push(term);
    }
    for (const v of members) inside[v] = 0;
    return witnessed(
      rowOf(terms, bound),
      subject.certifies ? { step: ["cluster", members, rivals], least: 1 } : undefined,
    );
  };

  function* separate(point: Float64Array): Work<Row[]> {
    const clusters = yield* findClusters(influenceSets, point, recent, random);
    const rows = clusters.map((members) => clusterRow(members, point));
    yield rows.reduce(
      (ticks, row) => ticks + PARAMETERS.ticks.perEntry * row.columns.length,
      PARAMETERS.ticks.perColumn * point.length,
    );
    return rows.filter((row) => activity(row, point) < row.bound - PARAMETERS.minViolation);
  }

  const forbidden = new Set(task.forbidden);
  const rates = unitPrices(network);
  const schedule = (point: ArrayLike<number>): Int32Array => {
    const paid = influenceSets.map(({ payment }) => evaluate({ constant: 0, terms: payment }, point));
    const order = spreadGreedily(network, (v, missing) => {
      const share = final ? point[final[v]] : 1;
      if (forbidden.has(v) || share < PARAMETERS.minViolation) return Infinity;
      return task.problem === "tssw" ? -paid[v] : ((missing - paid[v] / share) * rates[v]) / share;
    });
    if (!final) return order;
    const count = Math.max(leastCount(task.goal), Math.round(final.reduce((total, j) => total + point[j], 0)));
    return order.map((time) => (time < count ? time : NEVER));
  };
  const splits = (): Split[] => [
    ...(final ?? []).map((column) => ({ yes: [column], goesFirst: true })),
    ...influenceSets.flatMap((sets) => sets.splits()),
  ];
  const choosing = [...influenceSets.keys()].filter((v) => influenceSets[v].hasChoices);
  return { model, separate, schedule, splits, choosing };
}

/** Of two neighbours at most one relies on the other, and then both are active. These are the cluster rows of pairs. */
function addPairRows(
  model: CascadeModel,
  network: FastNetwork,
  sets: readonly InfluenceSets[],
  final: readonly number[],
): void {
  const { start, vertex } = neighbourhoods(network);
  for (let v = 0; v < network.size; v++) {
    for (const u of vertex.subarray(start[v], start[v + 1])) {
      const relying = [...sets[v].reliance(u), ...sets[u].reliance(v)];
      if (relying.length > 0) model.atLeast([[final[v], 1], ...relying.map(([j]): Term => [j, -1])], 0);
    }
  }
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
  const usesTabu = size <= PARAMETERS.maxTabuSize;
  for (const noise of usesTabu ? PARAMETERS.noiseBeforeTabu : PARAMETERS.noiseAlone) {
    for (let root = 0; root < size; root++) {
      keep(finder.grow(root, noise));
      if ((root + 1) % PARAMETERS.rootsPerYield > 0) continue;
      yield PARAMETERS.ticks.perStep * finder.steps;
      finder.steps = 0;
    }
    if (clusters.size >= size / PARAMETERS.verticesPerCluster) break;
  }
  for (
    let i = 0, enough = clusters.size + PARAMETERS.wantedFromTabu;
    usesTabu && clusters.size < enough && i < Math.min(size, PARAMETERS.maxTabuSearches);
    i++
  ) {
    const density = random.next();
    const isFresh = recent.length === 0 || random.next() < PARAMETERS.freshShare;
    const start = isFresh
      ? [...influenceSets.keys()].filter(() => random.next() < density)
      : recent[random.below(recent.length)];
    const found = finder.tabuSearch(start, PARAMETERS.movesPerVertex * size);
    keep(found);
    if (found)
      recent[recent.length < PARAMETERS.maxRecent ? recent.length : random.below(PARAMETERS.maxRecent)] = found;
  }
  if (clusters.size === 0) finder.cycles().forEach(keep);
  yield PARAMETERS.ticks.perStep * finder.steps;
  return [...clusters.values()];
}

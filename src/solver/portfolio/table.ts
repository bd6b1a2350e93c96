// Which subsolver runs where, and with what share of the time. docs/methods.md describes the methods.
import { countsVertices, isConditioned, wantsEveryone } from "../../instance/task.js";
import { blockBound } from "../bounds/block-bound.js";
import { communitySearch } from "../bounds/community-search.js";
import { countingBound } from "../bounds/counting.js";
import { clusterRows, linearBound } from "../bounds/gradient-bound.js";
import { plainBound } from "../bounds/plain-bound.js";
import { prefixBound } from "../bounds/prefix-bound.js";
import { scenarioBound } from "../bounds/scenario-bound.js";
import { setBound } from "../bounds/set-bound.js";
import { annealing } from "../heuristics/annealing.js";
import { construction } from "../heuristics/construction.js";
import { exchange } from "../heuristics/exchange.js";
import { neighbourhoodSearch } from "../heuristics/neighbourhoods/search.js";
import { plainRepair } from "../heuristics/plain-repair.js";
import { rowWeighting } from "../heuristics/row-weighting.js";
import { swaps } from "../heuristics/swaps.js";
import { CATALOGUE } from "../milp/formulations/catalogue.js";
import { isOneRound } from "../milp/formulations/rounds.js";
import { clusterCuts } from "../milp/subsolvers/cluster-cuts.js";
import {
  clustersModel,
  fitsBackend,
  fortsModel,
  oneRoundModel,
  orderModel,
  roundsModel,
  type WholeModel,
} from "../milp/subsolvers/whole-model.js";
import { separateBlocks } from "../presolve/split.js";
import { componentSearch } from "../search/components.js";
import { coreSearch, encodingSize, isSetCover } from "../search/core-search.js";
import { coverSearch, isVertexCover } from "../search/cover-search.js";
import { hittingSearch } from "../search/hitting-search.js";
import { hasFewHubs, hubCurve } from "../search/hubs/hub-curve.js";
import { hubSearch, MAX_SEARCHED } from "../search/hubs/hub-search.js";
import { paymentSearch } from "../search/payments/payment-search.js";
import { LIST_LENGTH } from "../search/payments/tree.js";
import { subsetSearch } from "../search/subsets.js";
import { meanSpareArcs, tightSearch } from "../search/tight-search.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Preferences, Subsolver } from "../subsolver/subsolver.js";

/** What a part is like, as far as the choice of methods goes. */
export interface Situation extends Pick<SubsolverContext, "task" | "network">, Preferences {
  readonly size: number;
  readonly arcs: number;
  /** The mean in-degree. */
  readonly degree: number;
  readonly seeds: boolean;
  /** Whether there is a deadline, a coverage or a budget, and whether a deadline is the only one of those. */
  readonly conditioned: boolean;
  readonly onlyDeadline: boolean;
  /** Whether some vertices may stay out. */
  readonly partial: boolean;
  /** Whether the numbers are too long for doubles, so that subsolvers see them rounded. */
  readonly rounded: boolean;
}

export function situationOf({ task, network, scaled }: SubsolverContext, preferences: Preferences): Situation {
  const { size, in: incoming } = network;
  return {
    ...preferences,
    task,
    network,
    size,
    arcs: incoming.vertex.length,
    degree: incoming.vertex.length / size,
    seeds: task.problem === "tssw",
    conditioned: isConditioned(task),
    onlyDeadline: task.deadline !== undefined && wantsEveryone(task),
    partial: task.goal.quota < task.goal.total,
    rounded: !scaled.exact,
  };
}

type BySituation<Value> = Value | ((situation: Situation) => Value);

export interface Row {
  readonly subsolver: Subsolver;
  /** Where it is worth running, among the tasks that it supports. The default is everywhere. */
  readonly where?: BySituation<boolean>;
  /** Its claim on its thread, relative to other subsolvers on the same gap. */
  readonly share: BySituation<number>;
  /** The ticks without a gain after which its share is halved. */
  readonly patience: BySituation<number>;
  /** It lets turns of this many ticks pass before it starts, so that quicker subsolvers go first. */
  readonly delay?: BySituation<number>;
  /** Whether every thread runs a copy. Otherwise one thread takes it. */
  readonly isShared?: boolean;
  /** The share of the further copies that threads run when they have no work of their own. */
  readonly spare?: number;
  /** Whether it is first dealt to a thread of heuristics. By default only heuristics are. */
  readonly besideHeuristics?: boolean;
  /** Whether it runs under `method: "heuristic"`. By default only heuristics do. */
  readonly withoutProof?: boolean;
  /** Whether it runs on the subproblems of a neighbourhood search too. */
  readonly inSubproblems?: boolean;
  /** Whether it goes on with the unrounded numbers, and so can close a gap that rounding leaves. */
  readonly refines?: BySituation<boolean>;
  /** Whether it cannot pause, and keeps its thread until it ends. */
  readonly blocks?: boolean;
}

/** The simplex method is of use up to this many vertices. Beyond them, linear programs go to PDHG. */
const fitsSimplex = ({ size, seeds }: Situation): boolean => size <= (seeds ? 600 : 3000);
/** Branch and cut needs HiGHS, so another backend runs its own. */
const onHighs = ({ backend }: Situation): boolean => backend === "auto" || backend === "highs";
/** Up to this mean degree, a model for seeds gains from columns for the arcs. */
const SPARSE = 8;
/** Above this many arcs, finding communities takes too much memory. */
const COMMUNITY_ARCS = 1e6;
const SOON = 5e7;
/** With offers, or where a pair's arcs differ, few payments can wait, and the searches on hubs lose much of their strength. */
const waiting = ({ network }: Situation): number => (network.offers ? 0.1 : network.directed ? 0.3 : 1);

/** Whether a task falls into blocks that share only a budget or a coverage, and each is small enough for its whole curve. */
function hasSmallBlocks({ task, size }: Situation): boolean {
  if (wantsEveryone(task) || size > 20_000) return false;
  const { count, start } = separateBlocks(task);
  return count > 1 && start.every((first, block) => block === 0 || first - start[block - 1] <= 400);
}

/** A model in a solver's own branch and bound waits until the others have had their turns, and longer on a lone thread. */
function wholeModel(subsolver: WholeModel, where: (situation: Situation) => boolean, delayPerEntry = 0): Row {
  const entries = ({ task }: Situation): number => CATALOGUE[subsolver.formulation].size(task).entries;
  return {
    subsolver,
    where: (s) => where(s) && fitsBackend(subsolver.formulation, s.task, s.backend),
    share: 1,
    patience: 1,
    delay: (s) => (5e8 + delayPerEntry * entries(s)) * (delayPerEntry > 0 && s.threads === 1 ? 8 : 1),
    blocks: true,
  };
}

const hasEntries = (formulation: "rounds" | "order", { task }: Situation, most: number): boolean =>
  CATALOGUE[formulation].size(task).entries <= most;
/** Under a longer deadline, `rounds` is no better than `order`. */
const hasFewRounds = ({ task }: Situation): boolean => (task.deadline ?? Infinity) <= 8;

/** In the order of their first turns. */
export const TABLE: readonly Row[] = [
  // These take next to no time. The first should follow each bound of the plain version at once.
  {
    subsolver: plainBound,
    where: (s) => s.conditioned,
    share: 100,
    patience: Infinity,
    isShared: true,
    withoutProof: true,
  },
  { subsolver: countingBound, where: (s) => s.conditioned, share: 20, patience: 1e9, inSubproblems: true },

  // Heuristics. The others start from the solutions of the first.
  { subsolver: construction, where: (s) => s.conditioned, share: 4, patience: 5e7, inSubproblems: true },
  {
    subsolver: annealing,
    // With offers for only some vertices, a solution takes dozens of small payments, which the other heuristics miss.
    share: ({ network, task, partial }) =>
      network.offers && partial ? 3 : partial || task.deadline !== undefined ? 1 : 2,
    patience: ({ seeds, task, size, partial }) =>
      seeds && partial && task.deadline === undefined ? 3e8 : 5e8 + 2e6 * size,
    spare: 1,
    inSubproblems: true,
  },
  { subsolver: rowWeighting, where: (s) => s.task.deadline === 1, share: 8, patience: 2e9, spare: 8 },
  {
    subsolver: exchange,
    where: (s) => s.conditioned,
    // Under a budget it works on the true objective. In a dense graph it takes many payments at once to tip anything.
    share: ({ task, degree }) =>
      task.budget === undefined ? 1 : task.deadline === undefined ? 2 * Math.min(1, 12 / degree) ** 2 : 2,
    patience: 2e9,
    spare: 1,
  },
  {
    subsolver: swaps,
    where: (s) => !countsVertices(s.task),
    share: (s) => (s.task.scenarios?.kind === "thresholds" ? 16 : 2),
    patience: 2e10,
    delay: (s) => (s.task.scenarios ? 0 : 1e7),
    isShared: true,
    inSubproblems: true,
  },
  { subsolver: plainRepair, where: (s) => s.conditioned, share: 2, patience: 1e9, spare: 2 },
  {
    subsolver: neighbourhoodSearch,
    where: (s) => s.size >= 100,
    // For seeds, annealing and its swaps leave little that a small subproblem can gain.
    share: (s) => (s.seeds ? 0.1 : 0.7),
    patience: 3e8,
    delay: 1e8,
    spare: 4,
  },

  // Combinatorial searches.
  { subsolver: componentSearch, where: hasSmallBlocks, share: 16, patience: 3e9 },
  {
    subsolver: subsetSearch,
    where: (s) => s.conditioned && !s.seeds && s.rounded && s.size <= (s.task.deadline === undefined ? 13 : 11),
    share: 1,
    patience: 1e9,
    refines: true,
  },
  {
    subsolver: coverSearch,
    where: (s) => s.size <= 5000 && isVertexCover(s.network),
    share: 2,
    patience: 1e10,
    besideHeuristics: true,
    inSubproblems: true,
  },
  {
    subsolver: hubSearch,
    where: (s) => !s.seeds && s.size <= MAX_SEARCHED,
    // On more than a few hundred vertices it seldom ends.
    share: (s) => 4 * waiting(s) * Math.min(1, 300 / s.size) ** 2,
    patience: 5e8,
    delay: (s) => (s.network.directed && s.size > 40 ? 2e8 : 0),
    isShared: true,
    inSubproblems: true,
    refines: (s) => s.rounded && !s.network.offers,
  },
  {
    subsolver: hubCurve,
    where: (s) => s.conditioned && hasFewHubs(s.task, s.network),
    share: (s) => 4 * waiting(s),
    patience: 1e9,
  },
  {
    subsolver: paymentSearch,
    where: (s) => (s.conditioned && !s.task.scenarios) || s.size <= LIST_LENGTH,
    // On more vertices than the vector kernel holds it seldom ends.
    share: (s) => Math.max(0.05, 1.5 * Math.min(1, LIST_LENGTH / s.size)),
    patience: 2e8,
    isShared: true,
    inSubproblems: true,
    refines: (s) => s.rounded && s.seeds,
  },
  {
    subsolver: coreSearch,
    // In a single round on a larger graph, linear programs are far ahead, unless all rows are clauses.
    where: (s) =>
      (s.task.deadline !== 1 || s.size <= 100 || isSetCover(s.network)) && encodingSize(s.task, s.network) <= 1e5,
    share: 5,
    patience: 1e9,
    inSubproblems: true,
  },
  { subsolver: hittingSearch, where: (s) => s.conditioned && s.size <= 128, share: 5, patience: 1e10 },

  // Bounds. Those that look at no deadline leave a task with nothing but a deadline to its plain version.
  {
    subsolver: prefixBound,
    where: (s) => !s.onlyDeadline && s.degree >= (s.seeds ? 16 : 5) && s.arcs <= COMMUNITY_ARCS,
    share: 6,
    patience: 3e10,
    delay: 3e8,
  },
  {
    subsolver: communitySearch,
    where: (s) => s.size >= 150 && s.arcs <= COMMUNITY_ARCS,
    share: (s) => 2 * waiting(s),
    patience: 2e9,
    delay: 3e8,
  },
  { subsolver: blockBound, where: (s) => !s.onlyDeadline, share: 1, patience: 5e8, delay: SOON },
  {
    subsolver: clusterRows,
    where: (s) => !fitsSimplex(s) && CATALOGUE.clusters.size(s.task).columns <= 1e6,
    share: 3,
    patience: 1e9,
    delay: SOON,
  },
  {
    subsolver: linearBound,
    where: (s) => (s.conditioned ? s.size <= 200_000 : s.seeds && s.size >= 60),
    // Under conditions, its rounds are long and its rows weak in a dense graph, and with offers.
    share: (s) => (s.conditioned ? Math.min(1, SPARSE / s.degree) * (s.network.offers ? 0.3 : 1) : 1),
    patience: (s) => (s.conditioned ? 2e9 : 1e9),
    delay: (s) => (s.conditioned ? 0 : SOON),
  },
  { subsolver: setBound, share: 16, patience: 1e9, withoutProof: true },
  { subsolver: scenarioBound, share: 1, patience: 1e9 },
  // Forts are small, and their program strong, where the mean vertex can do without few of its arcs.
  {
    subsolver: tightSearch,
    where: (s) => s.size <= 20_000 && meanSpareArcs(s.network) <= 1.5,
    share: 2,
    patience: 5e9,
    delay: SOON,
  },

  // Integer programs.
  {
    subsolver: clusterCuts,
    where: (s) => fitsSimplex(s) && onHighs(s) && (!s.seeds || s.degree <= SPARSE),
    share: 2,
    patience: 3e9,
    delay: SOON,
    inSubproblems: true,
  },
  { ...wholeModel(fortsModel, (s) => fitsSimplex(s) && (!onHighs(s) || s.rounded)), refines: true },
  wholeModel(clustersModel, (s) => fitsSimplex(s) && !onHighs(s)),
  wholeModel(oneRoundModel, (s) => isOneRound(s.task) && hasEntries("rounds", s, 1e6), 5e2),
  // By the time that these two start, the heuristics have little left to find, and the bounds should not be held up.
  {
    ...wholeModel(
      roundsModel,
      (s) => (hasFewRounds(s) || !!s.task.scenarios) && !isOneRound(s.task) && hasEntries("rounds", s, 1e5),
      5e4,
    ),
    besideHeuristics: true,
  },
  {
    ...wholeModel(orderModel, (s) => s.conditioned && !hasFewRounds(s) && hasEntries("order", s, 5e3), 5e4),
    besideHeuristics: true,
  },
];

export const SUBSOLVERS: readonly Subsolver[] = TABLE.map(({ subsolver }) => subsolver);

export function valueIn<Value extends number | boolean>(situation: Situation, entry: BySituation<Value>): Value {
  return typeof entry === "function" ? entry(situation) : entry;
}

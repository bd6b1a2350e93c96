import { meets } from "../../instance/validity.js";
import { blockBound } from "../bounds/block-bound.js";
import { communitySearch } from "../bounds/community-search.js";
import { countingBound } from "../bounds/counting.js";
import { anchoredRows, clusterRows, linearBound } from "../bounds/gradient-bound.js";
import { plainBound } from "../bounds/plain-bound.js";
import { prefixBound } from "../bounds/prefix-bound.js";
import { annealing } from "../heuristics/annealing.js";
import { beamSearch } from "../heuristics/beam-search.js";
import { construction } from "../heuristics/construction.js";
import { exchange } from "../heuristics/exchange.js";
import { plainRepair, plainSolution } from "../heuristics/plain-solution.js";
import { clusterCuts, fortCuts } from "../milp/subsolvers/branch-and-cut.js";
import { clustersModel, fortsModel, oneRoundModel, orderModel, roundsModel } from "../milp/subsolvers/whole-model.js";
import { coreSearch } from "../search/core-search.js";
import { coverSearch } from "../search/cover-search.js";
import { hittingSearch } from "../search/hitting-search.js";
import { hubCurve } from "../search/hubs/hub-curve.js";
import { hubSearch } from "../search/hubs/hub-search.js";
import { paymentSearch } from "../search/payments/payment-search.js";
import { subsetSearch } from "../search/subsets.js";
import { tightSearch } from "../search/tight-search.js";
import type { SubsolverContext } from "../subsolver/context.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import type { Settings } from "./options.js";

/** Every method of the portfolio, in the order of their first turns. docs/methods.md describes them. */
export const SUBSOLVERS: readonly Subsolver[] = [
  plainBound,
  countingBound,
  construction,
  plainSolution,
  annealing,
  beamSearch,
  exchange,
  plainRepair,
  subsetSearch,
  coverSearch,
  hubSearch,
  hubCurve,
  paymentSearch,
  coreSearch,
  hittingSearch,
  prefixBound,
  communitySearch,
  blockBound,
  anchoredRows,
  clusterRows,
  linearBound,
  tightSearch,
  fortCuts,
  clusterCuts,
  fortsModel,
  clustersModel,
  oneRoundModel,
  roundsModel,
  orderModel,
];

const DUAL_THREAD = 1;

/** The subsolvers that one thread runs on one part. */
export function subsolversFor(context: SubsolverContext, settings: Settings, thread: number): Subsolver[] {
  const isHere = ({ role, thread: wanted }: Subsolver): boolean => {
    if (settings.method === "heuristic") return role === "heuristic" || wanted === "every";
    if (settings.threads === 1 || wanted === "every") return true;
    if (role === "heuristic") return thread !== DUAL_THREAD;
    return thread === (wanted === "primal" ? 0 : DUAL_THREAD);
  };
  return SUBSOLVERS.filter(
    (subsolver) =>
      isHere(subsolver) &&
      !settings.without.includes(subsolver.name) &&
      meets(context.task, subsolver.assumes) &&
      subsolver.suits(context, settings),
  );
}

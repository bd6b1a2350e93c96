// The exact algorithms and Algorithm I, on instances. All are for full coverage and no deadline.
// All refuse an instance with active vertices or a reward of 0.
// Those for acyclic graphs, paths, cycles and forests hold with offers, and the others refuse them.
import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import { type ProblemName, problemNamed } from "../../instance/problem-names.js";
import { paymentsFor } from "../../instance/spread/schedule.js";
import type { Problem } from "../../instance/task.js";
import { type OptionNames, type OptionWarnings, withOptionWarnings } from "../../util/option-names.js";
import { toFraction } from "../../util/rational.js";
import { ACYCLIC } from "./acyclic.js";
import { COMPLETE } from "./complete.js";
import { DEGENERATE } from "./degenerate.js";
import { ALGORITHM_I, degenerateSeeds } from "./degenerate-approximation.js";
import { scheduleByCase } from "./fast-path.js";
import { FOREST } from "./forest.js";
import { NEAR_UNANIMOUS } from "./near-unanimous.js";
import { ONE_OR_ALL } from "./one-or-all.js";
import { PATHS_AND_CYCLES } from "./paths-and-cycles.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { accepted, unlessAllToReach } from "./refusal.js";
import { type ReplayedSolution, replayed } from "./result.js";

/** The options of an algorithm that solves both problems. */
export interface ProblemOption {
  /** The problem to solve. Default `tssw`. */
  readonly problem?: ProblemName;
}

const PROBLEM_OPTION: OptionNames<ProblemOption> = { problem: true };

/** The seeds of the paper's Algorithm I, with its guarantee. */
export type Approximation = ReplayedSolution<"tssw"> & {
  /** τmax / c: the objective is at most this many times the optimum. Absent when nothing is seeded, which is optimal. */
  readonly guarantee?: Fraction;
};

/**
 * Algorithm I (Theorem 2): a target set within a factor τmax / c of the smallest, in O(n + m).
 * @throws NotApplicableError unless the graph is undirected, the costs equal and the thresholds degenerate.
 */
export function approximateDegenerate(instance: Instance): Approximation {
  accepted(unlessAllToReach(instance), "Algorithm I", instance.ids);
  const { schedule, guarantee } = degenerateSeeds(instance.network, instance.ids);
  const result = replayed(instance, "tssw", paymentsFor("tssw", instance.network, schedule), ALGORITHM_I);
  return guarantee ? { ...result, guarantee: toFraction(guarantee.numerator, guarantee.denominator) } : result;
}

/**
 * Proposition 4: the cheapest incentives for degenerate thresholds, which add up to τ(V) − W, in O(n + m).
 * @throws NotApplicableError unless the graph is undirected, the costs equal and the thresholds degenerate.
 */
export function solveDegenerate(instance: Instance): ReplayedSolution<"otvw"> {
  return solveCase(DEGENERATE, instance, "otvw");
}

/**
 * Lemma 1 and Theorem 3: the cheapest incentives for thresholds in {d − μ, d}, in O(n + m).
 * @throws NotApplicableError unless the graph is undirected, the costs equal, and each threshold at least the vertex's
 * degree less its lightest positive edge.
 */
export function solveNearUnanimous(instance: Instance): ReplayedSolution<"otvw"> {
  return solveCase(NEAR_UNANIMOUS, instance, "otvw");
}

/**
 * Theorem 4: the cheapest incentives for thresholds in {μ, d}, in O(n + m).
 * @throws NotApplicableError unless the graph is undirected, the costs equal, and each threshold at most the vertex's
 * lightest positive edge or at least its degree.
 */
export function solveOneOrAll(instance: Instance): ReplayedSolution<"otvw"> {
  return solveCase(ONE_OR_ALL, instance, "otvw");
}

/**
 * An optimal solution on an acyclic digraph with any weights and costs, in O(n + m).
 * @throws NotApplicableError if the graph is undirected or has a directed cycle of positive weights.
 */
export function solveAcyclic(instance: Instance, options: ProblemOption = {}): ReplayedSolution & OptionWarnings {
  return solveAsAsked(ACYCLIC, instance, options);
}

/**
 * An optimal solution on disjoint paths and cycles, directed or not, with any weights and costs, in O(n + m).
 * @throws NotApplicableError if a vertex has more than two neighbours along edges of positive weight.
 */
export function solvePathsAndCycles(
  instance: Instance,
  options: ProblemOption = {},
): ReplayedSolution & OptionWarnings {
  return solveAsAsked(PATHS_AND_CYCLES, instance, options);
}

/**
 * An optimal solution on a forest, directed or not, in O(m + n log n).
 * @throws NotApplicableError if edges of positive weight form a cycle, or if a vertex gets different positive weights
 * and the problem is not TSSW with equal costs.
 */
export function solveForest(instance: Instance, options: ProblemOption = {}): ReplayedSolution & OptionWarnings {
  return solveAsAsked(FOREST, instance, options);
}

/**
 * An optimal solution on a complete graph, in O(m).
 * @throws NotApplicableError unless every vertex has an edge to every other, and weights and costs are each all equal.
 */
export function solveComplete(instance: Instance, options: ProblemOption = {}): ReplayedSolution & OptionWarnings {
  return solveAsAsked(COMPLETE, instance, options);
}

function solveAsAsked(
  kind: PolynomialCase,
  instance: Instance,
  options: ProblemOption,
): ReplayedSolution & OptionWarnings {
  const { problem = "tssw" } = options;
  return withOptionWarnings(solveCase(kind, instance, problemNamed(problem)), options, PROBLEM_OPTION);
}

function solveCase<Asked extends Problem>(
  kind: PolynomialCase,
  instance: Instance,
  problem: Asked,
): ReplayedSolution<Asked> {
  const { network, ids } = instance;
  const { name, method } = kind;
  const outcome = unlessAllToReach(instance) ?? scheduleByCase(kind, problem, network);
  const optimal = accepted(outcome, `the algorithm for the ${name} case`, ids);
  return replayed(instance, problem, paymentsFor(problem, network, optimal), method);
}

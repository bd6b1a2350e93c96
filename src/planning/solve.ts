import { withScenarioTable } from "../formats/scenario-table.js";
import { Instance } from "../instance/instance.js";
import { pose } from "../instance/pose.js";
import { problemNamed } from "../instance/problem-names.js";
import { isUncertain } from "../instance/uncertainty/options.js";
import { now } from "../platform/threads.js";
import { type SolveOptions, settingsOf } from "../solver/portfolio/options.js";
import type { SolveResult } from "../solver/portfolio/result.js";
import { solvePosed } from "../solver/portfolio/solve.js";
import { InputError } from "../util/errors.js";
import { supervised } from "../util/supervision.js";

/**
 * Finds the cheapest seeds or incentives, or the most reward within a budget, with a proof or an honest bound. The search runs
 * on worker threads, none of which outlives the call. Every solution is replayed in exact arithmetic before it is returned.
 * Rejects with an `InputError` for bad options, or for a named formulation that is too large to build.
 */
export function solve(
  instance: Instance,
  options?: SolveOptions & { readonly problem?: "tssw" | "seeds" },
): Promise<SolveResult<"tssw">>;
/** Solves for incentives, so a result with a solution has `incentives`. */
export function solve(
  instance: Instance,
  options: SolveOptions & { readonly problem: "otvw" | "incentives" },
): Promise<SolveResult<"otvw">>;
/** Solves a problem that is not known until the program runs. */
export function solve(instance: Instance, options?: SolveOptions): Promise<SolveResult>;
export async function solve(instance: Instance, options: SolveOptions = {}): Promise<SolveResult> {
  return supervised(options, (own) => solveSupervised(instance, { ...options, ...own }));
}

async function solveSupervised(instance: Instance, given: SolveOptions): Promise<SolveResult> {
  const startedAt = now();
  if (!(instance instanceof Instance)) {
    throw new InputError("solve needs an instance from readInstance, parseInstance, createInstance or fromGraphology");
  }
  const settings = settingsOf(given);
  const problem = problemNamed(given.problem ?? "tssw");
  if (!isUncertain(given)) {
    const endsAt = startedAt + 1000 * settings.timeLimit;
    return solvePosed(instance, pose(instance, problem, given), given, { startedAt, endsAt });
  }
  if ((given.budget ?? given.coverage ?? given.groupCoverage) === undefined) {
    throw new InputError(
      "under uncertainty, give --budget B for the most that it reaches on average, or --coverage Q for the cheapest plan whose mean reaches that share",
    );
  }
  const options = await withScenarioTable(given);
  // A named formulation copies its variables for each scenario, and so gets only a few by default.
  const posed =
    settings.formulation === "auto"
      ? pose(instance, problem, options, settings)
      : pose(instance, problem, { scenarioSeed: settings.seed, ...options });
  const { solveOnScenarios } = await import("./scenario-solve.js");
  return solveOnScenarios(instance, posed, options, startedAt);
}

// A solve on scenarios: plans to start from, the search for the best mean, and an estimate on fresh scenarios.
import type { Fraction } from "fraction.js";
import type { Instance } from "../instance/instance.js";
import { counted } from "../instance/limits.js";
import type { Posed } from "../instance/pose.js";
import { leastPayments } from "../instance/spread/assess.js";
import { spending } from "../instance/spread/cascade.js";
import { solutionOf } from "../instance/spread/solution.js";
import { realReward, spendingScale } from "../instance/task.js";
import type { Comparison } from "../instance/uncertainty/estimate.js";
import { uncertaintyOf } from "../instance/uncertainty/options.js";
import { now } from "../platform/threads.js";
import { type SolveOptions, settingsOf } from "../solver/portfolio/options.js";
import type { SolvedResult, SolveResult } from "../solver/portfolio/result.js";
import { solvePosed } from "../solver/portfolio/solve.js";
import { ThreadStore } from "../solver/portfolio/thread-store.js";
import { largest } from "../util/integers.js";
import { approximate, toFraction } from "../util/rational.js";
import { upperConfidence } from "./estimates.js";
import { FreshTrials } from "./fresh-trials.js";
import { type StartingPlan, startingPlans } from "./starting-plans.js";

/** A plan fits the noise of its scenarios if its mean there is this share above the fresh interval. */
const OVERFIT = 0.01;
/** Ending the threads and replaying the last plan take about this share of the time limit, up to `most` seconds. */
const HANDOVER = { share: 0.04, most: 0.8 } as const;
/** The plan, and those that it is compared with. */
const ESTIMATED_PLANS = 6;

export async function solveOnScenarios(
  given: Instance,
  posed: Posed,
  options: SolveOptions,
  startedAt: number,
): Promise<SolveResult> {
  const { instance, task, conditions } = posed;
  const settings = settingsOf(options);
  const uncertainty = uncertaintyOf(conditions);
  const fresh = new FreshTrials(given, uncertainty, task.deadline, settings, ESTIMATED_PLANS);
  const endsAt =
    startedAt +
    1000 * (settings.timeLimit - fresh.seconds - Math.min(HANDOVER.most, HANDOVER.share * settings.timeLimit));
  const store = new ThreadStore();
  let starts: StartingPlan[] = [];
  const prepare = async (): Promise<StartingPlan["payments"][]> => {
    starts = await startingPlans(posed, { settings, endsAt, signal: options.signal, store });
    return starts.map(({ payments }) => payments);
  };
  const result = await solvePosed(given, posed, options, { startedAt, endsAt, store, prepare }).finally(() =>
    store.close(),
  );
  if (!result.rounds || !fresh.isNeeded) return result;

  const unaided = leastPayments({
    ...task,
    required: task.problem === "tssw" ? task.goal.active : [],
    goal: { ...task.goal, groups: undefined },
  });
  const others = [{ name: "unaided" as const, payments: unaided }, ...starts].filter(
    (plan): plan is StartingPlan & Pick<Comparison, "name"> => plan.name !== "margin",
  );
  const solutions = [result, ...others.map(({ payments }) => solutionOf(instance, task.problem, payments))];
  const [own, ...means] = await fresh.run(solutions, options.signal, startedAt + 1000 * settings.timeLimit);
  const comparisons = others.map(({ name, payments }, i) => {
    const { trials: _trials, ...mean } = means[i];
    return {
      name,
      cost: toFraction(spending(task.problem, task.network, payments), spendingScale(instance, task.problem)),
      ...mean,
    };
  });
  const upperBound = trueMeanBound(posed, result);
  const planned = toNumber(result.planningMean as Fraction);
  const warning =
    `the plan fits the noise of its ${counted(conditions.scenarios ?? 0, "planning scenario")}: its mean is ${planned.toFixed(1)} there, ` +
    `and ${own.meanReward.toFixed(1)} on fresh ones; plan with more --scenarios and more time`;
  return {
    ...result,
    estimate: { ...own, ...(upperBound !== undefined && { upperBound }), comparisons },
    warnings: planned > (1 + OVERFIT) * own.confidenceInterval.high ? [...result.warnings, warning] : result.warnings,
    seconds: Math.round(now() - startedAt) / 1000,
  };
}

/**
 * Reverse reachable sets are independent, and the best plan for the true mean was fixed before they were drawn. It reaches at
 * most the result's bound on them, so its true mean is not far above. A quota could rule that plan out on the sets alone.
 */
function trueMeanBound({ instance, task }: Posed, { bound }: SolvedResult): number | undefined {
  const { scenarios, budget, goal } = task;
  if (
    scenarios?.kind !== "sets" ||
    budget === undefined ||
    goal.quota > 0n ||
    goal.groups?.quota.some((quota) => quota > 0n)
  )
    return undefined;
  const perSet = toNumber(realReward(instance, task, goal.reward ? largest(goal.reward) : 1n));
  const everyone = toNumber(realReward(instance, task, goal.total));
  return perSet > 0 ? Math.min(everyone, perSet * upperConfidence(toNumber(bound) / perSet)) : 0;
}

function toNumber({ n, d }: Fraction): number {
  return approximate(n, d);
}

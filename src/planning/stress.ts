import { withScenarioTable } from "../formats/scenario-table.js";
import { Instance } from "../instance/instance.js";
import { plannedInstance } from "../instance/pose.js";
import { recordedConditions } from "../instance/recorded-conditions.js";
import { simulate } from "../instance/spread/simulate.js";
import type { Claim } from "../instance/spread/verify.js";
import { createTask } from "../instance/task.js";
import { isUncertain } from "../instance/uncertainty/options.js";
import { formatOf } from "../solver/portfolio/result.js";
import { runRecord } from "../solver/portfolio/run-record.js";
import { InputError } from "../util/errors.js";
import { withOptionWarnings } from "../util/option-names.js";
import { toFraction } from "../util/rational.js";
import { supervised } from "../util/supervision.js";
import { histogramOf, quantilesOf } from "./estimates.js";
import { Losses } from "./losses.js";
import { runInSlices } from "./slices.js";
import { STRESS_OPTIONS, type StressOptions, stressSettingsOf } from "./stress-options.js";
import type { StressResult } from "./stress-result.js";
import { Trials } from "./trials.js";

/**
 * Estimates how a solution fares when seeds or payments fail and thresholds are off, by seeded Monte Carlo trials of
 * O(n + m) each, in exact arithmetic. Then it finds what the loss of each seed or payment alone costs, and who could stand in.
 * The trials vary the network's own thresholds, whatever margin the solution was planned with.
 */
export async function stress(instance: Instance, solution: Claim, options: StressOptions = {}): Promise<StressResult> {
  if (!(instance instanceof Instance)) {
    throw new InputError("stress needs an instance from readInstance, parseInstance, createInstance or fromGraphology");
  }
  const recorded = solution?.conditions ?? {};
  const { dropout, noise, draw, scenarioTable } = await withScenarioTable(isUncertain(options) ? options : recorded);
  const settings = stressSettingsOf({ ...options, dropout, noise, draw, scenarioTable });
  const { maxRounds = recorded.maxRounds, forbid = recorded.forbid, groupSeeds = recorded.groupSeeds } = options;
  const median = plannedInstance(instance, { draw, scenarioTable });
  const {
    active,
    reward,
    rounds: _rounds,
    inactive: _inactive,
    groups: _groups,
    ...plan
  } = simulate(median, solution, { maxRounds });
  // A result may be tested on a network that has lost some of the vertices that it forbids, or its groups.
  const conditions = {
    maxRounds,
    forbid: options.forbid ?? forbid?.filter((id) => instance.has(id)),
    groupSeeds: instance.population.groups ? groupSeeds : options.groupSeeds,
  };
  const task = createTask(instance, plan.problem, conditions);
  const trials = new Trials(instance, [plan], { ...settings, deadline: task.deadline });
  const [tally] = trials.tallies;
  const losses = new Losses(trials, plan, task, { active, reward });

  function* steps(): Generator<void> {
    while (trials.count < settings.trials) yield trials.runOne();
    yield* losses.find();
  }
  const hasEnded = await supervised(options, ({ signal, onProgress }) =>
    runInSlices(steps(), () => {
      onProgress({ trials: trials.count, meanActive: trials.meanOf(tally).meanActive, losses: losses.found.length });
      return signal.aborted;
    }),
  );

  const histogram = histogramOf(tally.byReach);
  const { meanActive, meanReward } = trials.meanOf(tally);
  const [confidenceInterval, rewardInterval] = trials.intervalsOf(tally);
  const { variation } = settings;
  const terms = recordedConditions({ draw, scenarioTable });
  const result: StressResult = {
    formatVersion: formatOf(instance, terms),
    stopReason: hasEnded ? "finished" : "interrupted",
    dropout: toFraction(settings.dropout.numerator, settings.dropout.denominator),
    noise:
      variation.kind === "noise" ? toFraction(variation.noise.numerator, variation.noise.denominator) : toFraction(0n),
    ...(draw !== undefined && { draw }),
    ...(scenarioTable && { scenarioTable: terms.scenarioTable }),
    seed: settings.seed,
    conditions: Number.isFinite(maxRounds) ? { maxRounds } : {},
    trials: trials.count,
    plannedActive: active,
    plannedReward: reward,
    meanActive,
    meanReward,
    confidenceInterval,
    rewardInterval,
    quantiles: quantilesOf(histogram),
    histogram,
    ...plan,
    instance: instance.summary(),
    run: runRecord(instance, { seed: settings.seed, threads: 1, timeLimit: Infinity }),
    losses: losses.found.toSorted((a, b) => b.lostReward.compare(a.lostReward) || b.lost - a.lost),
    lossesComplete: losses.found.length === tally.plan.paid.length,
    substitutesComplete: hasEnded && losses.hasTriedAll,
    chances: instance.ids.map((id, v) => ({ id, chance: tally.byVertex[v] / trials.count })),
  };
  return withOptionWarnings(result, options, STRESS_OPTIONS);
}

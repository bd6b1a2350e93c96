import { Instance } from "../instance/instance.js";
import { simulate } from "../instance/spread/simulate.js";
import type { Claim } from "../instance/spread/verify.js";
import { createTask } from "../instance/task.js";
import { RESULT_FORMAT } from "../solver/portfolio/result.js";
import { runRecord } from "../solver/portfolio/run-record.js";
import { InputError } from "../util/errors.js";
import { withOptionWarnings } from "../util/option-names.js";
import { toFraction } from "../util/rational.js";
import { supervised } from "../util/supervision.js";
import { meanInterval, quantilesOf, type ReachCount } from "./estimates.js";
import { type ReachWithout, reachWithoutEach } from "./losses.js";
import { runInSlices } from "./slices.js";
import { STRESS_OPTIONS, type StressOptions, stressSettingsOf } from "./stress-options.js";
import type { StressResult } from "./stress-result.js";
import { Trials } from "./trials.js";

/**
 * Estimates how a solution fares when seeds or payments fail and thresholds are off, by seeded Monte Carlo trials of
 * O(n + m) each, in exact arithmetic. Then it finds what the loss of each seed or payment alone costs.
 * The trials vary the network's own thresholds, whatever margin the solution was planned with.
 */
export async function stress(instance: Instance, solution: Claim, options: StressOptions = {}): Promise<StressResult> {
  if (!(instance instanceof Instance)) {
    throw new InputError("stress needs an instance from readInstance, parseInstance, createInstance or fromGraphology");
  }
  const settings = stressSettingsOf(options);
  const maxRounds = options.maxRounds ?? solution?.conditions?.maxRounds;
  const { active, rounds: _rounds, inactive: _inactive, ...plan } = simulate(instance, solution, { maxRounds });
  const { deadline } = createTask(instance, plan.problem, { maxRounds });
  const trials = new Trials(instance, plan, { ...settings, deadline });
  const without: ReachWithout[] = [];

  function* steps(): Generator<void> {
    while (trials.count < settings.trials) yield trials.runOne();
    for (const reach of reachWithoutEach(instance, plan, trials.cascade)) yield void without.push(reach);
  }
  await supervised(options, ({ signal, onProgress }) =>
    runInSlices(steps(), () => {
      onProgress({ trials: trials.count, meanActive: trials.mean, losses: without.length });
      return signal.aborted;
    }),
  );

  const { ids } = instance;
  const { paid } = trials.cascade;
  const histogram: ReachCount[] = [];
  for (const [reach, count] of trials.byReach.entries())
    if (count > 0) histogram.push({ active: reach, trials: count });
  const result: StressResult = {
    formatVersion: RESULT_FORMAT,
    stopReason: trials.count === settings.trials && without.length === paid.length ? "finished" : "interrupted",
    dropout: toFraction(settings.dropout.numerator, settings.dropout.denominator),
    noise: toFraction(settings.noise.numerator, settings.noise.denominator),
    seed: settings.seed,
    conditions: Number.isFinite(maxRounds) ? { maxRounds } : {},
    trials: trials.count,
    plannedActive: active,
    meanActive: trials.mean,
    confidenceInterval: meanInterval(histogram, trials.extremes()),
    quantiles: quantilesOf(histogram),
    histogram,
    ...plan,
    run: runRecord(instance, { seed: settings.seed, threads: 1, timeLimit: Infinity }),
    losses: without
      .sort(([, a], [, b]) => a - b)
      .map(([payment, reach]) => ({ id: ids[paid[payment]], lost: active - reach })),
    chances: ids.map((id, v) => ({ id, chance: trials.byVertex[v] / trials.count })),
  };
  return withOptionWarnings(result, options, STRESS_OPTIONS);
}

import type { Goal } from "../../instance/goal.js";
import { asking, type Task } from "../../instance/task.js";
import { thresholdAt } from "../../instance/uncertainty/law.js";
import type { ThresholdScenarios } from "../../instance/uncertainty/scenarios.js";
import { ceilDiv, max, min, sum, tabulate } from "../../util/integers.js";
import { ANY_CONDITION, ANY_GOAL } from "../subsolver/features.js";
import type { Subsolver } from "../subsolver/subsolver.js";

/** The ticks that each relaxation gets in the first pass, which each pass multiplies by `growth`, and those of setting it up. */
const TICKS = { lowest: 1e8, each: 4e6, growth: 4, setUp: 2e7 } as const;
/** On more vertices, solving for everyone beside a relaxation takes far longer than it is given. */
const MAX_WITH_PLAIN_VERSION = 2000;

/**
 * Bounds the mean over scenarios by tasks without any. No scenario reaches more than the lowest thresholds do when nothing
 * fails. And under a budget, no plan reaches more in a scenario than the best plan for that scenario alone (the wait-and-see
 * bound).
 */
export const scenarioBound: Subsolver = {
  name: "scenario bound",
  role: "bound",
  supports: [...ANY_CONDITION, ...ANY_GOAL, "scenarios"],
  needs: ["scenarios"],
  *run({ task, incumbent, method }, { solve }) {
    const scenarios = task.scenarios as ThresholdScenarios;
    const { law, pick, fails, count } = scenarios;
    const { size } = task.network;
    const lowest = relaxed(task, count, (v) => {
      let least = law.ceiling[v];
      for (let k = 0; k < (law.stride || 1); k++) least = min(least, thresholdAt(law, v, k));
      return least;
    });
    const quota = ceilDiv(task.goal.quota, BigInt(count));
    const missed = new Array<bigint>(count).fill(0n);
    const isSettled = new Uint8Array(count);
    let overall = { bound: 0n, isSettled: false };
    for (
      let effort = 1;
      !overall.isSettled || (task.budget !== undefined && isSettled.includes(0));
      effort *= TICKS.growth
    ) {
      if (!overall.isSettled) {
        const question = asking(lowest, task.budget === undefined ? quota : 0n, task.budget);
        const { best, bound, ticks } = yield* solve(question, effort * TICKS.lowest, {
          bound: overall.bound,
          replacePlainVersion: size > MAX_WITH_PLAIN_VERSION,
        });
        overall = {
          bound: max(bound, overall.bound),
          isSettled: best?.objective === bound || ticks < effort * TICKS.lowest,
        };
      }
      if (task.budget === undefined) {
        incumbent.prove(overall.bound, method);
        continue;
      }
      for (let s = 0; s <= count; s++) {
        incumbent.prove(sum(missed.map((own) => max(own, overall.bound))), method);
        if (s === count || isSettled[s]) continue;
        const alone = relaxed(task, count, (v) => thresholdAt(law, v, pick[s * size + v]));
        // A payment that fails here is of no use here, and the money of a required vertex that fails is not counted.
        const failing = [...alone.network.threshold.keys()].filter((v) => fails[s * size + v] === 1);
        const required = task.required.filter((v) => fails[s * size + v] === 0);
        const question = {
          ...asking(alone, 0n, task.budget),
          required,
          forbidden: [...new Set([...task.forbidden, ...failing])],
        };
        const { best, bound, ticks } = yield* solve(question, effort * TICKS.each, {
          bound: missed[s],
          replacePlainVersion: true,
        });
        yield TICKS.setUp;
        missed[s] = max(missed[s], bound);
        isSettled[s] = Number(best?.objective === bound || ticks < effort * TICKS.each);
      }
    }
  },
};

/** One scenario with these thresholds. Of the limits on groups it keeps the maximum, which no threshold affects. */
function relaxed(task: Task, scenarios: number, thresholdOf: (v: number) => bigint): Task {
  const { groups, total } = task.goal;
  const hasMaximum = groups && groups.maxPaid < Infinity;
  const goal: Goal = {
    ...task.goal,
    total: total / BigInt(scenarios),
    groups: hasMaximum ? { ...groups, minPaid: 0, quota: groups.quota.map(() => 0n) } : undefined,
  };
  return {
    ...task,
    scenarios: undefined,
    goal,
    network: { ...task.network, threshold: tabulate(task.network.size, thresholdOf) },
  };
}

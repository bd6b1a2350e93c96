import { type Reached, reachedBy } from "../goal.js";
import type { Task } from "../task.js";
import type { Law } from "../uncertainty/law.js";
import { coveredSets } from "../uncertainty/reverse-sets.js";
import type { ThresholdScenarios } from "../uncertainty/scenarios.js";
import { cascade, NEVER, type Payments } from "./cascade.js";
import { TrialCascade } from "./trial-cascade.js";

/** A cascade takes a pass over the network to build, and every replay of a task uses the same. */
const cascades = new WeakMap<Law, { readonly task: Task; readonly cascade: TrialCascade }>();

/** The exact reward that payments reach in time, added up over the task's scenarios. `round` is their cascade, if known. */
export function reachOf(task: Task, payments: Payments, round?: Int32Array): Reached {
  return reachedBy(task.goal, timesReached(task, payments, round));
}

/** For each vertex, the number of scenarios in which it activates in time. A task without scenarios is its own one. */
export function timesReached(task: Task, payments: Payments, round?: Int32Array): Int32Array {
  const { problem, network, scenarios, deadline = NEVER - 1 } = task;
  if (!scenarios) return (round ?? cascade(problem, network, payments)).map((time) => Number(time <= deadline));
  if (scenarios.kind === "thresholds") return timesInScenarios(task, scenarios, payments);
  return coveredSets(
    scenarios,
    [...payments.keys()].filter((v) => payments[v] > 0n),
  );
}

function timesInScenarios(task: Task, { count, law, pick, fails }: ThresholdScenarios, payments: Payments): Int32Array {
  const { problem, network, deadline, goal } = task;
  let known = cascades.get(law);
  if (known?.task.network !== network || known.task.deadline !== deadline || known.task.problem !== problem) {
    known = { task, cascade: new TrialCascade({ problem, network, deadline, active: goal.active }, law) };
    cascades.set(law, known);
  }
  const trial = known.cascade;
  const plan = trial.planFor(payments);
  const times = new Int32Array(network.size);
  for (let s = 0, first = 0; s < count; s++, first += network.size) {
    trial.setThresholds(pick.subarray(first, first + network.size));
    const reach = trial.run(plan, (payment) => fails[first + plan.paid[payment]] === 0);
    for (let i = 0; i < reach; i++) times[trial.trail[i]]++;
  }
  return times;
}

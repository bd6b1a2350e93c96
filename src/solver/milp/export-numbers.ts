// The numbers of an exported model. Costs and incentives keep the user's units, so the objective does too.

import { rewardUnit } from "../../instance/goal.js";
import type { Instance } from "../../instance/instance.js";
import type { Adjacency, Network } from "../../instance/network.js";
import { usefulOffers } from "../../instance/price.js";
import { scaledTask, scaleGoal, scenarioThresholds } from "../../instance/scaled-task.js";
import type { FastNetwork, ScaledNetwork } from "../../instance/scaling.js";
import { spendingScale, type Task } from "../../instance/task.js";
import { thresholdAt } from "../../instance/uncertainty/law.js";
import type { ThresholdScenarios } from "../../instance/uncertainty/scenarios.js";
import { InputError } from "../../util/errors.js";
import { type Integers, largest } from "../../util/integers.js";
import { approximate } from "../../util/rational.js";
import type { Subject } from "./formulations/formulation.js";
import { ROW_LIMITS } from "./tolerance.js";

export interface ExportedNumbers extends Subject {
  /** Whether a solver with the usual tolerances can tell every tie from a near miss. */
  readonly withinTolerances: boolean;
}

/** Weights are written as whole numbers while a solver can hold them, and are rounded beyond. */
const MAX_WHOLE_COEFFICIENT = 10n ** 9n;

export function exportedNumbers(instance: Instance, task: Task): ExportedNumbers {
  const { problem, network } = task;
  const weighed = problem === "tssw" ? seedingRows(task) : incentiveRows(network, instance.scale);
  const { scenarios, goal } = task;
  const unit = rewardUnit(instance);
  const cost = doubles(network.cost, instance.costScale);
  if (![...weighed.network.threshold, ...cost, weighed.incentiveWeight ?? 1].every(Number.isFinite)) {
    throw new InputError("a threshold or cost is too large or too fine for a model file; solve the instance directly");
  }
  const plainCosts = largest(network.cost) <= ROW_LIMITS.cost && instance.costScale <= ROW_LIMITS.cost;
  return {
    ...weighed,
    task,
    network: { ...weighed.network, cost },
    goal: scaleGoal(goal),
    rewardWeight: approximate(unit.numerator, unit.denominator * BigInt(scenarios?.count ?? 1)),
    token: approximate(1n, problem === "tssw" ? 1n : (weighed.divisors as bigint)),
    thresholdsIn: scenarios?.kind === "thresholds" ? thresholdRows(task, scenarios, weighed) : undefined,
    budget: task.budget === undefined ? undefined : approximate(task.budget, spendingScale(instance, problem)),
    withinTolerances: weighed.withinTolerances && plainCosts && largest(goal.reward ?? []) <= ROW_LIMITS.cost,
  };
}

type Rows = Pick<ExportedNumbers, "network" | "incentiveWeight" | "withinTolerances"> & Pick<ScaledNetwork, "divisors">;

/** A row for seeds is whole, and so its threshold rounds up. A row for incentives keeps the value. */
function thresholdRows(
  { problem }: Task,
  scenarios: ThresholdScenarios,
  rows: Rows,
): (scenario: number) => Float64Array {
  if (problem === "tssw") return scenarioThresholds(problem, scenarios, rows);
  const { law, pick } = scenarios;
  const { size, threshold } = rows.network;
  return (s) => threshold.map((_, v) => approximate(thresholdAt(law, v, pick[s * size + v]), rows.divisors as bigint));
}

/** Small weights keep the instance's own values. Otherwise each vertex gets the unit that makes its row smallest. */
function seedingRows(task: Task): Rows {
  const { network } = task;
  if (largest(network.threshold) <= ROW_LIMITS.threshold)
    return { network: divided(network), divisors: 1n, withinTolerances: true };
  const { network: reduced, divisors } = scaledTask(task, network, { ...ROW_LIMITS, threshold: MAX_WHOLE_COEFFICIENT });
  return {
    network: reduced,
    divisors,
    withinTolerances: reduced.threshold.every((value) => value <= ROW_LIMITS.threshold),
  };
}

function incentiveRows(network: Network, scale: bigint): Rows {
  const highest = largest(network.threshold);
  const divisor = highest <= MAX_WHOLE_COEFFICIENT ? 1n : scale;
  const offers = network.offers?.map((own, v) => {
    const inUnits = own?.map(({ amount, cost }) => ({
      amount: approximate(amount, divisor),
      cost: approximate(cost, scale),
    }));
    return inUnits && usefulOffers(inUnits, approximate(network.threshold[v], divisor));
  });
  return {
    network: { ...divided(network, divisor), offers },
    divisors: divisor,
    incentiveWeight: approximate(scale, divisor),
    withinTolerances: highest <= ROW_LIMITS.threshold && scale <= ROW_LIMITS.threshold,
  };
}

function divided(network: Network, divisor = 1n): FastNetwork {
  const arcs = (side: Adjacency): Adjacency<Float64Array> => ({ ...side, weight: doubles(side.weight, divisor) });
  const [threshold, cost] = [doubles(network.threshold, divisor), doubles(network.cost, 1n)];
  return { ...network, offers: undefined, in: arcs(network.in), out: arcs(network.out), threshold, cost };
}

function doubles(values: Integers, divisor: bigint): Float64Array {
  return new Float64Array(values.length).map((_, i) => approximate(values[i], divisor));
}

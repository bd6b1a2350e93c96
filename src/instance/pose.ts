import { InputError, LimitError, quote } from "../util/errors.js";
import type { Instance } from "./instance.js";
import { grouped } from "./limits.js";
import { withMargin } from "./margin.js";
import { createTask, type Problem, type SideConditions, type Task } from "./task.js";
import { underLaw } from "./uncertainty/law.js";
import { isUncertain, type Uncertainty, uncertaintyOf } from "./uncertainty/options.js";
import { drawReverseSets, entriesPerScenario, type WalkSettings } from "./uncertainty/reverse-sets.js";
import { drawScenarios, type Scenarios } from "./uncertainty/scenarios.js";

const PARAMETERS = {
  /** A continuous distribution has this many values for planning, which keeps incentives to a few decimals. */
  steps: 500,
  /** The scenarios of a model, or of a check, for which no number is given. */
  unplanned: 10,
  /**
   * For each second of a time limit up to `seconds`, all scenarios together have this many vertices and arcs, or this many
   * members of reverse reachable sets. More would leave too little time to search.
   */
  effort: { seconds: 30, thresholds: 4e5, sets: 1.1e6 },
  /** However small the network, a scenario takes as long as this many vertices and arcs. */
  overhead: 4000,
  /** Walks on more arcs than this miss the cache, so the members fall with the root of the excess. */
  cachedArcs: 60_000,
  /** The default number of scenarios stays in this range. Under a deadline each takes several times as long. */
  count: { least: 16, most: 2048, mostSets: 20_000, underDeadline: 1 / 4 },
  /** The limit on vertices times scenarios, and on the members of all reverse reachable sets. */
  maxEntries: 1e8,
} as const;

/** A question in the form that the solver takes. */
export interface Posed {
  /** The instance in the task's units: with the margin applied, or with the median of each uncertain threshold. */
  readonly instance: Instance;
  readonly task: Task;
  /** The conditions, with the defaults of the scenarios filled in. They pose the same task again. */
  readonly conditions: SideConditions;
}

/** What a search that poses a question tells about itself. */
export interface Effort {
  readonly timeLimit: number;
  readonly seed: number;
}

/** The instance whose thresholds a solution under these conditions is shown with. */
export function plannedInstance(instance: Instance, conditions: SideConditions = {}): Instance {
  if (conditions.draw === undefined && conditions.scenarioTable === undefined)
    return withMargin(instance, conditions.margin);
  return underLaw(instance, uncertaintyOf(conditions).variation, PARAMETERS.steps).instance;
}

/** Applies a margin or draws the scenarios, and states the task. Without an `effort`, few scenarios are the default. */
export function pose(given: Instance, problem: Problem, conditions: SideConditions, effort?: Effort): Posed {
  if (!isUncertain(conditions)) {
    if (conditions.scenarios !== undefined) {
      throw new InputError("scenarios needs something uncertain: give dropout, noise, draw or scenario-table too");
    }
    const instance = withMargin(given, conditions.margin);
    return { instance, task: createTask(instance, problem, conditions), conditions };
  }
  const uncertainty = uncertaintyOf(conditions);
  if (withMargin(given, conditions.margin) !== given) {
    throw new InputError("a margin and scenarios are two ways to plan for unknown thresholds; give one of them");
  }
  const { instance, law } = underLaw(given, uncertainty.variation, PARAMETERS.steps);
  const { network, deadline, goal } = createTask(instance, problem, conditions);
  const { scenarios: wanted, scenarioSeed: seed = effort?.seed ?? 0 } = conditions;
  if (wanted !== undefined && (!Number.isSafeInteger(wanted) || wanted < 1)) {
    throw new InputError(`scenarios ${quote(String(wanted))} is not a whole number from 1 up`);
  }
  if (!Number.isSafeInteger(seed)) throw new InputError(`scenario seed ${quote(String(seed))} is not a whole number`);

  const seconds = Math.min(effort?.timeLimit ?? 0, PARAMETERS.effort.seconds);
  const walks: WalkSettings = { dropout: uncertainty.dropout, deadline, active: goal.active, seed };
  const mayWalk = problem === "tssw" && uncertainty.variation.kind === "uniform";
  const entries = mayWalk && (conditions.reverseSets ?? effort) ? entriesPerScenario(network, walks) : Infinity;
  let scenarios: Scenarios;
  if (entries * (wanted ?? 1) <= PARAMETERS.maxEntries) {
    const slowness = Math.sqrt(Math.max(1, network.in.vertex.length / PARAMETERS.cachedArcs));
    const affordable = Math.floor((PARAMETERS.effort.sets * seconds) / slowness / Math.max(entries, network.size, 1));
    const count = wanted ?? Math.max(1, Math.min(PARAMETERS.count.mostSets, affordable));
    checkCount(count, network.size);
    scenarios = drawReverseSets(network, count, entries, walks);
  } else {
    const usual = effort
      ? usualCount(network.size + network.in.vertex.length, seconds, deadline)
      : PARAMETERS.unplanned;
    const count = fittedCount(uncertainty, law.steps, wanted, usual);
    checkCount(count, network.size);
    scenarios = drawScenarios(law, uncertainty.dropout, count, seed, goal.active);
  }
  const drawn = { scenarios: scenarios.count, scenarioSeed: seed, reverseSets: scenarios.kind === "sets" };
  return {
    instance,
    task: createTask(instance, problem, conditions, scenarios),
    conditions: { ...conditions, ...drawn },
  };
}

function usualCount(elements: number, seconds: number, deadline: number | undefined): number {
  const { least, most, underDeadline } = PARAMETERS.count;
  const affordable = Math.min(most, (PARAMETERS.effort.thresholds * seconds) / (elements + PARAMETERS.overhead));
  return least * Math.max(1, Math.floor((affordable * (deadline === undefined ? 1 : underDeadline)) / least));
}

/** Each column of a table is used equally often, and only once unless payments can fail. */
function fittedCount(
  { dropout, variation }: Uncertainty,
  steps: number,
  wanted: number | undefined,
  usual: number,
): number {
  const canFail = dropout.numerator > 0n;
  if (variation.kind !== "table") return wanted ?? (canFail || steps > 1 ? usual : 1);
  if (canFail) return steps * Math.ceil((wanted ?? usual) / steps);
  if (wanted === undefined || wanted === steps) return steps;
  throw new InputError(`scenarios is ${wanted}, but the scenario table has ${steps}; leave the number out`);
}

function checkCount(count: number, size: number): void {
  if (count * Math.max(1, size) <= PARAMETERS.maxEntries) return;
  const most = grouped(Math.floor(PARAMETERS.maxEntries / Math.max(1, size)));
  throw new LimitError(`${grouped(count)} scenarios are too many for this network; the limit is ${most}`);
}

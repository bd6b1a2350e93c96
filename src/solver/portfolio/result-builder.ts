import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import type { Posed } from "../../instance/pose.js";
import { recordedConditions } from "../../instance/recorded-conditions.js";
import { cascade, spending } from "../../instance/spread/cascade.js";
import { outcomeOf } from "../../instance/spread/outcome.js";
import { solutionOf } from "../../instance/spread/solution.js";
import { createTask, realReward, spendingScale, type Task } from "../../instance/task.js";
import { now } from "../../platform/threads.js";
import { toFraction } from "../../util/rational.js";
import type { Alternatives } from "./alternatives.js";
import { conflictIn } from "./feasibility.js";
import { optionWarnings, type SolveOptions, settingsOf } from "./options.js";
import type { Progress } from "./progress.js";
import { formatOf, type SolveResult } from "./result.js";
import { runRecord } from "./run-record.js";
import type { Conclusion } from "./search.js";
import type { SolutionManager } from "./solution-manager.js";
import type { SubsolverStatistics } from "./statistics.js";

const MAX_HISTORY = 400;

/** Turns what the solution manager holds into the user's terms: progress while a solve runs, and the result at its end. */
export class ResultBuilder {
  private history: Progress[] = [];

  private readonly instance: Instance;
  private readonly task: Task;

  constructor(
    private readonly posed: Posed,
    private readonly options: SolveOptions,
    private readonly startedAt: number,
    private readonly notes: readonly string[] = [],
  ) {
    [this.instance, this.task] = [posed.instance, posed.task];
  }

  /** Records the manager's value and bound, and tells the caller, if either has changed. */
  progress(manager: SolutionManager): void {
    if (manager.infeasible) return;
    const loss = manager.objective;
    const objective = loss === undefined ? undefined : this.valueOf(loss);
    const point = { seconds: this.seconds(), objective, bound: this.valueOf(manager.bound) };
    const last = this.history.at(-1);
    if (last?.bound.equals(point.bound) && last.objective?.toFraction() === objective?.toFraction()) return;
    if (this.history.length >= MAX_HISTORY) this.history = thinned(this.history);
    this.history.push(point);
    this.options.onProgress?.(point);
  }

  infeasible(reason: string, unreachable: readonly number[], method: string): SolveResult {
    const ids = unreachable.map((v) => this.instance.ids[v]);
    const { formatVersion, problem, ...rest } = this.common(method, []);
    return { formatVersion, problem, status: "infeasible", stopReason: "proved", reason, unreachable: ids, ...rest };
  }

  result(manager: SolutionManager, conclusion: Conclusion): SolveResult {
    const { instance, task } = this;
    const method = conclusion.method ?? (manager.methods().join(", ") || "none");
    if (manager.infeasible) return this.infeasible(conflictIn(task), [], method);
    const solution = manager.solution();
    const stopReason = manager.closed ? "proved" : conclusion.stopReason;
    const bound = this.valueOf(manager.bound);
    const { formatVersion, problem, ...rest } = this.common(
      method,
      [...(conclusion.warnings ?? []), ...manager.warnings()],
      conclusion.statistics,
    );
    if (!solution) return { formatVersion, problem, status: "unknown", stopReason, bound, ...rest };
    const labels = instance.labels.flatMap((label, v) =>
      label !== undefined && solution.payments[v] > 0n ? [{ id: instance.ids[v], label }] : [],
    );
    const chosen = solutionOf(instance, problem, solution.payments);
    const { maxRounds } = this.options;
    const round = task.scenarios
      ? cascade(problem, createTask(instance, problem).network, solution.payments)
      : solution.round;
    return {
      formatVersion,
      status: manager.closed ? "optimal" : "feasible",
      stopReason,
      objective: this.valueOf(solution.objective),
      bound,
      ...chosen,
      ...(labels.length > 0 && { labels }),
      ...(conclusion.guarantee && { guarantee: conclusion.guarantee }),
      cost: toFraction(spending(problem, task.network, solution.payments), spendingScale(instance, problem)),
      ...(task.scenarios && { planningMean: realReward(instance, task, solution.reward) }),
      ...outcomeOf(instance, chosen, round, maxRounds),
      ...rest,
    };
  }

  /** `found` is absent if the optimum was not proved. */
  withAlternatives(result: SolveResult, found: Alternatives | undefined): SolveResult {
    if (!result.rounds) return result;
    const { instance } = this;
    const solutions = found?.sets.map((payments) => solutionOf(instance, "tssw", payments).seeds as string[]) ?? [];
    const times = new Map<string, number>();
    for (const id of solutions.flat()) times.set(id, (times.get(id) ?? 0) + 1);
    const inSome = instance.ids.filter((id) => times.has(id));
    const isCutShort = !found?.isComplete && solutions.length !== this.options.solutions;
    const note = found
      ? "the search for more optimal seed sets ended early"
      : "no optimal seed set is listed, since the optimum is not proved";
    return {
      ...result,
      solutions,
      solutionsComplete: found?.isComplete ?? false,
      ...(found?.isComplete && { inEvery: inSome.filter((id) => times.get(id) === solutions.length), inSome }),
      notes: isCutShort ? [...result.notes, note] : result.notes,
      seconds: this.seconds(),
    };
  }

  private common(
    method: string,
    warnings: string[],
    statistics: readonly SubsolverStatistics[] = [],
  ): Omit<SolveResult, "status" | "stopReason" | "objective" | "bound" | "seeds" | "incentives" | "rounds"> {
    const conditions = recordedConditions(this.posed.conditions);
    return {
      formatVersion: formatOf(this.instance, conditions),
      problem: this.task.problem,
      method,
      conditions,
      instance: this.instance.summary(),
      run: runRecord(this.instance, settingsOf(this.options)),
      notes: [...this.instance.notes, ...this.notes],
      warnings: [...new Set([...optionWarnings(this.options), ...warnings])],
      history: this.history,
      statistics,
      seconds: this.seconds(),
    };
  }

  /** An objective in the user's terms. */
  valueOf(loss: bigint): Fraction {
    const { problem, goal, budget } = this.task;
    if (budget !== undefined) return realReward(this.instance, this.task, goal.total - loss);
    return toFraction(loss, spendingScale(this.instance, problem));
  }

  private seconds(): number {
    return Math.round(now() - this.startedAt) / 1000;
  }
}

/** Keeps the first point, and the half of the others that lasted longest. */
function thinned(history: readonly Progress[]): Progress[] {
  const lasted = history.map((point, i) =>
    i === 0 ? Infinity : (history[i + 1]?.seconds ?? Infinity) - point.seconds,
  );
  const median = lasted.toSorted((a, b) => a - b)[history.length >> 1];
  return history.filter((_, i) => lasted[i] > median);
}

import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import { recordedConditions } from "../../instance/recorded-conditions.js";
import { activeCount, spending } from "../../instance/spread/cascade.js";
import { idsByRound, solutionOf } from "../../instance/spread/solution.js";
import { spendingScale, type Task } from "../../instance/task.js";
import { now } from "../../platform/threads.js";
import { toFraction } from "../../util/rational.js";
import { optionWarnings, type SolveOptions, settingsOf } from "./options.js";
import type { Progress } from "./progress.js";
import { MARGIN_FORMAT, RESULT_FORMAT, type SolveResult, type StopReason } from "./result.js";
import { runRecord } from "./run-record.js";
import type { SolutionManager } from "./solution-manager.js";
import type { SubsolverStatistics } from "./statistics.js";

const MAX_HISTORY = 400;

export interface Conclusion {
  readonly stopReason: StopReason;
  /** Used when no method has found anything, or in place of their names. */
  readonly method?: string;
  readonly warnings?: readonly string[];
  readonly statistics?: readonly SubsolverStatistics[];
  readonly guarantee?: Fraction;
}

/** Turns what the solution manager holds into the user's terms: progress while a solve runs, and the result at its end. */
export class ResultBuilder {
  private history: Progress[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly task: Task,
    private readonly options: SolveOptions,
    private readonly startedAt: number,
    private readonly notes: readonly string[] = [],
  ) {}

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
    if (manager.infeasible) return this.infeasible("the budget is too small to reach the coverage", [], method);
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
    return {
      formatVersion,
      status: manager.closed ? "optimal" : "feasible",
      stopReason,
      objective: this.valueOf(solution.objective),
      bound,
      ...solutionOf(instance, problem, solution.payments),
      ...(labels.length > 0 && { labels }),
      ...(conclusion.guarantee && { guarantee: conclusion.guarantee }),
      cost: toFraction(spending(problem, task.network, solution.payments), spendingScale(instance, problem)),
      active: activeCount(solution.round, task.deadline),
      rounds: idsByRound(instance, solution.round, task.deadline),
      ...rest,
    };
  }

  private common(
    method: string,
    warnings: string[],
    statistics: readonly SubsolverStatistics[] = [],
  ): Omit<SolveResult, "status" | "stopReason" | "objective" | "bound" | "seeds" | "incentives" | "rounds"> {
    const conditions = recordedConditions(this.options);
    return {
      formatVersion: conditions.margin ? MARGIN_FORMAT : RESULT_FORMAT,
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
    const { problem, network, budget } = this.task;
    if (budget !== undefined) return toFraction(BigInt(network.size) - loss);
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

import { isPayable } from "../../instance/price.js";
import { isConditioned, type Task } from "../../instance/task.js";
import { now } from "../../platform/threads.js";
import type { Settings } from "../../solver/portfolio/options.js";
import type { StopReason } from "../../solver/portfolio/result.js";
import { SolutionManager } from "../../solver/portfolio/solution-manager.js";
import { search } from "../../solver/portfolio/solve.js";
import { ThreadStore } from "../../solver/portfolio/thread-store.js";
import { withoutRestrictions } from "../../solver/presolve/restrictions.js";
import { type Hints, START } from "../../solver/subsolver/hints.js";
import { LeftOutPrice } from "../../solver/subsolver/plain-version.js";
import { type Frontier, reachOf } from "./frontier.js";

/** The bound for everyone is carried over to a series of counts, each leaving out this many times as many vertices as the last. */
const LEFT_OUT_GROWTH = 1.4;

/** The most that a budget activates, or the least that a count costs. */
export type Question = { readonly budget: bigint } | { readonly count: number };

/** Puts questions to the portfolio one by one. Each starts from what the frontier knows, and adds its answer to it. */
export class Inquiry {
  readonly warnings = new Set<string>();
  private readonly store = new ThreadStore();
  private asked = 0;

  constructor(
    private readonly task: Task,
    private readonly frontier: Frontier,
    private readonly settings: Settings,
    private readonly signal: AbortSignal | undefined,
  ) {}

  /** With the method `heuristic`, every thread looks for solutions. */
  async ask(
    question: Question,
    seconds: number,
    method: Settings["method"],
    onImprovement: () => void,
  ): Promise<StopReason> {
    const { frontier, signal } = this;
    const { size } = this.task.network;
    const task =
      "budget" in question
        ? { ...this.task, quota: 0, budget: question.budget }
        : { ...this.task, quota: question.count };
    const manager = new SolutionManager(task);
    const hints = this.hintsFor(task);
    manager.whole.take({ kind: "bound", bound: hints.bound, method: START });
    for (const payments of hints.plans) manager.whole.take({ kind: "solution", payments, method: START });
    // The dearest question is solved as `solve` would, beside its plain version.
    const isDearest = task.quota === frontier.most;
    const settings = { ...this.settings, method, timeLimit: seconds, seed: this.settings.seed + this.asked++ };
    const pool = { manager, settings, endsAt: now() + 1000 * seconds, signal, onImprovement, store: this.store };
    const { stopReason, warnings = [] } = await search(
      task,
      pool,
      isDearest ? { plans: hints.plans.slice(0, 1) } : hints,
    );
    for (const warning of [...warnings, ...manager.warnings()]) this.warnings.add(warning);

    const solution = manager.solution();
    if (solution) frontier.add(reachOf(task, solution));
    if (task.budget === undefined) frontier.prove(task.quota, manager.bound);
    else frontier.prove(size - Number(manager.bound) + 1, task.budget + 1n);
    if (!isConditioned(task) && manager.bound > 0n) this.carryOver(manager.bound);
    return manager.closed ? "proved" : stopReason;
  }

  close(): Promise<void> {
    return this.store.close();
  }

  /** The best solution and bound so far, and the nearest solutions on either side to start from. */
  private hintsFor({ network, budget, quota }: Task): Required<Hints> {
    const { frontier } = this;
    const best = budget === undefined ? frontier.reaching(quota) : frontier.within(budget);
    const bound = budget === undefined ? frontier.leastCost(quota) : BigInt(network.size - frontier.mostActive(budget));
    const other = best && frontier.points[frontier.points.indexOf(best) + (budget === undefined ? -1 : 1)];
    return {
      plans: [best, other].flatMap((point) => (point ? [point.payments] : [])),
      bound,
      replacePlainVersion: true,
    };
  }

  /** Turns a bound for everyone into bounds for smaller counts: paying the vertices that a solution leaves out activates everyone. */
  private carryOver(bound: bigint): void {
    const { problem, network, forbidden } = this.task;
    if (forbidden.length > 0 || network.threshold.some((own, v) => !isPayable(problem, network, v, own))) return;
    const leftOutPrice = new LeftOutPrice(problem, withoutRestrictions(this.task).network);
    for (let out = 1; out < network.size && leftOutPrice.of(out) < bound; out = Math.ceil(out * LEFT_OUT_GROWTH)) {
      this.frontier.prove(network.size - out, bound - leftOutPrice.of(out));
    }
  }
}

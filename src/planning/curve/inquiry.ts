import { countGoal } from "../../instance/goal.js";
import { isPayable } from "../../instance/price.js";
import { assess } from "../../instance/spread/assess.js";
import { isConditioned, type Task } from "../../instance/task.js";
import { now } from "../../platform/threads.js";
import type { Settings } from "../../solver/portfolio/options.js";
import type { StopReason } from "../../solver/portfolio/result.js";
import { search } from "../../solver/portfolio/search.js";
import { SolutionManager } from "../../solver/portfolio/solution-manager.js";
import { ThreadStore } from "../../solver/portfolio/thread-store.js";
import { withoutRestrictions } from "../../solver/presolve/restrictions.js";
import type { Frontier, Question } from "../../solver/subsolver/frontier.js";
import { START } from "../../solver/subsolver/hints.js";
import { LeftOutPrice } from "../../solver/subsolver/plain-version.js";

/** The bound for everyone is carried over to a series of counts, each leaving out this many times as many vertices as the last. */
const LEFT_OUT_GROWTH = 1.4;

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
    const task = withoutNeedlessRewards(frontier.taskFor(question));
    const manager = new SolutionManager(task);
    const hints = frontier.hintsFor(question);
    manager.whole.take({ kind: "bound", bound: hints.bound, method: START });
    for (const payments of hints.plans) manager.whole.take({ kind: "solution", payments, method: START });
    // The dearest question is solved as `solve` would, beside its plain version.
    const isDearest = "reward" in question && question.reward === frontier.most;
    const settings = { ...this.settings, method, timeLimit: seconds, seed: this.settings.seed + this.asked++ };
    const pool = { manager, settings, endsAt: now() + 1000 * seconds, signal, onImprovement, store: this.store };
    const { stopReason, warnings = [] } = await search(
      task,
      pool,
      isDearest ? { plans: hints.plans.slice(0, 1) } : hints,
    );
    for (const warning of [...warnings, ...manager.warnings()]) this.warnings.add(warning);

    const solution = manager.solution();
    frontier.record(question, solution && assess(this.task, solution.payments), manager.bound);
    if (!isConditioned(task) && manager.bound > 0n) this.carryOver(manager.bound);
    return manager.closed ? "proved" : stopReason;
  }

  close(): Promise<void> {
    return this.store.close();
  }

  /** Turns a bound for everyone into bounds for smaller rewards: paying the vertices that a solution leaves out activates everyone. */
  private carryOver(bound: bigint): void {
    const { problem, network, forbidden, goal } = this.task;
    if (forbidden.length > 0 || network.threshold.some((own, v) => !isPayable(problem, network, v, own))) return;
    const leftOutPrice = new LeftOutPrice(problem, withoutRestrictions(this.task).network);
    for (let out = 1; out < network.size && leftOutPrice.of(out) < bound; out = Math.ceil(out * LEFT_OUT_GROWTH)) {
      // To miss no more than this is to leave out no more than `out` vertices, each of which is worth 1 at least.
      this.frontier.prove(goal.total - BigInt(out), bound - leftOutPrice.of(out));
    }
  }
}

/** A task that wants all of rewards that are all positive simply wants everyone, for which far more methods run. */
function withoutNeedlessRewards(task: Task): Task {
  const { goal, network, scenarios, budget } = task;
  const wantsAll =
    goal.quota === goal.total && budget === undefined && !scenarios && !goal.groups && !goal.reward?.includes(0n);
  return wantsAll ? { ...task, goal: { ...countGoal(network.size), active: goal.active } } : task;
}

import type { ScaledTask } from "../../instance/scaled-task.js";
import { countsVertices, type Task } from "../../instance/task.js";
import { now } from "../../platform/threads.js";
import type { Settings } from "../../solver/portfolio/options.js";
import type { StopReason } from "../../solver/portfolio/result.js";
import { hasFewHubs } from "../../solver/search/hubs/hub-curve.js";
import { scaleTask } from "../../solver/subsolver/context.js";
import type { Frontier, Question, Reach } from "../../solver/subsolver/frontier.js";
import { runInSlices } from "../slices.js";
import { BASELINES, Baseline } from "./baselines.js";
import { middleBudget, roundBudgets } from "./budgets.js";
import { Inquiry } from "./inquiry.js";
import { Sweep } from "./sweep.js";

const PARAMETERS = {
  /** A curve has every step if the graph has at most `maxSize` vertices, or everyone costs at most `maxUnits` units. */
  everyStep: { maxSize: 300, maxUnits: 40n },
  /**
   * A curve without every step is worked out at `all` budgets, of which `firstPass` are chosen before its shape is
   * known.
   */
  budgets: { firstPass: 14, all: 28 },
  /** Up to this many vertices, a question about a count is answered without a thread. */
  maxTiny: 8,
  /** Shares of the time limit: for the cost of everyone, for the first pass over the points, and at most for the baselines. */
  shares: { dearest: 0.3, firstPass: 0.25, baselines: 0.5 },
  /** The share of the time limit that a sweep gets, and its seconds where there is no limit. */
  sweep: { share: 0.5, unlimited: 60 },
  /**
   * The seconds for one question: at least `least`, and in the first pass at most `first`, which each pass multiplies
   * by `growth`. Without a time limit, the cost of everyone gets `dearest`.
   */
  turn: { least: 0.25, first: 2, dearest: 30, growth: 4 },
  /** A round budget gets this many turns at once. */
  roundWeight: 3,
  /** However short the time limit, running the baselines and replaying their plans may take this many seconds. */
  grace: { baselines: 1, replays: 0.5 },
} as const;

/** A question with its claim on the time. */
interface Turn {
  readonly question: Question;
  readonly weight: number;
}

export interface Run {
  readonly settings: Settings;
  readonly endsAt: number;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: () => void;
}

/**
 * Traces the Pareto front of cost and reach by the ε-constraint method: first the cost of everyone, and then passes of
 * growing length over the questions that are still open.
 */
export class Tracer {
  readonly baselines: readonly Baseline[];
  readonly inquiry: Inquiry;
  private readonly scaled: ScaledTask;
  /** The budgets of a curve that does not have every step. */
  private budgets: bigint[] = [];
  private round: readonly bigint[] = [];
  /** The questions that more time would not settle, and why. */
  private readonly givenUp = new Map<string, StopReason>();

  /** `priceScale` is how many of the task's units of price make one of the user's. */
  constructor(
    private readonly task: Task,
    readonly frontier: Frontier,
    private readonly priceScale: bigint,
    private readonly run: Run,
  ) {
    this.scaled = scaleTask(task);
    this.baselines = BASELINES.map((name) => new Baseline(name, task, this.scaled));
    this.inquiry = new Inquiry(task, frontier, run.settings, run.signal);
  }

  get hasEveryStep(): boolean {
    const { maxSize, maxUnits } = PARAMETERS.everyStep;
    // Incentives under scenarios have a step for nearly every amount.
    const hasFewSteps = this.task.network.size <= maxSize && !(this.task.scenarios && this.task.problem === "otvw");
    return hasFewSteps || this.dearest <= maxUnits * this.scaled.unit;
  }

  /** The points of the curve so far. */
  get points(): Reach[] {
    const { points } = this.frontier;
    if (points.length === 0 || this.hasEveryStep) return points;
    const chosen = new Set([points[0], ...this.budgets.map((budget) => this.frontier.within(budget)), points.at(-1)]);
    return points.filter((point) => chosen.has(point));
  }

  get isProved(): boolean {
    return this.questions().every((question) => this.frontier.isSettled(question));
  }

  /** Traces the curve, and returns why it stopped. */
  async trace(): Promise<StopReason> {
    const { budgets, shares, turn } = PARAMETERS;
    const { timeLimit } = this.run.settings;
    const dearestSeconds = timeLimit < Infinity ? shares.dearest * timeLimit : turn.dearest;
    for (const question of this.ends) if (this.isOpen(question)) await this.ask(question, dearestSeconds / 2);
    if (this.frontier.points.length === 0) await this.ask(this.ends[0], this.secondsLeft);
    if (this.frontier.points.length === 0) return this.run.signal?.aborted ? "interrupted" : "time-limit";
    // Without time, only a question about a small network can still be settled, in place.
    const isWorthAsking = !this.isOver || this.task.network.size <= PARAMETERS.everyStep.maxSize;
    await Promise.all([isWorthAsking && this.ask(this.last, dearestSeconds), this.runBaselines()]);
    this.startFromBaselines();
    if (countsVertices(this.task) && hasFewHubs(this.task, this.scaled.network)) await this.sweep();
    for (let pass = 0; !this.isOver && (pass < 2 || this.openTurns().length > 0); pass++) {
      const longest = turn.first * turn.growth ** pass;
      while (pass > 0 && !this.isOver && this.addMiddleBudget(budgets.all));
      await this.pass(longest, pass === 0 ? shares.firstPass / (1 - shares.dearest) : 1, pass % 2 === 1);
      // The search for the cost of everyone starts afresh only if it can run well beyond its first attempt.
      const again = Math.min(this.secondsLeft, turn.growth * longest);
      const isWorthIt = again > 2 * dearestSeconds || this.openTurns().length <= 1;
      if (isWorthIt && !this.isOver && this.isOpen(this.last)) await this.ask(this.last, again);
    }
    this.catchUpWithBaselines();
    if (this.openTurns().length > 0) return this.run.signal?.aborted ? "interrupted" : "time-limit";
    return [...this.givenUp.values()][0] ?? "proved";
  }

  private get dearest(): bigint {
    return (this.frontier.points.at(-1) as Reach).cost;
  }

  /** The question about the cost of the last point. */
  private get last(): Question {
    return { reward: (this.frontier.points.at(-1) as Reach).reward };
  }

  /** Under limits on groups, it takes a search to find where the curve starts, and how far it goes. */
  private get ends(): Question[] {
    return this.task.goal.groups ? [{ reward: 0n }, { budget: this.frontier.prohibitive - 1n }] : [];
  }

  private get secondsLeft(): number {
    return (this.run.endsAt - now()) / 1000;
  }

  private get isOver(): boolean {
    return this.secondsLeft <= 0 || this.run.signal?.aborted === true;
  }

  /**
   * Asks each open question once, upward or downward in cost, and then the questions that the answers bring up. The
   * pass has a `share` of the time that is left. On a large graph, a downward pass looks for solutions only.
   */
  private async pass(longest: number, share: number, isDownward: boolean): Promise<void> {
    const endsAt = this.secondsLeft < Infinity ? now() + 1000 * share * this.secondsLeft : Infinity;
    const { firstPass } = PARAMETERS.budgets;
    const asked = new Set([keyOf(this.last)]);
    while (!this.isOver) {
      const waiting = (): Turn[] => this.openTurns().filter(({ question }) => !asked.has(keyOf(question)));
      while (waiting().length === 0 && !this.isOver && this.addMiddleBudget(firstPass));
      const turns = waiting();
      const next = turns.at(isDownward ? -1 : 0);
      if (!next || this.isOver) return;
      const unchosen = this.hasEveryStep ? 0 : Math.max(0, firstPass - this.budgets.length);
      const weights = turns.reduce((total, { weight }) => total + weight, unchosen);
      const fair = Math.min(longest, (endsAt - now()) / 1000 / weights);
      asked.add(keyOf(next.question));
      await this.ask(
        next.question,
        Math.max(PARAMETERS.turn.least, next.weight * fair),
        isDownward && !this.hasEveryStep ? "heuristic" : "auto",
      );
    }
  }

  private async ask(question: Question, seconds: number, method: Settings["method"] = "auto"): Promise<void> {
    const reason = await this.inquiry.ask(question, Math.min(seconds, this.secondsLeft), method, this.run.onProgress);
    if (!["proved", "time-limit", "interrupted", "heuristic"].includes(reason))
      this.givenUp.set(keyOf(question), reason);
    this.run.onProgress();
  }

  /**
   * The questions that settle the curve, by rising cost. A step is settled once nothing cheaper than a point reaches
   * more than the point before.
   */
  private questions(): Question[] {
    const { points } = this.frontier;
    const { network, goal } = this.task;
    // Asking by reward or by budget, whichever has fewer possible values, settles the steps in fewer questions.
    const byReward =
      (network.size <= PARAMETERS.maxTiny && countsVertices(this.task)) || this.dearest > goal.total * this.scaled.unit;
    const questions: Question[] = this.hasEveryStep
      ? points.slice(1).map(({ cost }, i) => (byReward ? { reward: points[i].reward + 1n } : { budget: cost - 1n }))
      : this.budgets.filter((budget) => budget < this.dearest).map((budget) => ({ budget }));
    return [...this.ends, ...questions.filter((question) => keyOf(question) !== keyOf(this.last)), this.last];
  }

  private openTurns(): Turn[] {
    const isRound = (question: Question): boolean => "budget" in question && this.round.includes(question.budget);
    return this.questions()
      .filter((question) => this.isOpen(question))
      .map((question) => ({ question, weight: isRound(question) ? PARAMETERS.roundWeight : 1 }));
  }

  private isOpen(question: Question): boolean {
    return !this.givenUp.has(keyOf(question)) && !this.frontier.isSettled(question);
  }

  private async runBaselines(): Promise<void> {
    const { settings, endsAt, signal } = this.run;
    const early = settings.timeLimit < Infinity ? 1000 * (1 - PARAMETERS.shares.baselines) * settings.timeLimit : 0;
    const until = Math.max(endsAt - early, now() + 1000 * PARAMETERS.grace.baselines);
    for (const baseline of this.baselines) {
      if (!signal?.aborted && now() < until)
        await runInSlices(await baseline.prepare(), () => signal?.aborted || now() > until);
    }
  }

  private async sweep(): Promise<void> {
    const { share, unlimited } = PARAMETERS.sweep;
    const { timeLimit } = this.run.settings;
    const until = now() + 1000 * (timeLimit < Infinity ? share * timeLimit : unlimited);
    if (this.isOver) return;
    const sweep = new Sweep(this.task, this.scaled, this.frontier);
    await runInSlices(sweep.steps(), () => this.isOver || now() > until);
    sweep.report();
    this.run.onProgress();
  }

  /** Chooses the first budgets, and lets the curve start from the baselines there, as far as time allows. */
  private startFromBaselines(): void {
    const graceEndsAt = now() + 1000 * PARAMETERS.grace.replays;
    const hasTime = (): boolean => !this.isOver || now() < graceEndsAt;
    if (this.hasEveryStep) {
      for (const baseline of this.baselines) {
        for (const cost of baseline.costs) if (cost < this.dearest && hasTime()) this.addBaselineAt(baseline, cost);
      }
      return;
    }
    this.addBudget(this.frontier.points[0].cost);
    this.round = roundBudgets(this.frontier.points[0].cost, this.dearest, this.priceScale);
    for (const budget of this.round) if (hasTime()) this.addBudget(budget);
  }

  private addMiddleBudget(most: number): boolean {
    if (this.hasEveryStep || this.budgets.length >= most) return false;
    const ends = [...this.budgets.filter((own) => own < this.dearest), this.dearest];
    const budget = middleBudget(this.frontier, ends, this.scaled.unit);
    if (budget !== undefined) this.addBudget(budget);
    return budget !== undefined;
  }

  private addBudget(budget: bigint): void {
    this.budgets = [...this.budgets, budget].sort((a, b) => (a < b ? -1 : 1));
    for (const baseline of this.baselines) this.addBaselineAt(baseline, budget);
  }

  private addBaselineAt(baseline: Baseline, budget: bigint): void {
    const reach = baseline.mayImprove(this.frontier, budget) ? baseline.within(budget) : undefined;
    if (reach) this.frontier.add(reach);
  }

  /** A point may cost less than its budget, and must not be below a baseline at that cost either. */
  private catchUpWithBaselines(): void {
    for (let before: Reach[] = []; before !== this.frontier.points; ) {
      before = this.frontier.points;
      for (const { cost } of this.points) for (const baseline of this.baselines) this.addBaselineAt(baseline, cost);
    }
  }
}

function keyOf(question: Question): string {
  return "budget" in question ? `budget ${question.budget}` : `reward ${question.reward}`;
}

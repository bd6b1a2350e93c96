import { type Assessed, unattainableObjective } from "../../instance/spread/assess.js";
import { type Payments, spending } from "../../instance/spread/cascade.js";
import { asking, type Task } from "../../instance/task.js";
import { min } from "../../util/integers.js";
import type { Hints } from "./hints.js";

/** A cost and a reward, in a task's whole numbers. */
export interface Point {
  readonly cost: bigint;
  readonly reward: bigint;
}

/** A solution that has been replayed. */
export interface Reach extends Point {
  readonly payments: Payments;
}

/** The most that a budget reaches, or the least that a reward costs. */
export type Question = { readonly budget: bigint } | { readonly reward: bigint };

/**
 * All that is known of how a task's reward grows with spending, whatever its own quota and budget. A solution for a budget
 * serves all larger budgets, and a bound for a budget holds for all smaller budgets.
 */
export class Frontier {
  /** The Pareto front: both cost and reward rise strictly. */
  points: Reach[] = [];
  /** Whether a solution has refuted a bound, which was then dropped. */
  hasRefuted = false;
  /** More than any solution costs. */
  readonly prohibitive: bigint;
  /** Reaching the reward or more costs at least the cost. */
  private bounds: Point[] = [];

  /** No payments reach more than `ceiling`. */
  constructor(
    private readonly task: Task,
    private readonly ceiling: bigint = task.goal.total,
  ) {
    this.prohibitive = unattainableObjective(asking(task, 0n));
  }

  /** The most that any payments may reach, or −1 if there is no solution. */
  get most(): bigint {
    return this.mostReward(this.prohibitive - 1n);
  }

  add({ payments, reward }: Pick<Assessed, "payments" | "reward">): void {
    const cost = spending(this.task.problem, this.task.network, payments);
    if ((this.within(cost)?.reward ?? -1n) >= reward) return;
    const kept = this.points.filter((point) => point.cost < cost || point.reward > reward);
    this.points = [...kept, { cost, reward, payments }].sort((a, b) => Number(a.reward - b.reward));
    this.dropRefuted();
  }

  prove(reward: bigint, cost: bigint): void {
    if (reward > this.ceiling || cost <= this.leastCost(reward)) return;
    this.bounds.push({ reward, cost });
    this.dropRefuted();
  }

  /** The best solution for a budget. */
  within(budget: bigint): Reach | undefined {
    return this.points.findLast(({ cost }) => cost <= budget);
  }

  /** The cheapest solution that reaches at least this reward. */
  reaching(wanted: bigint): Reach | undefined {
    return this.points.find(({ reward }) => reward >= wanted);
  }

  mostReward(budget: bigint): bigint {
    return this.bounds.reduce(
      (most, { reward, cost }) => (cost > budget ? min(most, reward - 1n) : most),
      this.ceiling,
    );
  }

  leastCost(wanted: bigint): bigint {
    return this.bounds.reduce((least, { reward, cost }) => (reward <= wanted && cost > least ? cost : least), 0n);
  }

  /** The Pareto front of what the bounds leave possible. Every solution is matched or beaten by one of its points. */
  optimisticPoints(): Point[] {
    const tops = new Set([...this.bounds.map(({ reward }) => reward - 1n), this.ceiling]);
    const points = [...tops].sort((a, b) => Number(a - b)).map((reward) => ({ cost: this.leastCost(reward), reward }));
    return points.filter(
      ({ cost, reward }, i) => reward >= 0n && cost < this.prohibitive && cost !== points[i + 1]?.cost,
    );
  }

  isSettled(question: Question): boolean {
    if ("budget" in question) return (this.within(question.budget)?.reward ?? -1n) === this.mostReward(question.budget);
    return question.reward > this.most || this.reaching(question.reward)?.cost === this.leastCost(question.reward);
  }

  taskFor(question: Question): Task {
    return "budget" in question ? asking(this.task, 0n, question.budget) : asking(this.task, question.reward);
  }

  /** The best solution and bound so far, and the nearest solution on the other side to start from. */
  hintsFor(question: Question): Required<Hints> {
    const hasBudget = "budget" in question;
    const best = hasBudget ? this.within(question.budget) : this.reaching(question.reward);
    const bound = hasBudget ? this.task.goal.total - this.mostReward(question.budget) : this.leastCost(question.reward);
    const other = best
      ? this.points[this.points.indexOf(best) + (hasBudget ? 1 : -1)]
      : this.points.at(hasBudget ? 0 : -1);
    return {
      plans: [best, other].flatMap((point) => (point ? [point.payments] : [])),
      bound,
      replacePlainVersion: true,
    };
  }

  /** Takes in the best solution and the bound of a question's task. */
  record(question: Question, best: Pick<Assessed, "payments" | "reward"> | undefined, bound: bigint): void {
    if (best) this.add(best);
    if ("budget" in question) this.prove(this.task.goal.total - bound + 1n, question.budget + 1n);
    else this.prove(question.reward, bound);
  }

  private dropRefuted(): void {
    const kept = this.bounds.filter(({ reward, cost }) => (this.reaching(reward)?.cost ?? cost) >= cost);
    this.hasRefuted ||= kept.length < this.bounds.length;
    this.bounds = kept;
  }
}

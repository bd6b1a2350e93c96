import { countGoal } from "../../../instance/goal.js";
import { type ScaledTask, scenarioThresholds } from "../../../instance/scaled-task.js";
import { IncrementalCascade } from "../../../instance/spread/incremental-cascade.js";
import type { Tally } from "../../../instance/spread/tally.js";
import type { Task } from "../../../instance/task.js";
import type { ThresholdScenarios } from "../../../instance/uncertainty/scenarios.js";
import type { Blocks } from "./scenario-campaign.js";

const SCENARIOS_PER_BLOCK = 8;

/** An incremental cascade for each scenario. It takes any numbers, deadline and goal. */
export class ScalarBlocks implements Blocks {
  readonly count: number;
  private readonly cascades: IncrementalCascade[];
  /** Each cascade that has changed since the last commit, with its mark before the change. */
  private readonly journal: { cascade: IncrementalCascade; mark: number }[] = [];
  private ticks = 0;

  constructor(
    task: Task,
    private readonly scenarios: ThresholdScenarios,
    scaled: ScaledTask,
    tally: Tally,
  ) {
    const { network } = scaled;
    const thresholdsIn = scenarioThresholds(task.problem, scenarios, scaled);
    // The campaign above these cascades keeps the conditions and the goal.
    const bare = { ...task, goal: countGoal(network.size), required: [], forbidden: [] };
    const goal = { ...scaled.goal, groups: undefined };
    this.cascades = Array.from({ length: scenarios.count }, (_, s) => {
      return new IncrementalCascade(
        bare,
        { ...scaled, goal, network: { ...network, threshold: thresholdsIn(s) } },
        tally,
      );
    });
    this.count = Math.ceil(scenarios.count / SCENARIOS_PER_BLOCK);
  }

  reset(payment: Float64Array): void {
    for (const [s, cascade] of this.cascades.entries()) {
      cascade.restart((v) => (this.fails(s, v) ? 0 : payment[v]));
      this.ticks += cascade.takeTicks();
    }
  }

  pay(block: number, v: number, _before: number, amount: number): void {
    const end = Math.min(this.cascades.length, SCENARIOS_PER_BLOCK * (block + 1));
    for (let s = SCENARIOS_PER_BLOCK * block; s < end; s++) {
      if (this.fails(s, v)) continue;
      const cascade = this.cascades[s];
      this.journal.push({ cascade, mark: cascade.mark() });
      cascade.pay(v, amount);
      this.ticks += cascade.takeTicks();
    }
  }

  isActive(v: number): boolean {
    return this.cascades.every((cascade) => cascade.isActive(v));
  }

  tippingPayments(v: number): number[] {
    this.ticks += 20 * this.cascades.length;
    const amounts = this.cascades.map((cascade, s) => (this.fails(s, v) ? Infinity : cascade.nextPayment(v)));
    return amounts.filter((amount) => amount < Infinity);
  }

  mark(): number {
    return this.journal.length;
  }

  undo(mark: number): void {
    for (const { cascade, mark: own } of this.journal.splice(mark).reverse()) {
      cascade.undo(own);
      this.ticks += cascade.takeTicks();
    }
  }

  commit(): void {
    for (const { cascade } of this.journal.splice(0)) cascade.commit();
  }

  moved(): number[] {
    return [...new Set(this.journal.flatMap(({ cascade }) => cascade.moved()))];
  }

  takeTicks(): number {
    const { ticks } = this;
    this.ticks = 0;
    return ticks;
  }

  private fails(scenario: number, v: number): boolean {
    return this.scenarios.fails[scenario * this.cascades[0].network.size + v] === 1;
  }
}

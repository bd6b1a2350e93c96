import type { Fraction } from "fraction.js";
import { NEVER } from "../instance/spread/cascade.js";
import type { Outcome } from "../instance/spread/outcome.js";
import { readSolution } from "../instance/spread/simulate.js";
import type { Solution } from "../instance/spread/solution.js";
import type { TrialCascade, TrialPlan } from "../instance/spread/trial-cascade.js";
import { createTask, type Task } from "../instance/task.js";
import { toFraction } from "../util/rational.js";
import { Delays } from "./delays.js";
import { StandIns } from "./stand-ins.js";
import type { Loss, Substitute } from "./stress-result.js";
import type { Trials } from "./trials.js";

const PARAMETERS = {
  /** The arcs and vertices that all losses together may visit, and all substitutes. Counted work gives the same list on every run. */
  work: { losses: 6e8, substitutes: 1e8 },
  /** The work of choosing and pricing a vertex to try. */
  candidate: 100,
  /** Following a delay costs about this many times as much for each arc as a whole cascade does. */
  delayStep: 8,
} as const;

/** A number of active vertices, and their reward in the instance's whole numbers. */
interface Reach {
  readonly active: number;
  readonly reward: bigint;
}

/** Leave-one-out on the median thresholds: the exact loss without each payment in turn, and its best substitute. */
export class Losses {
  readonly found: Loss[] = [];
  /** Whether each loss so far has had every allowed substitute tried. */
  hasTriedAll = true;
  private readonly cascade: TrialCascade;
  private readonly plan: TrialPlan;
  private readonly standIns: StandIns;
  /** The cascade's work at which the list of losses is cut off. */
  private workLimit = 0;

  constructor(
    private readonly trials: Trials,
    private readonly solution: Solution,
    task: Task,
    private readonly planned: Pick<Outcome, "active" | "reward">,
    private readonly work: Readonly<Record<"losses" | "substitutes", number>> = PARAMETERS.work,
  ) {
    [this.cascade, this.plan] = [trials.cascade, trials.tallies[0].plan];
    this.standIns = new StandIns(trials.instance, task, solution, this.plan.paid);
  }

  *find(): Generator<void> {
    const { cascade, plan } = this;
    cascade.setThresholds();
    this.workLimit = cascade.work + this.work.losses;
    if (cascade.deadline !== NEVER) return yield* this.oneByOne();
    cascade.run(plan, () => false);
    if (plan.paid.length > 0) yield* this.byHalves(0, plan.paid.length, this.rewardFrom(0));
  }

  /**
   * Leave-one-out by divide and conquer. On entry, all payments are made but those from `first` up to `end`. Without a
   * deadline, the reach does not depend on the order of the payments, so what one half activates is shared by all the
   * cases in the other half.
   */
  private *byHalves(first: number, end: number, reward: bigint): Generator<void> {
    const { cascade, plan } = this;
    const mark = cascade.count;
    if (end - first === 1) {
      return yield this.note(first, { active: mark, reward }, (extra) => {
        cascade.pay(extra, 0);
        const reach = { active: cascade.count, reward: reward + this.rewardFrom(mark) };
        cascade.undo(mark, extra, 0, 1);
        return reach;
      });
    }
    const middle = (first + end) >> 1;
    for (const [madeFrom, madeTo, openFrom, openTo] of [
      [middle, end, first, middle],
      [first, middle, middle, end],
    ]) {
      if (cascade.work > this.workLimit) return;
      for (let payment = madeFrom; payment < madeTo; payment++) cascade.pay(plan, payment);
      yield* this.byHalves(openFrom, openTo, reward + this.rewardFrom(mark));
      cascade.undo(mark, plan, madeFrom, madeTo);
    }
  }

  private *oneByOne(): Generator<void> {
    const { cascade, plan, solution } = this;
    const { instance } = this.trials;
    const { network } = createTask(instance, solution.problem);
    const delays = new Delays(solution.problem, network, readSolution(instance, solution).payments, cascade.deadline);
    const replayed = (own: TrialPlan, without = -1): Reach => ({
      active: cascade.run(own, (payment) => payment !== without),
      reward: this.rewardFrom(0),
    });
    const whole = replayed(plan);
    const replaced = { paid: plan.paid.slice(), amount: plan.amount.slice() };
    for (const [payment, v] of plan.paid.entries()) {
      if (cascade.work + PARAMETERS.delayStep * delays.steps > this.workLimit) return;
      const late = delays.lateWithout(v, (network.size + network.out.vertex.length) / PARAMETERS.delayStep);
      const without = late
        ? { active: whole.active - late.length, reward: whole.reward - this.rewardOf(late) }
        : replayed(plan, payment);
      yield this.note(payment, without, ({ paid, amount }) => {
        [replaced.paid[payment], replaced.amount[payment]] = [paid[0], amount[0]];
        return replayed(replaced);
      });
      [replaced.paid[payment], replaced.amount[payment]] = [v, plan.amount[payment]];
    }
  }

  /** Records a loss. `reachWith` tells what the other payments reach together with one more. */
  private note(payment: number, without: Reach, reachWith: (extra: TrialPlan) => Reach): void {
    const { cascade, plan, planned } = this;
    const { ids, scale } = this.trials.instance;
    const started = cascade.work;
    let best: (Reach & { v: number; amount: bigint }) | undefined;
    let allowance = this.work.substitutes / plan.paid.length;
    for (const v of this.standIns.candidatesFor(payment)) {
      allowance -= PARAMETERS.candidate;
      if (cascade.work - started > allowance) {
        this.hasTriedAll = false;
        break;
      }
      const amount = this.standIns.paymentTo(v, payment);
      if (amount === 0n) continue;
      const reach = reachWith(cascade.planOf(Int32Array.of(v), () => amount));
      if (!best || reach.reward > best.reward || (reach.reward === best.reward && reach.active > best.active))
        best = { ...reach, v, amount };
      if (best.active === ids.length) break;
    }
    this.workLimit += cascade.work - started;
    const substitute: Substitute | undefined = best && {
      id: ids[best.v],
      ...(this.solution.problem === "otvw" && { amount: toFraction(best.amount, scale) }),
      active: best.active,
      reward: this.real(best.reward),
    };
    const { n, d } = planned.reward.sub(this.real(without.reward));
    const loss = { id: ids[plan.paid[payment]], lost: planned.active - without.active, lostReward: toFraction(n, d) };
    this.found.push({ ...loss, ...(substitute && { substitute }) });
  }

  /** The reward of the vertices that have activated since the cascade's count was `mark`. */
  private rewardFrom(mark: number): bigint {
    return this.rewardOf(this.cascade.trail.subarray(mark, this.cascade.count));
  }

  private rewardOf(vertices: ArrayLike<number>): bigint {
    const { reward, rewardScale } = this.trials.instance.population;
    if (!reward) return BigInt(vertices.length) * rewardScale;
    let total = 0n;
    for (let i = 0; i < vertices.length; i++) total += reward[vertices[i]];
    return total;
  }

  private real(reward: bigint): Fraction {
    return toFraction(reward, this.trials.instance.population.rewardScale);
  }
}

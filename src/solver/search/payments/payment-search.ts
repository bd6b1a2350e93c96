import { proofOf, treeSteps } from "../../../certificate/steps.js";
import { fullPrice } from "../../../instance/price.js";
import type { Work } from "../../../util/work.js";
import { claimSteps } from "../../subsolver/claim-steps.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import { ANY_CONDITION, ANY_GOAL, ANY_SCENARIOS } from "../../subsolver/features.js";
import { Purchases } from "../../subsolver/purchases.js";
import type { Subsolver } from "../../subsolver/subsolver.js";
import { ALONE, type Team } from "../../subsolver/team.js";
import { Limits } from "../limits.js";
import type { Enumeration, Found, Question } from "./enumeration.js";
import { type JobNews, SharedSearch } from "./shared-search.js";
import { Outcome } from "./tree.js";
import { closedSetTree, treeFor } from "./trees.js";

const PARAMETERS = {
  /** A log takes two bytes for each token, and names vertices in 15 bits. */
  log: { maxTokens: 1 << 25, maxVertices: 32_000 },
} as const;

/** Iterative deepening on `PaymentTree`, on every thread. */
export const paymentSearch: Subsolver = {
  name: "payment search",
  role: "exact",
  supports: [...ANY_CONDITION, ...ANY_GOAL, ...ANY_SCENARIOS],
  certifies: ["tssw", "otvw", "costs", "offers", "coverage", "budget", "restrictions"],
  *run(context, { team }) {
    if (context.certifies && context.network.size <= PARAMETERS.log.maxVertices) {
      // A log covers one whole tree, so only one thread writes it.
      if (team.thread > 0) return;
      yield* new Deepening(context, ALONE, true).run();
    }
    if (!context.incumbent.solved)
      yield* new Deepening(context, context.certifies ? ALONE : (team as Team<JobNews>), false).run();
    context.isComplete = true;
  },
};

/** No solution spends more than this beyond the required vertices: the dearest payments that the groups have seats for. */
function mostSpending({ task, network, goal: { groups } }: SubsolverContext, { total }: Purchases): number {
  if (!groups) return total;
  const seats = groups.quota.map(() => groups.maxPaid);
  const prices = network.cost.map((_, v) => fullPrice(task.problem, network, v));
  const dearestFirst = [...prices.keys()].sort((u, v) => prices[v] - prices[u]);
  const hasSeat = (v: number): boolean => groups.groupOf[v] < 0 || seats[groups.groupOf[v]]-- > 0;
  return dearestFirst.filter(hasSeat).reduce((sum, v) => sum + prices[v], 0);
}

/**
 * Asks the tree a series of questions. The last is whether anything beats the best solution: for less money, or under a
 * budget with more reward. Lower limits come first, for their bounds, and to learn how long the last question will
 * take.
 */
class Deepening {
  private readonly purchases: Purchases;
  private readonly enumeration: Enumeration;
  private readonly search: SharedSearch;
  private readonly limits: Limits;
  private readonly total: number;
  /**
   * The least objective that this search has found on the scaled network. With rounding, that can be below the best
   * solution's.
   */
  private record = Infinity;

  constructor(
    private readonly context: SubsolverContext,
    team: Team<JobNews>,
    /**
     * With a log, the search certifies its bounds on the scaled network as it stands, and gives up when the log is
     * full.
     */
    private readonly logs: boolean,
  ) {
    this.purchases = new Purchases(context.task, context.network);
    this.enumeration = logs ? closedSetTree(this.purchases, {}, true) : treeFor(context, this.purchases);
    this.search = new SharedSearch(this.enumeration, team, (question, ticks) => this.refute(question, ticks));
    this.total = mostSpending(context, this.purchases);
    this.limits = new Limits(this.purchases.cheapest);
  }

  *run(): Work {
    const { context, limits } = this;
    yield context.replayTicks;
    while (limits.refuted < this.last.limit && this.last.quota <= context.goal.total) {
      const question = this.openQuestion() ?? { quota: this.last.quota, limit: limits.next(this.last.limit) };
      if (question.limit <= limits.refuted) continue;
      const outcome = yield* this.answer(question);
      if (outcome === Outcome.Found) yield this.offer(this.enumeration.solution());
      if (outcome === Outcome.Refuted && this.logs) this.certify(question);
      if (this.isLogFull) return;
    }
    if (context.budget === undefined) context.proveUpToBest(this.upper);
    else context.proveUpToBest(context.goal.total - this.last.quota + 1);
  }

  /**
   * Records a refuted question. A limit that cannot reach a quota cannot reach a higher quota, but another thread may
   * have refuted a higher quota than this thread asks for, which shows nothing here.
   */
  private refute({ quota, limit }: Question, ticks: number): void {
    const { context, purchases } = this;
    if (quota > this.last.quota) return;
    this.limits.record(limit, ticks);
    if (context.budget === undefined) context.proveUpToBest(Math.min(this.upper, purchases.spent + limit + 1));
  }

  /** Certifies a refuted question. Under a budget, only a tree for the whole budget bounds the objective. */
  private certify({ quota, limit }: Question): void {
    const { task, scaled, budget, incumbent, method, network } = this.context;
    const spending = this.purchases.spent + limit;
    if (budget !== undefined && spending < budget) return;
    const bound = budget === undefined ? BigInt(spending + 1) * scaled.unit : BigInt(network.size - quota + 1);
    if (bound <= incumbent.certified) return;
    incumbent.certify(bound, method, proofOf(claimSteps(task, scaled, limit + 1)) + treeSteps(this.enumeration.log()));
  }

  private get isLogFull(): boolean {
    return this.logs && this.enumeration.logged > PARAMETERS.log.maxTokens;
  }

  private get upper(): number {
    return Math.min(this.record, this.context.upper);
  }

  private get last(): Question {
    const { goal, budget } = this.context;
    const { spent } = this.purchases;
    if (budget === undefined) return { quota: goal.quota, limit: Math.min(this.total, this.upper - 1 - spent) };
    return { quota: Math.max(goal.quota, goal.total - this.upper + 1), limit: Math.min(this.total, budget - spent) };
  }

  private openQuestion(): Question | undefined {
    const { last, limits } = this;
    return this.search.openQuestion(
      ({ quota, limit }) => quota === last.quota && limit > limits.refuted && limit <= last.limit,
    );
  }

  /**
   * Answers a question. It gives up when a better solution has made the question pointless, or another thread has
   * chosen a higher limit.
   */
  private *answer(question: Question): Work<Outcome> {
    const { context, search, limits } = this;
    const work = search.answer(question);
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      context.outlook = limits.outlook(question.limit, search.ticksOf(question), this.last.limit);
      yield step.value;
      const isIdle = this.openQuestion()?.limit !== question.limit || this.last.quota !== question.quota;
      if (isIdle || this.isLogFull) return Outcome.Paused;
    }
  }

  /** Offers a solution that the tree has found, and returns the ticks that this took. */
  private offer({ proposal, reward, spent }: Found): number {
    const { context } = this;
    this.record = context.budget === undefined ? this.purchases.spent + spent : context.goal.total - reward;
    context.offer(proposal);
    return 2 * context.replayTicks;
  }
}

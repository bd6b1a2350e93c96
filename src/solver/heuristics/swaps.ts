import { paymentFor, paymentPrice } from "../../instance/price.js";
import type { Campaign, Replayed } from "../../instance/spread/campaign.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import { campaignFor } from "../subsolver/campaigns/campaign-for.js";
import { ANY_CONDITION, ANY_GOAL, ANY_SCENARIOS } from "../subsolver/features.js";
import type { Subsolver } from "../subsolver/subsolver.js";
import { type Progress, repeatCycles } from "./cycles.js";
import { Recorder } from "./recorder.js";
import { Targets } from "./targets.js";

const PARAMETERS = {
  /** The lengths of the cycles. `first` and `idle` are ticks for each vertex and arc, and grow with the root of the scenarios. */
  cycles: { first: 300, growth: 2.5, most: 6e10, idle: 30_000 },
  /**
   * A cycle's first temperature is within a factor `spread` of `first` times what one payment reaches on average, divided by the
   * number of payments to the power `decay`. It then falls geometrically by the factor `fall`.
   */
  heat: { first: 0.5, decay: 0.35, spread: 1.5, fall: 10 },
  /** The chances that a move only adds a payment, and that it only lowers one. Any other move does both. */
  moves: { add: 0.5, lower: 0.25 },
  /** The chance that a payment moves to a vertex nearby. */
  nearby: 0.7,
  /** Each typical payment beyond the cap raises the price of money by this share, divided by the root of the number of payments. */
  stiffness: 0.6,
  /** While the spending is off the cap, the price of money changes by this share in as many moves as there are payments. */
  adaptation: 0.03,
} as const;

/**
 * Simulated annealing on the payments, for rewards, groups and scenarios. The cap on spending is the budget, or else just below
 * the best solution's cost. An augmented Lagrangian prices the cap, so that a payment can come or go without its counterpart.
 */
export const swaps: Subsolver = {
  name: "swaps",
  role: "heuristic",
  supports: [...ANY_CONDITION, ...ANY_GOAL, ...ANY_SCENARIOS],
  run: (context, environment) => {
    const { incumbent, network, task } = context;
    // The best start need not lie in the best basin, so every second thread keeps to a walk of its own, from another start.
    const { thread } = environment.team;
    const ownStart = thread % 2 === 1 ? environment.hints[(thread + 1) / 2] : undefined;
    const search = new Swaps(new Recorder(context), environment.random, ownStart);
    const size = (network.size + network.in.vertex.length) * Math.sqrt(task.scenarios?.count ?? 1);
    const { first, idle, ...rest } = PARAMETERS.cycles;
    const lengths = { ...rest, first: first * size, idle: idle * size };
    return repeatCycles(incumbent, environment, lengths, (done) => search.cycle(done));
  },
};

class Swaps {
  private readonly campaign: Campaign;
  private readonly targets: Targets;
  /** What is reached without spending. */
  private readonly unaided: number;
  /** Without a budget: how much the reward that the best solution has to spare should save. It fades while nothing is saved. */
  private ambition = 0;

  constructor(
    private readonly recorder: Recorder,
    private readonly random: Random,
    private readonly ownStart?: Replayed,
  ) {
    this.campaign = campaignFor(recorder.context);
    this.targets = new Targets(this.campaign, random);
    this.unaided = this.campaign.reached;
    if (ownStart) this.campaign.adopt(ownStart);
  }

  /** The budget, or else a little less than the best solution costs. */
  private get cap(): number {
    return this.recorder.context.budget ?? this.recorder.upper - 1 - this.ambition;
  }

  *cycle(progress: Progress): Work {
    const { campaign, random, recorder } = this;
    const { heat, stiffness, adaptation } = PARAMETERS;
    const { best } = recorder.context.incumbent;
    if (best && !this.ownStart) campaign.adopt(best);
    const payments = campaign.paid.length + 1;
    const typicalReward =
      Math.max(campaign.reached - this.unaided, campaign.goal.total / campaign.network.size) / payments;
    const typicalPrice = Math.max(1, Math.min(campaign.spent, this.cap)) / payments;
    const hottest = (typicalReward * heat.first * heat.spread ** (2 * random.next() - 1)) / payments ** heat.decay;
    let price = typicalReward / typicalPrice;
    for (let done = 0; done < 1; done = progress()) {
      const { cap } = this;
      const { spent, worth } = campaign;
      const penalty = (spending: number): number => {
        const excess = cap < Infinity ? spending - cap : 0;
        const steepness = stiffness / (typicalPrice * Math.sqrt(payments));
        // The slope falls to 0 below the cap, and no further, so spending less never costs anything.
        return (price * Math.max(0, 1 + steepness * excess) ** 2) / (2 * steepness);
      };
      const temperature = hottest / heat.fall ** done;
      if (this.move())
        campaign.settle(worth + penalty(campaign.spent) - penalty(spent) + temperature * Math.log(random.next()));
      else campaign.undo();
      if (cap < Infinity) price *= 1 + (adaptation / (payments + 10)) * Math.sign(campaign.spent - cap);
      price = Math.min(Math.max(price, (1e-6 * typicalReward) / typicalPrice), (1e6 * typicalReward) / typicalPrice);
      const { gains } = recorder;
      yield recorder.note(campaign) + 400;
      this.ambition *= 1 - adaptation / (payments + 10);
      if (recorder.gains > gains)
        this.ambition = Math.min(campaign.spent / 2, (campaign.reached - campaign.goal.quota) / price);
    }
    yield recorder.flush() + 100 * campaign.network.size;
  }

  /** Stages a change, and returns whether there is one. */
  private move(): boolean {
    const { campaign, targets, random } = this;
    const { moves, nearby } = PARAMETERS;
    const kind = campaign.paid.length > 0 ? random.next() : 0;
    if (kind < moves.add) return this.raise(targets.anywhere(random.below(2)));
    const giver = targets.anyPaid();
    const before = campaign.spent;
    campaign.stage(giver, this.lowerAmount(giver));
    if (kind < moves.add + moves.lower) return true;
    const taker = random.next() < nearby ? targets.near(giver, 1 + random.below(2)) : targets.inGroupOf(giver);
    return taker !== giver && this.raise(taker, before - campaign.spent);
  }

  /** Nothing, or sometimes a part of an incentive. */
  private lowerAmount(v: number): number {
    const { campaign, random } = this;
    if (campaign.task.problem === "tssw" || random.next() < 0.3) return 0;
    const part = Math.floor(campaign.payment[v] * (1 - random.next() ** 2));
    const offers = campaign.network.offers?.[v];
    return offers ? (offers.findLast(({ amount }) => amount <= part)?.amount ?? 0) : part;
  }

  /** Stages a higher payment. With `freed` money it may spend just that, and may pay a vertex that the withdrawal will undo. */
  private raise(v: number, freed?: number): boolean {
    const { campaign, random } = this;
    const { network, payment, full, task } = campaign;
    if (payment[v] >= full[v] || campaign.seats?.isClosedTo(v)) return false;
    const useful = campaign.usefulPayments(v);
    let amount: number | undefined = useful[random.below(useful.length)];
    if (freed !== undefined && (amount === undefined || random.next() < 0.5)) {
      const isDivisible = task.problem === "otvw" && !network.offers?.[v];
      const step = isDivisible ? Math.floor(freed / paymentPrice("otvw", network, v, 1)) || 1 : 1;
      amount = paymentFor(task.problem, network, v, Math.min(full[v], payment[v] + step));
    }
    if (amount !== undefined) campaign.stage(v, amount);
    return amount !== undefined;
  }
}

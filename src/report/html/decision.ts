// The sections with which a plan's report opens: whom to approach, and what that reaches beside other plans.
import type { Fraction } from "fraction.js";
import type { Instance } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { GroupOutcome } from "../../instance/spread/outcome.js";
import { priceOf, type Solution } from "../../instance/spread/solution.js";
import type { Estimate } from "../../instance/uncertainty/estimate.js";
import { alternatives, type LossList } from "../../planning/alternatives.js";
import { BASELINES } from "../../planning/curve/baselines.js";
import type { Loss } from "../../planning/stress-result.js";
import type { SolvedResult } from "../../solver/portfolio/result.js";
import { percentText } from "../page-data.js";
import { COMPARISON_TITLES, hasRewards, intervalText, meanText, rewardText } from "../text/goal-wording.js";
import { shortText } from "../text/numbers.js";
import { paymentNoun } from "../text/stress-wording.js";
import { counted, incentiveText, nameOf, type Run } from "../text/wording.js";
import { namesText } from "./assumptions.js";
import { compareGroups } from "./describe.js";
import { MEDIAN_REMARK } from "./legend.js";
import type { Markup } from "./markup.js";
import { tableSection } from "./sections.js";

interface Approach {
  readonly id: string;
  readonly group?: string;
  readonly amount?: Fraction;
  readonly loss?: Loss;
}

export interface ApproachParts extends LossList {
  /** The reward that the whole plan reaches on the thresholds of the losses. */
  readonly reward: Fraction;
  /** Whether those thresholds are the medians of uncertain ones. */
  readonly isMedian: boolean;
  /** The vertices that every optimal plan seeds, if they are known. */
  readonly inEvery?: readonly string[];
}

/** The seeded or paid vertices, by group and then by falling loss. */
export function approachSection(
  instance: Instance,
  { seeds, incentives = [] }: Solution,
  parts: ApproachParts,
): Markup {
  const { problem, reward, isMedian, lossesComplete, substitutesComplete } = parts;
  const losses = new Map(parts.losses.map((loss) => [loss.id, loss]));
  const inEvery = parts.inEvery && new Set(parts.inEvery);
  const rows = (seeds?.map((id) => ({ id })) ?? incentives)
    .map((paid): Approach => ({ ...paid, group: instance.group(paid.id), loss: losses.get(paid.id) }))
    .sort((a, b) => compareGroups(a.group, b.group) || lostBy(b, reward).compare(lostBy(a, reward)));
  const name = (id: string): string => nameOf(id, instance.label(id));
  const helper = (loss: Loss | undefined): Loss["substitute"] =>
    loss?.lostReward.n && loss.substitute?.reward.gt(reward.sub(loss.lostReward)) ? loss.substitute : undefined;
  const unit = hasRewards(instance) ? "reward" : "reach";
  const paying = problem === "otvw";
  const remarks = [
    `If one ${paymentNoun(problem)} alone fails, the ${unit} of ${shortText(reward)}${isMedian ? " at the median thresholds" : ""} falls by its loss.`,
    "Its substitute costs no more.",
    !substitutesComplete && "Each substitute is the best of the vertices that there was time to try.",
    !lossesComplete && `There was time to work out ${counted(losses.size, "loss", "losses")}.`,
  ];
  return tableSection("chosen", "Whom to approach", rows, {
    columns: {
      group: instance.population.groups && (({ group }) => group ?? ""),
      vertex: ({ id }) => name(id),
      incentive: paying && (({ amount }) => (amount ? shortText(amount) : "")),
      cost: ({ id, amount }) => shortText(amount ? priceOf(instance, { id, amount }).price : instance.cost(id)),
      loss: ({ loss }) => (loss ? shortText(loss.lostReward) : ""),
      substitute({ loss }): string {
        const other = helper(loss);
        return other ? name(other.id) : !loss ? "" : loss.lostReward.n ? "none" : "not needed";
      },
      "its incentive":
        paying &&
        (({ loss }) => {
          const other = helper(loss);
          return other?.amount ? incentiveText(instance, { id: other.id, amount: other.amount }) : "";
        }),
      [`${unit} then`]: ({ loss }: Approach) => {
        const other = helper(loss);
        return other ? shortText(other.reward, "down") : "";
      },
      "in every optimal plan": inEvery && (({ id }) => (inEvery.has(id) ? "yes" : "no")),
      "chosen from": paying && instance.network.offers && (({ id }) => offersText(instance, id)),
    },
    remark: rows.length > 0 ? remarks.filter(Boolean).join(" ") : "Nobody is seeded or paid.",
  });
}

/** A loss that was not worked out sorts after all others. */
function lostBy({ loss }: Approach, reward: Fraction): Fraction {
  return loss?.lostReward ?? reward.neg();
}

function offersText(instance: Instance, id: string): string {
  const offers = instance.offers(id)?.map(({ amount }) => {
    return `${shortText(amount)} at ${shortText(priceOf(instance, { id, amount }).price)}`;
  });
  return offers ? `offers of ${offers.join(", ")}` : "any amount";
}

export function groupSection(instance: Instance, { groups }: Run, isMedian: boolean): Markup | undefined {
  if (!groups) return undefined;
  const rows = groups.toSorted((a, b) => compareGroups(a.name, b.name));
  return tableSection<GroupOutcome>("groups", "By group", rows, {
    columns: {
      group: ({ name }) => name,
      chosen: ({ paid }) => `${paid}`,
      cost: ({ cost }) => shortText(cost),
      active: ({ active, vertices }) => `${active} of ${vertices}`,
      reward:
        hasRewards(instance) && (({ reward, totalReward }) => `${shortText(reward)} of ${shortText(totalReward)}`),
    },
    remark: isMedian && MEDIAN_REMARK,
  });
}

const BASELINE_REMARK =
  "By degree and by PageRank choose the best connected first, and greedy the largest gain for its cost.";

function baselineRemark(plans: readonly { readonly name: string }[]): string {
  const missing = BASELINES.filter((name) => !plans.some((plan) => plan.name === name));
  const titles = missing.map((name) => COMPARISON_TITLES[name]).join(", ");
  return `${BASELINE_REMARK}${titles && ` Left out, for lack of time or of a plan within the conditions: ${titles}.`}`;
}

/** The plan beside doing nothing and the baselines. For a simulation, the baselines may spend what the plan costs. */
export async function comparisonSection(instance: Instance, run: Run, conditions: RecordedConditions): Promise<Markup> {
  const { estimate, planningMean }: Partial<SolvedResult> = "status" in run ? run : {};
  if (estimate) return estimateSection(instance, run.cost, estimate);
  const question = "status" in run ? conditions : { ...conditions, budget: run.cost };
  const others = await alternatives(instance, run.problem, question);
  const plans = [
    { title: "this plan", cost: run.cost, reward: planningMean ?? run.reward },
    ...others.map((other) => ({ ...other, title: COMPARISON_TITLES[other.name] })),
  ];
  return tableSection("comparisons", "What it reaches", plans, {
    columns: {
      plan: ({ title }) => title,
      cost: ({ cost }) => shortText(cost),
      [reachHeading(instance, planningMean !== undefined)]: ({ reward }: (typeof plans)[number]) =>
        rewardText(reward, planningMean !== undefined),
    },
    remark: baselineRemark(others),
    isCounted: false,
  });
}

function estimateSection(instance: Instance, cost: Fraction, estimate: Estimate): Markup {
  const { comparisons = [], confidenceInterval, trials } = estimate;
  const plans = [
    { ...estimate, title: "this plan", cost },
    ...comparisons.map((other) => ({ ...other, title: COMPARISON_TITLES[other.name] })),
  ];
  type Plan = (typeof plans)[number];
  return tableSection("comparisons", "What it reaches", plans, {
    columns: {
      plan: ({ title }) => title,
      cost: (plan) => shortText(plan.cost),
      [reachHeading(instance, true)]: (plan: Plan) => meanText(plan.meanReward),
      [`${percentText(confidenceInterval.level)} confidence`]: (plan: Plan) => intervalText(plan.confidenceInterval),
    },
    remark: `Estimated on ${trials} fresh scenarios, which had no part in choosing the plans. ${baselineRemark(comparisons)}`,
    isCounted: false,
  });
}

function reachHeading(instance: Instance, isMean: boolean): string {
  return `${isMean ? "mean " : ""}${hasRewards(instance) ? "reward" : "reach"}`;
}

/** The optimal seed sets, if the solve was asked to list them. */
export function solutionSection(
  instance: Instance,
  { solutions, solutionsComplete }: SolvedResult,
): Markup | undefined {
  if (!solutions) return undefined;
  return tableSection("solutions", "Optimal plans", solutions, {
    columns: { seeds: (seeds) => namesText(instance, seeds, Infinity) || "nobody" },
    remark: solutionsComplete ? "There is no other without a seed to spare." : "There may be more.",
  });
}

import type { Instance } from "../../instance/instance.js";
import { plannedInstance } from "../../instance/pose.js";
import type { GroupOutcome } from "../../instance/spread/outcome.js";
import type { Simulation } from "../../instance/spread/simulate.js";
import { priceOf } from "../../instance/spread/solution.js";
import { dropoutCheck } from "../../planning/dropout-check.js";
import type { InfeasibleResult, SolvedResult, SolveResult } from "../../solver/portfolio/result.js";
import { type Explanation, explain } from "../explain.js";
import type { CascadeData } from "../page-data.js";
import { COMPARISON_TITLES, hasRewards, intervalText, meanText } from "../text/goal-wording.js";
import { gapPercent, secondsText, shortText } from "../text/numbers.js";
import { disturbanceText, reachText } from "../text/stress-wording.js";
import {
  boundNumber,
  conditionsText,
  lastRound,
  nameOf,
  networkText,
  offersNote,
  outcomeText,
  type Run,
  verdictText,
} from "../text/wording.js";
import { historyChart, roundsChart } from "./charts.js";
import { describeCascade, earliestFirst } from "./describe.js";
import { html, type Markup } from "./markup.js";
import { explorerSection, listingSection, tableSection } from "./sections.js";
import { type PageParts, type ReportOptions, reportPage } from "./shell.js";

const SEED_KEY = html`<span class="chosen">seed</span>`;
const PAID_KEY = html`<span class="chosen">paid in full</span><span class="chosen active">paid in part</span>`;

export interface CascadeOptions extends ReportOptions {
  /** The last round that counts, if there is one. */
  readonly maxRounds?: number;
}

/** One self-contained page about a result or a simulation. */
export function htmlReport(instance: Instance, subject: SolveResult | Simulation, options: CascadeOptions): string {
  const result = "status" in subject ? subject : undefined;
  const run = subject.rounds && subject;
  const notes = [...instance.notes, ...(result?.warnings ?? []), result && offersNote(instance, result.problem)];
  return reportPage(options, {
    context: [networkText(subject.instance), conditionsText(result?.conditions ?? options)],
    headline: run ? outcomeText(instance, run) : "No solution",
    verdict: result ? verdictText(instance, result) : "This is a simulation. A cheaper solution may exist.",
    remark: result?.rounds && dropoutRemark(instance, result),
    figures: figures(result, run),
    ...(run
      ? cascadeParts(instance, run, result, options)
      : { sections: result?.status === "infeasible" && unreachableSection(instance, result) }),
    footnote: result && `Method: ${result.method}, ${secondsText(result.seconds)}.`,
    notes,
  });
}

/** A remark on how the solution fares when a few of its seeds or payments fail, or false if it pays nobody. */
function dropoutRemark(instance: Instance, result: SolvedResult): Markup | false {
  if ((result.seeds ?? result.incentives).length === 0 || result.planningMean) return false;
  const { maxRounds, margin } = result.conditions;
  const check = dropoutCheck(instance, result, maxRounds);
  const remedy = margin ? "a larger margin" : "a margin on the thresholds, such as 10%";
  return html`<p id="dropout" class="${check.collapses ? "alert" : "quiet"}">${disturbanceText(result.problem, check)},
${reachText(check.meanActive, result.instance)}, by ${check.trials} trials.${
    check.collapses && html` The plan collapses: to leave it some slack, solve with ${remedy}.`
  }</p>`;
}

function figures(result: SolveResult | undefined, run: Run | undefined): PageParts["figures"] {
  const { objective, bound } = result ?? {};
  return {
    status: result?.status,
    value: objective && shortText(objective),
    bound: result && bound && boundNumber(bound, result.conditions),
    gap: objective && bound && `${gapPercent(objective, bound)}%`,
    cost: run && (!result || result.conditions.budget) && shortText(run.cost),
    active: !result && `${run?.active}`,
    rounds: run && `${lastRound(run)}`,
  };
}

function cascadeParts(
  instance: Instance,
  run: Run,
  result: SolveResult | undefined,
  options: CascadeOptions,
): Pick<PageParts, "sections" | "data"> {
  const explanations = explain(instance, run, { maxRounds: options.maxRounds });
  const data = describeCascade(instance, run, explanations);
  const headings = ["vertex", "round", "threshold", "incentive", "from neighbours", "tipped by"];
  const sections = html`${networkSection(data, run)}
<div class="charts">
<section><h2>Active vertices by round</h2>${roundsChart(data.activeAfter, data.size)}</section>
${
  result &&
  html`<section><h2>Value and bound over time
<span class="key objective">best value</span><span class="key bound">proved bound</span></h2>
${historyChart(result, hasRewards(instance))}</section>`
}
</div>
${chosenSection(instance, run, explanations)}
${groupSection(instance, run)}
${result?.rounds && comparisonSection(result)}
${listingSection(data, "Why each vertex activates", headings)}`;
  return { sections, data };
}

function networkSection(data: CascadeData, run: Run): Markup {
  return explorerSection(data, {
    colouredBy: "round",
    legend: html`${run.problem === "tssw" ? SEED_KEY : PAID_KEY}
<span class="active">active, coloured by round as on the slider</span><span class="inactive">inactive</span>`,
    controls: html`<div class="player"><button id="play" type="button">Play</button>
<input id="round" type="range" min="0" max="${lastRound(run)}" value="${lastRound(run)}" aria-label="Round" autocomplete="off">
<output id="position" for="round"></output></div>`,
  });
}

function chosenSection(instance: Instance, run: Run, explanations: readonly Explanation[]): Markup {
  const chosen = earliestFirst(explanations.filter(({ price }) => price));
  const paying = run.problem === "otvw";
  const offering = paying && instance.network.offers !== undefined;
  const headings = paying ? ["incentive", "cost", "threshold", "from neighbours", "round"] : ["cost", "threshold"];
  if (offering) headings.push("chosen from");
  if (run.groups) headings.push("group");
  const cells = ({ id, label, incentive, price, threshold, influence, round }: Explanation): string[] => {
    const amounts = paying ? [incentive, price, threshold, influence] : [price, threshold];
    return [
      nameOf(id, label),
      ...amounts.map((amount) => (amount ? shortText(amount) : "")),
      ...(paying ? [`${round ?? "inactive"}`] : []),
      ...(offering ? [offersText(instance, id)] : []),
      ...(run.groups ? [instance.group(id) ?? ""] : []),
    ];
  };
  return tableSection("chosen", paying ? "Whom to pay" : "Whom to seed", ["vertex", ...headings], chosen, cells);
}

function groupSection(instance: Instance, { groups }: Run): Markup | undefined {
  const headings = ["group", "chosen", "cost", "active", ...(hasRewards(instance) ? ["reward"] : [])];
  const cells = ({ name, paid, cost, active, vertices, reward, totalReward }: GroupOutcome): string[] =>
    [
      name,
      `${paid}`,
      shortText(cost),
      `${active} of ${vertices}`,
      `${shortText(reward)} of ${shortText(totalReward)}`,
    ].slice(0, headings.length);
  return groups && tableSection("groups", "By group", headings, groups, cells);
}

function comparisonSection({ estimate, cost }: SolvedResult): Markup | undefined {
  if (!estimate?.comparisons) return undefined;
  const plans = [
    { ...estimate, title: "this plan", cost },
    ...estimate.comparisons.map((other) => ({ ...other, title: COMPARISON_TITLES[other.name] })),
  ];
  return tableSection(
    "comparisons",
    `On ${estimate.trials} fresh scenarios`,
    ["plan", "cost", "mean", "confidence interval"],
    plans,
    (plan) => [plan.title, shortText(plan.cost), meanText(plan.meanReward), intervalText(plan.confidenceInterval)],
  );
}

function offersText(instance: Instance, id: string): string {
  const offers = instance.offers(id)?.map(({ amount }) => {
    return `${shortText(amount)} at ${shortText(priceOf(instance, { id, amount }).price)}`;
  });
  return offers ? `offers of ${offers.join(", ")}` : "any amount";
}

function unreachableSection(instance: Instance, { unreachable, conditions }: InfeasibleResult): Markup | false {
  const planned = plannedInstance(instance, conditions);
  const cells = (id: string): string[] => [nameOf(id, instance.label(id)), shortText(planned.threshold(id))];
  return (
    unreachable.length > 0 && tableSection("unreachable", "Out of reach", ["vertex", "threshold"], unreachable, cells)
  );
}

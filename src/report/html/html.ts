import type { Instance } from "../../instance/instance.js";
import { plannedInstance } from "../../instance/pose.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { Simulation } from "../../instance/spread/simulate.js";
import { quickLosses } from "../../planning/alternatives.js";
import { dropoutCheck } from "../../planning/dropout-check.js";
import type { InfeasibleResult, SolvedResult, SolveResult } from "../../solver/portfolio/result.js";
import { explain } from "../explain.js";
import { type CascadeData, percentText } from "../page-data.js";
import { hasRewards, intervalText, meanText, rewardText } from "../text/goal-wording.js";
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
  scenarioScope,
  verdictText,
} from "../text/wording.js";
import { assumptionsOf, type Facts } from "./assumptions.js";
import { historyChart, roundsChart } from "./charts.js";
import { approachSection, comparisonSection, groupSection, solutionSection } from "./decision.js";
import { describeCascade } from "./describe.js";
import { adoptedKey, MEDIAN_REMARK, roundKeys } from "./legend.js";
import { html, type Markup } from "./markup.js";
import { explorerSection, factList, listingSection, tableSection } from "./sections.js";
import { type PageParts, type ReportOptions, reportPage } from "./shell.js";

const SEED_KEY = html`<span class="chosen">seed</span>`;
const PAID_KEY = html`<span class="chosen">paid in full</span><span class="chosen active">paid in part</span>`;

export interface CascadeOptions extends ReportOptions {
  /** The last round that counts, if there is one. */
  readonly maxRounds?: number;
}

/** One self-contained page about a result or a simulation. */
export async function htmlReport(
  instance: Instance,
  subject: SolveResult | Simulation,
  options: CascadeOptions,
): Promise<string> {
  const result = "status" in subject ? subject : undefined;
  const run = subject.rounds && subject;
  const conditions = result?.conditions ?? { maxRounds: options.maxRounds };
  return reportPage(options, {
    context: [networkText(subject.instance), conditionsText(conditions)],
    headline: run ? outcomeText(instance, run) : "No solution",
    verdict: result ? verdictText(instance, result) : "This is a simulation. A cheaper solution may exist.",
    remark: result?.rounds && dropoutRemark(instance, result),
    ...(run
      ? await planParts(instance, run, conditions)
      : { figures: {}, decision: result?.status === "infeasible" && unreachableSection(instance, result) }),
    assumptions: assumptionsOf(instance, conditions),
    notes: [...instance.notes, ...(result?.warnings ?? []), result && offersNote(instance, result.problem)],
    computation: result && computation(instance, result),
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

async function planParts(
  instance: Instance,
  run: Run,
  conditions: RecordedConditions,
): Promise<Pick<PageParts, "figures" | "decision" | "details" | "data">> {
  const result = "status" in run ? run : undefined;
  const isMedian = result?.planningMean !== undefined;
  const data = describeCascade(instance, run, explain(instance, run, { maxRounds: conditions.maxRounds }));
  const losses = quickLosses(instance, run, conditions);
  const headings = ["vertex", "round", "threshold", "incentive", "from neighbours", "tipped by"];
  return {
    figures: planFigures(instance, run),
    decision: html`${approachSection(instance, run, { ...losses, reward: run.reward, isMedian, inEvery: result?.inEvery })}
<div class="charts">${await comparisonSection(instance, run, conditions)}${groupSection(instance, run, isMedian)}</div>
${result && solutionSection(instance, result)}`,
    details: html`${networkSection(instance, data, run, isMedian)}
<section><h2>Active vertices by round</h2>${roundsChart(data.activeAfter, data.size)}</section>
${listingSection(data, "Why each vertex activates", headings)}`,
    data,
  };
}

function planFigures(instance: Instance, run: Run): Facts {
  const { estimate, planningMean }: Partial<SolvedResult> = "status" in run ? run : {};
  const unit = hasRewards(instance) ? "reward" : "reach";
  const plan = { "to approach": `${(run.seeds ?? run.incentives).length}`, cost: shortText(run.cost) };
  if (estimate) {
    const { meanReward, confidenceInterval } = estimate;
    const confidence = `${percentText(confidenceInterval.level)} confidence`;
    return { ...plan, [`estimated ${unit}`]: meanText(meanReward), [confidence]: intervalText(confidenceInterval) };
  }
  if (planningMean) return { ...plan, [`mean ${unit}`]: rewardText(planningMean, true) };
  return { ...plan, [unit]: shortText(run.reward), rounds: `${lastRound(run)}` };
}

/** The solver's own figures. With scenarios, they speak of the planning scenarios alone. */
function computation(instance: Instance, result: SolveResult): Markup {
  const { status, objective, bound, conditions } = result;
  const figures = {
    [`status${scenarioScope(conditions)}`]: status,
    value: objective && shortText(objective),
    bound: bound && boundNumber(bound, conditions),
    gap: objective && bound && `${gapPercent(objective, bound)}%`,
    time: secondsText(result.seconds),
  };
  return html`${factList("figures", figures)}<p class="remark">Method: ${result.method}.</p>
${
  objective &&
  html`<h3>Value and bound over time
<span class="key objective">best value</span> <span class="key bound">proved bound</span></h3>
${historyChart(result, hasRewards(instance))}`
}`;
}

function networkSection(instance: Instance, data: CascadeData, run: Run, isMedian: boolean): Markup {
  // In round 0 of a payment plan, a vertex whose threshold is 0 is active without being paid.
  const first = data.vertices.some((own) => own.round === 0 && !own.seed && !own.incentive && !own.alreadyActive)
    ? 0
    : 1;
  return explorerSection(data, {
    colouredBy: "round",
    legend: html`${run.problem === "tssw" ? SEED_KEY : PAID_KEY}${adoptedKey(instance)}
${roundKeys(data.activeAfter, first)}<span class="inactive">inactive</span>`,
    remark: isMedian && MEDIAN_REMARK,
    controls: html`<div class="player"><button id="play" type="button">Play</button>
<input id="round" type="range" min="0" max="${lastRound(run)}" value="${lastRound(run)}" aria-label="Round" autocomplete="off">
<output id="position" for="round"></output></div>`,
  });
}

function unreachableSection(instance: Instance, { unreachable, conditions }: InfeasibleResult): Markup | false {
  const planned = plannedInstance(instance, conditions);
  return (
    unreachable.length > 0 &&
    tableSection("unreachable", "Out of reach", unreachable, {
      columns: { vertex: (id) => nameOf(id, instance.label(id)), threshold: (id) => shortText(planned.threshold(id)) },
    })
  );
}

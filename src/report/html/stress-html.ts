import type { Instance } from "../../instance/instance.js";
import { plannedInstance } from "../../instance/pose.js";
import type { StressResult } from "../../planning/stress-result.js";
import { type ChanceData, percentText } from "../page-data.js";
import { hasRewards, intervalText, meanText } from "../text/goal-wording.js";
import { shortText } from "../text/numbers.js";
import { quantileName, stressOutcomeText, stressVerdictText } from "../text/stress-wording.js";
import { conditionsText, networkText } from "../text/wording.js";
import { assumptionsOf } from "./assumptions.js";
import { reachChart } from "./charts.js";
import { approachSection } from "./decision.js";
import { describeChances } from "./describe.js";
import { adoptedKey } from "./legend.js";
import { html, type Markup } from "./markup.js";
import { explorerSection, factList, listingSection } from "./sections.js";
import { type ReportOptions, reportPage } from "./shell.js";

/** One self-contained page about a stress test. */
export function stressReport(instance: Instance, result: StressResult, options: ReportOptions): string {
  const { dropout, noise, draw, scenarioTable, plannedReward } = result;
  const data = describeChances(plannedInstance(instance, { draw, scenarioTable }), result);
  const isMedian = (draw ?? scenarioTable) !== undefined || noise.n > 0n;
  const { level } = result.confidenceInterval;
  const headings = ["vertex", "estimated chance", "threshold", "incentive"];
  return reportPage(options, {
    context: [networkText(result.instance), conditionsText(result.conditions), "stress test"],
    headline: stressOutcomeText(instance, result),
    verdict: stressVerdictText(result),
    figures: {
      "estimated mean": result.meanActive.toFixed(1),
      [`${percentText(level)} confidence`]: intervalText(result.confidenceInterval),
      "mean reward": hasRewards(instance) && meanText(result.meanReward),
      [`doing nothing${isMedian ? ", at the medians" : ""}`]: result.unaided.n > 0n && shortText(result.unaided),
      cost: shortText(result.cost),
    },
    decision: html`${approachSection(instance, result, { ...result, reward: plannedReward, isMedian })}${reachSection(result)}`,
    assumptions: assumptionsOf(instance, { ...result.conditions, dropout, noise, draw, scenarioTable }),
    notes: instance.notes,
    details: html`${networkSection(instance, data, result)}${listingSection(data, "Each vertex, least likely first", headings)}`,
    computation: html`<p>Chances, the mean and the quantiles are estimates from ${result.trials} random trials with the seed ${result.seed}.
Losses are exact.</p>`,
    data,
  });
}

function reachSection(result: StressResult): Markup {
  const quantiles = Object.fromEntries(result.quantiles.map(({ share, active }) => [quantileName(share), `${active}`]));
  return html`<section><h2>Reach of the trials
<span class="key mean">mean</span> <span class="key planned">as planned</span></h2>
${reachChart(result)}<div id="quantiles" role="group" aria-label="Estimated quantiles">${factList("figures", quantiles)}</div></section>`;
}

function networkSection(instance: Instance, data: ChanceData, { problem }: StressResult): Markup {
  return explorerSection(data, {
    colouredBy: "the chance to activate",
    legend: html`<span class="chosen active">${problem === "tssw" ? "seed" : "paid"}</span>${adoptedKey(instance)}
<span class="ramp">estimated chance to activate: <b>0% <i></i> 100%</b></span>`,
  });
}

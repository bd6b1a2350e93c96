import type { Instance } from "../../instance/instance.js";
import { plannedInstance } from "../../instance/pose.js";
import type { Loss, StressResult } from "../../planning/stress-result.js";
import { type ChanceData, percentText } from "../page-data.js";
import { hasRewards, intervalText, meanText } from "../text/goal-wording.js";
import { shortText } from "../text/numbers.js";
import {
  partialLossesText,
  paymentNoun,
  quantileName,
  stressOutcomeText,
  stressVerdictText,
} from "../text/stress-wording.js";
import { conditionsText, nameOf, networkText } from "../text/wording.js";
import { reachChart } from "./charts.js";
import { describeChances } from "./describe.js";
import { html, type Markup } from "./markup.js";
import { explorerSection, listingSection, tableSection } from "./sections.js";
import { type ReportOptions, reportPage } from "./shell.js";

/** One self-contained page about a stress test. */
export function stressReport(instance: Instance, result: StressResult, options: ReportOptions): string {
  const data = describeChances(
    plannedInstance(instance, { draw: result.draw, scenarioTable: result.scenarioTable }),
    result,
  );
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
      cost: shortText(result.cost),
    },
    sections: html`<div class="charts">${reachSection(result)}${lossSection(instance, result)}</div>
${networkSection(data, result)}
${listingSection(data, "Each vertex, least likely first", headings)}`,
    footnote: `Chances, the mean and the quantiles are estimates from random trials with the seed ${result.seed}. Losses are exact.`,
    notes: [...instance.notes, partialLossesText(result)],
    data,
  });
}

function reachSection(result: StressResult): Markup {
  const quantiles = result.quantiles.map(
    ({ share, active }) => html`<div><dt>${quantileName(share)}</dt><dd>${active}</dd></div>`,
  );
  return html`<section><h2>Reach of the trials
<span class="key mean">mean</span><span class="key planned">as planned</span></h2>
${reachChart(result)}<dl id="quantiles" aria-label="Estimated quantiles">${quantiles}</dl></section>`;
}

function lossSection(instance: Instance, { problem, losses, plannedActive }: StressResult): Markup | false {
  const cells = ({ id, lost, substitute }: Loss): string[] => [
    nameOf(id, instance.label(id)),
    `${lost}`,
    `${plannedActive - lost}`,
    substitute ? nameOf(substitute.id, instance.label(substitute.id)) : "",
    `${substitute?.active ?? ""}`,
  ];
  const title = `If one ${paymentNoun(problem)} alone fails`;
  return (
    losses.length > 0 &&
    tableSection("losses", title, ["vertex", "lost", "still active", "substitute", "active then"], losses, cells)
  );
}

function networkSection(data: ChanceData, { problem }: StressResult): Markup {
  return explorerSection(data, {
    colouredBy: "the chance to activate",
    legend: html`<span class="chosen active">${problem === "tssw" ? "seed" : "paid"}</span>
<span class="ramp">estimated chance to activate: 0% <i></i> 100%</span>`,
  });
}

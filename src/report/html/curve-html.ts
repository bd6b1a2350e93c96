import type { Instance } from "../../instance/instance.js";
import type { CurveResult } from "../../planning/curve/curve-result.js";
import type { CurveData } from "../page-data.js";
import {
  BASELINE_NAMES,
  BASELINE_TITLES,
  curveOutcomeText,
  curveReward,
  curveRows,
  curveVerdictText,
} from "../text/curve-wording.js";
import { hasRewards } from "../text/goal-wording.js";
import { secondsText, shortText, toNumber } from "../text/numbers.js";
import { conditionsText, networkText, offersNote, scenarioScope } from "../text/wording.js";
import { assumptionsOf } from "./assumptions.js";
import { describeCurve } from "./describe.js";
import { adoptedKey, MEDIAN_REMARK } from "./legend.js";
import { html, type Markup } from "./markup.js";
import { type Axis, across, chart, dot, up } from "./plot.js";
import { explorerSection, factList, listingSection, table, tableSection } from "./sections.js";
import { type ReportOptions, reportPage } from "./shell.js";

/** The plot goes on for the baselines, to at most this many times the curve's last cost. */
const MOST_OVERRUN = 1.5;

type Corner = readonly [cost: number, active: number];

/** One self-contained page about a curve. */
export function curveReport(instance: Instance, result: CurveResult, options: ReportOptions): string {
  const { points, problem } = result;
  const data = points.length > 0 ? describeCurve(instance, result) : undefined;
  const notes = [...result.notes, ...result.warnings, offersNote(instance, problem)];
  const headings = ["vertex", "threshold", "plans that choose it", "plans that activate it"];
  return reportPage(options, {
    context: [networkText(result.instance), conditionsText(result.conditions), "what each cost buys"],
    headline: curveOutcomeText(instance, result),
    verdict: curveVerdictText(result),
    figures: {},
    decision:
      data &&
      html`${plotSection(result, hasRewards(instance))}${planSection(data)}${networkSection(instance, data, result)}`,
    assumptions: assumptionsOf(instance, result.conditions),
    notes,
    details:
      data &&
      html`${pointSection(instance, result)}${listingSection(data, "Each vertex, most often chosen first", headings)}`,
    computation: html`${factList("figures", {
      [`status${scenarioScope(result.conditions)}`]: result.status,
      points: `${points.length}`,
      time: secondsText(result.seconds),
    })}<p class="remark">Every point was replayed in exact arithmetic.</p>`,
    data,
  });
}

function plotSection(result: CurveResult, isReward: boolean): Markup {
  const last = result.points.length - 1;
  const keys = BASELINE_NAMES.map((name) => html` <span class="key ${name}">${BASELINE_TITLES[name]}</span>`);
  return html`<section class="curve"><h2>Reach against cost${scenarioScope(result.conditions)}
<span class="key objective">best plan</span> <span class="key band">not ruled out</span>${keys}</h2>
${curveChart(result, isReward)}
<div class="player"><label for="point">Choose a point</label>
<input id="point" type="range" min="0" max="${last}" value="${last}" autocomplete="off">
<output id="position" for="point"></output></div></section>`;
}

/**
 * The band lies between what the plans reach and what is proved out of reach. Plans and baselines are joined alike, so
 * that they compare fairly: by steps if the curve has every step, and otherwise by straight lines.
 */
function curveChart(result: CurveResult, isReward: boolean): Markup {
  const { points, baselines, totalReward, everyStep } = result;
  const costs = points.map(({ cost }) => toNumber(cost));
  const furthest = Math.max(
    ...Object.values(baselines).flatMap((line) => line.slice(-1).map(({ cost }) => toNumber(cost))),
    0,
  );
  const dearest = costs[costs.length - 1];
  const to = 1.02 * Math.max(dearest, Math.min(furthest, MOST_OVERRUN * dearest)) || 1;
  if (!Number.isFinite(to)) return html`<p class="quiet">The costs are too large to plot.</p>`;
  const x: Axis = { title: "cost", from: 0, to, whole: to > 1 && costs.every(Number.isInteger) };
  const y: Axis = {
    title: isReward ? "reward" : "active vertices",
    from: 0,
    to: 1.03 * (toNumber(totalReward) || 1),
    whole: totalReward.gt(1n),
  };
  const at = (cost: number, active: number): string => `${across(x, cost)},${up(y, active)}`;
  const path = (corners: readonly Corner[]): string =>
    (everyStep ? stepped(corners) : corners).map(([cost, active]) => at(cost, active)).join("L");
  const reached = points.map(({ reward }, i): Corner => [costs[i], toNumber(reward)]);
  const band = points.slice(1).map(({ boundBefore = 0 }, i) => {
    const [from, next] = [reached[i], everyStep ? ([costs[i + 1], reached[i][1]] as const) : reached[i + 1]];
    return `M${at(...from)}V${up(y, boundBefore)}H${across(x, next[0])}V${up(y, Math.min(boundBefore, next[1]))}Z`;
  });
  const lines = BASELINE_NAMES.map((name) => {
    const corners = baselines[name].map(({ cost, reward }): Corner => [toNumber(cost), toNumber(reward)]);
    const shown = corners.filter(([cost]) => cost <= to);
    return shown.length > 0 && html`<g class="baseline ${name}"><path d="M${path(shown)}"/></g>`;
  });
  const dots = points.map(
    (point, i) => html`<g class="point" data-point="${i}">
<title>Cost ${shortText(point.cost)}: ${curveReward(result, point.reward)} ${isReward ? "in rewards" : "active"}</title>${dot(x, y, reached[i], 10, "halo")}${dot(x, y, reached[i], 4)}</g>`,
  );
  const best = html`<g class="objective"><path d="M${path(reached)}H${across(x, to)}"/></g>`;
  const marks = [html`<path class="band" d="${band.join("")}"/>${lines}`, best];
  return chart(
    `${isReward ? "Reward" : "Active vertices"} by cost`,
    x,
    y,
    marks,
    html`<g class="objective">${dots}</g>`,
  );
}

/** The corners of a staircase through these points: it adds a corner below each rise. */
function stepped(corners: readonly Corner[]): Corner[] {
  return corners.flatMap((corner, i): Corner[] => (i === 0 ? [corner] : [[corner[0], corners[i - 1][1]], corner]));
}

/** The script fills the table with the plan of the chosen point. */
function planSection({ groups, isSeeding }: CurveData): Markup {
  const headings = [...(groups ? ["group"] : []), "vertex", ...(isSeeding ? [] : ["incentive"]), "cost"];
  return html`<section><h2>Whom to approach at this point <span id="approached" class="quiet"></span></h2>
${table("chosen", headings, [])}</section>`;
}

function networkSection(instance: Instance, data: CurveData, { conditions }: CurveResult): Markup {
  return explorerSection(data, {
    colouredBy: "whom the chosen plan activates",
    legend: html`<span class="chosen">${data.isSeeding ? "seed" : "paid"}</span>${adoptedKey(instance)}
<span class="reached">active</span><span class="inactive">inactive</span>`,
    remark: conditions.scenarios !== undefined && MEDIAN_REMARK,
  });
}

function pointSection(instance: Instance, result: CurveResult): Markup {
  const { headings, cells } = curveRows(instance, result);
  const columns = Object.fromEntries(headings.map((heading, i) => [heading, (row: string[]) => row[i]]));
  return tableSection("points", "The points", result.points.map(cells), { columns });
}

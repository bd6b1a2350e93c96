import type { StressResult } from "../../planning/stress-result.js";
import type { SolveResult } from "../../solver/portfolio/result.js";
import { roundColour } from "../page-data.js";
import { toNumber } from "../text/numbers.js";
import { html, type Markup } from "./markup.js";
import { type Axis, across, chart, dot, up } from "./plot.js";

const MOST_BARS = 240;
const MOST_BINS = 60;

/** One bar a round: its height is the number of active vertices, and its darker top those that just joined. */
export function roundsChart(activeAfter: readonly number[], size: number): Markup {
  const x: Axis = { title: "round", from: -0.5, to: activeAfter.length - 0.5, whole: true };
  const y: Axis = { title: "active vertices", from: 0, to: size || 1, whole: true };
  const stride = Math.ceil(activeAfter.length / MOST_BARS);
  const inset = activeAfter.length <= 60 ? 0.08 : 0;
  const bars: Markup[] = [];
  for (let first = 0; first < activeAfter.length; first += stride) {
    const round = Math.min(first + stride, activeAfter.length) - 1;
    const [before, after] = [activeAfter[first - 1] ?? 0, activeAfter[round]];
    const outline = (low: number, high: number): string =>
      `M${across(x, first - 0.5 + inset)},${up(y, low)}V${up(y, high)}H${across(x, round + 0.5 - inset)}V${up(y, low)}Z`;
    bars.push(html`<g fill="${roundColour(round, activeAfter)}" data-round="${first}">
<title>After round ${round}: ${after} active, ${after - before} of them new</title>
<path class="earlier" d="${outline(0, before)}"/><path d="${outline(before, after)}"/></g>`);
  }
  return chart("Active vertices by round", x, y, bars);
}

/** The best value and the bound as steps over time. */
export function historyChart(result: SolveResult, hasRewards: boolean): Markup {
  const moments = [...result.history, result];
  const series = (["objective", "bound"] as const).map((name) => ({
    name,
    points: moments.flatMap((moment) => (moment[name] ? [[moment.seconds, toNumber(moment[name])]] : [])),
  }));
  const finals = series.flatMap(({ points }) => points.slice(-1).map(([, value]) => value));
  const highest = Math.max(...series.flatMap(({ points }) => points.map(([, value]) => value)));
  // A poor first solution would flatten everything after it, so it is cut off.
  const top = Math.min(highest, 3 * Math.max(...finals)) * 1.08 || 1;
  if (!Number.isFinite(top)) return html`<p class="quiet">The values are too large to plot.</p>`;
  const x: Axis = { title: "seconds", from: 0, to: result.seconds || 1, whole: false };
  const y: Axis = {
    title: result.conditions.budget ? (hasRewards ? "reward" : "active vertices") : "cost",
    from: 0,
    to: top,
    whole: top > 1 && finals.every(Number.isInteger),
  };
  const lines = series.map(({ name, points }) => {
    const corners = points.map(([seconds, value]) => [across(x, seconds), up(y, Math.min(value, top))]);
    const steps = corners.map(([h, v], i) => (i === 0 ? `M${h},${v}` : `H${h}V${v}`)).join("");
    return html`<g class="${name}"><path d="${steps}"/></g>`;
  });
  const dots = series.flatMap(({ name, points }) =>
    points.slice(-1).map((last) => html`<g class="${name}">${dot(x, y, last, name === "bound" ? 3 : 6)}</g>`),
  );
  return chart("Value and bound over time", x, y, lines, html`${dots}`);
}

/** How many trials had each reach, with lines at the mean and at the reach that was planned. */
export function reachChart({ histogram, meanActive, plannedActive }: StressResult): Markup {
  const least = Math.min(plannedActive, histogram[0].active);
  const most = Math.max(plannedActive, histogram[histogram.length - 1].active);
  const width = Math.ceil((most - least + 1) / MOST_BINS);
  // Bins are counted down from the top, so that none suggests a reach above the highest.
  const bins = new Array<number>(Math.ceil((most - least + 1) / width)).fill(0);
  for (const { active, trials } of histogram) bins[Math.floor((most - active) / width)] += trials;
  const from = Math.max(0, most - bins.length * width) - 0.5;
  const x: Axis = { title: "active vertices", from, to: most + width, whole: true };
  const y: Axis = { title: "trials", from: 0, to: Math.max(...bins) * 1.08, whole: true };
  const bars = bins.map((trials, bin) => {
    const [low, high] = [Math.max(0, most - (bin + 1) * width + 1), most - bin * width];
    const [left, right] = [across(x, low - 0.5) + 0.1, across(x, high + 0.5) - 0.1];
    // A rare collapse must not vanish beside a tall bar.
    const top = Math.min(up(y, trials), up(y, 0) - 1);
    return (
      trials > 0 &&
      html`<path class="bin" d="M${left},${up(y, 0)}V${top}H${right}V${up(y, 0)}Z">
<title>${low === high ? low : `${low} to ${high}`} active: ${trials} of the trials</title></path>`
    );
  });
  const lines = Object.entries({ planned: plannedActive, mean: meanActive }).map(
    ([name, value]) => html`<g class="${name}"><path d="M${across(x, value)},${up(y, 0)}V${up(y, y.to)}"/></g>`,
  );
  return chart("Trials by the number of active vertices", x, y, [html`${bars}`, ...lines]);
}

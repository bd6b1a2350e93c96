import type { Instance } from "../instance/instance.js";
import { withMargin } from "../instance/margin.js";
import { readBuiltFile } from "../platform/files.js";
import type { InfeasibleResult, SolveResult } from "../solve/result.js";
import type { Simulation } from "../spread/simulate.js";
import { priceOf } from "../spread/solution.js";
import { historyChart, roundsChart } from "./charts.js";
import { DRAWING_LIMIT, describeCascade, earliestFirst } from "./describe.js";
import { type Explanation, explain } from "./explain.js";
import { embeddedJson, html, Markup } from "./markup.js";
import { gapPercent, secondsText, shortText } from "./numbers.js";
import type { PageData } from "./page-data.js";
import {
  conditionsText,
  lastRound,
  nameOf,
  networkText,
  offersNote,
  outcomeText,
  type Run,
  verdictText,
} from "./wording.js";

/** The page may load nothing and send nothing, whatever is in the data. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";
const MOST_ROWS = 10_000;
const SEED_KEY = html`<span class="chosen">seed</span>`;
const PAID_KEY = html`<span class="chosen">paid in full</span><span class="chosen active">paid in part</span>`;

export interface ReportOptions {
  readonly title: string;
  /** The last round that counts, if there is one. */
  readonly maxRounds?: number;
}

/** One self-contained page about a result or a simulation. */
export function htmlReport(instance: Instance, subject: SolveResult | Simulation, options: ReportOptions): string {
  const result = "status" in subject ? subject : undefined;
  const run = subject.rounds && subject;
  const context = [options.title, networkText(subject.instance), conditionsText(result?.conditions ?? options)];
  const notes = [...instance.notes, ...(result?.warnings ?? []), result && offersNote(instance, result.problem)];
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${options.title}: target set report</title>
<link rel="icon" href="data:,">
<style>${asset("page.css")}</style>
</head>
<body>
<header>
<div>
<p class="quiet">${context.filter(Boolean).join(" · ")}</p>
<h1>${run ? outcomeText(run) : "No solution"}</h1>
<p id="verdict">${result ? verdictText(result) : "This is a simulation. A cheaper solution may exist."}</p>
</div>
<dl>${figures(result, run)}</dl>
</header>
${run && cascadeSections(instance, run, result, options)}
${result?.status === "infeasible" && unreachableSection(instance, result)}
<footer class="quiet">
${result && html`<p>Method: ${result.method}, ${secondsText(result.seconds)}.</p>`}
${notes.map((note) => note && html`<p>Note: ${note}</p>`)}
<p>Written by target-set-solver. The licences of the libraries in this page are in its source.</p>
</footer>
${run && html`<script>${asset("page.js")}</script>`}
</body>
</html>
`.text;
}

/** A file that the build makes from `page/`. */
function asset(name: string): Markup {
  return new Markup(readBuiltFile(`report/${name}`));
}

function figures(result: SolveResult | undefined, run: Run | undefined): Markup[] {
  const { objective, bound } = result ?? {};
  const values = {
    status: result?.status,
    value: objective && shortText(objective),
    bound: bound && shortText(bound),
    gap: objective && bound && `${gapPercent(objective, bound)}%`,
    cost: run && (!result || result.conditions.budget) && shortText(run.cost),
    active: !result && `${run?.active}`,
    rounds: run && `${lastRound(run)}`,
  };
  const shown = Object.entries(values).filter(([, value]) => value);
  return shown.map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`);
}

function cascadeSections(
  instance: Instance,
  run: Run,
  result: SolveResult | undefined,
  options: ReportOptions,
): Markup {
  const explanations = explain(instance, run, { maxRounds: options.maxRounds });
  const data = describeCascade(instance, run, explanations);
  return html`${networkSection(data, run)}
<div class="charts">
<section><h2>Active vertices by round</h2>${roundsChart(data.activeAfter, data.size)}</section>
${
  result &&
  html`<section><h2>Value and bound over time
<span class="key objective">best value</span><span class="key bound">proved bound</span></h2>
${historyChart(result)}</section>`
}
</div>
${chosenSection(instance, run, explanations)}
${vertexSection(data)}
<script id="data" type="application/json">${embeddedJson(data)}</script>`;
}

function networkSection(data: PageData, run: Run): Markup {
  const { vertices, edges } = DRAWING_LIMIT;
  const picture = data.drawing
    ? html`<div id="network" role="img" aria-label="The network, coloured by round"></div>
<p class="legend">${run.problem === "tssw" ? SEED_KEY : PAID_KEY}
<span class="active">active, coloured by round as on the slider</span><span class="inactive">inactive</span>
<button id="fit" type="button">Show all</button></p>`
    : html`<p id="undrawn" class="quiet">No picture: that needs from 1 to ${vertices} vertices, and at most ${edges} edges.</p>`;
  return html`<section class="explorer">
<div class="stage">${picture}
<div class="player"><button id="play" type="button">Play</button>
<input id="round" type="range" min="0" max="${lastRound(run)}" value="${lastRound(run)}" aria-label="Round" autocomplete="off">
<output id="position" for="round"></output></div>
<noscript>The picture and the slider need JavaScript.</noscript></div>
<aside><input id="search" type="search" placeholder="Search by name or id" aria-label="Search by name or id" autocomplete="off">
<div id="matches"></div><div id="details" aria-live="polite"></div></aside>
</section>`;
}

function chosenSection(instance: Instance, run: Run, explanations: readonly Explanation[]): Markup {
  const chosen = earliestFirst(explanations.filter(({ price }) => price));
  const paying = run.problem === "otvw";
  const offering = paying && instance.network.offers !== undefined;
  const headings = paying ? ["incentive", "cost", "threshold", "from neighbours", "round"] : ["cost", "threshold"];
  if (offering) headings.push("chosen from");
  const cells = ({ id, label, incentive, price, threshold, influence, round }: Explanation): string[] => {
    const amounts = paying ? [incentive, price, threshold, influence] : [price, threshold];
    return [
      nameOf(id, label),
      ...amounts.map((amount) => (amount ? shortText(amount) : "")),
      ...(paying ? [`${round ?? "inactive"}`] : []),
      ...(offering ? [offersText(instance, id)] : []),
    ];
  };
  return tableSection("chosen", paying ? "Whom to pay" : "Whom to seed", ["vertex", ...headings], chosen, cells);
}

function offersText(instance: Instance, id: string): string {
  const offers = instance.offers(id)?.map(({ amount }) => {
    return `${shortText(amount)} at ${shortText(priceOf(instance, { id, amount }).price)}`;
  });
  return offers ? `offers of ${offers.join(", ")}` : "any amount";
}

function unreachableSection(instance: Instance, { unreachable, conditions }: InfeasibleResult): Markup | false {
  const planned = withMargin(instance, conditions.margin);
  const cells = (id: string): string[] => [nameOf(id, instance.label(id)), shortText(planned.threshold(id))];
  return (
    unreachable.length > 0 && tableSection("unreachable", "Out of reach", ["vertex", "threshold"], unreachable, cells)
  );
}

function tableSection<Item>(
  id: string,
  title: string,
  headings: readonly string[],
  items: readonly Item[],
  cells: (item: Item) => string[],
): Markup {
  const rows = items
    .slice(0, MOST_ROWS)
    .map((item) => html`<tr>${cells(item).map((cell) => html`<td>${cell}</td>`)}</tr>`);
  return html`<section><h2>${title} <span class="quiet">(${items.length})</span></h2>
${table(id, headings, rows)}${partialNote(rows.length, items.length)}</section>`;
}

/** The script fills this table, a page at a time. */
function vertexSection(data: PageData): Markup {
  const headings = ["vertex", "round", "threshold", "incentive", "from neighbours", "tipped by"];
  return html`<section><h2>Why each vertex activates <span id="listed" class="quiet"></span></h2>
${table("vertices", headings, [])}<button id="more" type="button" hidden>Show more</button>
${partialNote(data.vertices.length, data.size)}</section>`;
}

function table(id: string, headings: readonly string[], rows: readonly Markup[]): Markup {
  return html`<div class="scroll" tabindex="0"><table>
<thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead><tbody id="${id}">${rows}</tbody></table></div>`;
}

function partialNote(shown: number, total: number): Markup | false {
  return (
    shown < total && html`<p class="quiet">This page holds the first ${shown} of ${total}. The result file has all.</p>`
  );
}

// The sections that reports share.

import type { PageData } from "../page-data.js";
import type { Facts } from "./assumptions.js";
import { DRAWING_LIMIT } from "./describe.js";
import { html, type Markup } from "./markup.js";

const MOST_ROWS = 10_000;

interface ExplorerParts {
  /** What the colours show, such as "round". */
  readonly colouredBy: string;
  readonly legend: Markup;
  /** Controls below the picture. */
  readonly controls?: Markup;
  readonly remark?: string | false;
}

/** The picture of the network, if it has one, beside the search box and the details of a vertex. */
export function explorerSection(data: PageData, { colouredBy, legend, controls, remark }: ExplorerParts): Markup {
  const { vertices, edges } = DRAWING_LIMIT;
  const picture = data.drawing
    ? html`<div id="network" role="img" aria-label="The network, coloured by ${colouredBy}"></div>
<canvas id="printed" hidden></canvas>
<p class="legend">${legend}${remark && html`<em>${remark}</em>`}<button id="fit" type="button">Show all</button></p>`
    : html`<p id="undrawn" class="quiet">No picture: that needs from 1 to ${vertices} vertices, and at most ${edges} edges.</p>`;
  return html`<section class="explorer">
<div class="stage">${picture}${controls}
<noscript>The picture and its controls need JavaScript.</noscript></div>
<aside><input id="search" type="search" placeholder="Search by name or id" aria-label="Search by name or id" autocomplete="off">
<div id="matches"></div><div id="details" aria-live="polite"></div></aside>
</section>`;
}

/** The table of vertices. The script fills it, a page at a time. */
export function listingSection(data: PageData, title: string, headings: readonly string[]): Markup {
  return html`<section><h2>${title} <span id="listed" class="quiet"></span></h2>
${table("vertices", headings, [])}<button id="more" type="button" hidden>Show more</button>
${partialNote(data.vertices.length, data.size)}</section>`;
}

/** `figures` are large and side by side, and `facts` are lines of text. */
export function factList(style: "figures" | "facts", facts: Facts): Markup {
  const entries = Object.entries(facts).map(
    ([name, text]) => text && html`<div><dt>${name}</dt><dd>${text}</dd></div>`,
  );
  return html`<dl class="${style}">${entries}</dl>`;
}

interface TableParts<Item> {
  /** Each column's cell by its heading. A column without a function is left out. */
  readonly columns: Readonly<Record<string, ((item: Item) => string) | false | undefined>>;
  /** A line below the table. */
  readonly remark?: string | false;
  /** Whether the title tells the number of rows, as it does by default. */
  readonly isCounted?: boolean;
}

export function tableSection<Item>(
  id: string,
  title: string,
  items: readonly Item[],
  { columns, remark, isCounted = true }: TableParts<Item>,
): Markup {
  const shown = Object.entries(columns).flatMap(([heading, cell]) => (cell ? { heading, cell } : []));
  const headings = shown.map(({ heading }) => heading);
  const rows = items.slice(0, MOST_ROWS).map((item) => shown.map(({ cell }) => cell(item)));
  return html`<section><h2>${title} ${isCounted && html`<span class="quiet">(${items.length})</span>`}</h2>
${rows.length > 0 && table(id, headings, rows)}${partialNote(rows.length, items.length)}
${remark && html`<p class="remark quiet">${remark}</p>`}</section>`;
}

export function table(id: string, headings: readonly string[], rows: readonly (readonly string[])[]): Markup {
  const body = rows.map((cells) => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`);
  return html`<div class="scroll" tabindex="0"><table>
<thead><tr>${headings.map((heading) => html`<th>${heading}</th>`)}</tr></thead><tbody id="${id}">${body}</tbody></table></div>`;
}

function partialNote(shown: number, total: number): Markup | false {
  return (
    shown < total && html`<p class="quiet">This page holds the first ${shown} of ${total}. The result file has all.</p>`
  );
}

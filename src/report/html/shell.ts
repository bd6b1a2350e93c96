// What every report has around its sections: the head, the heading with its figures, the notes and the script.
import { readBuiltFile } from "../../platform/files.js";
import type { PageData } from "../page-data.js";
import type { Facts } from "./assumptions.js";
import { embeddedJson, html, Markup } from "./markup.js";
import { factList } from "./sections.js";

/** The page may load nothing and send nothing, whatever is in the data. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

type Optional<Value> = Value | false | undefined;

export interface ReportWording {
  /** Rewrites each note and the verdict. They are the only texts of a report that may name a flag of the command. */
  readonly reword?: (text: string) => string;
}

export interface ReportOptions extends ReportWording {
  /** The name of the network. */
  readonly title: string;
}

export interface PageParts {
  /** Phrases for the line above the headline. */
  readonly context: readonly string[];
  readonly headline: string;
  readonly verdict: string;
  /** A line below the verdict. */
  readonly remark?: Optional<Markup>;
  readonly figures: Facts;
  /** The sections before the assumptions. */
  readonly decision: Optional<Markup>;
  readonly assumptions: Facts;
  readonly notes: readonly Optional<string>[];
  /** The sections after the assumptions. */
  readonly details?: Optional<Markup>;
  /** How the answer was computed, which comes last. */
  readonly computation?: Optional<Markup>;
  /** The data for the page's script. Without data, the page has no script. */
  readonly data?: PageData;
}

/** One self-contained page. Parts without text are left out. */
export function reportPage({ title, reword = (text) => text }: ReportOptions, parts: PageParts): string {
  const { context, figures, assumptions, notes, data } = parts;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}: target set report</title>
<link rel="icon" href="data:,">
<style>${asset("page.css")}</style>
</head>
<body>
<header>
<div>
<p class="quiet">${[title, ...context].filter(Boolean).join(" · ")}</p>
<h1>${parts.headline}</h1>
<p id="verdict">${reword(parts.verdict)}</p>
${parts.remark}
</div>
${factList("figures", figures)}
</header>
${parts.decision}
<section id="assumptions"><h2>Assumptions</h2>${factList("facts", assumptions)}
${notes.map((note) => note && html`<p class="remark">Note: ${reword(note)}</p>`)}</section>
${parts.details}
${parts.computation && html`<section id="computation"><h2>How it was computed</h2>${parts.computation}</section>`}
<footer class="quiet">
<p>Written by target-set-solver. The licences of the libraries in this page are in its source.</p>
</footer>
${data && html`<script id="data" type="application/json">${embeddedJson(data)}</script>\n<script>${asset("page.js")}</script>`}
</body>
</html>
`.text;
}

/** A file that the build makes from `page/`. */
function asset(name: string): Markup {
  return new Markup(readBuiltFile(`report/${name}`));
}

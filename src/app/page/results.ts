// The answers: a tab for each question, with its downloads and its report.
import { button, byId, element } from "../../report/page/dom.js";
import type { Outcome, Question } from "../messages.js";
import { jobFor, readOptions } from "./fields.js";
import { timesChosen } from "./network.js";

const TITLES: Record<Question, string> = { solve: "Plan", curve: "Curve", stress: "Stress" };

interface Shown {
  readonly outcome: Outcome;
  /** What the controls said when the question was asked. */
  readonly settings: string;
  report?: string;
}

const answers = new Map<Question, Shown>();
let current: Question = "solve";

export function showOutcome(question: Question, outcome: Outcome, settings: string): void {
  // A new plan makes the stress test of the old plan stale.
  if (question === "solve") answers.delete("stress");
  answers.set(question, { outcome, settings });
  select(question);
  byId("headline").focus({ preventScroll: true });
  byId("results").scrollIntoView();
}

export function showReport(question: Question, html: string): void {
  (answers.get(question) as Shown).report = html;
  if (question === current) showReportOf(question);
}

/** An answer is kept when the controls change, with a remark that it is for other settings. */
export function markIfStale(): void {
  byId("stale").hidden = answers.get(current)?.settings === settingsFor(current);
}

export function settingsFor(question: Question): string {
  return JSON.stringify([timesChosen(), readOptions(), jobFor(question)]);
}

function select(question: Question): void {
  const { headline, warnings, json, csv, csvForExcel } = (answers.get(question) as Shown).outcome;
  current = question;
  const tabs = [...answers.keys()].map((own) => {
    const tab = button(TITLES[own], () => {
      select(own);
      byId("tabs").querySelector<HTMLElement>("[aria-pressed=true]")?.focus();
    });
    tab.setAttribute("aria-pressed", `${own === question}`);
    return tab;
  });
  byId("results").hidden = false;
  byId("tabs").replaceChildren(...(tabs.length > 1 ? tabs : []));
  byId("headline").textContent = headline;
  byId("warnings").replaceChildren(...warnings.map((warning) => element("li", `Warning: ${warning}`)));
  byId("downloads").replaceChildren(download("JSON", "json", json), download("CSV", "csv", csv));
  if (csvForExcel) byId("downloads").append(download("CSV for Excel", "csv", csvForExcel));
  markIfStale();
  showReportOf(question);
}

/** The report runs in a sandbox, where it can reach neither this page nor the network. */
function showReportOf(question: Question): void {
  const { report } = answers.get(question) as Shown;
  if (report === undefined) {
    byId("report").replaceChildren(element("p", "Drawing the report…"));
    return;
  }
  const frame = Object.assign(document.createElement("iframe"), {
    title: `Report: ${TITLES[question]}`,
    srcdoc: report,
  });
  frame.setAttribute("sandbox", "allow-scripts");
  byId("report").replaceChildren(frame);
  byId("downloads").append(download("report", "html", new Blob([report], { type: "text/html" })));
}

function download(label: string, extension: string, contents: Blob): HTMLElement {
  return button(`Download ${label}`, () => {
    const stem = (answers.get(current) as Shown).outcome.title.replace(/\.[^.]*$/, "");
    const href = URL.createObjectURL(contents);
    Object.assign(document.createElement("a"), {
      href,
      download: `${stem}-${TITLES[current].toLowerCase()}.${extension}`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
}

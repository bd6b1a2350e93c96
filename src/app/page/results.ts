// The answer on show: its tab, its settings, what can be done with it, its downloads and its report.
import { BYTE_ORDER_MARK, needsByteOrderMark } from "../../formats/text.js";
import { button, byId, element } from "../../report/page/dom.js";
import type { PointMessage } from "../../report/page-data.js";
import { type Answer, answers, changedSince, isPlan, type Plan } from "./answers.js";
import { currentValues } from "./fields.js";
import { showPlans } from "./plan-list.js";
import { type Extension, save } from "./saving.js";
import { settingText, settingTexts } from "./settings.js";

let shown: Answer | undefined;
/** The plan that was last on show, by itself or with a stress test. */
let selected: Plan | undefined;
/** The report that last posted a point. */
let lastSender: MessageEventSource | null = null;

export const shownAnswer = (): Answer | undefined => shown;
export const selectedPlan = (): Plan | undefined => selected;

/** The answer whose settings describe the network and the question. */
const subjectOf = (answer: Answer): Answer => (answer.kind === "stress" ? (answer.from as Answer) : answer);

export function showAnswer(answer: Answer): void {
  const { headline, warnings, candidates = [] } = answer.outcome;
  const subject = subjectOf(answer);
  shown = answer;
  if (isPlan(subject)) selected = subject;
  byId("results").hidden = false;
  byId("headline").textContent = headline;
  byId("settings").textContent = `Made from: ${settingTexts(subject.values).join(" · ")}`;
  byId("warnings").replaceChildren(...warnings.map((warning) => element("li", `Warning: ${warning}`)));
  byId("taking").hidden = candidates.length === 0;
  byId("candidates").textContent = answer.kind === "curve" ? "Point of the curve" : "Equally good plan";
  byId("candidate").replaceChildren(...candidates.map((text) => new Option(text)));
  refresh();
  showReport(answer);
  byId("headline").focus({ preventScroll: true });
}

/** Redraws what depends on the other answers, and on the controls. */
export function refresh(): void {
  if (!shown) return;
  const tabs = answers.map((answer) =>
    Object.assign(
      button(answer.name, () => showAnswer(answer)),
      { ariaPressed: `${answer === shown}` },
    ),
  );
  byId("tabs").replaceChildren(...tabs);
  showPlans(answers.filter(isPlan), selected, showAnswer);
  byId("stress").hidden = !selected;
  byId("stress").textContent = `Stress ${selected?.name}`;
  const { name, trial } = subjectOf(shown);
  byId("collapse").hidden = !trial?.collapses;
  byId("collapse-text").textContent = `${trial?.disturbance}, ${name} collapses to ${trial?.reach} on average.`;
  markIfStale();
}

export function markIfStale(): void {
  const now = currentValues();
  const changes = shown ? changedSince(shown, now).map((id) => settingText(id, now[id])) : [];
  byId("stale").hidden = changes.length === 0;
  byId("stale").textContent = `This answer is for earlier settings. The form now has: ${changes.join(" · ")}`;
}

/** The report runs in a sandbox, where it can reach neither this page nor the network. */
export function showReport(answer: Answer): void {
  if (answer !== shown) return;
  const { report, outcome } = answer;
  byId("downloads").replaceChildren(
    download(answer, "JSON", "json", outcome.json),
    download(answer, "CSV", "csv", outcome.csv),
    needsByteOrderMark(outcome.csv) ? download(answer, "CSV for Excel", "csv", BYTE_ORDER_MARK + outcome.csv) : "",
    report === undefined ? "" : download(answer, "report", "html", report),
  );
  if (report === undefined) {
    byId("report").replaceChildren(element("p", "Drawing the report…"));
    return;
  }
  const frame = Object.assign(document.createElement("iframe"), { title: `Report: ${answer.name}`, srcdoc: report });
  frame.setAttribute("sandbox", "allow-scripts");
  byId("report").replaceChildren(frame);
}

/**
 * Makes the menu of a curve's points follow the point that is chosen in the curve's report. The report also posts its point
 * when it loads, which must not undo a choice that was made in the menu before.
 */
export function followReport({ source, data }: MessageEvent<PointMessage | undefined>): void {
  if (source !== document.querySelector("iframe")?.contentWindow || data?.kind !== "targetset-point") return;
  const menu = byId<HTMLSelectElement>("candidate");
  if (source === lastSender || menu.selectedIndex === 0) menu.selectedIndex = data.point;
  lastSender = source;
}

function download(answer: Answer, label: string, extension: Extension, contents: string): HTMLElement {
  return button(`Download ${label}`, () => save(subjectOf(answer).values.file, answer.name, extension, contents));
}

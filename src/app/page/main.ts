// The script of the page that `targetset app` writes.
import { byId } from "../../report/page/dom.js";
import type { Question, Reply } from "../messages.js";
import { runJob, stopJobs } from "./engine-link.js";
import { jobFor, showRelevant, unfold } from "./fields.js";
import { readIfChanged, startNetworkStep } from "./network.js";
import { refusalView } from "./refusal.js";
import { markIfStale, settingsFor, showOutcome, showReport } from "./results.js";

const REDRAW_MILLISECONDS = 100;
const QUESTIONS: readonly Question[] = ["solve", "curve", "stress"];

const form = byId<HTMLFormElement>("form");

function setRunning(isRunning: boolean): void {
  for (const fieldset of form.querySelectorAll("fieldset")) fieldset.disabled = isRunning;
  byId("running").hidden = !isRunning;
  byId<HTMLButtonElement>("stop").disabled = false;
  if (isRunning) byId("stop").focus();
}

/** Keeps the time and the latest progress on show until the outcome is there. */
function ask(question: Question): void {
  if (!form.reportValidity()) return;
  readIfChanged();
  const [settings, startedAt] = [settingsFor(question), performance.now()];
  let progress = "starting";
  const redraw = (): void => {
    byId("progress").textContent = `${((performance.now() - startedAt) / 1000).toFixed(1)} s · ${progress}`;
  };
  let timer: ReturnType<typeof setInterval> | undefined = setInterval(redraw, REDRAW_MILLISECONDS);
  const onReply = (reply: Reply): void => {
    if (reply.kind === "progress") progress = reply.text;
    else if (timer !== undefined) {
      clearInterval(timer);
      timer = undefined;
      setRunning(false);
    }
    if (reply.kind === "outcome") {
      byId("stressing").hidden = !reply.outcome.hasPlan;
      showOutcome(question, reply.outcome, settings);
    } else if (reply.kind === "report") showReport(question, reply.html);
    else if (reply.kind === "refusal") {
      byId("refused").replaceChildren(...refusalView(reply.refusal));
      byId(question).focus();
    }
  };
  redraw();
  setRunning(true);
  byId("refused").replaceChildren();
  runJob(jobFor(question), onReply);
}

function onChange(): void {
  showRelevant();
  markIfStale();
  byId("refused").replaceChildren();
}

for (const question of QUESTIONS) byId(question).addEventListener("click", () => ask(question));
byId("stop").addEventListener("click", () => {
  byId<HTMLButtonElement>("stop").disabled = true;
  stopJobs();
});
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("change", () => {
  onChange();
  readIfChanged();
});
// A browser cannot point at a control that is folded away.
form.addEventListener("invalid", ({ target }) => unfold(target as HTMLElement), true);
startNetworkStep(onChange);
showRelevant();

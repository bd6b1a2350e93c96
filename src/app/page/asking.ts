// Puts questions to the engine, shows their progress, and files the answers.
import { byId } from "../../report/page/dom.js";
import { CONTROLS, PLACES, type Place, type Values } from "../controls.js";
import type { Question } from "../messages.js";
import { type Answer, addAnswer, type Origin, type Plan } from "./answers.js";
import { filesLoaded } from "./choosing.js";
import { runJob, stopJobs } from "./engine-link.js";
import { currentValues, input } from "./fields.js";
import { READING_CONTROLS, readIfChanged } from "./network.js";
import { checkControls, clearErrors, showRefusal } from "./refusal.js";
import { refresh, showAnswer, showReport } from "./results.js";
import { solveOptions, stressOptions, valuesFor, valuesForStress, valuesForSturdier } from "./settings.js";
import { uploadOf } from "./uploads.js";

const REDRAW_MILLISECONDS = 100;

let wasStopped = false;

export function stop(): void {
  byId<HTMLButtonElement>("stop").disabled = true;
  wasStopped = true;
  stopJobs();
}

export function clearRefusals(): void {
  byId("refused").replaceChildren();
  clearErrors(Object.keys(CONTROLS).filter((id) => id !== "file" && !READING_CONTROLS.includes(id)));
}

function setRunning(isRunning: boolean): void {
  for (const fieldset of document.querySelectorAll("fieldset")) fieldset.disabled = isRunning;
  byId("running").hidden = !isRunning;
  byId<HTMLButtonElement>("stop").disabled = false;
  if (isRunning) byId("stop").focus();
}

/** Resolves as soon as there is an answer or a refusal. The answer gains its trial and its report later. */
function ask(question: Question, origin: Origin): Promise<Answer | undefined> {
  const { kind, values, from } = origin;
  const startedAt = performance.now();
  let progress = "starting";
  const redraw = (): void => {
    byId("progress").textContent = `${((performance.now() - startedAt) / 1000).toFixed(1)} s · ${progress}`;
  };
  const timer = setInterval(redraw, REDRAW_MILLISECONDS);
  wasStopped = false;
  redraw();
  clearRefusals();
  setRunning(true);
  return new Promise((resolve) => {
    let answer: Answer | undefined;
    runJob({ ...question, scenarioTable: uploadOf(values["scenario-table"]) }, (reply) => {
      if (!answer && (reply.kind === "outcome" || reply.kind === "refusal")) {
        clearInterval(timer);
        setRunning(false);
        if (reply.kind === "outcome") answer = addAnswer(origin, reply.outcome);
        resolve(answer);
      }
      if (reply.kind === "progress") progress = reply.text;
      else if (reply.kind === "refusal") {
        const { refusal } = reply;
        const at = refusal.subject ?? refusal.named.find((id) => !READING_CONTROLS.includes(id));
        (showRefusal(refusal, at, byId("refused")) ?? byId("refused")).focus();
      } else if (answer && reply.kind === "trial") {
        const { trial } = reply;
        if (from && kind === "stress") from.trial = { ...trial, values };
        else answer.trial = { ...trial, values: { dropout: trial.dropout } };
        refresh();
      } else if (answer && reply.kind === "report") {
        answer.report = reply.html;
        showReport(answer);
      }
    });
  });
}

function present(answer: Answer | undefined): void {
  if (!answer) return;
  showAnswer(answer);
  byId("results").scrollIntoView();
}

/** The form's values, unless a control in one of the `places` holds something unusable. */
function checkedValues(...places: Place[]): Values | undefined {
  const values = currentValues();
  const faulty = checkControls(
    places.flatMap((place) => Object.keys(PLACES[place])),
    values,
  );
  if (faulty) input(faulty).focus();
  return faulty ? undefined : values;
}

export async function askOfNetwork(kind: "solve" | "curve"): Promise<void> {
  await filesLoaded();
  const unused = ["testing", kind === "curve" && "goal", !currentValues()["plan-for"] && "uncertainty"];
  const now = checkedValues(...(Object.keys(PLACES) as Place[]).filter((place) => !unused.includes(place)));
  if (!now) return;
  readIfChanged();
  const values = valuesFor(kind, now);
  present(await ask({ kind, options: solveOptions(values) } as Question, { kind, values }));
}

function stressWith(plan: Answer, values: Values): Promise<Answer | undefined> {
  const question = { kind: "stress", plan: plan.outcome.key, options: stressOptions(values) } as const;
  return ask(question, { kind: "stress", values, from: plan });
}

/** Stresses each plan on its own network, with the settings of step 3. */
export async function stressPlans(plans: readonly Plan[]): Promise<void> {
  await filesLoaded();
  const now = checkedValues("uncertainty", "testing", "search");
  if (!now) return;
  let answer: Answer | undefined;
  for (const plan of plans) {
    answer = await stressWith(plan, valuesForStress(now));
    if (!answer || wasStopped) break;
  }
  present(answer);
}

export async function takeCandidate(from: Answer, candidate: number): Promise<void> {
  const question = { kind: "take", from: from.outcome.key, candidate } as const;
  present(await ask(question, { kind: "solve", values: from.values, from }));
}

/** Solves for the trial in which a plan collapsed, and puts the new plan to the same trial. */
export async function findSturdier(plan: Plan): Promise<void> {
  const [now, trial] = [checkedValues("search"), plan.trial?.values];
  if (!now || !trial) return;
  const values = valuesForSturdier(plan.values, plan.outcome.plan.exactCost, trial, now);
  const question = { kind: "solve", plan: plan.outcome.key, options: solveOptions(values) } as const;
  const sturdier = await ask(question, { kind: "solve", values, from: plan });
  if (sturdier?.outcome.plan) await stressWith(sturdier, trial);
  present(sturdier);
}

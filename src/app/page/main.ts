// The script of the page that `targetset app` writes.
import { byId } from "../../report/page/dom.js";
import { CONTROLS } from "../controls.js";
import { type Answer, answers, isPlan, type Plan } from "./answers.js";
import { askOfNetwork, clearRefusals, findSturdier, stop, stressPlans, takeCandidate } from "./asking.js";
import { startChoosing } from "./choosing.js";
import { completeNames } from "./completion.js";
import { buildFields, currentValues, showRelevant } from "./fields.js";
import { readIfChanged } from "./network.js";
import { followReport, markIfStale, selectedPlan, shownAnswer } from "./results.js";

const BUTTONS: Record<string, () => void> = {
  solve: () => askOfNetwork("solve"),
  curve: () => askOfNetwork("curve"),
  stress: () => stressPlans([selectedPlan() as Plan]),
  "stress-all": () => stressPlans(answers.filter(isPlan)),
  take: () => takeCandidate(shownAnswer() as Answer, byId<HTMLSelectElement>("candidate").selectedIndex),
  sturdier: () => findSturdier(selectedPlan() as Plan),
  stop,
};

function showValues(): void {
  const values = currentValues();
  showRelevant(values);
  byId("swap").hidden = !values.file || !values.nodes;
  markIfStale();
}

function onChange(): void {
  showValues();
  readIfChanged();
}

buildFields();
for (const [id, onPress] of Object.entries(BUTTONS)) byId(id).addEventListener("click", onPress);
for (const [id, { kind }] of Object.entries(CONTROLS)) if (kind === "names") completeNames(id);
byId("form").addEventListener("submit", (event) => event.preventDefault());
byId("form").addEventListener("input", () => {
  clearRefusals();
  showValues();
});
byId("form").addEventListener("change", onChange);
addEventListener("message", followReport);
startChoosing(onChange);
showValues();

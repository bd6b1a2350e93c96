import { terminalText } from "../formats/text.js";
import type { Instance } from "../instance/instance.js";
import type { StressResult } from "../planning/stress-result.js";
import type { SolveResult } from "../solve/result.js";
import type { Simulation } from "../spread/simulate.js";
import type { Verification } from "../spread/verify.js";
import { gapPercent, secondsText, shortText } from "./numbers.js";
import { percentText } from "./page-data.js";
import { readingPhrases } from "./reading.js";
import { intervalText, quantileName, stressOutcomeText, stressVerdictText } from "./stress-wording.js";
import {
  conditionsText,
  incentiveText,
  nameOf,
  networkText,
  offersNote,
  outcomeText,
  type Run,
  sentence,
  verdictText,
} from "./wording.js";

/** The text may be a list, which is wrapped between its items. */
type Row = readonly [heading: string, text: string | readonly string[] | undefined];

const SHOWN = 20;
const HEADING_WIDTH = 13;
const TEXT_WIDTH = 66;

export function resultSummary(instance: Instance, result: SolveResult): string {
  const { objective, bound } = result;
  const run = result.rounds && result;
  const headline = run ? [outcomeText(run), verdictText(result)] : [verdictText(result)];
  return layOut(headline, [
    ["status", result.status],
    ["value", objective && `${shortText(objective)}${result.conditions.budget ? " active" : ""}`],
    ["bound", bound && shortText(bound)],
    ["gap", objective && bound && `${gapPercent(objective, bound)}%`],
    ["guarantee", run?.guarantee && `at most ${shortText(run.guarantee)} times the optimum`],
    ["conditions", conditionsText(result.conditions)],
    ...(run ? cascadeRows(instance, run) : []),
    ["unreachable", result.status === "infeasible" ? names(instance, result.unreachable) : undefined],
    ["network", networkText(result.instance)],
    ["read as", readingPhrases(instance.reading())],
    ["method", result.method],
    ["time", secondsText(result.seconds)],
    ["note", offersNote(instance, result.problem)],
  ]);
}

export function simulationSummary(instance: Instance, run: Simulation): string {
  return layOut([outcomeText(run)], simulationRows(instance, run));
}

export function verificationSummary(instance: Instance, check: Verification): string {
  const verdict = check.valid ? "The solution holds. Whether it is optimal is not checked." : "The solution fails.";
  const headline = [verdict, ...check.violations.map(sentence), outcomeText(check)];
  return layOut(headline, [
    ["value", shortText(check.objective)],
    ["conditions", conditionsText({ margin: check.margin })],
    ...simulationRows(instance, check),
  ]);
}

export function stressSummary(instance: Instance, result: StressResult): string {
  const confidence = `${percentText(result.confidenceInterval.level)} confidence: ${intervalText(result)}`;
  return layOut(
    [stressOutcomeText(result), stressVerdictText(result)],
    [
      ["mean", `${result.meanActive.toFixed(1)} (${confidence})`],
      ["quantiles", result.quantiles.map(({ share, active }) => `${quantileName(share)}: ${active}`)],
      ["lost without", listed(result.losses, ({ id, lost }) => `${nameInList(instance, id)}: ${lost}`)],
      ["cost", shortText(result.cost)],
      ["conditions", conditionsText(result.conditions)],
      ["network", networkText(result.instance)],
      ["read as", readingPhrases(instance.reading())],
    ],
  );
}

function simulationRows(instance: Instance, run: Simulation): Row[] {
  return [
    ...cascadeRows(instance, run),
    ["inactive", names(instance, run.inactive)],
    ["network", networkText(run.instance)],
    ["read as", readingPhrases(instance.reading())],
  ];
}

function cascadeRows(instance: Instance, run: Run): Row[] {
  const payments = run.incentives?.toSorted((a, b) => b.amount.compare(a.amount)) ?? [];
  return [
    ["seeds", run.seeds && names(instance, run.seeds)],
    ["pay", listed(payments, (paid) => `${nameInList(instance, paid.id)}: ${incentiveText(instance, paid)}`)],
    ["per round", listed(run.rounds, (ids) => `${ids.length}`)],
  ];
}

function names(instance: Instance, ids: readonly string[]): string[] {
  return listed(ids, (id) => nameInList(instance, id));
}

/** Quotes tell a comma in an id from the commas between ids. */
function nameInList(instance: Instance, id: string): string {
  const name = nameOf(id, instance.label(id));
  return id.includes(",") ? `"${id}"${name.slice(id.length)}` : name;
}

function listed<Item>(items: readonly Item[], text: (item: Item) => string): string[] {
  const shown = items.slice(0, SHOWN).map(text);
  return items.length > SHOWN ? [...shown, `and ${items.length - SHOWN} more (--json has all)`] : shown;
}

/** Rows without text are left out. */
function layOut(headline: readonly string[], rows: readonly Row[]): string {
  const table = rows.flatMap(([heading, text]) =>
    wrapped([text || []].flat()).map((line, i) => (i === 0 ? heading : "").padEnd(HEADING_WIDTH) + line),
  );
  return [...headline, "", ...table].map((line) => `${terminalText(line)}\n`).join("");
}

function wrapped(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const [i, item] of items.entries()) {
    const text = i < items.length - 1 ? `${item},` : item;
    const fits = i > 0 && lines[lines.length - 1].length + text.length < TEXT_WIDTH;
    lines.push(fits ? `${lines.pop()} ${text}` : text);
  }
  return lines;
}

import type { CertificateCheck } from "../../certificate/verify-certificate.js";
import { terminalText } from "../../formats/text.js";
import type { Instance } from "../../instance/instance.js";
import type { Simulation } from "../../instance/spread/simulate.js";
import type { Verification } from "../../instance/spread/verify.js";
import type { CurveResult } from "../../planning/curve/curve-result.js";
import type { StressResult } from "../../planning/stress-result.js";
import type { SolveResult } from "../../solver/portfolio/result.js";
import { percentText } from "../page-data.js";
import { BASELINE_TITLES, baselinesAt, curveOutcomeText, curveVerdictText } from "./curve-wording.js";
import { gapPercent, secondsText, shortText } from "./numbers.js";
import { readingPhrases } from "./reading.js";
import { intervalText, quantileName, stressOutcomeText, stressVerdictText } from "./stress-wording.js";
import {
  boundText,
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
    ["certified", result.certifiedBound && shortText(result.certifiedBound)],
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

/** A table of what each subsolver took and gave. */
export function statisticsTable({ statistics }: SolveResult): string {
  if (statistics.length === 0) return "No subsolver ran.\n";
  const width = Math.max(...statistics.map(({ name }) => name.length));
  const rows = statistics.map(({ name, seconds, threads, solutions, bounds }) => [
    name.padEnd(width),
    seconds.toFixed(2),
    ...[threads, solutions, bounds].map(String),
  ]);
  return `${aligned([["subsolver".padEnd(width), "seconds", "threads", "solutions", "bounds"], ...rows]).join("\n")}\n`;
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

/** The summary of a certificate's check. `check` is the verification of the solution, if one was given. */
export function certificateSummary(instance: Instance, proof: CertificateCheck, check?: Verification): string {
  const { certifiedBound, conditions = {} } = proof;
  const scope = conditionsText(conditions) && ` under its conditions (${conditionsText(conditions)})`;
  const verdicts = certifiedBound ? [`The certificate holds${scope}: ${boundText(certifiedBound, conditions)}.`] : [];
  if (check)
    verdicts.push(
      `The solution ${check.valid ? (proof.optimal ? "holds, and is optimal" : "holds, but is not shown to be optimal") : "fails"}.`,
    );
  const violations = [...proof.violations, ...(check?.violations ?? [])].map(sentence);
  return layOut(
    [...verdicts, ...violations, ...(check ? [outcomeText(check)] : [])],
    [
      ["value", check && shortText(check.objective)],
      ["certified", certifiedBound && shortText(certifiedBound)],
      ["problem", proof.problem],
      ["conditions", conditionsText(conditions)],
      ["steps", `${proof.steps}`],
      ["network", networkText(instance.summary())],
      ["read as", readingPhrases(instance.reading())],
    ],
  );
}

export function curveSummary(instance: Instance, result: CurveResult): string {
  const rows = result.points.map((point) => [
    shortText(point.cost),
    ...[point.active, point.bound, ...baselinesAt(result, point)].map((count) => `${count ?? ""}`),
  ]);
  const table =
    rows.length === 0
      ? []
      : ["", ...aligned([["cost", "active", "at most", ...Object.values(BASELINE_TITLES)], ...rows])];
  return layOut(
    [...(rows.length > 0 ? [curveOutcomeText(result)] : []), curveVerdictText(result), ...table],
    [
      ["status", result.status],
      ["conditions", conditionsText(result.conditions)],
      ["network", networkText(result.instance)],
      ["read as", readingPhrases(instance.reading())],
      ["time", secondsText(result.seconds)],
      ["note", offersNote(instance, result.problem)],
      ["plans", rows.length > 0 ? "--output, --report or --json has each point's plan" : undefined],
    ],
  );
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

/** A vertex's name for a list. Quotes tell a comma in an id from the commas between ids. */
function nameInList(instance: Instance, id: string): string {
  const name = nameOf(id, instance.label(id));
  return id.includes(",") ? `"${id}"${name.slice(id.length)}` : name;
}

function listed<Item>(items: readonly Item[], text: (item: Item) => string): string[] {
  const shown = items.slice(0, SHOWN).map(text);
  return items.length > SHOWN ? [...shown, `and ${items.length - SHOWN} more (--json has all)`] : shown;
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  return rows.map((row) => row.map((cell, column) => cell.padStart(widths[column])).join("   "));
}

/** Lays out a headline above aligned rows. Rows without text are left out. */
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

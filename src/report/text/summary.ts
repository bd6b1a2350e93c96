import type { CertificateCheck } from "../../certificate/verify-certificate.js";
import { terminalText } from "../../formats/text.js";
import type { Instance } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { Simulation } from "../../instance/spread/simulate.js";
import type { Verification } from "../../instance/spread/verify.js";
import type { CurveResult } from "../../planning/curve/curve-result.js";
import { dropoutCheck } from "../../planning/dropout-check.js";
import type { StressResult } from "../../planning/stress-result.js";
import type { SolvedResult, SolveResult } from "../../solver/portfolio/result.js";
import { percentText } from "../page-data.js";
import { curveOutcomeText, curveRows, curveVerdictText } from "./curve-wording.js";
import { COMPARISON_TITLES, groupText, hasRewards, intervalText, meanText, shareText } from "./goal-wording.js";
import { gapPercent, secondsText, shortText } from "./numbers.js";
import { readingPhrases } from "./reading.js";
import {
  disturbanceText,
  partialLossesText,
  quantileName,
  stressOutcomeText,
  stressVerdictText,
} from "./stress-wording.js";
import {
  boundNumber,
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
/** On more edges than this, the check for a collapse would take seconds beyond the time limit. */
const MOST_CHECKED_EDGES = 500_000;
const HEADING_WIDTH = 13;
const TEXT_WIDTH = 66;

export function resultSummary(instance: Instance, result: SolveResult): string {
  const { objective, bound } = result;
  const run = result.rounds && result;
  const headline = run ? [outcomeText(instance, run), verdictText(instance, result)] : [verdictText(instance, result)];
  return layOut(headline, [
    ["status", result.status],
    [
      "value",
      objective &&
        `${result.conditions.budget ? boundNumber(objective, result.conditions) : shortText(objective)}${valueUnit(instance, result.conditions)}`,
    ],
    ["bound", bound && boundNumber(bound, result.conditions)],
    ["certified", result.certifiedBound && shortText(result.certifiedBound)],
    ["gap", objective && bound && `${gapPercent(objective, bound)}%`],
    ["guarantee", run?.guarantee && `at most ${shortText(run.guarantee)} times the optimum`],
    ["conditions", conditionsText(result.conditions)],
    ...(run ? [...estimateRows(run), ...cascadeRows(instance, run), ...alternativeRows(instance, run)] : []),
    ["unreachable", result.status === "infeasible" ? names(instance, result.unreachable) : undefined],
    ["network", networkText(result.instance)],
    ["read as", readingPhrases(instance.reading())],
    ["method", result.method],
    ["time", secondsText(result.seconds)],
    ["note", offersNote(instance, result.problem)],
    ["fragile", run && collapsePhrases(instance, run)],
  ]);
}

function valueUnit(instance: Instance, { budget, scenarios }: RecordedConditions): string {
  if (!budget) return "";
  return `${hasRewards(instance) ? " in rewards" : " active"}${scenarios === undefined ? "" : ", on average over the planning scenarios"}`;
}

function estimateRows({ estimate }: SolvedResult): Row[] {
  if (!estimate) return [];
  const others = estimate.comparisons?.map(({ name, meanReward, cost }) => {
    return `${meanText(meanReward)} ${COMPARISON_TITLES[name]}${name === "unaided" ? "" : ` (cost ${shortText(cost)})`}`;
  });
  return [
    ["estimate", `${meanText(estimate.meanReward)} on ${estimate.trials} fresh scenarios`],
    ["against", others],
  ];
}

function alternativeRows(instance: Instance, { solutions, solutionsComplete, inEvery }: SolvedResult): Row[] {
  if (!solutions) return [];
  const count = `${solutions.length}, ${solutionsComplete ? "and there is no other" : "and there may be more"}`;
  return [
    ["optimal sets", `${count}${solutions.length > SHOWN ? " (--json has all)" : ""}`],
    ...solutions
      .slice(0, SHOWN)
      .map((seeds, i): Row => [`  set ${i + 1}`, seeds.length > 0 ? names(instance, seeds) : "no seeds"]),
    ["in every set", inEvery && (inEvery.length > 0 ? names(instance, inEvery) : "nobody")],
  ];
}

/** Says so if a plan that was made for known thresholds collapses when a few of its seeds or payments fail. */
function collapsePhrases(instance: Instance, result: SolvedResult): string[] | undefined {
  const isChecked = result.planningMean === undefined && result.instance.edges <= MOST_CHECKED_EDGES;
  const check = isChecked ? dropoutCheck(instance, result, result.conditions.maxRounds) : undefined;
  if (!check?.collapses) return undefined;
  const remedy = result.conditions.budget ? "" : "--budget B and ";
  return [
    disturbanceText(result.problem, check).replace("If", "if"),
    `only about ${meanText(check.meanActive)} activate`,
    `so plan for that with ${remedy}--dropout, --noise or --draw`,
  ];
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
  return layOut([outcomeText(instance, run)], simulationRows(instance, run));
}

export function verificationSummary(instance: Instance, check: Verification): string {
  const verdict = check.valid ? "The solution holds. Whether it is optimal is not checked." : "The solution fails.";
  const headline = [verdict, ...check.violations.map(sentence), outcomeText(instance, check)];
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
  const verdicts = certifiedBound
    ? [`The certificate holds${scope}: ${boundText(instance, certifiedBound, conditions)}.`]
    : [];
  if (check)
    verdicts.push(
      `The solution ${check.valid ? (proof.optimal ? "holds, and is optimal" : "holds, but is not shown to be optimal") : "fails"}.`,
    );
  const violations = [...proof.violations, ...(check?.violations ?? [])].map(sentence);
  return layOut(
    [...verdicts, ...violations, ...(check ? [outcomeText(instance, check)] : [])],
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
  const { headings, cells } = curveRows(instance, result);
  const rows = result.points.map(cells);
  const table = rows.length === 0 ? [] : ["", ...aligned([headings, ...rows])];
  return layOut(
    [...(rows.length > 0 ? [curveOutcomeText(instance, result)] : []), curveVerdictText(result), ...table],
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
  const name = (id: string): string => nameInList(instance, id);
  const substitutes = result.losses.flatMap(({ id, lostReward, substitute }) =>
    substitute && lostReward.n > 0n
      ? `${name(substitute.id)} for ${name(id)} reaches ${shortText(substitute.reward)}`
      : [],
  );
  const confidence = `${percentText(result.confidenceInterval.level)} confidence: ${intervalText(result.confidenceInterval)}`;
  return layOut(
    [stressOutcomeText(instance, result), stressVerdictText(result)],
    [
      ["mean", `${result.meanActive.toFixed(1)} (${confidence})`],
      [
        "mean reward",
        hasRewards(instance) ? `${meanText(result.meanReward)} (${intervalText(result.rewardInterval)})` : undefined,
      ],
      ["quantiles", result.quantiles.map(({ share, active }) => `${quantileName(share)}: ${active}`)],
      ["lost without", listed(result.losses, ({ id, lostReward }) => `${name(id)}: ${shortText(lostReward)}`)],
      ["substitutes", listed(substitutes, (text) => text)],
      ["note", partialLossesText(result)],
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
    ["unaided", run.unaided.n > 0n ? `${shareText(instance, shortText(run.unaided))} with no spending` : undefined],
    ["groups", listed(run.groups ?? [], (group) => groupText(instance, group))],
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

import { terminalText } from "../../formats/text.js";
import { counted } from "../../instance/limits.js";
import { PROBLEMS, type Problem } from "../../instance/task.js";
import type { Analysis } from "../../planning/analyze.js";
import { shortText } from "./numbers.js";
import { readingPhrases } from "./reading.js";
import { networkText } from "./wording.js";

const SHOWN = 10;
const HEADING_WIDTH = 20;
const AIMS: Record<Problem, string> = { tssw: "seeds (tssw)", otvw: "incentives (otvw)" };

type Row = readonly [heading: string, text: string];

/** An analysis as a few lines for a person. */
export function analysisSummary(analysis: Analysis): string {
  const { instance, components, strongComponents, forced } = analysis;
  const overview: Row[] = [
    ["network", `${networkText(instance)}, total weight ${shortText(instance.totalWeight)}`],
    ["read as", readingPhrases(analysis.reading).join(", ")],
    ["components", sizeText(components)],
    ["strong components", strongComponents ? sizeText(strongComponents) : ""],
    ["degenerate", degeneracyText(analysis)],
    ["must seed or pay", firstFew(forced, ({ id, amount }) => `${id} (short by ${shortText(amount)})`) || "none"],
  ];
  const blocks = [overview, ...PROBLEMS.map((problem) => problemRows(analysis, problem))];
  return blocks
    .map((rows) =>
      rows
        .filter(([, text]) => text)
        .map(line)
        .join(""),
    )
    .join("\n");
}

function line([heading, text]: Row): string {
  return `${heading.padEnd(HEADING_WIDTH)}${terminalText(text)}\n`;
}

function sizeText({ count, largest }: Analysis["components"]): string {
  return count > 1 ? `${count}, the largest with ${counted(largest, "vertex", "vertices")}` : `${count}`;
}

function degeneracyText({ degenerate, degeneracyWitness }: Analysis): string {
  if (degenerate === null) return "not defined for a directed graph";
  if (degenerate) return "yes";
  return `no: ${counted(degeneracyWitness.length, "vertex", "vertices")} each get more than their threshold from the others`;
}

function problemRows({ bounds, specialCases }: Analysis, problem: Problem): Row[] {
  const { lower, upper, infeasible } = bounds[problem];
  const range = lower.equals(upper) ? `is ${shortText(lower)}` : `is from ${shortText(lower)} to ${shortText(upper)}`;
  const cases = specialCases.filter((special) => special.problem === problem);
  return [
    [AIMS[problem], infeasible ? "no offers activate everyone" : `the optimum ${range}`],
    ...cases.map(({ name, reason }): Row => [`  ${name}`, reason ?? "applies"]),
  ];
}

function firstFew<Item>(items: readonly Item[], text: (item: Item) => string): string {
  const more = items.length > SHOWN ? ` and ${items.length - SHOWN} more (--json has all)` : "";
  return items.slice(0, SHOWN).map(text).join(", ") + more;
}

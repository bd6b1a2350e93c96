import { basename } from "node:path";
import type { Argv } from "yargs";
import { type Answer, jsonText } from "../report/text/answers.js";
import { type CsvArguments, csvFileText, type OutputFile, planFile, writeEach } from "./files.js";
import { BOM, JSON_FLAG, TEXT, TEXTS } from "./flags.js";
import { print, tell } from "./print.js";

export interface OutputArguments extends CsvArguments {
  readonly output?: string[];
  readonly report?: string;
  readonly json?: boolean;
}

/** Where an answer goes. The files are known to be writable. */
export interface Destination {
  readonly results: OutputFile<"json" | "csv">[];
  readonly reports: OutputFile[];
  readonly csv: CsvArguments;
  readonly printed: "json" | "summary" | "nothing";
}

export function outputOptions<Others>(yargs: Argv<Others>, row = "vertex"): Argv<Others & OutputArguments> {
  const options = {
    output: { ...TEXTS, describe: `Write the result to a .json file, or a row for each ${row} to a .csv file` },
    report: { ...TEXT, describe: "Write an interactive page to an .html file" },
    bom: BOM,
    json: JSON_FLAG,
    quiet: { type: "boolean", describe: "No notes or progress, and with --output no summary" },
  } as const;
  return yargs.options(options).group(Object.keys(options), "Output:") as Argv<Others & OutputArguments>;
}

export function planDestination(argv: OutputArguments, inputs: (string | undefined)[]): Destination {
  const { output = [], report, json, quiet, bom } = argv;
  return {
    results: output.map((path) => planFile("--output", path, ["json", "csv"], inputs)),
    reports: report === undefined ? [] : [planFile("--report", report, ["html", "htm"], inputs)],
    csv: { bom, quiet },
    printed: json ? "json" : quiet && output.length > 0 ? "nothing" : "summary",
  };
}

/** Writes and prints an answer about the network in `file`. If a file fails, the whole result is printed, so that it is not lost. */
export async function deliver(
  file: string,
  answer: Answer,
  { results, reports, csv, printed }: Destination,
): Promise<void> {
  const { json } = answer;
  const saved = await writeEach(results, (kind) => (kind === "json" ? jsonText(json) : csvFileText(answer.csv(), csv)));
  if (!saved) tell("warning", "the result is on standard output instead, as JSON");
  if (!saved || printed === "json") await print(jsonText(json));
  else if (printed === "summary") await print(answer.summary());
  // The report comes last, because its layout can take seconds.
  const drawn = await writeEach(reports, () => answer.report(file === "-" ? "standard input" : basename(file)));
  if (!drawn && results.length === 0 && printed !== "json") await print(jsonText(json));
}

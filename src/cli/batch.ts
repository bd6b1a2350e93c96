import { terminalText } from "../formats/text.js";
import { jsonText } from "../report/text/answers.js";
import { BATCH_HEADER, type BatchEntry, batchRow } from "../report/text/tables.js";
import type { SolveResult } from "../solver/portfolio/result.js";
import { InputError } from "../util/errors.js";
import type { OutputArguments } from "./deliver.js";
import { type CsvArguments, csvFileText, planFile, writeEach } from "./files.js";
import { abortOnInterrupt } from "./interrupt.js";
import { print, reportError, tell } from "./print.js";

interface BatchArguments extends OutputArguments {
  readonly files: string[];
}

type SolveFile = (file: string, signal: AbortSignal) => Promise<SolveResult>;

const WRITERS = {
  csv: (entries, argv) => csvFileText(BATCH_HEADER + entries.map(batchRow).join(""), argv),
  jsonl: (entries) => entries.map(jsonLine).join(""),
  json: (entries) => jsonText(entries),
} satisfies Record<string, (entries: BatchEntry[], argv: CsvArguments) => string>;

/** Solves the files in turn and prints a line as each one ends. A file that fails gets a line too. No output may overwrite one of the `inputs`. */
export async function solveBatch(
  argv: BatchArguments,
  inputs: readonly (string | undefined)[],
  solveFile: SolveFile,
): Promise<void> {
  if (argv.report !== undefined) throw new InputError("--report shows one network; solve that file alone");
  const outputs = (argv.output ?? []).map((path) => planFile("--output", path, ["csv", "jsonl", "json"], inputs));
  const printing = argv.json || !argv.quiet || outputs.length === 0;
  const signal = abortOnInterrupt();
  const entries: BatchEntry[] = [];
  if (printing && !argv.json) await print(csvFileText(BATCH_HEADER, argv));
  for (const file of argv.files) {
    const entry = await entryFor(file, signal, solveFile);
    if (outputs.length > 0) entries.push(entry);
    const heard = printing && (await print(argv.json ? jsonLine(entry) : printableRow(entry)));
    if (signal.aborted || (!heard && outputs.length === 0)) break;
  }
  if ((await writeEach(outputs, (kind) => WRITERS[kind](entries, argv))) || argv.json) return;
  tell("warning", "the results follow on standard output instead, as JSON lines");
  await print(WRITERS.jsonl(entries));
}

async function entryFor(file: string, signal: AbortSignal, solveFile: SolveFile): Promise<BatchEntry> {
  try {
    return { file, ...(await solveFile(file, signal)) };
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const unnamed = error instanceof InputError && !message.includes(file);
    reportError(unnamed ? new InputError(`${file}: ${message}`) : error);
    return { file, status: "error", error: message };
  }
}

function jsonLine(entry: BatchEntry): string {
  return `${JSON.stringify(entry)}\n`;
}

/** The entry's CSV row on one line, whatever characters the file's name or the error holds. */
function printableRow(entry: BatchEntry): string {
  return `${terminalText(batchRow(entry).slice(0, -1))}\n`;
}

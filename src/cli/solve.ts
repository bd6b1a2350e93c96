import type { Argv, CommandModule } from "yargs";
import type { Instance } from "../instance/instance.js";
import { solve } from "../planning/solve.js";
import { cascadeAnswer } from "../report/text/answers.js";
import { solveProgress } from "../report/text/progress.js";
import { statisticsTable } from "../report/text/summary.js";
import { BACKENDS, FORMULATIONS, METHODS, type SolveOptions, settingsOf } from "../solver/portfolio/options.js";
import type { SolveResult } from "../solver/portfolio/result.js";
import { InputError } from "../util/errors.js";
import { solveBatch } from "./batch.js";
import { type ConditionArguments, conditionOptions, conditionsOf } from "./conditions.js";
import { deliver, type OutputArguments, outputOptions, planDestination } from "./deliver.js";
import { EXIT, recordExit } from "./exit.js";
import { planFile } from "./files.js";
import { TEXT, TEXTS } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance } from "./input.js";
import { abortOnInterrupt } from "./interrupt.js";
import { print, tell } from "./print.js";
import { withProgress } from "./progress.js";
import { SEARCHING, type SearchArguments, searchOptionsOf } from "./searching.js";
import { loadStarts } from "./starts.js";
import { wholeNumber } from "./values.js";

interface SolveArguments
  extends InputArguments,
    ConditionArguments,
    OutputArguments,
    SearchArguments,
    Pick<SolveOptions, "formulation" | "backend" | "method"> {
  readonly files: string[];
  readonly batch?: boolean;
  readonly stats?: boolean;
  readonly gap?: string;
  readonly certificate?: string;
  readonly start?: string[];
  readonly solutions?: string;
  readonly without?: string;
}

const SOLVING = {
  ...SEARCHING,
  gap: { ...TEXT, describe: "Stop at this relative gap, such as 0.05", defaultDescription: "0" },
  certificate: { ...TEXT, describe: "Write a proof of the bound to a .jsonl or .jsonl.gz file, for verify" },
  start: { ...TEXTS, describe: "Begin from the plans in this result file; it may be repeated" },
  solutions: { ...TEXT, describe: "List up to this many optimal seed sets" },
  without: { ...TEXT, hidden: true, describe: "Subsolvers to leave out, for the benchmark" },
  method: { ...TEXT, choices: METHODS, describe: "Search without a proof, or run the paper's Algorithm I alone" },
  formulation: { ...TEXT, choices: FORMULATIONS, describe: "Run this integer program alone" },
  backend: { ...TEXT, choices: BACKENDS, describe: "The solver for integer programs" },
  stats: { type: "boolean", describe: "Print each subsolver's time, solutions and bounds" },
  batch: { type: "boolean", describe: "Print a CSV row or JSON line even for one file, as for several" },
} as const;

export const solveCommand: CommandModule<object, SolveArguments> = {
  command: "solve <files..>",
  describe: "Find the cheapest seeds or incentives, with a proved bound",
  builder: (yargs) => {
    const own = yargs
      .positional("files", {
        type: "string",
        array: true,
        default: undefined,
        describe: "Networks; - is standard input",
      })
      .options(SOLVING)
      .group(Object.keys(SOLVING), "Solving:");
    return inputOptions(outputOptions(conditionOptions(own))).example([
      ["$0 solve edges.csv --threshold majority"],
      ["$0 solve graph.json --problem otvw --time-limit 10 --report report.html"],
      ["$0 solve graph.json --budget 3 --max-rounds 2 --output result.csv"],
      ["$0 solve edges.csv --draw choice:1,2,2,3 --dropout 0.1 --budget 20"],
      ["$0 solve graph.json --start earlier.json --seed 1 --output better.json"],
      ["$0 solve graphs/*.json --json > results.jsonl"],
    ]) as unknown as Argv<SolveArguments>;
  },
  handler: solveFiles,
};

async function solveFiles(argv: SolveArguments): Promise<void> {
  const options = optionsOf(argv);
  const { files, start = [] } = argv;
  if ([...files, ...start].filter((path) => path === "-").length > 1 && start.includes("-")) {
    throw new InputError("only one file can come from standard input");
  }
  const inputs = [...files, argv.nodes, argv["scenario-table"], ...start];
  const startsFor = await loadStarts(start, argv);
  const isBatch = argv.batch || argv.files.length > 1;
  const solveOne = async (instance: Instance, signal: AbortSignal): Promise<SolveResult> => {
    const conditions = { ...(await conditionsOf(instance, argv)), start: await startsFor(instance) };
    const result = await withProgress(argv.quiet, solveProgress, (onProgress) =>
      solve(instance, { ...options, ...conditions, signal, onProgress }),
    );
    for (const warning of result.warnings) tell("warning", warning);
    for (const note of argv.quiet ? [] : result.notes.slice(instance.notes.length)) tell("note", note);
    if (options.certificate && result.bound && !result.certifiedBound) recordExit(EXIT.badInput);
    recordExit(result.rounds ? EXIT.solution : EXIT.noSolution);
    // Standard output is for JSON or for the rows of a batch alone.
    if (argv.stats && (argv.json || isBatch)) process.stderr.write(statisticsTable(result));
    return result;
  };
  if (argv.certificate !== undefined) {
    if (files.length > 1) throw new InputError("--certificate is for one network; solve that file alone");
    planFile("--certificate", argv.certificate, ["jsonl", "gz"], inputs);
  }
  if (isBatch) {
    return solveBatch(argv, inputs, async (file, signal) => solveOne(await loadInstance(file, argv), signal));
  }
  const [file] = files;
  const destination = planDestination(argv, inputs);
  const instance = await loadInstance(file, argv);
  const subject = await solveOne(instance, abortOnInterrupt());
  await deliver(file, cascadeAnswer(instance, subject, subject.conditions.maxRounds), destination);
  if (argv.stats && destination.printed !== "json") await print(`\n${statisticsTable(subject)}`);
}

/** The options that do not depend on the network, checked before a large file is read. */
function optionsOf(argv: SolveArguments): SolveOptions {
  const { formulation, backend, method } = argv;
  const options = {
    ...searchOptionsOf(argv),
    gap: argv.gap,
    certificate: argv.certificate,
    solutions: wholeNumber(argv.solutions, "--solutions"),
    without: argv.without?.split(","),
    formulation,
    backend,
    method,
  };
  settingsOf(options);
  return options;
}

import type { Argv, CommandModule } from "yargs";
import type { Instance } from "../instance/instance.js";
import { BACKENDS, FORMULATIONS, METHODS, type SolveOptions, settingsOf } from "../solve/options.js";
import type { SolveResult } from "../solve/result.js";
import { solve } from "../solve/solve.js";
import { solveBatch } from "./batch.js";
import { type ConditionArguments, conditionOptions, conditionsOf } from "./conditions.js";
import { cascadeAnswer, deliver, type OutputArguments, outputOptions, planDestination } from "./deliver.js";
import { EXIT, recordExit } from "./exit.js";
import { PROBLEM, TEXT } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance } from "./input.js";
import { abortOnInterrupt } from "./interrupt.js";
import { tell } from "./print.js";
import { solveProgress, withProgress } from "./progress.js";
import { seconds, wholeNumber } from "./values.js";

interface SolveArguments
  extends InputArguments,
    ConditionArguments,
    OutputArguments,
    Pick<SolveOptions, "problem" | "formulation" | "backend" | "method"> {
  readonly files: string[];
  readonly batch?: boolean;
  readonly "time-limit"?: string;
  readonly gap?: string;
  readonly without?: string;
  readonly threads?: string;
  readonly seed?: string;
}

const SOLVING = {
  problem: { ...PROBLEM, default: "tssw" },
  "time-limit": { ...TEXT, describe: "Wall seconds for each file, or inf", defaultDescription: "60" },
  gap: { ...TEXT, describe: "Stop at this relative gap, such as 0.05", defaultDescription: "0" },
  without: { ...TEXT, hidden: true, describe: "Subsolvers to leave out, for the benchmark" },
  threads: { ...TEXT, describe: "Worker threads", defaultDescription: "cores, up to 4" },
  seed: { ...TEXT, describe: "Seed of the random searches", defaultDescription: "0" },
  method: { ...TEXT, choices: METHODS, describe: "Search without a proof, or run the paper's Algorithm I alone" },
  formulation: { ...TEXT, choices: FORMULATIONS, describe: "Run this integer program alone" },
  backend: { ...TEXT, choices: BACKENDS, describe: "The solver for integer programs" },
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
      ["$0 solve graphs/*.json --json > results.jsonl"],
    ]) as unknown as Argv<SolveArguments>;
  },
  handler: solveFiles,
};

async function solveFiles(argv: SolveArguments): Promise<void> {
  const options = optionsOf(argv);
  const solveOne = async (instance: Instance, signal: AbortSignal): Promise<SolveResult> => {
    const result = await withProgress(argv.quiet, solveProgress, (onProgress) =>
      solve(instance, { ...options, ...conditionsOf(instance, argv), signal, onProgress }),
    );
    for (const warning of result.warnings) tell("warning", warning);
    recordExit(result.rounds ? EXIT.solution : EXIT.noSolution);
    return result;
  };
  if (argv.batch || argv.files.length > 1) {
    return solveBatch(argv, async (file, signal) => solveOne(await loadInstance(file, argv), signal));
  }
  const [file] = argv.files;
  const destination = planDestination(argv, [file, argv.nodes]);
  const instance = await loadInstance(file, argv);
  const subject = await solveOne(instance, abortOnInterrupt());
  await deliver(cascadeAnswer(file, instance, subject, subject.conditions.maxRounds), destination);
}

/** The options that do not depend on the network, checked before a large file is read. */
function optionsOf(argv: SolveArguments): SolveOptions {
  const { problem, formulation, backend, method } = argv;
  const options = {
    problem,
    gap: argv.gap,
    without: argv.without?.split(","),
    formulation,
    backend,
    method,
    timeLimit: seconds(argv["time-limit"], "--time-limit"),
    threads: wholeNumber(argv.threads, "--threads"),
    seed: wholeNumber(argv.seed, "--seed"),
  };
  settingsOf(options);
  return options;
}

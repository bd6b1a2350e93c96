import type { Argv, CommandModule } from "yargs";
import { stress } from "../planning/stress.js";
import { type StressProgress, stressSettingsOf } from "../planning/stress-options.js";
import { stressAnswer } from "../report/text/answers.js";
import { stressProgress } from "../report/text/progress.js";
import { deliver, type OutputArguments, outputOptions, planDestination } from "./deliver.js";
import { FILE, MAX_ROUNDS, TEXT } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance } from "./input.js";
import { abortOnInterrupt } from "./interrupt.js";
import { withProgress } from "./progress.js";
import { loadSolution, type SolutionArguments, solutionOptions } from "./solution.js";
import { wholeNumber } from "./values.js";

const TRIALS = {
  dropout: {
    ...TEXT,
    describe: "The chance that each seed or payment fails",
    defaultDescription: "0.05, or 0 with --noise",
  },
  noise: { ...TEXT, describe: "Each threshold is off by up to this share, such as 0.1", defaultDescription: "0" },
  trials: { ...TEXT, describe: "How often to run the cascade", defaultDescription: "1000" },
  seed: { ...TEXT, describe: "Seed of the random trials", defaultDescription: "0" },
  "max-rounds": MAX_ROUNDS,
} as const;

type StressArguments = InputArguments &
  SolutionArguments &
  OutputArguments &
  Partial<Record<keyof typeof TRIALS, string>>;

export const stressCommand: CommandModule<object, StressArguments> = {
  command: "stress <file>",
  describe: "Estimate how a solution fares when seeds fail or thresholds are off",
  builder: (yargs) => {
    const own = yargs.positional("file", FILE).options(TRIALS).group(Object.keys(TRIALS), "Trials:");
    return inputOptions(outputOptions(solutionOptions(own))).example([
      ["$0 stress graph.json --solution result.json --report stress.html"],
      ["$0 stress graph.json --seeds A,B --dropout 0.1 --noise 0.2 --output chances.csv"],
    ]) as Argv<StressArguments>;
  },
  handler: stressFile,
};

async function stressFile(argv: StressArguments): Promise<void> {
  const { file } = argv;
  const options = {
    dropout: argv.dropout,
    noise: argv.noise,
    trials: wholeNumber(argv.trials, "--trials"),
    seed: wholeNumber(argv.seed, "--seed"),
    maxRounds: wholeNumber(argv["max-rounds"], "--max-rounds"),
  };
  // The options are checked before a large file is read.
  const { trials } = stressSettingsOf(options);
  const destination = planDestination(argv, [file, argv.nodes, argv.solution]);
  const instance = await loadInstance(file, argv);
  const claim = await loadSolution(instance, argv);
  const signal = abortOnInterrupt();
  const result = await withProgress(
    argv.quiet,
    (progress?: StressProgress) => stressProgress(progress, trials),
    (onProgress) => stress(instance, claim, { ...options, signal, onProgress }),
  );
  await deliver(file, stressAnswer(instance, result), destination);
}

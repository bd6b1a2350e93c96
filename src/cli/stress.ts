import type { Argv, CommandModule } from "yargs";
import { stress } from "../planning/stress.js";
import { type StressProgress, stressSettingsOf } from "../planning/stress-options.js";
import { stressAnswer } from "../report/text/answers.js";
import { stressProgress } from "../report/text/progress.js";
import { CONDITIONS, type ConditionArguments, conditionsOf, UNCERTAINTY } from "./conditions.js";
import { deliver, type OutputArguments, outputOptions, planDestination } from "./deliver.js";
import { FILE, MAX_ROUNDS, TEXT } from "./flags.js";
import { type InputArguments, inputOptions } from "./input.js";
import { abortOnInterrupt } from "./interrupt.js";
import { withProgress } from "./progress.js";
import { loadWithSolution, type SolutionArguments, solutionOptions } from "./solution.js";
import { wholeNumber } from "./values.js";

const TRIALS = {
  ...UNCERTAINTY,
  dropout: {
    ...TEXT,
    describe: `${UNCERTAINTY.dropout.describe}; a draw or a table counts as --noise`,
    defaultDescription: "0.05, or 0 with --noise",
  },
  noise: { ...UNCERTAINTY.noise, defaultDescription: "0" },
  trials: { ...TEXT, describe: "How often to run the cascade", defaultDescription: "1000" },
  seed: { ...TEXT, describe: "Seed of the random trials", defaultDescription: "0" },
  "max-rounds": MAX_ROUNDS,
  forbid: { ...CONDITIONS.forbid, describe: "Ids that are no substitutes: C,D" },
  "group-seeds": { ...CONDITIONS["group-seeds"], describe: "The limits that substitutes keep: MIN..MAX" },
} as const;

type StressArguments = InputArguments &
  SolutionArguments &
  OutputArguments &
  ConditionArguments &
  Partial<Record<"trials" | "seed", string>>;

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
    draw: argv.draw,
    trials: wholeNumber(argv.trials, "--trials"),
    seed: wholeNumber(argv.seed, "--seed"),
    maxRounds: wholeNumber(argv["max-rounds"], "--max-rounds"),
  };
  // The options are checked before a large file is read.
  const { trials } = stressSettingsOf(options);
  const destination = planDestination(argv, [file, argv.nodes, argv.solution, argv["scenario-table"]]);
  const { instance, claim } = await loadWithSolution(argv);
  const { scenarioTable, forbid, groupSeeds } = await conditionsOf(instance, argv);
  const signal = abortOnInterrupt();
  const result = await withProgress(
    argv.quiet,
    (progress?: StressProgress) => stressProgress(progress, trials),
    (onProgress) => stress(instance, claim, { ...options, scenarioTable, forbid, groupSeeds, signal, onProgress }),
  );
  await deliver(file, stressAnswer(instance, result), destination);
}

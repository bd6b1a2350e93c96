import type { Argv, CommandModule } from "yargs";
import { plannedInstance } from "../instance/pose.js";
import { simulate } from "../instance/spread/simulate.js";
import { cascadeAnswer } from "../report/text/answers.js";
import { RESULT_FORMAT } from "../solver/portfolio/result.js";
import { deliver, type OutputArguments, outputOptions, planDestination } from "./deliver.js";
import { FILE, MAX_ROUNDS } from "./flags.js";
import { type InputArguments, inputOptions } from "./input.js";
import { loadWithSolution, type SolutionArguments, solutionOptions } from "./solution.js";
import { wholeNumber } from "./values.js";

interface SimulateArguments extends InputArguments, SolutionArguments, OutputArguments {
  readonly "max-rounds"?: string;
}

export const simulateCommand: CommandModule<object, SimulateArguments> = {
  command: "simulate <file>",
  describe: "Run the cascade from given seeds or incentives",
  builder: (yargs) => {
    const own = yargs.positional("file", FILE).option("max-rounds", MAX_ROUNDS);
    return inputOptions(outputOptions(solutionOptions(own))).example([
      ["$0 simulate edges.csv --threshold majority --seeds A,B"],
      ["$0 simulate graph.json --incentives A=1/2,B=3 --output vertices.csv"],
      ["$0 simulate graph.json --solution result.json --report report.html"],
    ]) as Argv<SimulateArguments>;
  },
  handler: simulateFile,
};

async function simulateFile(argv: SimulateArguments): Promise<void> {
  const { file } = argv;
  const destination = planDestination(argv, [file, argv.nodes, argv.solution]);
  const { instance: own, claim } = await loadWithSolution(argv);
  // A result whose thresholds were drawn is shown on their medians.
  const instance = plannedInstance(own, { draw: claim.conditions?.draw });
  const maxRounds = wholeNumber(argv["max-rounds"], "--max-rounds") ?? claim.conditions?.maxRounds;
  const subject = { formatVersion: RESULT_FORMAT, ...simulate(instance, claim, { maxRounds }) };
  await deliver(file, cascadeAnswer(instance, subject, maxRounds), destination);
}

import type { Argv, CommandModule } from "yargs";
import { listingOf } from "../formats/building/listing.js";
import {
  type Reduction,
  reduceToBidirected,
  reduceToComplete,
  reduceToDegenerateComplete,
  reduceToTournament,
} from "../paper/hardness/index.js";
import { jsonText } from "../report/text/answers.js";
import { shortText } from "../report/text/numbers.js";
import { networkText } from "../report/text/wording.js";
import { planFile, saveNetwork, saveText } from "./files.js";
import { FILE, QUIET, TEXT } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance, tellReading } from "./input.js";
import { tell } from "./print.js";
import { loadSolution } from "./solution.js";

const REDUCTIONS = {
  complete: reduceToComplete,
  "degenerate-complete": reduceToDegenerateComplete,
  bidirected: reduceToBidirected,
  tournament: reduceToTournament,
};

interface ReduceArguments extends InputArguments {
  readonly file: string;
  readonly to: keyof typeof REDUCTIONS;
  readonly output: string;
  readonly solution?: string;
}

export const reduceCommand: CommandModule<object, ReduceArguments> = {
  command: "reduce <file>",
  describe: "Apply one of the paper's reductions, or map a solution back through it",
  builder: (yargs) => {
    const own = yargs.positional("file", FILE).options({
      to: { ...TEXT, choices: Object.keys(REDUCTIONS), demandOption: true, describe: "The kind of instance to make" },
      output: { ...TEXT, demandOption: true, describe: "The .json file to write" },
      solution: {
        ...TEXT,
        describe: "A solution of the reduced instance: write the matching one for the network instead",
      },
      quiet: QUIET,
    });
    return inputOptions(own).example([
      ["$0 reduce graph.json --to complete --output complete.json"],
      ["$0 reduce graph.json --to complete --solution result.json --output back.json"],
    ]) as unknown as Argv<ReduceArguments>;
  },
  async handler(argv) {
    const { file, solution } = argv;
    const { path } = planFile("--output", argv.output, ["json"], [file, argv.nodes, solution]);
    const reduction = REDUCTIONS[argv.to](tellReading(await loadInstance(file, argv), argv));
    const written = await (solution === undefined ? writeReduced : writeMappedBack)(reduction, argv);
    if (!argv.quiet) tell("note", `wrote ${path}: ${written}`);
  },
};

async function writeReduced({ instance, offset }: Reduction, { to, output }: ReduceArguments): Promise<string> {
  await saveNetwork(output, listingOf(instance));
  const optimum = to === "bidirected" ? "both optima are" : "its tssw optimum is";
  return `${networkText(instance.summary())}; ${optimum} ${offset.equals(0) ? "the same" : `${shortText(offset)} more`}`;
}

async function writeMappedBack({ instance, mapBack }: Reduction, argv: ReduceArguments): Promise<string> {
  const back = mapBack(await loadSolution(instance, argv));
  await saveText(argv.output, jsonText(back));
  return `a solution of the original network that costs ${shortText(back.objective)}`;
}

import type { Argv, CommandModule } from "yargs";
import { writeWhole, writingWhole } from "../formats/output.js";
import type { Problem } from "../instance/task.js";
import { counted } from "../report/text/wording.js";
import { exportModel } from "../solver/milp/export.js";
import type { Work } from "../util/work.js";
import { type ConditionArguments, conditionOptions, conditionsOf } from "./conditions.js";
import { planFile } from "./files.js";
import { FILE, PROBLEM, QUIET, TEXT } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance, tellReading } from "./input.js";
import { writeUnlessInterrupted } from "./interrupt.js";
import { tell } from "./print.js";

interface ExportArguments extends InputArguments, ConditionArguments {
  readonly file: string;
  readonly problem: Problem;
  readonly formulation?: "rounds" | "rounds-plain" | "order";
  readonly output: string;
}

export const exportCommand: CommandModule<object, ExportArguments> = {
  command: "export <file>",
  describe: "Write the integer program for another solver, as LP or MPS",
  builder: (yargs) => {
    const own = yargs.positional("file", FILE).options({
      output: { ...TEXT, demandOption: true, describe: "MODEL.lp or MODEL.mps; MODEL.map.json names the variables" },
      problem: { ...PROBLEM, default: "tssw" },
      formulation: {
        ...TEXT,
        choices: ["order", "rounds", "rounds-plain"],
        defaultDescription: '"order"',
        describe: "The model to write; with scenarios it is rounds",
      },
      quiet: QUIET,
    });
    return inputOptions(conditionOptions(own)).example([
      ["$0 export graph.json --output model.lp"],
      ["$0 export graph.json --problem otvw --formulation rounds --max-rounds 3 --output model.mps"],
    ]) as unknown as Argv<ExportArguments>;
  },
  handler: exportFile,
};

async function exportFile(argv: ExportArguments): Promise<void> {
  const { file, problem, formulation } = argv;
  const inputs = [file, argv.nodes, argv["scenario-table"]];
  const model = planFile("--output", argv.output, ["lp", "mps"], inputs);
  const map = planFile("the map", `${model.path.slice(0, -model.kind.length)}map.json`, ["json"], inputs);
  const instance = tellReading(await loadInstance(file, argv), argv);
  const options = { problem, formulation, format: model.kind, ...(await conditionsOf(instance, argv)) };
  const { text, variables, notes } = exportModel(instance, options);
  // No pause comes between the two files, so that a signal cannot leave a new model beside an old map.
  function* writing(): Work {
    yield* writingWhole(model.path, text);
    writeWhole(map.path, `[\n${variables.map((variable) => JSON.stringify(variable)).join(",\n")}\n]\n`);
  }
  await writeUnlessInterrupted(writing());
  if (argv.quiet) return;
  for (const note of notes) tell("note", note);
  tell("note", `wrote ${model.path}, and the meaning of its ${counted(variables.length, "variable")} to ${map.path}`);
}

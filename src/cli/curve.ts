import type { Argv, CommandModule } from "yargs";
import type { Problem } from "../instance/task.js";
import { curveAnswer } from "../report/text/answers.js";
import { curveProgress } from "../report/text/progress.js";
import { settingsOf } from "../solver/portfolio/options.js";
import { type ConditionArguments, conditionOptions, conditionsOf } from "./conditions.js";
import { deliver, type OutputArguments, outputOptions, planDestination } from "./deliver.js";
import { EXIT, recordExit } from "./exit.js";
import { FILE } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance } from "./input.js";
import { abortOnInterrupt } from "./interrupt.js";
import { tell } from "./print.js";
import { withProgress } from "./progress.js";
import { SEARCHING, type SearchArguments, searchOptionsOf } from "./searching.js";

interface CurveArguments extends InputArguments, ConditionArguments, OutputArguments, SearchArguments {
  readonly file: string;
  readonly problem?: Problem;
}

export const curveCommand: CommandModule<object, CurveArguments> = {
  command: "curve <file>",
  describe: "Find the most vertices that each cost activates, from nothing to everyone",
  builder: (yargs) => {
    const own = yargs.positional("file", FILE).options(SEARCHING).group(Object.keys(SEARCHING), "Solving:");
    return inputOptions(outputOptions(conditionOptions(own, ["coverage", "budget"]), "point")).example([
      ["$0 curve graph.json --report curve.html"],
      ["$0 curve edges.csv --threshold majority --problem otvw --time-limit 20 --output curve.csv"],
    ]) as unknown as Argv<CurveArguments>;
  },
  handler: curveOfFile,
};

async function curveOfFile(argv: CurveArguments): Promise<void> {
  const { file, quiet } = argv;
  const options = searchOptionsOf(argv);
  // The options are checked before a large file is read.
  settingsOf(options);
  const destination = planDestination(argv, [file, argv.nodes, argv["scenario-table"]]);
  const instance = await loadInstance(file, argv);
  const { coverage: _coverage, budget: _budget, ...conditions } = await conditionsOf(instance, argv);
  const signal = abortOnInterrupt();
  const { curve } = await import("../planning/curve/curve.js");
  const result = await withProgress(quiet, curveProgress, (onProgress) =>
    curve(instance, { ...options, ...conditions, signal, onProgress }),
  );
  for (const note of quiet ? [] : result.notes.slice(instance.notes.length)) tell("note", note);
  for (const warning of result.warnings) tell("warning", warning);
  recordExit(result.points.length > 0 ? EXIT.solution : EXIT.noSolution);
  await deliver(file, curveAnswer(instance, result), destination);
}

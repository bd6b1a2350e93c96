import type { Argv, CommandModule } from "yargs";
import { analyze } from "../planning/analyze.js";
import { analysisSummary } from "../report/text/analysis.js";
import { jsonText } from "../report/text/answers.js";
import { FILE, JSON_FLAG, QUIET } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance } from "./input.js";
import { print } from "./print.js";

interface AnalyzeArguments extends InputArguments {
  readonly file: string;
  readonly json?: boolean;
}

export const analyzeCommand: CommandModule<object, AnalyzeArguments> = {
  command: "analyze <file>",
  describe: "Show size, components, special cases and quick bounds, without solving",
  builder: (yargs) =>
    inputOptions(yargs.positional("file", FILE).options({ json: JSON_FLAG, quiet: QUIET })).example([
      ["$0 analyze edges.csv --threshold majority"],
      ["$0 analyze graph.json --json"],
    ]) as Argv<AnalyzeArguments>,
  async handler(argv) {
    const analysis = analyze(await loadInstance(argv.file, argv));
    await print(argv.json ? jsonText(analysis) : analysisSummary(analysis));
  },
};

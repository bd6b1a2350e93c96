import type { Argv, CommandModule } from "yargs";
import { verificationSummary } from "../report/summary.js";
import { RESULT_FORMAT } from "../solve/result.js";
import { verify } from "../spread/verify.js";
import { type ConditionArguments, conditionOptions, conditionsOf } from "./conditions.js";
import { EXIT, recordExit } from "./exit.js";
import { FILE, JSON_FLAG, QUIET } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance } from "./input.js";
import { jsonText, print } from "./print.js";
import { loadSolution, type SolutionArguments, solutionOptions } from "./solution.js";

interface VerifyArguments extends InputArguments, SolutionArguments, ConditionArguments {
  readonly json?: boolean;
}

export const verifyCommand: CommandModule<object, VerifyArguments> = {
  command: "verify <file>",
  describe: "Check a solution in exact arithmetic",
  builder: (yargs) => {
    const own = yargs.positional("file", FILE).options({ json: JSON_FLAG, quiet: QUIET });
    return inputOptions(conditionOptions(solutionOptions(own))).example([
      ["$0 verify graph.json --solution result.json"],
      ["$0 verify graph.json --seeds A,B --coverage 0.9 --max-rounds 3"],
      ["$0 verify graph.json --solution from-cbc.sol"],
    ]) as Argv<VerifyArguments>;
  },
  handler: verifyFile,
};

async function verifyFile(argv: VerifyArguments): Promise<void> {
  const instance = await loadInstance(argv.file, argv);
  const check = verify(instance, await loadSolution(instance, argv), conditionsOf(instance, argv));
  recordExit(check.valid ? EXIT.solution : EXIT.noSolution);
  await print(argv.json ? jsonText({ formatVersion: RESULT_FORMAT, ...check }) : verificationSummary(instance, check));
}

import type { Argv, CommandModule } from "yargs";
import { verify } from "../instance/spread/verify.js";
import { jsonText } from "../report/text/answers.js";
import { certificateSummary, verificationSummary } from "../report/text/summary.js";
import { RESULT_FORMAT } from "../solver/portfolio/result.js";
import { type ConditionArguments, conditionOptions, conditionsOf } from "./conditions.js";
import { EXIT, recordExit } from "./exit.js";
import { FILE, JSON_FLAG, QUIET, TEXT } from "./flags.js";
import { type InputArguments, inputOptions, loadInstance } from "./input.js";
import { print } from "./print.js";
import { hasSolution, loadWithSolution, type SolutionArguments, solutionOptions } from "./solution.js";

interface VerifyArguments extends InputArguments, SolutionArguments, ConditionArguments {
  readonly json?: boolean;
  readonly certificate?: string;
}

export const verifyCommand: CommandModule<object, VerifyArguments> = {
  command: "verify <file>",
  describe: "Check a solution, or a certificate of a bound, in exact arithmetic",
  builder: (yargs) => {
    const certificate = { ...TEXT, describe: "A proof of a bound, from solve --certificate" };
    const own = yargs.positional("file", FILE).options({ certificate, json: JSON_FLAG, quiet: QUIET });
    return inputOptions(conditionOptions(solutionOptions(own))).example([
      ["$0 verify graph.json --solution result.json"],
      ["$0 verify graph.json --solution result.json --certificate proof.jsonl"],
      ["$0 verify graph.json --seeds A,B --coverage 0.9 --max-rounds 3"],
      ["$0 verify graph.json --solution from-cbc.sol"],
    ]) as Argv<VerifyArguments>;
  },
  handler: verifyFile,
};

async function verifyFile(argv: VerifyArguments): Promise<void> {
  if (argv.certificate !== undefined) return verifyBound(argv.certificate, argv);
  const { instance, claim } = await loadWithSolution(argv);
  const check = verify(instance, claim, await conditionsOf(instance, argv));
  recordExit(check.valid ? EXIT.solution : EXIT.noSolution);
  await print(argv.json ? jsonText({ formatVersion: RESULT_FORMAT, ...check }) : verificationSummary(instance, check));
}

async function verifyBound(certificate: string, argv: VerifyArguments): Promise<void> {
  const { verifyCertificate } = await import("../certificate/verify-certificate.js");
  const { instance, claim: solution } = hasSolution(argv)
    ? await loadWithSolution(argv)
    : { instance: await loadInstance(argv.file, argv), claim: undefined };
  const conditions = await conditionsOf(instance, argv);
  const replayed = solution && verify(instance, solution, conditions);
  const proof = await verifyCertificate(instance, certificate, { ...conditions, problem: argv.problem, solution });
  const violations = [...(replayed?.violations ?? []), ...proof.violations];
  const valid = violations.length === 0;
  recordExit(valid ? EXIT.solution : EXIT.noSolution);
  const json = { formatVersion: RESULT_FORMAT, ...replayed, ...proof, valid, violations };
  await print(argv.json ? jsonText(json) : certificateSummary(instance, proof, replayed));
}

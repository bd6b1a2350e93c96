#!/usr/bin/env node
import { VERSION } from "../util/version.js";
import { analyzeCommand } from "./analyze.js";
import { appCommand } from "./app.js";
import { convertCommand } from "./convert.js";
import { curveCommand } from "./curve.js";
import { exportCommand } from "./export.js";
import { generateCommand } from "./generate.js";
import { createParser } from "./parser.js";
import { reportError, tolerateClosedPipes } from "./print.js";
import { reduceCommand } from "./reduce.js";
import { simulateCommand } from "./simulate.js";
import { solveCommand } from "./solve.js";
import { stressCommand } from "./stress.js";
import { verifyCommand } from "./verify.js";

const EPILOGUE = `Run "targetset COMMAND --help" for its options and examples.

Exit codes: 0 a verified solution, 1 no solution or a failed check, 2 bad input, 130 interrupted.`;

tolerateClosedPipes();
try {
  await createParser(process.argv.slice(2))
    .scriptName("targetset")
    .usage("$0 <command> [options]\n\nFinds the fewest seeds or cheapest incentives that activate a weighted network.")
    .command(solveCommand)
    .command(simulateCommand)
    .command(verifyCommand)
    .command(curveCommand)
    .command(stressCommand)
    .command(exportCommand)
    .command(analyzeCommand)
    .command(reduceCommand)
    .command(generateCommand)
    .command(convertCommand)
    .command(appCommand)
    .demandCommand(1, "Name a command, such as solve")
    .recommendCommands()
    .example([
      ["$0 solve edges.csv --threshold majority"],
      ["$0 solve graph.json --problem otvw --report report.html"],
      ["$0 simulate graph.json --seeds A,B"],
    ])
    .epilogue(EPILOGUE)
    .version(VERSION)
    .alias("help", "h")
    .wrap(Math.min(120, process.stdout.columns || 120))
    .parseAsync();
} catch (error) {
  reportError(error);
}

import { convertCommand } from "../../src/cli/convert.js";
import { createParser } from "../../src/cli/parser.js";

/** Runs `convert` in this process. */
export async function runCommand(args) {
  await createParser(args).command(convertCommand).parseAsync();
}

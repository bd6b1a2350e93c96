import { convertCommand } from "../../src/cli/convert.js";
import { inputOptions, loadInstance } from "../../src/cli/input.js";
import { createParser } from "../../src/cli/parser.js";

/** Reads a file as a command would, with input flags as they are typed and majority thresholds. */
export async function loadWithFlags(path, flags) {
  const words = flags.match(/"[^"]*"|\S+/g)?.map((word) => word.replace(/^"|"$/g, "")) ?? [];
  const argv = await inputOptions(createParser(words)).parseAsync();
  return loadInstance(path, { threshold: "majority", ...argv, quiet: true });
}

/** Runs `convert` in this process. */
export async function runCommand(args) {
  await createParser(args).command(convertCommand).parseAsync();
}

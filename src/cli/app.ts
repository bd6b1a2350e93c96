import type { Argv, CommandModule } from "yargs";
import { readBuiltFile } from "../platform/files.js";
import { planFile, saveText } from "./files.js";
import { QUIET, TEXT } from "./flags.js";
import { tell } from "./print.js";

interface AppArguments {
  readonly output: string;
  readonly quiet?: boolean;
}

export const appCommand: CommandModule<object, AppArguments> = {
  command: "app",
  describe: "Write the solver as one page that works offline in a browser",
  builder: (yargs) =>
    yargs
      .options({ output: { ...TEXT, default: "solver.html", describe: "The .html file to write" }, quiet: QUIET })
      .example([["$0 app --output solver.html"]]) as Argv<AppArguments>,
  async handler({ output, quiet }) {
    const { path } = planFile("--output", output, ["html", "htm"], []);
    await saveText(path, readBuiltFile("app/solver.html"));
    if (!quiet) tell("note", `wrote ${path}; open it in a browser, or pass it on`);
  },
};

import type { Argv, CommandModule } from "yargs";
import { listingOf, populationFields } from "../formats/building/listing.js";
import { needsByteOrderMark } from "../formats/text.js";
import { counted } from "../instance/limits.js";
import { networkText } from "../report/text/wording.js";
import { planFile, saveNetwork, suggestBom } from "./files.js";
import { BOM, FILE, QUIET, TEXT } from "./flags.js";
import { type InputArguments, inputOptions, loadDraft, settleAloud, tellReading } from "./input.js";
import { tell } from "./print.js";

interface ConvertArguments extends InputArguments {
  readonly file: string;
  readonly output: string;
  readonly bom?: boolean;
}

export const convertCommand: CommandModule<object, ConvertArguments> = {
  command: "convert <file>",
  describe: "Write a network in another format, with or without thresholds",
  builder: (yargs) => {
    const own = yargs.positional("file", FILE).options({
      output: { ...TEXT, demandOption: true, describe: "The .json, .csv, .graphml or .gexf file to write" },
      bom: BOM,
      quiet: QUIET,
    });
    return inputOptions(own).example([
      ["$0 convert network.gml --output network.graphml"],
      ["$0 convert edges.csv --nodes nodes.csv --output instance.json"],
    ]) as unknown as Argv<ConvertArguments>;
  },
  async handler(argv) {
    const { path, kind } = planFile(
      "--output",
      argv.output,
      ["json", "csv", "graphml", "gexf"],
      [argv.file, argv.nodes],
    );
    const draft = await loadDraft(argv.file, argv, { thresholdsOptional: true });
    const instance = tellReading(settleAloud(draft, argv), argv);
    const { rule, defaultRule } = draft.settings;
    const listing = listingOf(instance, (v) => (rule ?? defaultRule ?? draft.thresholds[v]) !== undefined);
    await saveNetwork(path, listing, argv);
    if (kind === "csv" && listing.vertices.some(({ id, label = "" }) => needsByteOrderMark(id + label)))
      suggestBom(argv);
    const bare = listing.vertices.filter(({ threshold }) => !threshold).length;
    const gaps = bare === 0 ? "" : `; no threshold for ${counted(bare, "vertex", "vertices")}`;
    if (!argv.quiet) tell("note", `wrote ${path}: ${networkText(instance.summary())}${gaps}`);
    const flags = kind === "json" ? [] : populationFields(listing).map((field) => `--${field} ${field}`);
    if (flags.length > 0) tell("warning", `to read all of ${path} back, give ${flags.join(" ")}; JSON needs no flags`);
  },
};

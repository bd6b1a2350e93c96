import type { Argv, CommandModule } from "yargs";
import { listingOf } from "../formats/building/listing.js";
import { RULE_LIST } from "../instance/thresholds.js";
import type { Family, GenerateOptions } from "../paper/generate/generate.js";
import { networkText } from "../report/text/wording.js";
import { planFile, saveNetwork } from "./files.js";
import { QUIET, TEXT } from "./flags.js";
import { tell } from "./print.js";

interface GenerateArguments extends GenerateOptions {
  readonly family: Family;
  readonly output: string;
  readonly quiet?: boolean;
}

/**
 * A numeric flag. A value that is no plain number stays text, for `generate` to refuse with the option's name and
 * range.
 */
function numeric(describe: string): typeof TEXT & { describe: string; coerce: (text: string) => unknown } {
  return {
    ...TEXT,
    describe,
    coerce: (text) => (/^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text),
  };
}

/** The generator is loaded on demand, because it imports graphology, which other commands should not wait for. */
const loadGenerator = (): Promise<typeof import("../paper/generate/generate.js")> =>
  import("../paper/generate/generate.js");

export const generateCommand: CommandModule<object, GenerateArguments> = {
  command: "generate <family>",
  describe: "Write a seeded random instance",
  async builder(yargs) {
    const { FAMILIES, GRAPH_FAMILIES } = await loadGenerator();
    return yargs
      .positional("family", { type: "string", choices: FAMILIES, describe: "A kind of graph, or a special class" })
      .options({
        output: { ...TEXT, demandOption: true, describe: "The .json file to write" },
        vertices: numeric("How many vertices, except for grid and hypercube (default 100)"),
        degree: numeric("random, small-world, scale-free: the average degree (default 4)"),
        rewire: numeric("small-world: the chance that an edge is moved (default 0.1)"),
        rows: numeric("grid: its rows (default 10)"),
        columns: numeric("grid: its columns (default: as many as rows)"),
        dimension: numeric("hypercube: its dimension (default 4)"),
        trees: numeric("forest: how many trees (default: one for every 20 vertices)"),
        graph: { ...TEXT, choices: GRAPH_FAMILIES, describe: "The graph under a special class (default random)" },
        "max-weight": numeric("Weights are whole numbers from 1 to this (default 1)"),
        directed: { type: "boolean", describe: "Make each edge two arcs, each with its own weight" },
        threshold: { ...TEXT, describe: `random (the default: from 1 to the incoming weight), ${RULE_LIST}` },
        seed: numeric("The same seed gives the same instance (default 0)"),
        quiet: QUIET,
      })
      .example([
        ["$0 generate small-world --vertices 200 --threshold majority --output graph.json"],
        ["$0 generate grid --rows 8 --threshold constant:2 --output grid.json"],
        ["$0 generate degenerate --graph scale-free --max-weight 9 --seed 7 --output graph.json"],
      ]) as unknown as Argv<GenerateArguments>;
  },
  async handler(argv) {
    const { generate } = await loadGenerator();
    const { vertices, degree, rewire, rows, columns, dimension, trees, graph, maxWeight, directed, threshold, seed } =
      argv;
    const shape = { vertices, degree, rewire, rows, columns, dimension, trees, graph };
    const { path } = planFile("--output", argv.output, ["json"], []);
    const instance = generate(argv.family, { ...shape, maxWeight, directed, threshold, seed });
    await saveNetwork(path, listingOf(instance));
    if (!argv.quiet) tell("note", `wrote ${path}: ${networkText(instance.summary())}`);
  },
};

import type { Argv } from "yargs";
import type { Draft } from "../formats/building/draft.js";
import { PARALLEL_RULES } from "../formats/building/graph-options.js";
import { settle } from "../formats/building/settle.js";
import { collect, readBytes } from "../formats/bytes.js";
import { FORMATS } from "../formats/format-names.js";
import { type Leniency, READ_OPTIONS, type ReadOptions, readDraft } from "../formats/read.js";
import type { Instance } from "../instance/instance.js";
import { RULE_LIST } from "../instance/thresholds.js";
import { readingPhrases } from "../report/text/reading.js";
import { tell } from "./print.js";

/** The input flags, as yargs parses them. Their values are checked when a file is read. */
export interface InputArguments {
  readonly threshold?: string;
  readonly defaultThreshold?: string;
  readonly offers?: string;
  readonly nodes?: string;
  readonly directed?: boolean;
  readonly undirected?: boolean;
  readonly unweighted?: boolean;
  readonly weight?: string;
  readonly parallel?: string;
  readonly format?: string;
  readonly source?: string;
  readonly target?: readonly string[];
  readonly header?: boolean;
  readonly missing?: string;
  readonly comments?: boolean;
  readonly member?: string;
  readonly where?: readonly string[];
  readonly reverse?: boolean;
  readonly normalize?: boolean;
  readonly id?: string;
  readonly cost?: string;
  readonly reward?: string;
  readonly group?: string;
  readonly active?: string;
  readonly quiet?: boolean;
}

const text = (describe: string) => ({ type: "string", requiresArg: true, describe, group: "Input:" }) as const;
const flag = (describe: string) => ({ type: "boolean", describe, group: "Input:" }) as const;

/** Adds the flags of every command that reads a graph. */
export function inputOptions<Arguments>(yargs: Argv<Arguments>): Argv<Arguments & InputArguments> {
  return yargs.options({
    threshold: text(`Replace the file's thresholds: ${RULE_LIST}; or take them from column:NAME`),
    "default-threshold": text("The rule for the vertices that have no threshold"),
    offers: text('Give every vertex these offers, each AMOUNT:COST, as in "5:4,50%:7"'),
    nodes: text("A table of id, threshold and optionally cost, offers and label"),
    id: text("The column or attribute with the ids of the vertices"),
    cost: text("The column or attribute with the costs (default: cost)"),
    reward: text("The column or attribute with what reaching each vertex is worth"),
    group: text("The column or attribute with each vertex's group"),
    active: text("The column or attribute that says who has already adopted: yes, true or 1"),
    reverse: flag("Turn each arc round, where people name those who influence them; implies --directed"),
    normalize: flag("Divide each vertex's incoming weights by their sum, exactly"),
    directed: flag("Read each edge as an arc, whatever the file says"),
    undirected: flag("Read each arc as an edge, whatever the file says"),
    unweighted: flag("Give every edge the weight 1"),
    source: text("The column with the sources, by name or by number from 1"),
    target: { ...text("The column with the targets; repeat it for several neighbours in a row"), array: true },
    weight: text("The column or attribute with the weights (default: weight, then value)"),
    parallel: text(`What repeated edges mean: ${PARALLEL_RULES.join(", ")}`),
    format: text(`Override detection: ${FORMATS.join(", ")}`),
    header: flag("A table's first row names its columns, or holds counts; with --header=false it is an edge"),
    missing: text('The words that name nobody, as in "NA,-99" (default: NA, NULL and the like)'),
    comments: flag("A line such as #a b is a comment; with --comments=false it starts with an id"),
    member: text("The file of an archive, or the sheet of a workbook, that holds the network"),
    where: { ...text("Keep only the rows, layer or relation with COLUMN=VALUE; it may be repeated"), array: true },
  }) as Argv<Arguments & InputArguments>;
}

/** Reads a file, or standard input for `-`, and prints what was decided while reading. */
export async function loadInstance(
  file: string,
  argv: InputArguments & { readonly draw?: string; readonly "scenario-table"?: string },
  hasDrawnThresholds = false,
): Promise<Instance> {
  // Scenarios that bring their own thresholds need none from the network.
  const thresholdsOptional = hasDrawnThresholds || (argv.draw ?? argv["scenario-table"]) !== undefined;
  return settleAloud(await loadDraft(file, argv, { thresholdsOptional }), argv);
}

export function loadDraft(file: string, argv: InputArguments, leniency?: Leniency): Promise<Draft> {
  const name = file === "-" ? "stdin" : file;
  const load = (): Promise<Uint8Array> => (file === "-" ? collect(process.stdin, name) : readBytes(file));
  const options = Object.fromEntries(Object.keys(READ_OPTIONS).map((key) => [key, argv[key as keyof ReadOptions]]));
  return readDraft(load, name, options as ReadOptions, leniency);
}

/** Says how the input was read, for a command that prints no summary. */
export function tellReading(instance: Instance, { quiet }: InputArguments): Instance {
  if (!quiet) tell("note", `read as ${readingPhrases(instance.reading()).join(", ")}`);
  return instance;
}

/** Finishes reading, and prints the notes and warnings. `--quiet` hides only the notes. */
export function settleAloud(draft: Draft, { quiet }: InputArguments): Instance {
  try {
    const instance = settle(draft);
    for (const note of quiet ? [] : instance.notes) {
      if (!draft.warnings.includes(note)) tell("note", `${draft.cursor.name}: ${note}`);
    }
    return instance;
  } finally {
    // A doubtful reading may be the cause of an error, such as a header that lacks a threshold.
    for (const warning of draft.warnings) tell("warning", `${draft.cursor.name}: ${warning}`);
  }
}

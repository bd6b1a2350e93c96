import type { Argv } from "yargs";
import { collect, readBytes } from "../formats/bytes.js";
import { FORMATS } from "../formats/detect.js";
import { type Leniency, type ReadOptions, readDraft } from "../formats/read.js";
import type { Draft } from "../instance/building/draft.js";
import { PARALLEL_RULES } from "../instance/building/graph-options.js";
import { settle } from "../instance/building/settle.js";
import type { Instance } from "../instance/instance.js";
import { RULE_LIST } from "../instance/thresholds.js";
import { tell } from "./print.js";

/** The input flags, as yargs parses them. Their values are checked when a file is read. */
export interface InputArguments {
  readonly threshold?: string;
  readonly offers?: string;
  readonly nodes?: string;
  readonly directed?: boolean;
  readonly undirected?: boolean;
  readonly unweighted?: boolean;
  readonly weight?: string;
  readonly parallel?: string;
  readonly format?: string;
  readonly quiet?: boolean;
}

const text = (describe: string) => ({ type: "string", requiresArg: true, describe, group: "Input:" }) as const;
const flag = (describe: string) => ({ type: "boolean", describe, group: "Input:" }) as const;

/** Adds the flags of every command that reads a graph. */
export function inputOptions<Arguments>(yargs: Argv<Arguments>): Argv<Arguments & InputArguments> {
  return yargs.options({
    threshold: text(`Replace the file's thresholds: ${RULE_LIST}`),
    offers: text('Give every vertex these offers, each AMOUNT:COST, as in "5:4,50%:7"'),
    nodes: text("A table of id, threshold and optionally cost, offers and label"),
    directed: flag("Read each edge as an arc, whatever the file says"),
    undirected: flag("Read each arc as an edge, whatever the file says"),
    unweighted: flag("Give every edge the weight 1"),
    weight: text("The column or attribute with the weights (default: weight, then value)"),
    parallel: text(`What repeated edges mean: ${PARALLEL_RULES.join(", ")}`),
    format: text(`Override detection: ${FORMATS.join(", ")}`),
  }) as Argv<Arguments & InputArguments>;
}

/** Reads a file, or standard input for `-`, and prints what was decided while reading. */
export async function loadInstance(file: string, argv: InputArguments): Promise<Instance> {
  return settleAloud(await loadDraft(file, argv), argv);
}

export function loadDraft(file: string, argv: InputArguments, leniency?: Leniency): Promise<Draft> {
  const name = file === "-" ? "stdin" : file;
  const load = (): Promise<Uint8Array> => (file === "-" ? collect(process.stdin, name) : readBytes(file));
  const { threshold, offers, nodes, directed, undirected, unweighted, weight, parallel, format } = argv;
  const options = { threshold, offers, nodes, directed, undirected, unweighted, weight, parallel, format };
  return readDraft(load, name, options as ReadOptions, leniency);
}

export function settleAloud(draft: Draft, { quiet }: InputArguments): Instance {
  const instance = settle(draft);
  if (!quiet) for (const note of instance.notes) tell("note", `${draft.cursor.name}: ${note}`);
  return instance;
}

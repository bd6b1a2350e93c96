import type { InputOptions } from "../../instance/instance.js";
import { oneOf } from "../../instance/task.js";
import { parseRule, type Rule, type ThresholdRule } from "../../instance/thresholds.js";
import { InputError, quote } from "../../util/errors.js";
import type { OptionNames } from "../../util/option-names.js";
import type { Format } from "../format-names.js";
import { givenOptions } from "./given-options.js";
import { type OfferData, parseOffers, type StatedOffers } from "./offers.js";
import type { NamedColumns } from "./vertex-ledger.js";

export const PARALLEL_RULES = ["sum", "max", "first", "error"] as const;

export type ParallelRule = (typeof PARALLEL_RULES)[number];

/** How a graph becomes an instance. */
export interface GraphOptions {
  /** Replaces the graph's thresholds, by a rule or with a column or attribute. Without it, every vertex needs one. */
  readonly threshold?: ThresholdRule | `column:${string}`;
  /** The rule for the vertices that have no threshold. */
  readonly defaultThreshold?: ThresholdRule;
  /** Gives every vertex these offers, as a list or as `AMOUNT:COST` text such as `"5:4,50%:7"`. */
  readonly offers?: string | readonly OfferData[];
  /** Overrides the graph's direction. A graph that does not state one is undirected. */
  readonly directed?: boolean;
  /** The same as `directed: false`. */
  readonly undirected?: boolean;
  /** Gives every edge the weight 1. */
  readonly unweighted?: boolean;
  /** The column or attribute that holds the weights. The default is `weight`, then `value`, else all are 1. */
  readonly weight?: string;
  /** What repeated edges mean. By default they count once if all are exact copies, and otherwise add up. */
  readonly parallel?: ParallelRule;
  /** Turns each arc round, for surveys in which people name those who influence them. It implies `directed`. */
  readonly reverse?: boolean;
  /** Divides each vertex's incoming weights by their sum, exactly. The network becomes directed. */
  readonly normalize?: boolean;
  /** The column or attribute with the ids of the vertices. A column may also be given by its number from 1. */
  readonly id?: string | number;
  /** The column or attribute with the costs. The default is `cost`. */
  readonly cost?: string | number;
  /** The column or attribute with what reaching each vertex is worth. A vertex without a value has the reward 1. */
  readonly reward?: string | number;
  /** The column or attribute with each vertex's group. */
  readonly group?: string | number;
  /** The column or attribute that has `yes`, `true` or `1` for the vertices that are active from the start. */
  readonly active?: string | number;
}

export const GRAPH_OPTIONS: OptionNames<GraphOptions> = {
  threshold: true,
  offers: true,
  directed: true,
  undirected: true,
  unweighted: true,
  weight: true,
  parallel: true,
  defaultThreshold: true,
  reverse: true,
  normalize: true,
  id: true,
  cost: true,
  reward: true,
  group: true,
  active: true,
};

/** How a file becomes a graph, where that is not to be left to detection. */
export interface FileOptions {
  /** Overrides detection. */
  readonly format?: Format;
  /** The column of a table that holds the sources, by name or by number from 1. */
  readonly source?: string | number;
  /** The column of the targets, or several for rows that name several neighbours. */
  readonly target?: string | number | readonly (string | number)[];
  /** Whether a table's first row holds the names of its columns. */
  readonly header?: boolean;
  /** The words that name nobody as an end, with commas between. They replace `NA`, `NULL` and the like. */
  readonly missing?: string;
  /** Whether a line such as `#a b` is a comment. If not, it starts with an id. */
  readonly comments?: boolean;
  /** The file of an archive, or the sheet of a workbook, that holds the network. */
  readonly member?: string;
  /**
   * Keeps only the rows or edges with a value in a column or attribute, as in `"village=3"`. An edge must meet a
   * condition on each column that is named, so two values for one column keep both.
   */
  readonly where?: string | readonly string[];
}

export const FILE_OPTIONS: OptionNames<FileOptions> = {
  format: true,
  source: true,
  target: true,
  header: true,
  missing: true,
  comments: true,
  member: true,
  where: true,
};

/** Checked options. */
export interface GraphSettings extends FileSettings {
  readonly rule?: Rule;
  readonly defaultRule?: Rule;
  readonly named?: NamedColumns;
  readonly reverse?: boolean;
  readonly normalize?: boolean;
  readonly offers?: StatedOffers;
  readonly directed?: boolean;
  readonly unweighted: boolean;
  readonly weight?: string;
  readonly parallel?: ParallelRule;
  /** A file that is only converted needs no thresholds. */
  readonly thresholdsOptional?: boolean;
  readonly given?: InputOptions;
}

interface FileSettings extends Pick<FileOptions, "header" | "comments" | "member"> {
  readonly source?: string;
  readonly targets?: readonly string[];
  readonly missing?: readonly string[];
  readonly where?: readonly string[];
}

function column(choice: unknown, option: string): string {
  if ((typeof choice === "string" && choice !== "") || Number.isInteger(choice)) return String(choice);
  throw new InputError(`option ${option} takes the name or number of a column, not ${quote(String(choice))}`);
}

function namedColumns({ threshold, id, cost, reward, group, active }: GraphOptions): NamedColumns {
  const choices = { id, threshold: threshold?.match(/^column:(.*)$/s)?.[1], cost, reward, group, active };
  const given = Object.entries(choices).filter(([, choice]) => choice !== undefined);
  return Object.fromEntries(given.map(([role, choice]) => [role, column(choice, role)]));
}

export function fileSettings(options: FileOptions): FileSettings {
  const { source, target, header, missing, comments, member } = options;
  const where = [options.where ?? []].flat();
  for (const condition of where) checkTypes({ where: condition }, "string");
  checkTypes({ header, comments }, "boolean");
  checkTypes({ missing, member }, "string");
  const targets = [target ?? []].flat().map((choice) => column(choice, "target"));
  return {
    source: source === undefined ? undefined : column(source, "source"),
    targets: targets.length === 0 ? undefined : targets,
    missing: missing?.split(",").map((word) => word.trim()),
    header,
    comments,
    member,
    where,
  };
}

export function graphSettings(options: GraphOptions): GraphSettings {
  const { directed, undirected, unweighted = false, weight, parallel, threshold, offers } = options;
  const { reverse, normalize, defaultThreshold } = options;
  checkTypes({ directed, undirected, unweighted, reverse, normalize }, "boolean");
  checkTypes({ weight, parallel, threshold, defaultThreshold }, "string");
  if (reverse && (undirected || directed === false)) {
    throw new InputError("--reverse turns arcs round, and an undirected network has none; give only one of the two");
  }
  if (directed && undirected) throw new InputError("give either --directed or --undirected, not both");
  if (unweighted && weight !== undefined) throw new InputError("give either --unweighted or --weight, not both");
  const named = namedColumns(options);
  return {
    rule: threshold === undefined || named.threshold !== undefined ? undefined : parseRule(threshold),
    defaultRule: defaultThreshold === undefined ? undefined : parseRule(defaultThreshold),
    named,
    reverse,
    normalize,
    offers: offers === undefined ? undefined : parseOffers(offers, "--offers"),
    directed: undirected ? false : reverse || directed,
    unweighted,
    weight,
    parallel: parallel === undefined ? undefined : oneOf(parallel, PARALLEL_RULES, "parallel"),
    given: givenOptions(options, GRAPH_OPTIONS),
  };
}

export function checkTypes(options: Record<string, unknown>, type: "boolean" | "string"): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || typeof value === type) continue;
    throw new InputError(`option ${name} takes one ${type}, not the ${typeof value} ${quote(String(value))}`);
  }
}

// Every control of the form. The page builds them from this table, and messages name them by it.
import { FORMATS } from "../formats/format-names.js";

/** What the controls that apply hold, by id. An empty control is absent, and several values are lines. */
export type Values = Readonly<Record<string, string | undefined>>;

export interface Control {
  readonly label: string;
  /** The default is a menu if there are `choices`, and else a line of text. `names` holds ids of vertices. */
  readonly kind?: "number" | "whole" | "percent" | "check" | "lines" | "names" | "file";
  /** The texts of a menu, by value. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Which names in the files are added to the choices. */
  readonly menu?: "edgeColumns" | "vertexColumns" | "members";
  /** Attributes of the element, such as its first `value`. */
  readonly attributes?: Readonly<Record<string, string | number>>;
  readonly hint?: string;
  /** Whether the control applies. If not, it is hidden and has no value. */
  readonly when?: (values: Values) => boolean;
  /** How a message about the control starts, if not with its flag or its id. */
  readonly subject?: RegExp;
}

const RULES = {
  majority: "majority",
  "strict-majority": "strict majority",
  unanimous: "unanimous",
  fraction: "a share of the weight",
  constant: "a fixed weight",
};
const DETECT = { "": "work it out" };
const REQUIRED = { required: "" };
const UP_TO_100 = { max: 100 };

const takesDefault = ({ threshold }: Values): boolean => threshold === undefined || threshold === "column";
const ruleIs = (rule: string) => (values: Values) =>
  (takesDefault(values) ? values["default-threshold"] : values.threshold) === rule;
const drawIs = (draw: string) => (values: Values) => values.draw === draw;

function column(label: string, none: string, hint?: string): Control {
  return { label, choices: { "": none }, menu: "vertexColumns", hint };
}

/** The controls, by the element of the page that holds them. An id is the command's flag, where there is one. */
export const PLACES = {
  people: {
    nodes: { label: "Table of people", kind: "file", hint: "Optional: a row for each vertex" },
    threshold: {
      label: "Thresholds",
      choices: { "": "the file’s, or else majority", ...RULES, column: "from a column" },
      hint: "What a vertex needs from active neighbours",
    },
    "threshold-column": {
      ...column("Threshold column", "choose…"),
      attributes: REQUIRED,
      when: ({ threshold }) => threshold === "column",
    },
    fraction: {
      label: "Share, %",
      kind: "percent",
      attributes: { value: 40, ...REQUIRED },
      when: ruleIs("fraction"),
    },
    constant: {
      label: "Weight needed",
      attributes: { value: 2, ...REQUIRED },
      when: ruleIs("constant"),
      subject: /^threshold rule constant:Q: Q =/,
    },
    reverse: {
      label: "Nominations",
      choices: { "": "influence runs as listed", true: "the named influence the namer" },
      hint: "For surveys that ask “whom do you turn to?”",
    },
  },
  columns: {
    weight: { label: "Weight column", choices: DETECT, menu: "edgeColumns", hint: "The strength of each tie" },
    cost: column("Cost column", "work it out", "The price of winning someone over"),
    reward: column("Reward column", "none", "What reaching someone is worth"),
    group: column("Group column", "none", "Such as a class or a village"),
    active: column("Already active column", "none", "Has yes, true or 1 for adopters"),
  },
  reading: {
    member: { label: "Sheet or file inside", choices: DETECT, menu: "members" },
    source: { label: "Source column", choices: DETECT, menu: "edgeColumns" },
    target: {
      label: "Target columns",
      choices: {},
      menu: "edgeColumns",
      attributes: { multiple: "", size: 3 },
      hint: "Hold Ctrl or ⌘ for several, or for none",
    },
    id: column("Id column", "work it out"),
    directed: { label: "Direction", choices: { "": "as the file says", true: "directed", false: "undirected" } },
    unweighted: { label: "Weights", choices: { "": "as the file says", true: "all 1" } },
    normalize: { label: "Incoming weights", choices: { "": "as they are", true: "scaled to a sum of 1" } },
    parallel: {
      label: "Repeated edges",
      choices: { ...DETECT, sum: "add up", max: "the largest", first: "the first", error: "refuse" },
    },
    "default-threshold": { label: "Missing thresholds", choices: { "": "refuse", ...RULES }, when: takesDefault },
    header: { label: "First row", choices: { ...DETECT, true: "names the columns", false: "is an edge" } },
    comments: { label: "Lines that start with #", choices: { ...DETECT, true: "are comments", false: "are edges" } },
    missing: { label: "Words for nobody", attributes: { placeholder: "NA,NULL" } },
    format: { label: "Format", choices: { ...DETECT, ...Object.fromEntries(FORMATS.map((name) => [name, name])) } },
    where: { label: "Only the rows with", kind: "lines", attributes: { placeholder: "village=3" } },
  },
  question: {
    problem: {
      label: "Choose",
      choices: { "": "seeds", otvw: "incentives" },
      hint: "A seed starts active (TSSW); a payment lowers a threshold (OTVW)",
    },
    offers: {
      label: "Offers",
      attributes: { placeholder: "any amount" },
      hint: "Fixed sizes as amount:cost, such as 5:4,50%:7",
      when: ({ problem }) => problem === "otvw",
    },
  },
  goal: {
    budget: { label: "Budget", attributes: { placeholder: "none" }, hint: "Reach the most for this" },
    coverage: {
      label: "Coverage, %",
      kind: "percent",
      attributes: UP_TO_100,
      hint: "The share to reach; all if both are empty",
    },
  },
  conditions: {
    "max-rounds": { label: "Rounds at most", kind: "whole", attributes: { placeholder: "any" } },
    margin: { label: "Margin, %", kind: "percent", hint: "Plan for thresholds this much higher" },
    require: {
      label: "Required",
      kind: "names",
      hint: "These start active; an id on each line",
      subject: /^required vertex/,
    },
    forbid: { label: "Forbidden", kind: "names", hint: "These get no seed or payment", subject: /^forbidden vertex/ },
    "group-seeds": { label: "Chosen per group, at least", kind: "whole", subject: /^group-seeds( \d*\.\.\d*)?/ },
    "group-most": { label: "Chosen per group, at most", kind: "whole" },
    "group-coverage": { label: "Coverage per group, %", kind: "percent", attributes: UP_TO_100 },
  },
  search: {
    "time-limit": { label: "Time limit, seconds", kind: "number", attributes: { value: 60, placeholder: "none" } },
    threads: {
      label: "Threads",
      kind: "whole",
      attributes: { min: 1, placeholder: "up to 4" },
      hint: "With 1, a finished search is repeatable",
    },
    seed: { label: "Random seed", kind: "whole", attributes: { placeholder: 0 } },
  },
  listing: {
    solutions: {
      label: "Equally good plans to list",
      kind: "whole",
      attributes: { min: 1, placeholder: 1 },
      when: (values) => (values.problem ?? values["plan-for"]) === undefined,
    },
  },
  uncertainty: {
    dropout: {
      label: "Dropout, %",
      kind: "percent",
      attributes: { value: 5, placeholder: 0, ...UP_TO_100 },
      hint: "The chance that a seed or payment fails",
    },
    draw: {
      label: "True thresholds",
      choices: {
        "": "those of step 1",
        noise: "off by some per cent",
        choice: "drawn from a list",
        range: "drawn from a range",
        normal: "drawn around a mean",
        uniform: "up to the incoming weight",
        table: "in a table of scenarios",
      },
    },
    noise: {
      label: "Noise, %",
      kind: "percent",
      attributes: { value: 20, ...UP_TO_100, ...REQUIRED },
      hint: "How far they may be off, either way",
      when: drawIs("noise"),
    },
    choice: {
      label: "Thresholds to draw",
      attributes: { placeholder: "1, 2, 2, 3", ...REQUIRED },
      hint: "Repeat a value to make it likelier",
      when: drawIs("choice"),
      subject: /^draw (choice(: the value)?|"choice:")/,
    },
    lowest: {
      label: "Lowest threshold",
      kind: "number",
      attributes: REQUIRED,
      when: drawIs("range"),
    },
    highest: { label: "Highest threshold", kind: "number", attributes: REQUIRED, when: drawIs("range") },
    mean: { label: "Mean threshold", kind: "number", attributes: REQUIRED, when: drawIs("normal") },
    deviation: { label: "Standard deviation", kind: "number", attributes: REQUIRED, when: drawIs("normal") },
    "scenario-table": {
      label: "Table of scenarios",
      kind: "file",
      attributes: REQUIRED,
      hint: "Ids, then a column for each scenario",
      when: drawIs("table"),
    },
  },
  testing: {
    trials: { label: "Trials", kind: "whole", attributes: { min: 1, placeholder: 1000 }, hint: "For a stress test" },
  },
  planning: {
    "plan-for": {
      label: "Plan for what may go wrong",
      kind: "check",
      hint: "Plans and curves then aim for the best average",
    },
    scenarios: {
      label: "Scenarios",
      kind: "whole",
      attributes: { min: 1, placeholder: "by the time limit" },
      hint: "How many to plan on",
      when: (values) => values["plan-for"] !== undefined,
    },
  },
} satisfies Record<string, Record<string, Control>>;

export type Place = keyof typeof PLACES;

/** Every control by its id, with `file` for the network's own file. */
export const CONTROLS: Readonly<Record<string, Control>> = Object.assign(
  { file: { label: "Network", kind: "file" } },
  ...Object.values(PLACES),
);

// What the values of the controls mean: which of them a question depends on, its options, and how they read in words.
import type { ReadOptions } from "../../formats/read.js";
import type { StressOptions } from "../../planning/stress-options.js";
import { exactText } from "../../report/text/numbers.js";
import type { SolveOptions } from "../../solver/portfolio/options.js";
import { nonNegative, toFraction } from "../../util/rational.js";
import { CONTROLS, PLACES, type Place, type Values } from "../controls.js";

export function only(values: Values, ...places: Place[]): Values {
  const ids = places.flatMap((place) => Object.keys(PLACES[place]));
  return Object.fromEntries(ids.filter((id) => values[id] !== undefined).map((id) => [id, values[id]]));
}

/** The values that a solve or a curve depends on. */
export function valuesFor(question: "solve" | "curve", values: Values): Values {
  return {
    file: values.file,
    ...only(values, "people", "columns", "reading", "question", "conditions", "planning", "search"),
    ...(question === "solve" && only(values, "goal", "listing")),
    ...(values["plan-for"] && only(values, "uncertainty")),
  };
}

/** The values that a stress test depends on, beside its plan. */
export function valuesForStress(values: Values): Values {
  return { ...only(values, "uncertainty", "testing"), seed: values.seed };
}

/** The question whose answer is sturdier than a plan: the best average under `stress`, for no more than the plan's cost. */
export function valuesForSturdier(plan: Values, cost: string, stress: Values, now: Values): Values {
  return {
    file: plan.file,
    ...only(plan, "people", "columns", "reading", "question", "conditions"),
    ...only(stress, "uncertainty"),
    ...only(now, "search"),
    margin: undefined,
    "group-coverage": undefined,
    budget: cost,
    "plan-for": "true",
  };
}

/** The ids of the controls whose values are not the same throughout. */
export function differing(...all: Values[]): string[] {
  return Object.keys(CONTROLS).filter((id) => all.some((values) => values[id] !== all[0][id]));
}

/** A control's value in words, such as "Margin: 20%". */
export function settingText(id: string, value: string | undefined): string {
  const { label, kind, choices } = CONTROLS[id];
  if (kind === "check") return value ? label : `${label}: no`;
  const chosen = choices && Object.hasOwn(choices, value ?? "") ? choices[value ?? ""] : undefined;
  const text = chosen ?? (value === undefined ? "none" : kind === "percent" ? `${value}%` : value);
  return `${label.replace(/, %$/, "")}: ${text.replaceAll("\n", ", ")}`;
}

/** The settings among `ids` that are not empty. */
export function settingTexts(values: Values, ids = Object.keys(CONTROLS)): string[] {
  return ids.filter((id) => values[id] !== undefined).map((id) => settingText(id, values[id]));
}

const number = (text?: string): number | undefined => (text === undefined ? undefined : Number(text));
const yesOrNo = (text?: string): boolean | undefined => (text === undefined ? undefined : text === "true");

/** A percentage as an exact share. */
function share(percent?: string): string | undefined {
  if (percent === undefined) return undefined;
  const { numerator, denominator } = nonNegative(percent, "the percentage");
  return exactText(toFraction(numerator, 100n * denominator));
}

export function readOptions(values: Values): ReadOptions {
  const amounts: Values = {
    fraction: share(values.fraction),
    constant: values.constant,
    column: values["threshold-column"],
  };
  const rule = (name?: string): string | undefined => (name && amounts[name] ? `${name}:${amounts[name]}` : name);
  const { offers, parallel, format, source, missing, member, id } = values;
  return {
    ...only(values, "columns"),
    ...{ offers, parallel, format, source, missing, member, id },
    threshold: rule(values.threshold),
    defaultThreshold: rule(values["default-threshold"]),
    target: values.target?.split("\n"),
    where: values.where?.split("\n"),
    ...Object.fromEntries(
      ["directed", "unweighted", "header", "comments", "reverse", "normalize"].map((own) => [
        own,
        yesOrNo(values[own]),
      ]),
    ),
  } as ReadOptions;
}

function uncertaintyOptions(values: Values): Pick<StressOptions, "dropout" | "noise" | "draw"> {
  const draws: Values = {
    uniform: "uniform",
    range: `uniform:${values.lowest},${values.highest}`,
    normal: `normal:${values.mean},${values.deviation}`,
    choice: `choice:${values.choice?.match(/[^\s,;]+/g) ?? values.choice}`,
  };
  return { dropout: share(values.dropout), noise: share(values.noise), draw: draws[values.draw ?? ""] };
}

/** The options of a solve, or of a curve if the values have no goal. */
export function solveOptions(values: Values): SolveOptions {
  const [least, most] = [values["group-seeds"], values["group-most"]].map(number);
  const options = {
    problem: values.problem,
    timeLimit: number(values["time-limit"]) ?? Infinity,
    threads: number(values.threads),
    seed: number(values.seed),
    coverage: share(values.coverage),
    budget: values.budget,
    solutions: number(values.solutions),
    maxRounds: number(values["max-rounds"]),
    margin: share(values.margin),
    require: values.require?.split("\n"),
    forbid: values.forbid?.split("\n"),
    groupSeeds: (least ?? most) === undefined ? undefined : `${least ?? ""}..${most ?? ""}`,
    groupCoverage: share(values["group-coverage"]),
    ...uncertaintyOptions(values),
    scenarios: number(values.scenarios),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

export function stressOptions(values: Values): StressOptions {
  const { dropout = 0, ...variation } = uncertaintyOptions(values);
  return { dropout, ...variation, trials: number(values.trials), seed: number(values.seed) };
}

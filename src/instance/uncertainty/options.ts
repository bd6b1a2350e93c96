import { InputError, LimitError, quote } from "../../util/errors.js";
import type { OptionNames } from "../../util/option-names.js";
import { type ExactValue, nonNegative, type Rational } from "../../util/rational.js";
import { shareOf } from "../goal.js";

/** The user's own scenarios. */
export interface ScenarioTable {
  /** What results and messages call the table. */
  readonly name?: string;
  /** A row for each vertex, with its threshold in each scenario. `50%` is a share of the incoming weight. */
  readonly rows: readonly { readonly id: string; readonly thresholds: readonly ExactValue[] }[];
}

/** What is uncertain. `noise`, `draw` and `scenarioTable` exclude each other, and each combines with `dropout`. */
export interface UncertaintyOptions {
  /** The chance that each seed or payment fails. */
  readonly dropout?: ExactValue;
  /** Each threshold is multiplied by a factor drawn evenly from [1 − noise, 1 + noise]. */
  readonly noise?: ExactValue;
  /** Each threshold is drawn anew: `uniform` (up to the incoming weight), `uniform:A,B`, `normal:MEAN,SD` or `choice:A,B,…`. */
  readonly draw?: string;
  /** Thresholds from a table. `solve`, `curve` and `stress` also take the path of its file. */
  readonly scenarioTable?: ScenarioTable | string;
}

/** The scenarios that a plan is made for. */
export interface ScenarioOptions extends UncertaintyOptions {
  /** How many scenarios to draw. By default the size of the network and the time limit decide. */
  readonly scenarios?: number;
  /** Seeds the scenarios. The default is `seed`, or else 0. */
  readonly scenarioSeed?: number;
  /**
   * For seeds under the draw `uniform`: whether each scenario is a reverse reachable set for each vertex, in place of
   * thresholds. By default `solve` and `curve` use the sets where memory allows.
   */
  readonly reverseSets?: boolean;
}

export const UNCERTAINTY_OPTIONS: OptionNames<UncertaintyOptions> = {
  dropout: true,
  noise: true,
  draw: true,
  scenarioTable: true,
};

export const SCENARIO_OPTIONS: OptionNames<ScenarioOptions> = {
  ...UNCERTAINTY_OPTIONS,
  scenarios: true,
  scenarioSeed: true,
  reverseSets: true,
};

/** How thresholds vary. A noise of 0 leaves them as they are. */
export type Variation =
  | { readonly kind: "noise"; readonly noise: Rational }
  | { readonly kind: "uniform" }
  | { readonly kind: "range" | "normal" | "choice"; readonly values: readonly Rational[] }
  | { readonly kind: "table"; readonly table: ScenarioTable };

export interface Uncertainty {
  readonly dropout: Rational;
  readonly variation: Variation;
}

/** The limit on the noise's denominator, since every weight grows by its digits. */
const FINEST_NOISE = 10n ** 30n;
/** A scenario names each vertex's threshold in 16 bits. */
export const MAX_LEVELS = 2 ** 16;
const DRAWS = "uniform, uniform:A,B, normal:MEAN,SD or choice:A,B,…";

export function isUncertain({ dropout, noise, draw, scenarioTable }: UncertaintyOptions): boolean {
  return (dropout ?? noise ?? draw ?? scenarioTable) !== undefined;
}

export function uncertaintyOf({ dropout = 0, noise, draw, scenarioTable }: UncertaintyOptions): Uncertainty {
  const chance = shareOf(dropout, "dropout", "0.05 for 5%");
  const width = shareOf(noise ?? 0, "noise", "0.05 for 5%");
  if (width.denominator > FINEST_NOISE) throw new LimitError("noise has more than 30 decimals; round it");
  const given = [width.numerator > 0n && "noise", draw !== undefined && "draw", scenarioTable && "scenario-table"];
  const [first, second] = given.filter(Boolean);
  if (second) throw new InputError(`${first} and ${second} both say how thresholds vary; give one of them`);
  if (draw !== undefined) return { dropout: chance, variation: drawOf(String(draw)) };
  if (scenarioTable === undefined) return { dropout: chance, variation: { kind: "noise", noise: width } };
  if (typeof scenarioTable === "string") {
    throw new InputError(
      `the scenarios are in ${quote(scenarioTable)}; give that table with --scenario-table, or read it with readScenarioTable`,
    );
  }
  return { dropout: chance, variation: { kind: "table", table: scenarioTable } };
}

function drawOf(text: string): Variation {
  if (text === "uniform") return { kind: "uniform" };
  const [, name, list] = /^(uniform|normal|choice):(.+)$/s.exec(text) ?? [];
  if (!name) throw new InputError(`draw ${quote(text)} is not one of ${DRAWS}`);
  const values = list.split(",").map((value) => nonNegative(value, `draw ${name}: the value`));
  if (values.length > MAX_LEVELS) throw new LimitError(`draw choice has more than ${MAX_LEVELS} values`);
  if (name === "choice") return { kind: name, values };
  if (values.length !== 2) throw new InputError(`draw ${quote(text)} needs two numbers, as in ${DRAWS}`);
  const [first, second] = values;
  if (name === "normal") return second.numerator > 0n ? { kind: name, values } : { kind: "choice", values: [first] };
  if (first.numerator * second.denominator <= second.numerator * first.denominator) return { kind: "range", values };
  throw new InputError(`draw ${quote(text)} has its larger end first`);
}

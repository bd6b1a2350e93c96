import type { Fraction } from "fraction.js";
import { type ExactValue, nonNegative, toFraction } from "../util/rational.js";
import type { SideConditions } from "./task.js";
import type { ScenarioTable } from "./uncertainty/options.js";

/** The side conditions that a result was solved under. */
export interface RecordedConditions {
  readonly maxRounds?: number;
  readonly coverage?: Fraction;
  readonly budget?: Fraction;
  readonly require?: string[];
  readonly forbid?: string[];
  /** The result's rounds are those under the raised thresholds. */
  readonly margin?: Fraction;
  readonly groupSeeds?: string;
  readonly groupCoverage?: Fraction;
  readonly dropout?: Fraction;
  readonly noise?: Fraction;
  /** With `draw` or a table, the result's rounds are those under the median thresholds. */
  readonly draw?: string;
  /** The JSON has only the table's name. */
  readonly scenarioTable?: ScenarioTable | string;
  /** The number of planning scenarios. With their seed and their kind, it lets `verify` draw them again. */
  readonly scenarios?: number;
  readonly scenarioSeed?: number;
  readonly reverseSets?: boolean;
}

/** @internal */
export function recordedConditions(conditions: SideConditions): RecordedConditions {
  const { maxRounds, coverage, budget, require, forbid, margin, groupSeeds, groupCoverage } = conditions;
  const { dropout, noise, draw, scenarioTable, scenarios, scenarioSeed, reverseSets } = conditions;
  const exact = (value: ExactValue): Fraction => {
    const { numerator, denominator } = nonNegative(value, "condition");
    return toFraction(numerator, denominator);
  };
  return {
    ...(Number.isFinite(maxRounds) && { maxRounds }),
    ...(coverage !== undefined && { coverage: exact(coverage) }),
    ...(budget !== undefined && { budget: exact(budget) }),
    ...(require?.length && { require: require.map(String) }),
    ...(forbid?.length && { forbid: forbid.map(String) }),
    ...(margin !== undefined && exact(margin).n > 0n && { margin: exact(margin) }),
    ...(groupSeeds !== undefined && { groupSeeds: String(groupSeeds) }),
    ...(groupCoverage !== undefined && { groupCoverage: exact(groupCoverage) }),
    ...(dropout !== undefined && { dropout: exact(dropout) }),
    ...(noise !== undefined && { noise: exact(noise) }),
    ...(draw !== undefined && { draw }),
    ...(scenarioTable !== undefined && { scenarioTable: recordedTable(scenarioTable) }),
    ...(scenarios !== undefined && { scenarios, scenarioSeed }),
    ...(reverseSets && { reverseSets }),
  };
}

/** @internal A table that `JSON.stringify` writes as its name. */
export function recordedTable(table: ScenarioTable | string): ScenarioTable | string {
  if (typeof table === "string") return table;
  return Object.defineProperty({ ...table }, "toJSON", { value: () => table.name ?? "the scenario table" });
}

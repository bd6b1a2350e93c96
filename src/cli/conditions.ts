import type { Argv } from "yargs";
import { readScenarioTable } from "../formats/scenario-table.js";
import type { Instance } from "../instance/instance.js";
import type { SideConditions } from "../instance/task.js";
import { MAX_ROUNDS, TEXT, TEXTS } from "./flags.js";
import { idList, wholeNumber } from "./values.js";

export const CONDITIONS = {
  "max-rounds": MAX_ROUNDS,
  coverage: {
    ...TEXT,
    describe: "At least this share of the vertices, or of the rewards, must be reached, such as 0.5",
  },
  budget: { ...TEXT, describe: "Spend at most this, and reach as much as possible" },
  require: { ...TEXTS, describe: "Ids that must start active: A,B" },
  forbid: { ...TEXTS, describe: "Ids that get no seed or incentive: C,D" },
  margin: { ...TEXT, describe: "Hold even if thresholds are this share higher, such as 0.1" },
  "group-seeds": { ...TEXT, describe: "How many are seeded or paid in each group: MIN..MAX" },
  "group-coverage": { ...TEXT, describe: "At least this share of each group must be reached" },
} as const;

export const UNCERTAINTY = {
  dropout: { ...TEXT, describe: "The chance that each seed or payment fails" },
  noise: { ...TEXT, describe: "Each threshold is off by up to this share, such as 0.1" },
  draw: { ...TEXT, describe: "Draw each threshold: uniform, uniform:A,B, normal:MEAN,SD or choice:A,B,…" },
  "scenario-table": { ...TEXT, describe: "A table of id, and a column of thresholds for each scenario" },
} as const;

const SCENARIOS = {
  ...UNCERTAINTY,
  scenarios: { ...TEXT, describe: "How many scenarios to plan on", defaultDescription: "by size and time limit" },
} as const;

export type ConditionArguments = Partial<
  Readonly<Record<Exclude<keyof typeof CONDITIONS | keyof typeof SCENARIOS, "require" | "forbid">, string>>
> & { readonly require?: string[]; readonly forbid?: string[] };

export function conditionOptions<Others>(
  yargs: Argv<Others>,
  without: readonly string[] = [],
): Argv<Others & ConditionArguments> {
  const options = Object.fromEntries(Object.entries(CONDITIONS).filter(([flag]) => !without.includes(flag)));
  return yargs
    .options({ ...options, ...SCENARIOS })
    .group(Object.keys(options), "Side conditions:")
    .group(Object.keys(SCENARIOS), "Uncertainty:") as Argv<Others & ConditionArguments>;
}

export async function conditionsOf(instance: Instance, argv: ConditionArguments): Promise<SideConditions> {
  const table = argv["scenario-table"];
  return {
    maxRounds: wholeNumber(argv["max-rounds"], "--max-rounds"),
    coverage: argv.coverage,
    budget: argv.budget,
    require: idList(instance, argv.require, "--require"),
    forbid: idList(instance, argv.forbid, "--forbid"),
    margin: argv.margin,
    groupSeeds: argv["group-seeds"],
    groupCoverage: argv["group-coverage"],
    dropout: argv.dropout,
    noise: argv.noise,
    draw: argv.draw,
    scenarioTable: table === undefined ? undefined : await readScenarioTable(table),
    scenarios: wholeNumber(argv.scenarios, "--scenarios"),
  };
}

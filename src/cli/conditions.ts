import type { Argv } from "yargs";
import type { Instance } from "../instance/instance.js";
import type { SideConditions } from "../instance/task.js";
import { MAX_ROUNDS, TEXT, TEXTS } from "./flags.js";
import { idList, wholeNumber } from "./values.js";

export interface ConditionArguments {
  readonly "max-rounds"?: string;
  readonly coverage?: string;
  readonly budget?: string;
  readonly require?: string[];
  readonly forbid?: string[];
  readonly margin?: string;
}

export function conditionOptions<Others>(
  yargs: Argv<Others>,
  without: readonly string[] = [],
): Argv<Others & ConditionArguments> {
  const all = {
    "max-rounds": MAX_ROUNDS,
    coverage: { ...TEXT, describe: "At least this share of the vertices must activate, such as 0.5" },
    budget: { ...TEXT, describe: "Spend at most this, and activate as many as possible" },
    require: { ...TEXTS, describe: "Ids that must start active: A,B" },
    forbid: { ...TEXTS, describe: "Ids that get no seed or incentive: C,D" },
    margin: { ...TEXT, describe: "Hold even if thresholds are this share higher, such as 0.1" },
  };
  const options = Object.fromEntries(Object.entries(all).filter(([flag]) => !without.includes(flag)));
  return yargs.options(options).group(Object.keys(options), "Side conditions:") as Argv<Others & ConditionArguments>;
}

export function conditionsOf(instance: Instance, argv: ConditionArguments): SideConditions {
  return {
    maxRounds: wholeNumber(argv["max-rounds"], "--max-rounds"),
    coverage: argv.coverage,
    budget: argv.budget,
    require: idList(instance, argv.require, "--require"),
    forbid: idList(instance, argv.forbid, "--forbid"),
    margin: argv.margin,
  };
}

import { addTokens } from "../../instance/group-seeds.js";
import type { Instance } from "../../instance/instance.js";
import { pose } from "../../instance/pose.js";
import { paymentFor } from "../../instance/price.js";
import { type ProblemName, problemNamed } from "../../instance/problem-names.js";
import { paymentsOfSchedule } from "../../instance/spread/assess.js";
import { type SolutionInput, solutionOf } from "../../instance/spread/solution.js";
import { CONDITION_OPTIONS, oneOf, type Problem, type SideConditions, type Task } from "../../instance/task.js";
import { isUncertain } from "../../instance/uncertainty/options.js";
import { InputError, quote } from "../../util/errors.js";
import { tabulate } from "../../util/integers.js";
import {
  type OptionNames,
  type OptionWarnings,
  unknownOptionWarnings,
  withOptionWarnings,
} from "../../util/option-names.js";
import { Random } from "../../util/random.js";
import { satisfies } from "../engines/model.js";
import type { Meaning } from "./cascade-model.js";
import { exportedNumbers } from "./export-numbers.js";
import { CATALOGUE, checkModel } from "./formulations/catalogue.js";
import type { Formulation, Subject } from "./formulations/formulation.js";
import { writeLp } from "./writers/lp.js";
import { writeMps } from "./writers/mps.js";
import { nameOf } from "./writers/names.js";

/** Which model `exportModel` writes, and in which format. */
export interface ExportOptions extends SideConditions {
  /** Default `tssw`. */
  readonly problem?: ProblemName;
  /** Default `order`, whose size is linear, or with scenarios `rounds`. `rounds` is `rounds-plain` with tighter rows added under a deadline. */
  readonly formulation?: "rounds" | "rounds-plain" | "order";
  /** Default `lp`. */
  readonly format?: "lp" | "mps";
}

const EXPORT_OPTIONS: OptionNames<ExportOptions> = {
  problem: true,
  formulation: true,
  format: true,
  ...CONDITION_OPTIONS,
};

/** What a variable of an exported model stands for. */
export interface ExportedVariable {
  readonly name: string;
  /** `seed`, `incentive`, `offer` (it gets one of at least `amount`), `active` (after `round`, or in the end), `paid`, `influence`, `position` or `constant`. */
  readonly meaning: string;
  readonly id?: string;
  readonly source?: string;
  readonly target?: string;
  readonly round?: number;
  /** From 0. */
  readonly scenario?: number;
  /** Up to the vertex's threshold, in the instance's units. */
  readonly amount?: number;
}

/** An integer program as text, for another solver. */
export interface ExportedModel {
  readonly text: string;
  readonly variables: ExportedVariable[];
  /** What to know before trusting another solver's answer. */
  readonly notes: string[];
}

/** Writes a model for another solver. Incentives and the objective are in the instance's own units. */
export function exportModel(instance: Instance, options: ExportOptions = {}): ExportedModel {
  const name = oneOf(
    options.formulation ?? (isUncertain(options) ? "rounds" : "order"),
    ["rounds", "rounds-plain", "order"],
    "formulation",
  );
  const format = oneOf(options.format ?? "lp", ["lp", "mps"], "format");
  const { instance: planned, task } = pose(instance, problemNamed(options.problem ?? "tssw"), options);
  checkModel(name, task);
  const subject = exportedNumbers(planned, task);
  const { model } = CATALOGUE[name].build(subject, new Random(0));
  // Neither format can state a model without a column or a row.
  if (model.columns.length === 0) model.continuous({ kind: "constant" }, { lower: 1 });
  if (model.rows.length === 0) model.atLeast([[0, 1]], 0);
  const notes = unknownOptionWarnings(options, EXPORT_OPTIONS);
  if (!subject.withinTolerances) {
    notes.push("some values are too large or too fine for a solver's tolerances, so its optimum may be wrong");
  }
  const missed = instance.population.reward ? "reward that is missed" : "number of inactive vertices";
  if (task.budget !== undefined)
    notes.push(`under a budget, the model minimises the ${task.scenarios ? "mean " : ""}${missed}`);
  return {
    text: (format === "lp" ? writeLp : writeMps)(model, `target-set-solver: ${task.problem}, ${name} formulation`),
    variables: model.columns.map(({ meaning }) => describe(instance, subject, meaning)),
    notes,
  };
}

/**
 * The seeds or incentives in another solver's answer to an exported model; variables left out are 0. Incentives are
 * recomputed exactly from the order of activation. The formulation is told from the names, and so is the problem
 * unless nothing is paid. Then it is `options.problem`, or else the one whose model the values satisfy, TSSW first.
 */
export function solutionFromVariables(
  instance: Instance,
  values: ReadonlyMap<string, number>,
  options: SideConditions & { readonly problem?: ProblemName } = {},
): SolutionInput & OptionWarnings {
  const stated = problemShownBy([...values.keys()]) ?? (options.problem && problemNamed(options.problem));
  let answer = answerTo(instance, stated ?? "tssw", values, options);
  // A threshold of 0 is met in round 0 in OTVW, but in TSSW only in round 1: paying nothing may solve the one alone.
  if (stated === undefined && !isFeasible(answer)) {
    const other = answerTo(instance, "otvw", values, options);
    if (isFeasible(other)) answer = other;
  }
  const { planned, task, schedule, point, stranger } = answer;
  if (stranger !== undefined) {
    const remedy = "give the same file, problem, options and conditions as for export";
    throw new InputError(`variable ${quote(stranger)} is not in this model of ${task.problem}; ${remedy}`);
  }
  const isSeed = (vertex: number): boolean => (values.get(nameOf({ kind: "seed", vertex })) ?? 0) > 0.5;
  // Scenarios have no one order, so there an incentive is rounded to the nearest amount that can matter.
  const incentiveOf = (vertex: number): bigint => {
    const units = Math.round((values.get(nameOf({ kind: "incentive", vertex })) ?? 0) * Number(planned.scale));
    return paymentFor("otvw", task.network, vertex, BigInt(units));
  };
  const { size } = task.network;
  const solution =
    task.problem === "tssw"
      ? {
          seeds: solutionOf(
            planned,
            "tssw",
            tabulate(size, (v) => BigInt(isSeed(v))),
          ).seeds,
        }
      : {
          incentives: solutionOf(
            planned,
            "otvw",
            task.scenarios ? addTokens(task, tabulate(size, incentiveOf)) : paymentsOfSchedule(task, schedule(point)),
          ).incentives,
        };
  // The options of the export may be passed again as they are.
  return withOptionWarnings(solution, options, EXPORT_OPTIONS);
}

/** A solver's values as a point of one exported model. */
interface Answer extends Formulation {
  readonly planned: Instance;
  readonly task: Task;
  readonly point: readonly number[];
  /** A variable that has a value and is not in the model. */
  readonly stranger?: string;
}

function answerTo(
  instance: Instance,
  problem: Problem,
  values: ReadonlyMap<string, number>,
  conditions: SideConditions,
): Answer {
  const given = [...values.keys()];
  // If zeros hide every variable of `rounds`, nobody is active, and `order` reads the rest in the same way.
  const { instance: planned, task } = pose(instance, problem, conditions);
  const formulation = task.scenarios || given.some((name) => /^a\d+_\d+$/.test(name)) ? "rounds-plain" : "order";
  checkModel(formulation, task);
  const { model, schedule } = CATALOGUE[formulation].build(exportedNumbers(planned, task), new Random(0));
  const names = model.columns.map(({ meaning }) => nameOf(meaning));
  const known = new Set([...names, nameOf({ kind: "constant" })]);
  const point = names.map((name) => values.get(name) ?? 0);
  return { planned, task, model, schedule, point, stranger: given.find((name) => !known.has(name)) };
}

function isFeasible({ model, point, stranger }: Answer): boolean {
  return stranger === undefined && satisfies(model, point, false);
}

/** A solver may leave out every seed or incentive that is 0. Then only round 0, which is the seeds in TSSW, tells. */
function problemShownBy(names: readonly string[]): Problem | undefined {
  if (names.some((name) => /^x\d+$/.test(name))) return "tssw";
  return names.some((name) => /^(p\d+|o\d+_\d+|a\d+_0)$/.test(name)) ? "otvw" : undefined;
}

function describe({ ids }: Instance, { network, incentiveWeight = 1 }: Subject, meaning: Meaning): ExportedVariable {
  const name = nameOf(meaning);
  if (meaning.kind === "constant") return { name, meaning: "constant" };
  if (meaning.kind === "arc")
    return { name, meaning: "influence", source: ids[meaning.source], target: ids[meaning.target] };
  if (meaning.kind === "offer") {
    const amount = (network.offers?.[meaning.vertex]?.[meaning.level].amount ?? 0) / incentiveWeight;
    return { name, meaning: "offer", id: ids[meaning.vertex], amount };
  }
  if (meaning.kind === "round") {
    const { vertex, round, scenario } = meaning;
    return { name, meaning: "active", id: ids[vertex], round, ...(scenario !== undefined && { scenario }) };
  }
  return { name, meaning: meaning.kind, id: ids[meaning.vertex] };
}

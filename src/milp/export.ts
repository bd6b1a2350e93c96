import type { Instance } from "../instance/instance.js";
import { createTask, oneOf, type Problem, type SideConditions } from "../instance/task.js";
import { paymentsOfSchedule } from "../spread/assess.js";
import { type SolutionInput, solutionOf } from "../spread/solution.js";
import { InputError, quote } from "../util/errors.js";
import { Random } from "../util/random.js";
import { exportedNumbers } from "./export-numbers.js";
import { CATALOGUE, checkModel } from "./formulations/catalogue.js";
import type { Meaning } from "./model.js";
import { writeLp } from "./writers/lp.js";
import { writeMps } from "./writers/mps.js";
import { nameOf } from "./writers/names.js";

export interface ExportOptions extends SideConditions {
  /** Default `tssw`. */
  readonly problem?: Problem;
  /** Default `order`, whose size is linear. */
  readonly formulation?: "rounds" | "order";
  /** Default `lp`. */
  readonly format?: "lp" | "mps";
}

/** What a variable of an exported model stands for. */
export interface ExportedVariable {
  readonly name: string;
  /** `seed`, `incentive`, `active` (after `round`, or in the end), `influence`, `position` or `constant`. */
  readonly meaning: string;
  readonly id?: string;
  readonly source?: string;
  readonly target?: string;
  readonly round?: number;
}

export interface ExportedModel {
  readonly text: string;
  readonly variables: ExportedVariable[];
  /** What to know before trusting another solver's answer. */
  readonly notes: string[];
}

/** Writes a model for another solver. Incentives and the objective are in the instance's own units. */
export function exportModel(instance: Instance, options: ExportOptions = {}): ExportedModel {
  const name = oneOf(options.formulation ?? "order", ["rounds", "order"], "formulation");
  const format = oneOf(options.format ?? "lp", ["lp", "mps"], "format");
  const task = createTask(instance, options.problem ?? "tssw", options);
  checkModel(name, task);
  const subject = exportedNumbers(instance, task);
  const { model } = CATALOGUE[name].build(subject, new Random(0));
  // Neither format can state a model without a column or a row.
  if (model.columns.length === 0) model.continuous({ kind: "constant" }, { lower: 1 });
  if (model.rows.length === 0) model.atLeast([[0, 1]], 0);
  const notes: string[] = [];
  if (!subject.withinTolerances) {
    notes.push("some values are too large or too fine for a solver's tolerances, so its optimum may be wrong");
  }
  if (task.budget !== undefined) notes.push("under a budget, the model minimises the number of inactive vertices");
  return {
    text: (format === "lp" ? writeLp : writeMps)(model, `target-set-solver: ${task.problem}, ${name} formulation`),
    variables: model.columns.map(({ meaning }) => describe(instance, meaning)),
    notes,
  };
}

/**
 * The seeds or incentives in another solver's answer to an exported model; variables left out are 0. Incentives are
 * recomputed exactly from the order of activation. The problem and the formulation are told from the names.
 */
export function solutionFromVariables(
  instance: Instance,
  values: ReadonlyMap<string, number>,
  options: SideConditions & { readonly problem?: Problem } = {},
): SolutionInput {
  const given = [...values.keys()];
  const formulation = given.some((name) => /^a\d+_\d+$/.test(name)) ? "rounds" : "order";
  const problem = problemShownBy(given) ?? options.problem ?? "tssw";
  const task = createTask(instance, problem, options);
  checkModel(formulation, task);
  const { model, schedule } = CATALOGUE[formulation].build(exportedNumbers(instance, task), new Random(0));
  const names = model.columns.map(({ meaning }) => nameOf(meaning));
  const known = new Set([...names, nameOf({ kind: "constant" })]);
  const stranger = given.find((name) => !known.has(name));
  if (stranger !== undefined) {
    const remedy = "give the same file, problem, options and conditions as for export";
    throw new InputError(`variable ${quote(stranger)} is not in this model of ${problem}; ${remedy}`);
  }
  if (problem === "tssw")
    return { seeds: instance.ids.filter((_, v) => (values.get(nameOf({ kind: "seed", vertex: v })) ?? 0) > 0.5) };
  const payments = paymentsOfSchedule(task, schedule(names.map((name) => values.get(name) ?? 0)));
  return { incentives: solutionOf(instance, problem, payments).incentives };
}

/** A solver may leave out every seed or incentive that is 0. Then only round 0, which is the seeds in TSSW, tells. */
function problemShownBy(names: readonly string[]): Problem | undefined {
  if (names.some((name) => /^x\d+$/.test(name))) return "tssw";
  return names.some((name) => /^(p\d+|a\d+_0)$/.test(name)) ? "otvw" : undefined;
}

function describe({ ids }: Instance, meaning: Meaning): ExportedVariable {
  const name = nameOf(meaning);
  if (meaning.kind === "constant") return { name, meaning: "constant" };
  if (meaning.kind === "arc")
    return { name, meaning: "influence", source: ids[meaning.source], target: ids[meaning.target] };
  if (meaning.kind === "round") return { name, meaning: "active", id: ids[meaning.vertex], round: meaning.round };
  return { name, meaning: meaning.kind, id: ids[meaning.vertex] };
}

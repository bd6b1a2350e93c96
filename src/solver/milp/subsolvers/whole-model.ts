// A formulation in a solver's own branch and bound, which cannot pause.

import { isConditioned, type Task } from "../../../instance/task.js";
import type { BackendName } from "../../engines/backends/backend.js";
import { loadBackend } from "../../engines/backends/load.js";
import { ANY_CONDITION, ANY_GOAL } from "../../subsolver/features.js";
import type { Preferences, Running, Subsolver } from "../../subsolver/subsolver.js";
import { backendFor, fitsModel } from "../formulations/catalogue.js";
import type { FormulationName } from "../formulations/formulation.js";
import { runMilp } from "../run.js";

export interface WholeModel extends Subsolver {
  readonly formulation: FormulationName;
}

export const fortsModel = wholeModel("forts", { supports: ["tssw", "costs"] });

export const clustersModel = wholeModel("clusters", { supports: ["otvw", "costs", "offers"] });

export const roundsModel = wholeModel("rounds", {
  supports: [...ANY_CONDITION, ...ANY_GOAL, "scenarios"],
});

export const orderModel = wholeModel("order", {
  supports: [...ANY_CONDITION, ...ANY_GOAL],
});

/** One round is a covering problem, on which the solver's general cuts close most of what our own rows leave. */
export const oneRoundModel: WholeModel = { ...roundsModel, name: "one-round model", needs: ["deadline"] };

/** Whether the backend that would be used can hold the model. */
export function fitsBackend(formulation: FormulationName, task: Task, backend: Preferences["backend"]): boolean {
  return fitsModel(formulation, task, backendOf(formulation, task, backend));
}

function backendOf(formulation: FormulationName, task: Task, backend: Preferences["backend"]): BackendName {
  return backend === "auto" && isConditioned(task) ? "highs" : backendFor(formulation, task, backend);
}

function wholeModel(formulation: FormulationName, { supports }: Pick<Subsolver, "supports">): WholeModel {
  return {
    name: `${formulation} model`,
    formulation,
    role: "exact",
    supports,
    run: async (context, environment) => {
      const backend = await loadBackend(backendOf(formulation, context.task, environment.backend));
      const ending = await runMilp(context.incumbent, formulation, backend, environment);
      // A model gets coarser numbers than the searches do. Only the forts, which gain cuts from the exact cascade, make up for that.
      context.isComplete = formulation === "forts" && !context.scaled.exact && ending !== "stopped";
      return (function* (): Running {
        yield 0;
      })();
    },
  };
}

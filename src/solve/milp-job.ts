import { loadBackend } from "../milp/backends/backend.js";
import { backendFor, fitsModel } from "../milp/formulations/catalogue.js";
import type { FormulationName } from "../milp/formulations/formulation.js";
import { runMilp } from "../milp/run.js";
import type { Context, Job, Running } from "./job.js";

/**
 * A formulation in a solver's own branch and bound, or no job if the model is too large. That cannot pause, and keeps
 * its lane until it ends, so `delay` should let the lane's other jobs have their turns first.
 */
export function milpJobs(
  { incumbent, settings, seed, secondsLeft }: Context,
  formulation: FormulationName,
  traits: Pick<Job, "withHeuristics"> & { readonly delay: number; readonly isLastResort?: boolean },
): Job[] {
  const name = backendFor(formulation, incumbent.task, settings.backend);
  if (!fitsModel(formulation, incumbent.task, name)) return [];
  const start = async (): Promise<Running> => {
    const backend = await loadBackend(name);
    return (function* (): Running {
      const ending = runMilp(incumbent, formulation, backend, { seed, secondsLeft });
      yield 0;
      return traits.isLastResort && ending !== "stopped" ? "exhausted" : undefined;
    })();
  };
  return [{ name: `${formulation} on ${name}`, heuristic: false, share: 1, patience: 1, ...traits, start }];
}

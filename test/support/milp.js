// Runs one MILP alone, in the test's own thread.
import { countGoal } from "../../src/instance/goal.js";
import { plainTask } from "../../src/instance/task.js";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { runMilp } from "../../src/solver/milp/run.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { networkOf } from "./cases.js";

/** The task for a case, under conditions in the oracle's form. */
export function taskOf(problem, graph, { maxRounds, quota, budget, require = [], forbid = [] } = {}) {
  const task = plainTask(problem, networkOf(graph));
  const { size } = task.network;
  const goal = countGoal(size, quota ?? (budget === undefined ? size : 0));
  return { ...task, deadline: maxRounds, goal, budget, required: require, forbidden: forbid };
}

export async function milpIncumbent(task, formulation, backend) {
  const incumbent = new Incumbent(task);
  const solver = typeof backend === "string" ? await loadBackend(backend) : backend;
  const ending = await runMilp(incumbent, formulation, solver, { seed: 0, secondsLeft: () => 100 });
  return { ending, objective: incumbent.best?.objective, bound: incumbent.bound };
}

/** The optimum, which the MILP must prove. */
export async function milpOptimum(problem, graph, formulation, backend) {
  const { objective, bound } = await milpIncumbent(taskOf(problem, graph), formulation, backend);
  if (objective !== bound) throw new Error(`${formulation} on ${backend} ended at ${bound} to ${objective}`);
  return objective;
}

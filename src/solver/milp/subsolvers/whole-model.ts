// A formulation in a solver's own branch and bound. That cannot pause, and keeps its thread until it ends, so each
// first lets the other subsolvers have their turns.
import { isConditioned } from "../../../instance/task.js";
import { PLAIN } from "../../../instance/validity.js";
import { type BackendName, loadBackend } from "../../engines/backends/backend.js";
import type { SubsolverContext } from "../../subsolver/context.js";
import type { Preferences, Priority, Running, Subsolver } from "../../subsolver/subsolver.js";
import { backendFor, CATALOGUE, fitsModel } from "../formulations/catalogue.js";
import type { FormulationName } from "../formulations/formulation.js";
import { isOneRound } from "../formulations/rounds.js";
import { runMilp } from "../run.js";
import { namesOtherBackend, needsExactCuts, suitsSimplex } from "./branch-and-cut.js";

const PARAMETERS = {
  /** The ticks that it sits out. Under conditions there are more for each coefficient, and `alone` times as many on one thread. */
  delay: { least: 5e8, perEntry: 5e4, alone: 8 },
  /** The largest models, in coefficients, on which a solver is of use under conditions. */
  maxEntries: { rounds: 100_000, order: 5_000 },
  /** Under a longer deadline, `rounds` is no better than `order`. */
  maxRounds: 8,
  /** The same for a single round, where the linear bound levels off sooner. */
  oneRound: { maxEntries: 1_000_000, perEntry: 5e2 },
} as const;

export const fortsModel = wholeModel("forts", {
  assumes: ["tssw", ...PLAIN],
  suits: (context, { backend }) => suitsSimplex(context) && (namesOtherBackend(backend) || needsExactCuts(context)),
});

export const clustersModel = wholeModel("clusters", {
  assumes: ["otvw", ...PLAIN],
  suits: (context, { backend }) => suitsSimplex(context) && namesOtherBackend(backend),
});

/** One round is a covering problem, on which the solver's general cuts close most of what our own rows leave. */
export const oneRoundModel = wholeModel("rounds", {
  name: "one-round model",
  assumes: ["deadline"],
  suits: ({ task }) => isOneRound(task) && CATALOGUE.rounds.size(task).entries <= PARAMETERS.oneRound.maxEntries,
  priority: ({ task }, { threads }) =>
    afterDelay(PARAMETERS.oneRound.perEntry * CATALOGUE.rounds.size(task).entries, threads),
});

function afterDelay(extra: number, threads: number): Priority {
  const { least, alone } = PARAMETERS.delay;
  return { share: 1, patience: 1, delay: (least + extra) * (threads === 1 ? alone : 1) };
}

export const roundsModel = conditionedModel("rounds");

export const orderModel = conditionedModel("order");

/** It holds up the heuristics and not the bounds: by the time it starts, the heuristics have little left to find. */
function conditionedModel(formulation: "rounds" | "order"): Subsolver {
  const entries = ({ task }: SubsolverContext): number => CATALOGUE[formulation].size(task).entries;
  return wholeModel(formulation, {
    assumes: [],
    suits: (context) =>
      isConditioned(context.task) &&
      !isOneRound(context.task) &&
      formulation === ((context.task.deadline ?? Infinity) <= PARAMETERS.maxRounds ? "rounds" : "order") &&
      entries(context) <= PARAMETERS.maxEntries[formulation],
    thread: "primal",
    priority: (context, { threads }) => afterDelay(PARAMETERS.delay.perEntry * entries(context), threads),
  });
}

function wholeModel(
  formulation: FormulationName,
  traits: Pick<Subsolver, "assumes" | "suits"> & Partial<Subsolver>,
): Subsolver {
  const backendOf = ({ task }: SubsolverContext, { backend }: Preferences): BackendName =>
    backend === "auto" && isConditioned(task) ? "highs" : backendFor(formulation, task, backend);
  return {
    name: `${formulation} model`,
    role: "exact",
    priority: () => ({ share: 1, patience: 1, delay: PARAMETERS.delay.least }),
    ...traits,
    suits: (context, preferences) =>
      traits.suits(context, preferences) && fitsModel(formulation, context.task, backendOf(context, preferences)),
    run: async (context, environment) => {
      const backend = await loadBackend(backendOf(context, environment));
      const ending = await runMilp(context.incumbent, formulation, backend, environment);
      return (function* (): Running {
        yield 0;
        return formulation === "forts" && needsExactCuts(context) && ending !== "stopped" ? "exhausted" : undefined;
      })();
    },
  };
}

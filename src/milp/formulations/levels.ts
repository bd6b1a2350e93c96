import type { FastNetwork } from "../../instance/scaling.js";
import type { Model, Term } from "../model.js";
import type { Subject } from "./formulation.js";
import { horizon } from "./rounds.js";

const PARAMETERS = {
  /** A vertex with more possible deficits than this gets no binaries. */
  maxLevels: 32,
} as const;

/** A term that is never negative, and can be 1 in every solution that makes up this deficit of `v`. */
export type Covering = (v: number, deficit: number) => Term;

/**
 * Says in the model's columns that a vertex is paid a deficit, where column v is its payment. In TSSW that is x(v).
 * In OTVW it is a binary "p(v) ≥ δ" for each possible deficit δ, a unary expansion of p(v), or failing that p(v)/δ.
 */
export function addLevels(model: Model, { task, network }: Subject): Covering {
  if (task.problem === "tssw") return (v) => [v, 1];
  // With no more levels than rounds, this is never larger than the full model, whose size has been checked.
  const limit = Math.min(PARAMETERS.maxLevels, horizon(task));
  const levels = Array.from({ length: network.size }, (_, vertex) => {
    const deficits = deficitsOf(network, vertex, limit) ?? [];
    const columns = deficits.map(() => model.binary({ kind: "choice", vertex }));
    // An incentive that reaches a level reaches those below, and is at least the sum of the steps up to it.
    for (let k = 1; k < columns.length; k++) {
      model.atLeast(
        [
          [columns[k - 1], 1],
          [columns[k], -1],
        ],
        0,
      );
    }
    const steps = deficits.map((deficit, k): Term => [columns[k], (deficits[k - 1] ?? 0) - deficit]);
    if (steps.length > 0) model.atLeast([[vertex, 1], ...steps], 0);
    return new Map(deficits.map((deficit, k) => [deficit, columns[k]]));
  });
  return (v, deficit) => {
    const column = levels[v].get(deficit);
    return column === undefined ? [v, 1 / deficit] : [column, 1];
  };
}

/** What any set of in-neighbours can leave `v` short by, in rising order, unless there are too many such amounts. */
function deficitsOf({ in: arcs, threshold }: FastNetwork, v: number, limit: number): number[] | undefined {
  const deficits = new Set(threshold[v] > 0 ? [threshold[v]] : []);
  for (let a = arcs.start[v]; a < arcs.start[v + 1]; a++) {
    for (const deficit of [...deficits]) if (deficit > arcs.weight[a]) deficits.add(deficit - arcs.weight[a]);
    if (deficits.size > limit) return undefined;
  }
  return [...deficits].sort((a, b) => a - b);
}

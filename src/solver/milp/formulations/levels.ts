import type { FastNetwork } from "../../../instance/scaling.js";
import type { Term } from "../../engines/model.js";
import type { CascadeModel } from "../cascade-model.js";
import type { Subject } from "./formulation.js";
import { addStaircase, offerTerm } from "./goal.js";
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
 * Offers are such binaries already.
 */
export function addLevels(model: CascadeModel, subject: Subject): Covering {
  const { task, network } = subject;
  if (task.problem === "tssw") return (v) => [v, 1];
  // With no more levels than rounds, this is never larger than the full model, whose size has been checked.
  const limit = Math.min(PARAMETERS.maxLevels, horizon(task));
  const levels = Array.from({ length: network.size }, (_, vertex) => {
    const deficits = network.offers?.[vertex] ? [] : (deficitsOf(network, vertex, limit) ?? []);
    const columns = deficits.map(() => model.binary({ kind: "choice", vertex }));
    // An incentive that reaches a level reaches those below, and is at least the sum of the steps up to it.
    if (columns.length > 0) addStaircase(model, [vertex, 1], columns, (k) => (deficits[k - 1] ?? 0) - deficits[k]);
    return new Map(deficits.map((deficit, k) => [deficit, columns[k]]));
  });
  const offers = levels.map((): number[] => []);
  for (const [j, { meaning }] of model.columns.entries()) if (meaning.kind === "offer") offers[meaning.vertex].push(j);
  return (v, deficit) => {
    if (network.offers?.[v]) return offerTerm(subject, v, offers[v], deficit);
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

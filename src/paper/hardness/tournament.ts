import type { Instance } from "../../instance/instance.js";
import type { Network } from "../../instance/network.js";
import { accepted, Refusal } from "../polynomial/refusal.js";
import { checkCompletable, completion } from "./completion.js";
import type { Reduction } from "./reduction.js";

const NAME = "the reduction to a tournament (Proposition 5)";

/**
 * Proposition 5: a tournament with weight n on the graph's arcs, one arc of weight 1 for every other pair, and
 * thresholds n·τ. It has the same target sets.
 * @throws NotApplicableError unless the graph is directed, with unit weights, whole thresholds and no opposite arcs.
 * @throws LimitError above 2,000 vertices.
 */
export function reduceToTournament(instance: Instance): Reduction {
  accepted(unlessOneWay(instance.network), NAME, instance.ids);
  checkCompletable(instance, NAME);
  return completion(instance, NAME);
}

function unlessOneWay(network: Network): Refusal | undefined {
  if (!network.directed) return new Refusal("a directed graph");
  const pointedAtBy = new Int32Array(network.size).fill(-1);
  for (let v = 0; v < network.size; v++) {
    for (let a = network.out.start[v]; a < network.out.start[v + 1]; a++) pointedAtBy[network.out.vertex[a]] = v;
    for (let a = network.in.start[v]; a < network.in.start[v + 1]; a++) {
      if (pointedAtBy[network.in.vertex[a]] !== v) continue;
      return new Refusal("at most one arc between two vertices", {
        vertices: [v, network.in.vertex[a]],
        describe: (ends) => `${ends} have one each way`,
      });
    }
  }
  return undefined;
}

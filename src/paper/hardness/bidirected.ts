import { Instance } from "../../instance/instance.js";
import { toFraction } from "../../util/rational.js";
import { accepted, unlessUndirected } from "../polynomial/refusal.js";
import { fullRun, type Reduction } from "./reduction.js";

const NAME = "the bi-directed embedding";

/**
 * Replaces each edge by two arcs of its weight. Every vertex gets the same weights as before, so both problems keep
 * their solutions and their rounds.
 * @throws NotApplicableError if the graph is directed.
 */
export function reduceToBidirected(original: Instance): Reduction {
  const { ids, labels, network, scale, costScale, population } = original;
  accepted(unlessUndirected(network), NAME);
  // An undirected network already holds each edge as two arcs.
  const instance = new Instance({
    ids,
    labels,
    network: { ...network, directed: true, in: { ...network.out } },
    scale,
    costScale,
    population,
  });
  const mapBack: Reduction["mapBack"] = (solution) => {
    const run = fullRun(instance, solution);
    const same = run.seeds
      ? { problem: run.problem, seeds: run.seeds }
      : { problem: run.problem, incentives: run.incentives };
    return { ...same, objective: run.cost, rounds: run.rounds, method: `${NAME}, mapped back` };
  };
  return { instance, offset: toFraction(0n), mapBack };
}

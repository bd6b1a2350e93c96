import type { Instance } from "../../instance/instance.js";
import { incomingWeights, type Network } from "../../instance/network.js";
import { NotApplicableError, quote } from "../../util/errors.js";

/** Vertices that break a condition, and a clause that says how, given their names. */
interface Witness {
  readonly vertices: ArrayLike<number>;
  readonly describe: (names: string) => string;
}

const NAMES_SHOWN = 5;

/** Why an algorithm does not apply. A value rather than an error, since most components are refused by most cases. */
export class Refusal {
  /** `need` completes the sentence "it needs ...". */
  constructor(
    readonly need: string,
    readonly witness?: Witness,
  ) {}

  /** The refusal in words, such as `needs a forest, but "a" lies on a cycle`. Without ids, the witness is left out. */
  reason(ids?: readonly string[]): string {
    if (!ids || !this.witness) return `needs ${this.need}`;
    const { vertices, describe } = this.witness;
    const shown = Array.from({ length: Math.min(vertices.length, NAMES_SHOWN) }, (_, i) => quote(ids[vertices[i]]));
    const rest = vertices.length > NAMES_SHOWN ? ` and ${vertices.length - NAMES_SHOWN} more` : "";
    return `needs ${this.need}, but ${describe(shown.join(", ") + rest)}`;
  }
}

/** A refusal that one vertex is to blame for. `fault` follows its name. */
export function refusalAt(vertex: number, need: string, fault: string): Refusal {
  return new Refusal(need, { vertices: [vertex], describe: (name) => `${name} ${fault}` });
}

/** Returns the outcome, or throws a refusal as a sentence that starts with `subject`. */
export function accepted<Outcome>(outcome: Outcome | Refusal, subject: string, ids?: readonly string[]): Outcome {
  if (outcome instanceof Refusal) throw new NotApplicableError(`${subject} ${outcome.reason(ids)}`);
  return outcome;
}

/** The paper's results are about a cascade that starts with nobody, and must reach everybody. */
export function unlessAllToReach({ population: { active, reward } }: Instance): Refusal | undefined {
  if (active.length > 0) return refusalAt(active[0], "a network in which no vertex is active yet", "is; use solve");
  const spared = reward?.indexOf(0n) ?? -1;
  return spared < 0 ? undefined : refusalAt(spared, "a reward above 0 for every vertex", "has 0; use solve");
}

export function unlessUndirected(network: Network): Refusal | undefined {
  return network.directed ? new Refusal("an undirected graph") : undefined;
}

export function unlessEqualCosts({ cost }: Network): Refusal | undefined {
  for (let v = 1; v < cost.length; v++) {
    if (cost[v] === cost[0]) continue;
    return new Refusal("the same cost for every vertex", { vertices: [0, v], describe: (pair) => `${pair} differ` });
  }
  return undefined;
}

/** The setting of the paper's algorithms: an undirected graph with equal costs. */
export function unlessPaperSetting(network: Network): Refusal | undefined {
  return unlessUndirected(network) ?? unlessEqualCosts(network);
}

export function unlessWithinDegree(network: Network): Refusal | undefined {
  const above = incomingWeights(network).findIndex((degree, v) => network.threshold[v] > degree);
  return above < 0 ? undefined : refusalAt(above, "thresholds up to the degree", "has a higher one");
}

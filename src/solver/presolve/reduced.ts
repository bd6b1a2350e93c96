import { inducedNetwork, partitionBy } from "../../instance/components.js";
import type { Network } from "../../instance/network.js";
import type { Integers } from "../../util/integers.js";

/**
 * A network on some vertices of a larger one: its vertex i is `vertices[i]` there. A solution lifts by adding its
 * payments to those that the rule made; the vertices that the rule removed then activate by themselves.
 */
export interface Reduced {
  readonly network: Network;
  readonly vertices: Int32Array;
}

/** Records a payment that some optimal solution makes. */
export type Pay = (vertex: number, amount: bigint) => void;

/** Records that a rule was applied, with the vertices and sets that a certificate needs for it. */
export type Note = (rule: string, ...witness: (number | Iterable<number>)[]) => void;

export function keepOnly(network: Network, kept: Uint8Array, threshold: Integers = network.threshold): Reduced {
  const partition = partitionBy(
    Int32Array.from(kept, (keep) => keep - 1),
    1,
  );
  return { network: inducedNetwork(network, partition, 0, threshold), vertices: partition.members };
}

import { incomingWeights, type Network, totalWeight } from "../../instance/network.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import type { Task } from "../../instance/task.js";
import { applies } from "../../instance/validity.js";
import { max, sum, tabulate } from "../../util/integers.js";
import { capArcs } from "./cap.js";

/**
 * An OTVW network whose optimum plus `offset` is the optimum of the task's network, and the way to map its orders back.
 */
export interface Side {
  readonly network: Network;
  readonly offset: bigint;
  readonly restore: (schedule: Schedule) => Schedule;
}

/**
 * The reversal of an undirected network with equal costs, which has the thresholds d − τ. In any order, what the
 * vertices lack of τ, less what they receive above τ, is τ(V) − W. What a vertex receives above τ is what it lacks of d
 * − τ in the reversed order.
 */
export function reversedSide(network: Network): Side {
  const degree = incomingWeights(network);
  return {
    network: { ...network, threshold: tabulate(network.size, (v) => max(0n, degree[v] - network.threshold[v])) },
    offset: (sum(network.threshold) - totalWeight(network)) * network.cost[0],
    restore: (schedule) => schedule.map((time) => network.size - time),
  };
}

/** The task's network or its reversal, whichever has the smaller optimum and so needs the shallower search. */
export function smallerSide(task: Task): Side {
  const reversed = applies("reversal", task) ? reversedSide(capArcs(task.network)) : undefined;
  return reversed && reversed.offset > 0n ? reversed : { network: task.network, offset: 0n, restore: (same) => same };
}

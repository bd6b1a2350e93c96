import type { FastNetwork } from "../instance/scaling.js";
import type { Schedule } from "../spread/schedule.js";

/** What each vertex lacks of its threshold when it relies on earlier vertices alone. */
function deficits(network: FastNetwork, schedule: Schedule): Float64Array {
  const { start, vertex, weight } = network.in;
  return network.threshold.map((threshold, v) => {
    let missing = threshold;
    for (let a = start[v]; a < start[v + 1]; a++) if (schedule[vertex[a]] < schedule[v]) missing -= weight[a];
    return Math.max(0, missing);
  });
}

/** The vertices that a schedule has to seed or pay. */
export function paidVertices(network: FastNetwork, schedule: Schedule): number[] {
  const paid: number[] = [];
  for (const [v, deficit] of deficits(network, schedule).entries()) if (deficit > 0) paid.push(v);
  return paid;
}

export function median(values: ArrayLike<number>): number | undefined {
  return Float64Array.from(values).sort()[values.length >> 1];
}

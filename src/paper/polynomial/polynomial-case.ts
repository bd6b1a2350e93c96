import type { Network } from "../../instance/network.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import type { Problem } from "../../instance/task.js";
import type { Refusal } from "./refusal.js";

/** A class of instances with an exact algorithm, for full coverage and no deadline. */
export interface PolynomialCase {
  /** The name in `analyze`. */
  readonly name: string;
  /** The name in a result's `method`. */
  readonly method: string;
  readonly problems: readonly Problem[];
  /** Whether the algorithm holds for any price that rises with the deficit, and so with offers. */
  readonly anyPrices?: boolean;
  /** An optimal order for one of `problems`, as each vertex's position, or why the network is not in the class. */
  readonly schedule: (network: Network, problem: Problem) => Schedule | Refusal;
}

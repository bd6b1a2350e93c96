import type { Payments } from "../../instance/spread/cascade.js";

/** The method that a result names for a solution or a bound that came from a hint. */
export const START = "start";

/** What is known about a task before it is solved. */
export interface Hints {
  /** Payments to start from. Those that do not hold are repaired. */
  readonly plans?: readonly Payments[];
  /** A bound on the objective that another question about the same network has proved. */
  readonly bound?: bigint;
  /** Whether the hints say all that a plain version would, so that none is solved. */
  readonly replacePlainVersion?: boolean;
}

import { ANY_CONDITION, ANY_GOAL } from "../subsolver/features.js";
import { IDLE, type Subsolver } from "../subsolver/subsolver.js";

/**
 * Turns each bound of the plain version, which activates everyone with no deadline, into a bound under the task's
 * conditions.
 */
export const plainBound: Subsolver = {
  name: "plain bound",
  role: "bound",
  supports: [...ANY_CONDITION, ...ANY_GOAL],
  *run({ incumbent, method }, { plain }) {
    for (let seen = 0n; plain; yield IDLE) {
      if (plain.postsolve.bound === seen) continue;
      seen = plain.postsolve.bound;
      incumbent.prove(plain.boundFrom(seen), method);
    }
    return undefined;
  },
};

import { isConditioned } from "../../instance/task.js";
import { IDLE, type Subsolver } from "../subsolver/subsolver.js";

const PARAMETERS = {
  /** It takes next to no time, and should follow each plain bound at once. */
  priority: { share: 100, patience: Infinity },
} as const;

/** Turns each bound for everyone, at any speed, into one under the task's conditions. */
export const plainBound: Subsolver = {
  name: "plain bound",
  role: "bound",
  assumes: [],
  suits: ({ task }) => isConditioned(task),
  thread: "every",
  priority: () => PARAMETERS.priority,
  *run({ incumbent, method }, { plain }) {
    for (let seen = 0n; plain; yield IDLE) {
      if (plain.assembly.bound === seen) continue;
      seen = plain.assembly.bound;
      incumbent.prove(plain.boundFrom(seen), method);
    }
    return undefined;
  },
};

import { isConditioned } from "../instance/task.js";
import { assess } from "../spread/assess.js";
import { IncrementalCascade } from "../spread/incremental-cascade.js";
import { IDLE, type Subsolver } from "../subsolver/subsolver.js";
import { complete } from "./construction.js";
import { Recorder } from "./recorder.js";

const PARAMETERS = {
  /** It should follow each plain solution at once, since the best one comes just before the time limit. */
  priority: { share: 100, patience: Infinity },
  /** Each repair in a row that gains nothing multiplies the plain solutions that pass before the next by this. */
  backoff: 3,
} as const;

/**
 * Offers each solution for everyone as it is, which meets any coverage, any budget that it fits and any deadline that it
 * keeps. Then it repairs it: payments go where fewer vertices or less money will do, and come where some are late.
 */
export const plainSolution: Subsolver = {
  name: "plain solution",
  role: "heuristic",
  assumes: [],
  suits: ({ task }) => isConditioned(task),
  priority: () => PARAMETERS.priority,
  *run(context, { plain }) {
    const { incumbent, task, network, method } = context;
    const recorder = new Recorder(context);
    const cascade = new IncrementalCascade(task, network);
    let [interval, skipped] = [1, 0];
    for (let seen: bigint | undefined; plain; ) {
      const { objective } = plain.assembly;
      if (objective === seen) {
        yield IDLE;
        continue;
      }
      seen = objective;
      const { payments, round } = plain.solution();
      incumbent.offer(assess(task, payments), method);
      yield 2 * context.replayTicks;
      if (++skipped < interval && objective !== plain.assembly.bound) continue;
      const { gains } = recorder;
      cascade.follow(round);
      yield* complete(recorder, cascade);
      [interval, skipped] = [recorder.gains > gains ? 1 : interval * PARAMETERS.backoff, 0];
    }
    return undefined;
  },
};

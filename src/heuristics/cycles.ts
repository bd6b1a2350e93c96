import type { Work } from "../subsolver/context.js";
import type { Recorder } from "./goal.js";

/** The ticks of a search's first cycle, for each vertex and arc, and of its longest. */
const FIRST_CYCLE = 1000;
const MAX_CYCLE = 6e9;
const GROWTH = 1.6;

/** Runs ever longer cycles of a search, until `patience` of them in a row have gained nothing. */
export function* repeatCycles(recorder: Recorder, patience: number, cycle: (ticks: number) => Work): Work {
  const { network, incumbent } = recorder.context;
  let ticks = FIRST_CYCLE * (network.size + network.in.vertex.length);
  for (let idle = 0; idle < patience && !incumbent.solved; ticks *= GROWTH) {
    const { gains } = recorder;
    yield* cycle(Math.min(ticks, MAX_CYCLE));
    yield recorder.flush() + 100 * network.size;
    idle = recorder.gains > gains ? 0 : idle + 1;
  }
}

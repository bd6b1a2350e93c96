import { nextTurn, now } from "../platform/threads.js";

/** The calling thread is given back this often, so that an abort can arrive. */
const SLICE_MILLISECONDS = 20;

/** Takes the first step, and the others until `shouldStop`, which is asked after each pause. Returns whether it took them all. */
export async function runInSlices(steps: Iterable<unknown>, shouldStop: () => boolean | undefined): Promise<boolean> {
  let pauseAt = 0;
  for (const _ of steps) {
    if (now() < pauseAt) continue;
    await nextTurn();
    if (shouldStop()) return false;
    pauseAt = now() + SLICE_MILLISECONDS;
  }
  return true;
}

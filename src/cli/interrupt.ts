import { constants } from "node:os";
import { nextTurn } from "../platform/threads.js";
import { finish, type Work } from "../util/work.js";
import { recordExit } from "./exit.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/**
 * A Ctrl-C within this many milliseconds of the first is an echo: `npx` passes on the one that the terminal has sent us
 * too.
 */
const ECHO = 1000;

/** From now on Ctrl-C, or a scheduler's request to end, aborts the returned signal. A second Ctrl-C exits at once. */
export function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  let firstAt: number | undefined;
  for (const name of SIGNALS) {
    process.on(name, () => {
      if (firstAt === undefined) recordExit(exitCodeOf(name));
      else if (name === "SIGINT" && performance.now() - firstAt > ECHO) process.exit();
      firstAt ??= performance.now();
      controller.abort();
    });
  }
  return controller.signal;
}

/**
 * Runs the writing of a file. A signal ends the command at the next pause, once the temporary file has been removed.
 * After `abortOnInterrupt`, a signal asks for the results to be written, so the file is finished.
 */
export async function writeUnlessInterrupted<Result>(writing: Work<Result>): Promise<Result> {
  if (process.listenerCount("SIGINT") > 0) return finish(writing);
  // Until the first pause there is no temporary file, and a signal must be able to end a write that waits for a pipe.
  let step = writing.next();
  const abandon = (name: NodeJS.Signals): void => {
    writing.return(undefined as Result);
    process.exit(exitCodeOf(name));
  };
  for (const name of SIGNALS) process.on(name, abandon);
  try {
    while (!step.done) {
      await nextTurn();
      step = writing.next();
    }
    // This delivers a signal that came during the last step.
    await nextTurn();
    return step.value;
  } finally {
    for (const name of SIGNALS) process.off(name, abandon);
  }
}

function exitCodeOf(name: NodeJS.Signals): number {
  return 128 + constants.signals[name];
}

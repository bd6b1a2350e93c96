import type { Phrases } from "../report/text/progress.js";

const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** Runs `work`, and on a terminal keeps one line of standard error up to date with the time and its latest progress. */
export async function withProgress<State, Result>(
  quiet: boolean | undefined,
  describe: (latest: State | undefined) => Phrases,
  work: (onProgress?: (state: State) => void) => Promise<Result>,
): Promise<Result> {
  if (quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return work();
  const start = performance.now();
  let latest: State | undefined;
  const timer = setInterval(() => {
    const line = [
      `${((performance.now() - start) / 1000).toFixed(1)} s`,
      ...describe(latest),
      latest && "(Ctrl-C keeps the best)",
    ]
      .filter(Boolean)
      .join("   ");
    // A line that wrapped could not be cleared.
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }, REDRAW_MILLISECONDS);
  try {
    return await work((state) => {
      latest = state;
    });
  } finally {
    clearInterval(timer);
    process.stderr.write(CLEAR_LINE);
  }
}

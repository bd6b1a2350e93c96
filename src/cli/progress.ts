import type { CurveProgress } from "../planning/curve/curve-result.js";
import type { StressProgress } from "../planning/stress-options.js";
import { gapPercent, shortText } from "../report/numbers.js";
import type { Progress } from "../solve/result.js";

const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** The parts of a progress line. Those without text are left out. */
type Parts = readonly (string | false | undefined)[];

/** Runs `work`, and on a terminal keeps one line of standard error up to date with the time and its latest progress. */
export async function withProgress<State, Result>(
  quiet: boolean | undefined,
  describe: (latest: State | undefined) => Parts,
  work: (onProgress?: (state: State) => void) => Promise<Result>,
): Promise<Result> {
  if (quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return work();
  const start = performance.now();
  let latest: State | undefined;
  const timer = setInterval(() => {
    const line = [`${((performance.now() - start) / 1000).toFixed(1)} s`, ...describe(latest)]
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

export function solveProgress(progress: Progress | undefined): Parts {
  const { objective, bound } = progress ?? {};
  return [
    objective ? `best ${shortText(objective)}` : "no solution yet",
    bound && `bound ${shortText(bound)}`,
    objective && bound && `gap ${gapPercent(objective, bound)}%`,
    objective && "(Ctrl-C keeps the best)",
  ];
}

export function curveProgress(progress: CurveProgress | undefined): Parts {
  if (!progress) return [];
  const { points, proved, cost } = progress;
  return [`${points} points`, `${proved} proved`, `last costs ${shortText(cost)}`, "(Ctrl-C keeps these)"];
}

export function stressProgress(progress: StressProgress | undefined, allTrials: number): Parts {
  if (!progress) return [];
  const { trials, meanActive, losses } = progress;
  return [
    `trial ${trials} of ${allTrials}`,
    `mean ${meanActive.toFixed(1)}`,
    losses > 0 && `losses ${losses}`,
    "(Ctrl-C keeps these)",
  ];
}

// How far a run has come, in short phrases.
import type { CurveProgress } from "../../planning/curve/curve-result.js";
import type { StressProgress } from "../../planning/stress-options.js";
import type { Progress } from "../../solver/portfolio/progress.js";
import { gapPercent, shortText } from "./numbers.js";

/** The parts of a line of progress. Parts without text are left out. */
export type Phrases = readonly (string | false | undefined)[];

export function solveProgress(progress: Progress | undefined): Phrases {
  const { objective, bound } = progress ?? {};
  return [
    objective ? `best ${shortText(objective)}` : "no solution yet",
    bound && `bound ${shortText(bound)}`,
    objective && bound && `gap ${gapPercent(objective, bound)}%`,
  ];
}

export function curveProgress(progress: CurveProgress | undefined): Phrases {
  if (!progress) return [];
  const { points, proved, cost } = progress;
  return [`${points} points`, `${proved} proved`, `last costs ${shortText(cost)}`];
}

export function stressProgress(progress: StressProgress | undefined, allTrials: number): Phrases {
  if (!progress) return [];
  const { trials, meanActive, losses } = progress;
  return [`trial ${trials} of ${allTrials}`, `mean ${meanActive.toFixed(1)}`, losses > 0 && `losses ${losses}`];
}

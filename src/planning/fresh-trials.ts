import type { Instance } from "../instance/instance.js";
import type { Solution } from "../instance/spread/solution.js";
import type { Estimate } from "../instance/uncertainty/estimate.js";
import type { Uncertainty } from "../instance/uncertainty/options.js";
import { now } from "../platform/threads.js";
import type { Settings } from "../solver/portfolio/options.js";
import { runInSlices } from "./slices.js";
import { Trials } from "./trials.js";

const PARAMETERS = {
  /** The trials may take this share of the time limit, counted in steps so that their number is the same on any machine that is fast enough. */
  share: 0.07,
  stepsPerSecond: 1.6e8,
  /** Setting the trials up takes this many steps for each vertex and arc. */
  setUp: 150,
  trials: { least: 30, most: 4000 },
  /** The trials go on for this many seconds past the time limit. */
  grace: 0.2,
  /** Sets the trials' random stream apart from the planning scenarios', and from that of a stress test with a small seed. */
  seedOffset: 2 ** 40,
} as const;

/** The trials that estimate what plans reach, on scenarios that had no part in choosing them. */
export class FreshTrials {
  /** False for a table in which nothing fails, which is all that there is to know. */
  readonly isNeeded: boolean;
  /** About how long the trials will take. */
  readonly seconds: number;
  private readonly count: number;

  constructor(
    private readonly instance: Instance,
    private readonly uncertainty: Uncertainty,
    private readonly deadline: number | undefined,
    private readonly settings: Pick<Settings, "timeLimit" | "seed">,
    plans: number,
  ) {
    const { share, stepsPerSecond, setUp, trials } = PARAMETERS;
    const { size, out } = instance.network;
    // A cascade takes about half of the arcs on average, and drawing a threshold takes as long as three steps.
    const steps = 3 * size + plans * (2 * size + out.vertex.length / 2) + 1;
    const affordable = Math.floor((share * settings.timeLimit * stepsPerSecond) / steps);
    this.isNeeded = uncertainty.variation.kind !== "table" || uncertainty.dropout.numerator > 0n;
    this.count = Math.max(trials.least, Math.min(trials.most, affordable));
    this.seconds = this.isNeeded ? (this.count * steps + setUp * (size + out.vertex.length)) / stepsPerSecond : 0;
  }

  /** After an abort, or past `limitAt` on the clock of `now`, it stops at the least number of trials. */
  async run(solutions: readonly Solution[], signal: AbortSignal | undefined, limitAt: number): Promise<Estimate[]> {
    const { count, deadline } = this;
    const seed = this.settings.seed + PARAMETERS.seedOffset;
    const trials = new Trials(this.instance, solutions, { ...this.uncertainty, seed, deadline });
    function* steps(): Generator<void> {
      while (trials.count < count) yield trials.runOne();
    }
    await runInSlices(
      steps(),
      () => (signal?.aborted || now() > limitAt + 1000 * PARAMETERS.grace) && trials.count >= PARAMETERS.trials.least,
    );
    return trials.tallies.map((tally) => ({
      ...trials.meanOf(tally),
      confidenceInterval: trials.intervalsOf(tally)[1],
      trials: trials.count,
    }));
  }
}

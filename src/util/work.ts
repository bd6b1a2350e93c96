/**
 * A computation that can pause. It yields the deterministic time that has passed since its last yield, in ticks: steps
 * of roughly a nanosecond that are counted and not timed, so that a run is the same on any machine.
 */
export type Work<Result = void> = Generator<number, Result, void>;

/** Runs work to its end without a pause. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The same work, with each yield shown to `count` first. */
export function* counted<Result>(work: Work<Result>, count: (ticks: number) => void): Work<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    count(step.value);
    yield step.value;
  }
}

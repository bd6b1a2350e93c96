import type { Incumbent } from "../subsolver/incumbent.js";
import type { Job } from "./jobs.js";
import type { Complete } from "./messages.js";

const PARAMETERS = {
  /** A gap below the value divided by `divisor` is worth only so many more ticks of each job. */
  hairline: { divisor: 100_000n, ticks: 1e9 },
} as const;

/**
 * Decides when a part with a gap is worth no more work. A search that is complete on the scaled network leaves only the gap
 * of rounding. Then the part is exhausted, unless one of its jobs refines: goes on with the unrounded numbers.
 */
export class Exhaustion {
  /** By part. */
  private readonly states = new Map<number, "complete" | "exhausted">();
  private readonly refined: Set<number>;
  /** The ticks that each refining job had when its gap became a hairline. */
  private readonly ticksAtHairline = new Map<Job, number>();

  constructor(
    jobs: readonly Job[],
    private readonly send: (message: Complete) => void,
  ) {
    this.refined = new Set(jobs.filter(({ refines }) => refines).map(({ part }) => part.id));
  }

  isExhausted(part: number): boolean {
    return this.states.get(part) === "exhausted";
  }

  /** Records that a job's search is complete on the scaled network, and tells the other threads if that is news. */
  record({ part, refines }: Job, hasEnded: boolean): void {
    const isExhausted = !this.refined.has(part.id) || (refines && hasEnded);
    if (!isExhausted && this.states.has(part.id)) return;
    const message = { kind: "complete", part: part.id, isExhausted } as const;
    this.take(message);
    this.send(message);
  }

  take({ part, isExhausted }: Complete): void {
    if (!this.isExhausted(part)) this.states.set(part, isExhausted ? "exhausted" : "complete");
  }

  /** Once only a hairline is left, refining jobs alone go on, and only for a while. A certificate is still worked on. */
  allows(job: Job, { ticks }: { readonly ticks: number }): boolean {
    if (!this.states.has(job.part.id) || !hasHairlineGap(job.part.incumbent)) return true;
    if (!job.refines) return job.certifies;
    const first = this.ticksAtHairline.get(job) ?? ticks;
    this.ticksAtHairline.set(job, first);
    return ticks - first <= PARAMETERS.hairline.ticks;
  }
}

function hasHairlineGap({ best, bound }: Incumbent): boolean {
  return (
    best !== undefined &&
    best.objective > bound &&
    (best.objective - bound) * PARAMETERS.hairline.divisor < best.objective
  );
}

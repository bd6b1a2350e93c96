import { Incumbent } from "../subsolver/context.js";
import { approximate } from "../util/rational.js";
import type { Job, Running } from "./job.js";
import { type Assignment, describeFailure, type Ending, type FromWorker, type ToWorker } from "./messages.js";
import type { Settings } from "./options.js";
import { jobsFor } from "./portfolio.js";

/** A lane's link to the rest of the solve. */
export interface Link {
  readonly send: (message: FromWorker) => void;
  readonly receive: () => ToWorker | undefined;
  readonly secondsLeft: () => number;
}

interface Slot {
  readonly part: number;
  readonly job: Job;
  running?: Running;
  /** All the ticks spent, and that spent when the job last improved something. */
  ticks: number;
  ticksAtLastGain: number;
  /** Ticks divided by the job's weight at the time. The slot that is furthest behind runs next. */
  lead: number;
  /** What is left of the job's delay. */
  waiting: number;
}

/** A job runs for at least this many ticks at a time, about ten milliseconds. */
const SLICE = 1e7;

/**
 * One thread's share of the portfolio. Its jobs take turns by counted ticks and never by the clock, so a single lane
 * always does the same things in the same order. Ticks goes to large gaps, and to jobs that have gained lately.
 */
export async function runLane(
  { parts, lane }: Assignment & { kind: "lane" },
  settings: Settings,
  link: Link,
): Promise<Ending> {
  let gains = 0;
  const incumbents = parts.map(({ task, start, bound }, part) => {
    const incumbent = new Incumbent(task, (finding) => {
      gains++;
      link.send({ kind: "news", part, finding });
    });
    if (start) incumbent.learn({ kind: "solution", payments: start, method: "greedy" });
    incumbent.learn({ kind: "bound", bound, method: "degree bound" });
    return incumbent;
  });
  const settled = new Set<number>();
  const isOpen = (part: number): boolean => !incumbents[part].solved && !settled.has(part);
  let slots = incumbents.flatMap((incumbent, part) =>
    jobsFor({ incumbent, settings, seed: settings.seed + 1_000_003 * lane, secondsLeft: link.secondsLeft }, lane).map(
      (job): Slot => ({
        part,
        job,
        ticks: 0,
        ticksAtLastGain: 0,
        lead: 0,
        waiting: job.delay ?? 0,
      }),
    ),
  );
  const retire = (done: (slot: Slot) => boolean): void => {
    for (const slot of slots) if (done(slot)) slot.running?.return(undefined);
    slots = slots.filter((slot) => !done(slot));
  };

  while (link.secondsLeft() > 0) {
    for (let message = link.receive(); message; message = link.receive()) {
      if (message.kind === "news" && message.part !== undefined) incumbents[message.part].learn(message.finding);
      else if (message.kind === "settled") settled.add(message.part);
    }
    retire(({ part }) => !isOpen(part));
    if (slots.length === 0) return "finished";
    const slot = slots.reduce((behind, other) => (other.lead < behind.lead ? other : behind));
    if (slot.waiting > 0) {
      slot.waiting -= SLICE;
      slot.lead += SLICE / weight(slot, incumbents[slot.part]);
      continue;
    }
    const gainsBefore = gains;
    try {
      slot.running ??= await slot.job.start();
      const { ticks, done, exhausted } = advance(slot.running, incumbents[slot.part]);
      slot.ticks += ticks;
      if (gains > gainsBefore) slot.ticksAtLastGain = slot.ticks;
      slot.lead += ticks / weight(slot, incumbents[slot.part]);
      if (done) retire((other) => other === slot);
      if (exhausted && isOpen(slot.part)) {
        settled.add(slot.part);
        link.send({ kind: "settled", part: slot.part });
      }
    } catch (error) {
      link.send({ kind: "failure", message: `${slot.job.name}: ${describeFailure(error)}` });
      retire((other) => other === slot);
    }
  }
  return "stopped";
}

function advance(running: Running, incumbent: Incumbent): { ticks: number; done: boolean; exhausted: boolean } {
  let ticks = 0;
  while (ticks < SLICE && !incumbent.solved) {
    const step = running.next();
    if (step.done) return { ticks, done: true, exhausted: step.value === "exhausted" };
    ticks += step.value;
  }
  return { ticks, done: false, exhausted: false };
}

function weight({ job, ticks, ticksAtLastGain }: Slot, incumbent: Incumbent): number {
  const freshness = (ticksAtLastGain + job.patience) / (ticks + job.patience);
  return job.share * gapOf(incumbent) * Math.max(freshness, 0.05);
}

function gapOf({ best, bound }: Incumbent): number {
  return best ? Math.max(1, Math.min(approximate(best.objective - bound, 1n), 1e100)) : 1;
}

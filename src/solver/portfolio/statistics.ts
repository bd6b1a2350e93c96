// Where the time of a solve went, and what each method gave for it.
import { now } from "../../platform/threads.js";
import type { Improvement } from "../subsolver/incumbent.js";
import type { Timing } from "./messages.js";

/** What one subsolver did in a solve. Presolve is listed too, with the first solutions and bounds. */
export interface SubsolverStatistics {
  readonly name: string;
  /** Its wall time, added up over the threads. */
  readonly seconds: number;
  /** How many threads ran it. */
  readonly threads: number;
  /** How often it improved the best solution of a part, and how often the bound. */
  readonly solutions: number;
  readonly bounds: number;
}

const REPORT_EVERY_MS = 50;

/** A thread's times. The thread may be ended at any moment, so it reports them as it goes. */
export class Stopwatch {
  private unreported = new Map<string, number>();
  private running: string | undefined;
  private since = now();
  private reportedAt = -Infinity;

  constructor(private readonly send: (timing: Timing) => void) {}

  switchTo(name: string | undefined, reportsAtOnce = false): void {
    const time = now();
    if (this.running !== undefined) {
      this.unreported.set(this.running, (this.unreported.get(this.running) ?? 0) + time - this.since);
    }
    [this.running, this.since] = [name, time];
    if (!reportsAtOnce && time < this.reportedAt + REPORT_EVERY_MS) return;
    this.send({ kind: "timing", milliseconds: this.unreported, running: name, since: time });
    [this.unreported, this.reportedAt] = [new Map(), time];
  }
}

interface Entry extends Record<Improvement["kind"], number> {
  milliseconds: number;
  readonly threads: Set<number>;
}

/** Adds up what the threads report. */
export class Statistics {
  private readonly entries = new Map<string, Entry>();
  /** By thread, its last report. */
  private readonly latest = new Map<number, Timing>();

  addTiming(thread: number, timing: Timing): void {
    for (const [name, milliseconds] of timing.milliseconds) this.addTime(thread, name, milliseconds);
    this.latest.set(thread, timing);
  }

  addImprovement({ kind }: Improvement, subsolver: string): void {
    this.entryOf(subsolver)[kind]++;
  }

  /** Gives the time since a thread's last report to what the thread was running then. */
  endRun(thread: number): void {
    const { running, since = 0 } = this.latest.get(thread) ?? {};
    if (running) this.addTime(thread, running, now() - since);
    this.latest.delete(thread);
  }

  /** By falling time. It ends every run. */
  conclude(): SubsolverStatistics[] {
    for (const thread of this.latest.keys()) this.endRun(thread);
    return Array.from(this.entries, ([name, { milliseconds, threads, solution, bound }]) => ({
      name,
      seconds: Math.round(milliseconds) / 1000,
      threads: threads.size,
      solutions: solution,
      bounds: bound,
    })).sort((a, b) => b.seconds - a.seconds);
  }

  private addTime(thread: number, name: string, milliseconds: number): void {
    this.entryOf(name).milliseconds += milliseconds;
    this.entryOf(name).threads.add(thread);
  }

  private entryOf(name: string): Entry {
    const entry = this.entries.get(name) ?? { milliseconds: 0, threads: new Set(), solution: 0, bound: 0 };
    this.entries.set(name, entry);
    return entry;
  }
}

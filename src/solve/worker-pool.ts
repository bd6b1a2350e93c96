import { Worker } from "node:worker_threads";
import { deniesKnownSolution } from "./feasibility.js";
import { type Assignment, describeFailure, type FromWorker, now, type ToWorker } from "./messages.js";
import type { Settings } from "./options.js";
import type { StopReason } from "./result.js";
import type { SolutionManager } from "./solution-manager.js";

/** The built worker, whether this file runs from `dist` or, under the tests, from `src`. */
const WORKER = new URL("../../dist/solve/worker.js", import.meta.url);

/** Solvers are told of the time limit, and get this long past it to hand in what they hold. */
const GRACE_MS = 200;
const MAX_TIMER_MS = 2 ** 31 - 1;

export interface Shift {
  readonly manager: SolutionManager;
  readonly settings: Settings;
  readonly endsAt: number;
  readonly signal?: AbortSignal;
  readonly onImprovement: () => void;
  readonly script?: URL;
}

export interface ShiftReport {
  readonly stopReason: StopReason;
  readonly failures: string[];
}

/**
 * Runs workers until the manager closes, time is up, the caller aborts or they have nothing left to do.
 * It passes each worker's news on to the others, and ends every thread before it resolves.
 */
export async function runCrew(shift: Shift, first: Assignment): Promise<ShiftReport> {
  const crew = new Crew(shift);
  try {
    return { stopReason: await crew.run(first), failures: crew.failures };
  } finally {
    await crew.dismiss();
  }
}

class Crew {
  readonly failures: string[] = [];
  private readonly workers: Worker[] = [];
  private readonly busy = new Set<Worker>();
  private idleReason: StopReason;
  private timer: NodeJS.Timeout | undefined;
  private over = false;
  /** Findings that were on their way when the crew stopped still count, until this time. */
  private listensUntil = Infinity;
  private resolve: (reason: StopReason) => void = () => {};
  private reject: (error: unknown) => void = () => {};
  private readonly onAbort = (): void => this.stop("interrupted");

  constructor(private readonly shift: Shift) {
    this.idleReason = shift.settings.method === "heuristic" ? "heuristic" : "numerics";
  }

  run(first: Assignment): Promise<StopReason> {
    const { signal, endsAt } = this.shift;
    return new Promise((resolve, reject) => {
      [this.resolve, this.reject] = [resolve, reject];
      if (signal?.aborted) return this.stop("interrupted");
      if (now() >= endsAt) return this.stop("time-limit");
      signal?.addEventListener("abort", this.onAbort);
      const wait = endsAt - now() + (first.kind === "milp" ? GRACE_MS : 0);
      if (wait < MAX_TIMER_MS) this.timer = setTimeout(() => this.stop("time-limit"), wait);
      this.assign(this.hire(), first);
    });
  }

  async dismiss(): Promise<void> {
    this.over = true;
    clearTimeout(this.timer);
    this.shift.signal?.removeEventListener("abort", this.onAbort);
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private stop(reason: StopReason): void {
    if (this.over) return;
    this.over = true;
    this.listensUntil = reason === "proved" ? 0 : now() + GRACE_MS;
    this.resolve(reason);
  }

  private hire(): Worker {
    // The caller's Node flags, such as --input-type, need not suit a worker. What solvers print is dropped.
    const worker = new Worker(this.shift.script ?? WORKER, { execArgv: [], stdout: true, stderr: true });
    worker.stdout.resume();
    worker.stderr.resume();
    worker.on("message", (message: FromWorker) => {
      try {
        if (now() < this.listensUntil) this.receive(worker, message);
      } catch (error) {
        this.listensUntil = 0;
        this.reject(error);
      }
    });
    worker.on("error", (error) => this.fail(describeFailure(error)));
    worker.on("exit", () => {
      if (this.busy.has(worker) && this.failures.length === 0) this.fail("a worker thread ended unexpectedly");
      this.release(worker);
    });
    this.workers.push(worker);
    return worker;
  }

  private assign(worker: Worker, assignment: Assignment): void {
    const { settings, endsAt } = this.shift;
    this.busy.add(worker);
    worker.postMessage({ kind: "order", assignment, settings, endsAt } satisfies ToWorker);
  }

  private receive(worker: Worker, message: FromWorker): void {
    const { manager, settings, onImprovement } = this.shift;
    switch (message.kind) {
      case "plan":
        manager.adopt(message.plan);
        onImprovement();
        for (let lane = 0; lane < settings.threads && !manager.closed && !this.over; lane++) {
          this.assign(lane === 0 ? worker : this.hire(), { kind: "lane", parts: message.plan.parts, lane });
        }
        break;
      case "news":
        if (message.part === undefined && deniesKnownSolution(manager.task, message.finding)) {
          this.fail(`${message.finding.method} claimed that there is no solution, and was ignored`);
          break;
        }
        if (!manager.take(message)) break;
        this.tellOthers(worker, message);
        onImprovement();
        break;
      case "settled":
        this.tellOthers(worker, message);
        break;
      case "failure":
        this.fail(message.message);
        break;
      case "ended":
        if (message.ending === "stopped") this.idleReason = "time-limit";
        this.release(worker);
    }
    if (manager.closed) this.stop("proved");
  }

  private tellOthers(sender: Worker, message: ToWorker): void {
    for (const worker of this.busy) if (worker !== sender) worker.postMessage(message);
  }

  private fail(message: string): void {
    if (this.over) return;
    this.failures.push(message);
    this.idleReason = /memory|alloc|\bOOM\b/i.test(message) ? "memory" : "solver-error";
  }

  private release(worker: Worker): void {
    if (this.busy.delete(worker) && this.busy.size === 0) this.stop(this.idleReason);
  }
}

import { now } from "../../platform/threads.js";
import { type Assignment, describeFailure, type FromWorker, type Improved, type ToWorker } from "./messages.js";
import type { Settings } from "./options.js";
import type { StopReason } from "./result.js";
import { usefulThreads } from "./sharing.js";
import type { SolutionManager } from "./solution-manager.js";
import { Statistics, type SubsolverStatistics } from "./statistics.js";
import { ThreadStore, type Worker } from "./thread-store.js";

/** Solvers are told of the time limit, and get this long past it to hand in what they hold. */
const GRACE_MS = 200;
const MAX_TIMER_MS = 2 ** 31 - 1;

export interface PoolOptions {
  readonly manager: SolutionManager;
  readonly settings: Settings;
  readonly endsAt: number;
  readonly signal?: AbortSignal;
  readonly onImprovement: () => void;
  /** Whether what the manager holds is all that the caller wants to know. */
  readonly isEnough?: () => boolean;
  readonly script?: URL;
  /** For a series of solves. Threads come from it, and go back unless they are stuck in a solver. */
  readonly store?: ThreadStore;
}

export interface PoolReport {
  readonly stopReason: StopReason;
  readonly warnings: string[];
  readonly statistics: SubsolverStatistics[];
}

/**
 * Runs workers until the gap is closed or small enough, time is up, the caller aborts or they have nothing left to do.
 * It passes each worker's improvements on to the others, and ends every thread, or hands it back, before it resolves.
 */
export async function runWorkers(options: PoolOptions, first: Assignment): Promise<PoolReport> {
  const threads = usefulThreads(options.settings.threads, options.manager.task.network);
  const pool = new WorkerPool({ ...options, settings: { ...options.settings, threads } });
  try {
    return { stopReason: await pool.run(first), warnings: pool.warnings, statistics: pool.statistics.conclude() };
  } finally {
    await pool.close();
  }
}

function withoutProofText(message: Improved): Improved {
  const { improvement } = message;
  return improvement.kind === "bound" && improvement.proof
    ? { ...message, improvement: { ...improvement, proof: "" } }
    : message;
}

class WorkerPool {
  readonly warnings: string[] = [];
  readonly statistics = new Statistics();
  /** What the first worker does: a named formulation, or presolve. */
  private named = "presolve";
  private readonly workers: Worker[] = [];
  private readonly busy = new Set<Worker>();
  private idleReason: StopReason;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private hasFailed = false;
  private over = false;
  /** Improvements that were on their way when the pool stopped still count, until this time. */
  private listensUntil = Infinity;
  private resolve: (reason: StopReason) => void = () => {};
  private reject: (error: unknown) => void = () => {};
  private readonly onAbort = (): void => this.stop("interrupted");

  constructor(private readonly options: PoolOptions) {
    this.idleReason = options.settings.method === "heuristic" ? "heuristic" : "numerics";
  }

  run(first: Assignment): Promise<StopReason> {
    const { signal, endsAt } = this.options;
    return new Promise((resolve, reject) => {
      [this.resolve, this.reject] = [resolve, reject];
      this.stopIfDone();
      if (signal?.aborted) this.stop("interrupted");
      if (now() >= endsAt) this.stop("time-limit");
      if (this.over) return;
      signal?.addEventListener("abort", this.onAbort);
      const wait = endsAt - now() + (first.kind === "milp" ? GRACE_MS : 0);
      if (wait < MAX_TIMER_MS) this.timer = setTimeout(() => this.stop("time-limit"), wait);
      if (first.kind === "milp") this.named = `${first.formulation} on ${first.backend}`;
      this.statistics.addTiming(0, { kind: "timing", milliseconds: new Map(), running: this.named, since: now() });
      this.assign(this.spawn(), first);
    });
  }

  async close(): Promise<void> {
    this.over = true;
    clearTimeout(this.timer);
    this.options.signal?.removeEventListener("abort", this.onAbort);
    const { store } = this.options;
    if (store) await this.recall();
    const isKept = (worker: Worker): boolean => store !== undefined && !this.busy.has(worker);
    for (const worker of this.workers.filter(isKept)) store?.handBack(worker);
    await Promise.all(this.workers.filter((worker) => !isKept(worker)).map((worker) => worker.terminate()));
  }

  /** Asks the workers to end their assignments, and waits a moment for that. */
  private async recall(): Promise<void> {
    for (const worker of this.busy) worker.post({ kind: "stop" });
    for (const until = now() + GRACE_MS; this.busy.size > 0 && now() < until; ) {
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  }

  private stop(reason: StopReason): void {
    if (this.over) return;
    this.over = true;
    this.listensUntil = reason === "proved" || reason === "gap" ? 0 : now() + GRACE_MS;
    this.resolve(reason);
  }

  private stopIfDone(): void {
    const { manager, settings, isEnough } = this.options;
    if (manager.finished) this.stop("proved");
    else if (manager.isWithin(settings.gap) || isEnough?.()) this.stop("gap");
  }

  private spawn(): Worker {
    const { script, store = new ThreadStore(script) } = this.options;
    const worker = store.take({
      onMessage: (message) => {
        try {
          if (now() < this.listensUntil || message.kind === "ended") this.receive(worker, message);
        } catch (error) {
          this.listensUntil = 0;
          this.reject(error);
        }
      },
      onError: (error) => this.fail(describeFailure(error)),
      onExit: () => {
        if (this.busy.has(worker) && !this.hasFailed) this.fail("a worker thread ended unexpectedly");
        this.release(worker);
      },
    });
    this.workers.push(worker);
    return worker;
  }

  private assign(worker: Worker, assignment: Assignment): void {
    const { settings, endsAt } = this.options;
    this.busy.add(worker);
    worker.post({ kind: "start", assignment, settings, endsAt });
  }

  private receive(worker: Worker, message: FromWorker): void {
    const { manager, settings, onImprovement } = this.options;
    switch (message.kind) {
      case "plan":
        this.statistics.endRun(0);
        manager.adopt(message.plan);
        onImprovement();
        this.stopIfDone();
        for (let thread = 0; thread < settings.threads && !this.over; thread++) {
          this.assign(thread === 0 ? worker : this.spawn(), { kind: "portfolio", plan: message.plan, thread });
        }
        break;
      case "improved":
        if (manager.isPlainlyFalse(message)) {
          this.fail(`${message.improvement.method} claimed that there is no solution, and was ignored`);
        } else if (manager.take(message)) {
          this.statistics.addImprovement(message.improvement, message.subsolver ?? this.named);
          this.tellOthers(worker, withoutProofText(message));
          onImprovement();
          this.stopIfDone();
        }
        break;
      case "complete":
      case "taken":
      case "team":
        this.tellOthers(worker, message);
        break;
      case "timing":
        this.statistics.addTiming(this.workers.indexOf(worker), message);
        break;
      case "warning":
        this.warnings.push(message.message);
        break;
      case "failure":
        this.fail(message.message);
        break;
      case "ended":
        if (message.ending === "stopped") this.idleReason = "time-limit";
        this.release(worker);
    }
  }

  private tellOthers(sender: Worker, message: ToWorker): void {
    for (const worker of this.busy) if (worker !== sender) worker.post(message);
  }

  private fail(message: string): void {
    if (this.over) return;
    this.warnings.push(message);
    this.hasFailed = true;
    this.idleReason = /memory|alloc|\bOOM\b/i.test(message) ? "memory" : "solver-error";
  }

  private release(worker: Worker): void {
    if (this.busy.delete(worker) && this.busy.size === 0) this.stop(this.idleReason);
  }
}

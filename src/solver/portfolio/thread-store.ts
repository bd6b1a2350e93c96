import { startThread, type Thread, type ThreadListener } from "../../platform/threads.js";
import type { FromWorker, ToWorker } from "./messages.js";

export type Worker = Thread<ToWorker>;

const DEAF: ThreadListener<FromWorker> = { onMessage: () => {}, onError: () => {}, onExit: () => {} };

/** Starts worker threads, and keeps those that are handed back, with their compiled code, for the next solve. */
export class ThreadStore {
  private readonly listeners = new Map<Worker, ThreadListener<FromWorker>>();
  private readonly idle = new Set<Worker>();

  constructor(private readonly script?: URL) {}

  take(listener: ThreadListener<FromWorker>): Worker {
    const [worker = this.start()] = this.idle;
    this.idle.delete(worker);
    this.listeners.set(worker, listener);
    return worker;
  }

  /** It must have ended its assignment. */
  handBack(worker: Worker): void {
    if (!this.listeners.has(worker)) return;
    this.listeners.set(worker, DEAF);
    this.idle.add(worker);
  }

  /** Ends the threads that were handed back. */
  async close(): Promise<void> {
    await Promise.all([...this.idle].map((worker) => worker.terminate()));
  }

  private start(): Worker {
    const worker: Worker = startThread<ToWorker, FromWorker>(
      {
        onMessage: (message) => this.listeners.get(worker)?.onMessage(message),
        onError: (error) => this.listeners.get(worker)?.onError(error),
        onExit: () => {
          const listener = this.listeners.get(worker);
          this.listeners.delete(worker);
          this.idle.delete(worker);
          listener?.onExit();
        },
      },
      this.script,
    );
    return worker;
  }
}

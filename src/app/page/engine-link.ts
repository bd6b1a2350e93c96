import script from "embedded:engine";
import { startWorker } from "../../platform/browser/workers.js";
import type { Job, Refusal, Reply, Request, Response } from "../messages.js";

const listeners = new Map<number, (reply: Reply) => void>();
let jobs = 0;
let failure: Refusal | undefined;

const engine = startWorker<Request, Response>(Promise.resolve(script), {
  onMessage: (response) => listeners.get(response.id)?.(response),
  onError: (error) => {
    failure = { text: `the solver has stopped (${error}); reload the page`, named: [], readings: [] };
    for (const listener of listeners.values()) refuse(listener, failure);
  },
  onExit: () => {},
});

function refuse(listener: (reply: Reply) => void, refusal: Refusal): void {
  listener({ kind: "refusal", refusal });
  listener({ kind: "done" });
}

/** Resolves once the job has ended. */
export function runJob(job: Job, onReply: (reply: Reply) => void): Promise<void> {
  const id = jobs++;
  return new Promise((resolve) => {
    const listener = (reply: Reply): void => {
      if (reply.kind !== "done") {
        onReply(reply);
        return;
      }
      listeners.delete(id);
      resolve();
    };
    listeners.set(id, listener);
    if (failure) refuse(listener, failure);
    else engine.post({ ...job, id });
  });
}

export function stopJobs(): void {
  engine.post({ kind: "stop" });
}

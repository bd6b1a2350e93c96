import script from "embedded:engine";
import { scriptUrl, startWorker } from "../../platform/browser/workers.js";
import type { Job, Reply, Request, Response } from "../messages.js";

const listeners = new Map<number, (reply: Reply) => void>();
let jobs = 0;
let failure: Reply | undefined;

const engine = startWorker<Request, Response>(Promise.resolve(scriptUrl(script)), {
  onMessage: (response) => listeners.get(response.id)?.(response),
  onError: (error) => {
    failure = {
      kind: "refusal",
      refusal: { message: `the solver has stopped (${error}); reload the page`, readings: [] },
    };
    for (const listener of listeners.values()) listener(failure);
  },
  onExit: () => {},
});

/** Resolves once the job has ended. */
export function runJob(job: Job, onReply: (reply: Reply) => void): Promise<void> {
  const id = jobs++;
  return new Promise((resolve) => {
    const listener = (reply: Reply): void => {
      onReply(reply);
      if (reply.kind === "progress" || reply.kind === "outcome") return;
      listeners.delete(id);
      resolve();
    };
    listeners.set(id, listener);
    if (failure) listener(failure);
    else engine.post({ ...job, id });
  });
}

export function stopJobs(): void {
  engine.post({ kind: "stop" });
}

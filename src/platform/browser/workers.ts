// An owner's side of the link to a web worker.
import type { Thread, ThreadListener } from "../threads.js";
import { type Envelope, Services } from "./services.js";

export function scriptUrl(text: string): string {
  return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
}

/** Starts a web worker. Messages to it wait, in order, until its script has loaded. */
export function startWorker<Outgoing, Incoming>(
  url: Promise<string>,
  listener: ThreadListener<Incoming>,
): Thread<Outgoing> {
  const services = new Services();
  let hasEnded = false;
  const starting = url.then((script) => {
    const worker = new Worker(script);
    worker.onmessage = ({ data }: MessageEvent<Envelope>) => {
      if (hasEnded) return;
      if (data.kind === "message") listener.onMessage(data.message as Incoming);
      else if (data.kind === "call") serve(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      fail(
        new Error(event.message ?? "a web worker could not start; a content security policy must allow blob: workers"),
      );
    };
    return worker;
  });
  starting.catch(fail);

  function send(envelope: Envelope): void {
    starting.then((worker) => worker.postMessage(envelope)).catch(fail);
  }

  function serve({ call, service, values }: Envelope & { kind: "call" }): void {
    (services[service] as (...values: unknown[]) => Promise<unknown>)(...values).then(
      (value) => send({ kind: "answer", call, value }),
      (error) => send({ kind: "answer", call, failure: String(error?.message ?? error) }),
    );
  }

  function fail(error: unknown): void {
    if (!hasEnded) listener.onError(error);
    terminate();
  }

  async function terminate(): Promise<void> {
    if (hasEnded) return;
    hasEnded = true;
    (await starting.catch(() => undefined))?.terminate();
    await services.close();
    listener.onExit();
  }

  return { post: (message) => send({ kind: "message", message }), terminate };
}

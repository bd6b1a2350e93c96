// An owner's side of the link to a web worker.
import type { Thread, ThreadListener } from "../threads.js";
import { askOwner, hasOwner } from "./channel.js";
import { type Envelope, Services } from "./services.js";
import { type Spawned, spawn } from "./spawn.js";

let hosted = 0;

/** In WebKit, a worker of a page on the disk cannot start a worker. So a worker has its owner start them. */
function spawnByOwner(script: string, port: MessagePort): Spawned {
  const key = hosted++;
  return { ended: askOwner("runWorker", key, script, port), end: () => askOwner("endWorker", key) };
}

/** Starts a web worker. Messages to it wait, in order, until its script has loaded. */
export function startWorker<Outgoing, Incoming>(
  script: Promise<string>,
  listener: ThreadListener<Incoming>,
): Thread<Outgoing> {
  const services = new Services();
  const { port1: link, port2: workersEnd } = new MessageChannel();
  let hasEnded = false;
  link.onmessage = ({ data }: MessageEvent<Envelope>) => {
    if (hasEnded) return;
    if (data.kind === "message") listener.onMessage(data.message as Incoming);
    else if (data.kind === "call") serve(data);
  };
  const starting = script.then((text) => (hasOwner() ? spawnByOwner : spawn)(text, workersEnd));
  starting.then(({ ended }) => ended).catch(fail);

  function send(envelope: Envelope): void {
    starting.then(() => link.postMessage(envelope)).catch(fail);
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
    (await starting.catch(() => undefined))?.end();
    link.close();
    await services.close();
    listener.onExit();
  }

  return { post: (message) => send({ kind: "message", message }), terminate };
}

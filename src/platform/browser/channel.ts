// A web worker's side of the link to its owner.
import type { Channel } from "../threads.js";
import type { Envelope, ServiceName, Services } from "./services.js";

/** Set by the worker's first message, before which the worker has nothing to send. */
let owner: MessagePort | undefined;
let calls = 0;

function send(envelope: Envelope, ports: MessagePort[] = []): void {
  (owner as MessagePort).postMessage(envelope, ports);
}

/** Whether this thread is a worker that `startWorker` started. */
export function hasOwner(): boolean {
  return owner !== undefined;
}

export function parentChannel<Incoming, Outgoing>(): Channel<Incoming, Outgoing> {
  return {
    post: (message) => send({ kind: "message", message }),
    listen: (onMessage) =>
      addEventListener("message", ({ ports }) => {
        [owner] = ports;
        owner.onmessage = ({ data }: MessageEvent<Envelope>) => {
          if (data.kind === "message") onMessage(data.message as Incoming);
        };
      }),
  };
}

export function askOwner<Name extends ServiceName>(
  service: Name,
  ...values: Parameters<Services[Name]>
): Promise<Awaited<ReturnType<Services[Name]>>> {
  const call = calls++;
  return new Promise((resolve, reject) => {
    const listener = ({ data }: MessageEvent<Envelope>): void => {
      if (data.kind !== "answer" || data.call !== call) return;
      owner?.removeEventListener("message", listener);
      if (data.failure === undefined) resolve(data.value as Awaited<ReturnType<Services[Name]>>);
      else reject(new Error(data.failure));
    };
    owner?.addEventListener("message", listener);
    const ports = (values as unknown[]).filter((value) => value instanceof MessagePort);
    send({ kind: "call", call, service, values }, ports);
  });
}

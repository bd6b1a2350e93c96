// A web worker's side of the link to its owner.
import type { Channel } from "../threads.js";
import type { Envelope, ServiceName, Services } from "./services.js";

let calls = 0;

function send(envelope: Envelope): void {
  postMessage(envelope);
}

export function parentChannel<Incoming, Outgoing>(): Channel<Incoming, Outgoing> {
  return {
    post: (message) => send({ kind: "message", message }),
    listen: (onMessage) =>
      addEventListener("message", ({ data }: MessageEvent<Envelope>) => {
        if (data.kind === "message") onMessage(data.message as Incoming);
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
      removeEventListener("message", listener);
      if (data.failure === undefined) resolve(data.value as Awaited<ReturnType<Services[Name]>>);
      else reject(new Error(data.failure));
    };
    addEventListener("message", listener);
    send({ kind: "call", call, service, values });
  });
}

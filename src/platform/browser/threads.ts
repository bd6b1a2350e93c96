import type { Thread, ThreadListener } from "../threads.js";
import { startWorker } from "./workers.js";

export { parentChannel } from "./channel.js";

let script: Promise<string> | undefined;

/**
 * Milliseconds on the wall clock. `performance` is steadier, but its origins drift apart between threads whenever the
 * machine sleeps.
 */
export function now(): number {
  return Date.now();
}

export function coreCount(): number {
  return navigator.hardwareConcurrency || 1;
}

/**
 * Resolves on the next turn of the event loop. It uses a message, since a timer would wait at least four milliseconds.
 */
export function nextTurn(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

export function startThread<Outgoing, Incoming>(listener: ThreadListener<Incoming>): Thread<Outgoing> {
  script ??= import("embedded:worker").then(({ default: text }) => text);
  return startWorker(script, listener);
}

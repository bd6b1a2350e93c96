import { availableParallelism } from "node:os";
import { type MessagePort, parentPort, Worker } from "node:worker_threads";
import { InputError } from "../../util/errors.js";
import { builtFile } from "./reading.js";

/** What a thread's owner hears from it. */
export interface ThreadListener<Message> {
  readonly onMessage: (message: Message) => void;
  readonly onError: (error: unknown) => void;
  /** The thread has ended, for whatever reason. */
  readonly onExit: () => void;
}

export interface Thread<Message> {
  post(message: Message): void;
  /** Ends the thread wherever it is. */
  terminate(): Promise<void>;
}

/** A thread's link to its owner. */
export interface Channel<Incoming, Outgoing> {
  post(message: Outgoing): void;
  listen(onMessage: (message: Incoming) => void): void;
}

/** Bun starts `process.hrtime` from 0 in each thread. */
const HAS_SHARED_HRTIME = process.versions.bun === undefined;

/** Milliseconds on a steady clock that all threads share. */
export function now(): number {
  return HAS_SHARED_HRTIME ? Number(process.hrtime.bigint()) / 1e6 : performance.timeOrigin + performance.now();
}

export function coreCount(): number {
  return availableParallelism();
}

/** Resolves once the messages that wait for this thread have been delivered. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/**
 * A module that loads `script`. Node reads modules with `fs.promises.readFile`, and never closes a file that is being
 * opened that way when its thread is terminated. So the thread reads files synchronously, and Node closes those.
 */
function entryPoint(script: URL): URL {
  const source = `import fs from "node:fs";
    fs.promises.readFile = async (path, options) => fs.readFileSync(path, options);
    await import(${JSON.stringify(script.href)});`;
  return new URL(`data:text/javascript,${encodeURIComponent(source)}`);
}

/** Bun 1.3 mixes up the objects that a message holds twice if a bigint comes before them, and so would hand a thread the wrong network. */
function checkMessages(): void {
  const twice = {};
  const [, first, second] = structuredClone([1n, twice, twice]);
  if (first === second) return;
  throw new InputError("this runtime damages the messages between threads; use Node, or Bun 1.5 or later");
}

/** Starts a thread on `solver/portfolio/worker.ts`, or on a `script` that stands in for it. */
export function startThread<Outgoing, Incoming>(
  listener: ThreadListener<Incoming>,
  script: URL = builtFile("solver/portfolio/worker.js"),
): Thread<Outgoing> {
  checkMessages();
  // The caller's Node flags, such as --input-type, need not suit a worker. What solvers print is dropped.
  const worker = new Worker(entryPoint(script), { execArgv: [], stdout: true, stderr: true });
  // Some versions of Bun give a worker no streams.
  worker.stdout?.resume();
  worker.stderr?.resume();
  worker.on("message", listener.onMessage).on("error", listener.onError).on("exit", listener.onExit);
  return {
    post: (message) => worker.postMessage(message),
    terminate: async () => void (await worker.terminate()),
  };
}

/** This thread's link to its owner. Call it only on a thread from `startThread`. */
export function parentChannel<Incoming, Outgoing>(): Channel<Incoming, Outgoing> {
  const port = parentPort as MessagePort;
  return { post: (message) => port.postMessage(message), listen: (onMessage) => port.on("message", onMessage) };
}

// Threads and the clock, from the platform that the library runs on.
export { coreCount, nextTurn, now, parentChannel, startThread } from "./node/threads.js";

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

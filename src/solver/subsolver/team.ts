/** The threads that run one subsolver on one part, and the messages that the subsolver passes between them. */
export interface Team<Message = unknown> {
  readonly threads: number;
  /** The number of the present thread, from 0. */
  readonly thread: number;
  send(message: Message): void;
  /** What the other threads have sent since the last call. */
  receive(): Message[];
}

export const ALONE: Team<never> = { threads: 1, thread: 0, send: () => {}, receive: () => [] };

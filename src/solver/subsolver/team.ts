/** That a thread has started one job of a shared tree, or with `ticks`, that it has refuted it. Without `job`, the whole tree. */
export interface JobNews {
  /** The question that the tree answers. */
  readonly quota: number;
  readonly limit: number;
  readonly job?: number;
  readonly ticks?: number;
}

/** The threads that run one subsolver on one part. */
export interface Team {
  readonly threads: number;
  /** This one's number, from 0. */
  readonly thread: number;
  send(news: JobNews): void;
  /** What the others have sent since the last call. */
  receive(): JobNews[];
}

export const ALONE: Team = { threads: 1, thread: 0, send: () => {}, receive: () => [] };

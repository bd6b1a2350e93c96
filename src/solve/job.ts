import type { Incumbent, Work } from "../subsolver/context.js";
import type { Settings } from "./options.js";

/** `exhausted`: the method ran to its end, and any gap that is left is beyond floating point. */
export type Running = Work<"exhausted" | undefined>;

/** One method on one part. Nothing is built or loaded until it starts. */
export interface Job {
  readonly name: string;
  /** Whether it looks for solutions alone. With two threads or more, such jobs run apart from those that prove. */
  readonly heuristic: boolean;
  /** A proof that runs beside the search for solutions, to leave the other lane to the bounds. */
  readonly withHeuristics?: boolean;
  /** It lets turns of this many ticks pass before it starts. */
  readonly delay?: number;
  /** Its claim on the lane's ticks, relative to other jobs on the same gap. */
  readonly share: number;
  /** The ticks without a gain after which its claim is halved. */
  readonly patience: number;
  readonly start: () => Running | Promise<Running>;
}

/** What a job is made from. */
export interface Context {
  readonly incumbent: Incumbent;
  readonly settings: Settings;
  /** Differs from lane to lane. */
  readonly seed: number;
  readonly secondsLeft: () => number;
}

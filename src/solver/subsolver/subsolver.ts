import type { Schedule } from "../../instance/spread/schedule.js";
import type { Assumption } from "../../instance/validity.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";
import type { SubsolverContext } from "./context.js";
import type { PlainVersion } from "./plain-version.js";
import type { Team } from "./team.js";

/** `exhausted`: the subsolver ran to its end, and any gap that is left is beyond floating point. */
export type Running = Work<"exhausted" | undefined>;

/** Yielded in place of ticks: there is nothing to do until something is found about its task or the plain version. */
export const IDLE = -1;

/** The user's choices that a subsolver may depend on. */
export interface Preferences {
  readonly method: string;
  readonly backend: "auto" | "glpk" | "highs" | "jslp";
  readonly threads: number;
}

/** What a subsolver is given beside its context. */
export interface Environment extends Preferences {
  /** Differs from thread to thread. */
  readonly seed: number;
  readonly random: Random;
  readonly secondsLeft: () => number;
  /** Tells the user of something that was discarded. */
  readonly warn: (message: string) => void;
  /** For a subsolver that runs on every thread, and shares its work out. */
  readonly team: Team;
  /** For a task with a deadline, a coverage or a budget: the same one without, which is solved beside it. */
  readonly plain?: PlainVersion;
  /** Solutions of the same network under another coverage or budget. */
  readonly starts?: readonly Schedule[];
}

/** A subsolver's claim on its thread. */
export interface Priority {
  /** Relative to other subsolvers on the same gap. */
  readonly share: number;
  /** The ticks without a gain after which its share is halved. */
  readonly patience: number;
  /** It lets turns of this many ticks pass before it starts, so that quicker ones go first. */
  readonly delay?: number;
}

/** One method of the portfolio, as in CP-SAT. It builds and loads nothing until it runs. */
export interface Subsolver {
  /** Unique. A result's `method` shows it. */
  readonly name: string;
  /** A heuristic finds solutions, a bound raises the lower bound, and an exact method would in time prove the optimum. */
  readonly role: "heuristic" | "bound" | "exact";
  /** Where it holds. On any other task its findings could be wrong. */
  readonly assumes: readonly Assumption[];
  /** If it can prove its bounds for a certificate: what it needs for that, beyond `assumes`. */
  readonly certifies?: readonly Assumption[];
  /** Where it is worth running, among those tasks. */
  suits(context: SubsolverContext, preferences: Preferences): boolean;
  /** With two threads or more, one is the dual thread. By default heuristics run on the others, and the rest on it. */
  readonly thread?: "primal" | "every";
  priority(context: SubsolverContext, preferences: Preferences): Priority;
  run(context: SubsolverContext, environment: Environment): Running | Promise<Running>;
}

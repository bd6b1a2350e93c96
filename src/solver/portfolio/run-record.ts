import type { InputOptions, Instance } from "../../instance/instance.js";
import { VERSION } from "../../util/version.js";
import type { Settings } from "./options.js";

/** How a result was made, so that the run can be repeated. */
export interface RunRecord {
  /** The version of this package. */
  readonly version: string;
  readonly seed: number;
  /** The most threads that the run was allowed. */
  readonly threads: number;
  /** In seconds, or null if there was no limit. */
  readonly timeLimit: number | null;
  readonly input: InputOptions;
}

/** @internal */
export function runRecord(
  { input }: Instance,
  { seed, threads, timeLimit }: Pick<Settings, "seed" | "threads" | "timeLimit">,
): RunRecord {
  return { version: VERSION, seed, threads, timeLimit: Number.isFinite(timeLimit) ? timeLimit : null, input };
}

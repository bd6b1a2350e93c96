import type { ThresholdRule } from "../../instance/thresholds.js";
import { InputError, LimitError } from "../../util/errors.js";
import type { FileOptions, GraphOptions } from "./graph-options.js";

/** One way to read an ambiguous file. */
export interface PossibleReading {
  readonly description: string;
  /** What to add to the options to read the file so. */
  readonly options: Omit<GraphOptions, "threshold"> & FileOptions & { readonly threshold?: ThresholdRule };
}

/** A file that can be read in more than one way. The message names the flags for each, and `readings` has them as data. */
export class AmbiguityError extends InputError {
  constructor(
    message: string,
    readonly readings: readonly PossibleReading[] = [],
  ) {
    super(message);
  }
}

/** A refusal that gives its cause, and then the flags for each reading. */
export function ambiguity(cause: string, readings: readonly PossibleReading[]): AmbiguityError {
  return new AmbiguityError([cause, ...readings.map(remedyOf)].join("; "), readings);
}

/** An error may come of a doubtful reading, so it gains the flags for the `rivals` of that reading. */
export function withRivals(error: unknown, rivals: readonly PossibleReading[]): unknown {
  if (!(error instanceof InputError) || error instanceof LimitError || rivals.length === 0) return error;
  const offered = rivals.slice(0, 2);
  const own = error instanceof AmbiguityError ? error.readings : [];
  return new AmbiguityError([error.message, ...offered.map(remedyOf)].join("; "), [...own, ...offered]);
}

export function remedyOf({ description, options }: PossibleReading): string {
  return `for ${description}, give ${flagsOf(options)}`;
}

/** Options as they are typed on a command line. */
export function flagsOf(options: PossibleReading["options"]): string {
  const flag = (name: string, value: unknown): string => {
    if (typeof value === "boolean") return value ? `--${name}` : `--${name}=false`;
    const text = String(value);
    const word = /^[\w.,/:=+-]+$/.test(text) ? text : `"${text.replace(/["$`\\]/g, "\\$&")}"`;
    return `--${name}${text.startsWith("-") ? "=" : " "}${word}`;
  };
  return Object.entries(options)
    .flatMap(([name, values]) => [values].flat().map((value) => flag(name, value)))
    .join(" ");
}

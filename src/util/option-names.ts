// A misspelt option must not throw, since programs may pass extra keys, and must not pass in silence either.
import leven from "leven";
import { quote } from "./errors.js";

/** The names of a function's options, as a record so that the compiler keeps it complete. */
export type OptionNames<Options> = Readonly<Record<keyof Options, true>>;

/** The part of an answer that says which options were ignored. */
export interface OptionWarnings {
  /** A sentence for each option that was ignored because its name is unknown. Absent if there is none. */
  readonly warnings?: readonly string[];
}

/**
 * A name of at least this length that is part of another, as `forbid` is of `forbidden`, counts as a misspelling of it.
 */
const MIN_STEM = 4;

/** A sentence for each key of `options` that has a value and is not `known`. It names the likely option, or all. */
export function unknownOptionWarnings(options: object, known: Readonly<Record<string, true>>): string[] {
  const names = Object.keys(known);
  return Object.entries(options ?? {})
    .filter(([key, value]) => value !== undefined && !names.includes(key))
    .map(([key]) => {
      const likely = likelyName(key, names);
      const remedy = likely ? `did you mean ${quote(likely)}?` : `the options are ${names.join(", ")}`;
      return `option ${quote(key)} is unknown and was ignored; ${remedy}`;
    });
}

/** Gives `answer` the field `warnings` if any option is unknown. */
export function withOptionWarnings<Answer extends object>(
  answer: Answer,
  options: object,
  known: Readonly<Record<string, true>>,
): Answer & OptionWarnings {
  const warnings = unknownOptionWarnings(options, known);
  return warnings.length === 0 ? answer : Object.assign(answer, { warnings });
}

/** The nearest name by Levenshtein distance, among those that share most of their letters or a stem with `key`. */
export function likelyName(key: string, names: readonly string[]): string | undefined {
  const plain = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const candidates = names.flatMap((name) => {
    const [short, long] = [plain(key), plain(name)].sort((a, b) => a.length - b.length);
    const distance = leven(short, long);
    const isAlike = 2 * distance < long.length || (short.length >= MIN_STEM && long.includes(short));
    return isAlike ? [{ name, distance }] : [];
  });
  return candidates.sort((a, b) => a.distance - b.distance)[0]?.name;
}

import yargs, { type Argv } from "yargs";
import { InputError } from "../util/errors.js";

/** yargs drops a positional `-`, so it crosses the parser as text that no real argument can hold. */
const DASH = "\0-";

/** A strict parser that keeps values as typed, and throws usage errors as `InputError`. */
export function createParser(args: readonly string[]): Argv {
  return yargs(args.map((arg) => (arg === "-" ? DASH : arg)))
    .parserConfiguration({
      "boolean-negation": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .locale("en")
    .strict()
    .exitProcess(false)
    .middleware(restoreDashes, true)
    .check(rejectRepeats)
    .fail((message, error) => {
      if (error && error.name !== "YError") throw error;
      throw new InputError(`${(message ?? error.message).replace(/\s*\n\s*/g, " ")} (see targetset --help)`);
    });
}

function restoreDashes(argv: Record<string, unknown>): void {
  const restore = (value: unknown): unknown => (value === DASH ? "-" : value);
  for (const [key, value] of Object.entries(argv))
    argv[key] = Array.isArray(value) ? value.map(restore) : restore(value);
}

/** yargs turns any repeated flag into an array. Taking one of the values in silence could solve the wrong problem. */
function rejectRepeats(argv: Record<string, unknown>, declared: object): true {
  // The second argument is the table of declared options, whatever the type declarations say.
  const { key: flags, array: repeatable } = declared as { key: object; array: string[] };
  const repeated = Object.keys(flags).find((flag) => Array.isArray(argv[flag]) && !repeatable.includes(flag));
  if (repeated) throw new InputError(`--${repeated} is given more than once; give it one value`);
  return true;
}

import yargs, { type Argv } from "yargs";
import { InputError } from "../util/errors.js";
import { END_OF_FLAGS, preparedArguments, unescaped } from "./arguments.js";

/** A strict parser that keeps values as typed, and throws usage errors as `InputError`. */
export function createParser(args: readonly string[]): Argv {
  return yargs(preparedArguments(args))
    .parserConfiguration({
      "boolean-negation": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .option(END_OF_FLAGS, { type: "boolean", hidden: true })
    .locale("en")
    .strict()
    .exitProcess(false)
    .middleware(restoreEscaped, true)
    .check(rejectRepeats)
    .fail((message, error) => {
      if (error && error.name !== "YError") throw error;
      throw new InputError(`${unescaped(message ?? error.message).replace(/\s*\n\s*/g, " ")} (see targetset --help)`);
    });
}

function restoreEscaped(argv: Record<string, unknown>): void {
  const restore = (value: unknown): unknown => (typeof value === "string" ? unescaped(value) : value);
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

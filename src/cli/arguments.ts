// Rewrites the arguments that yargs would misread or drop without a word.
import { existsSync } from "node:fs";
import { InputError, quote } from "../util/errors.js";

/** The boolean flags of all commands. yargs reads any value of theirs but `true` as false. */
const SWITCH =
  /^(--(?:batch|bom|comments|directed|header|help|json|normalize|quiet|reverse|stats|undirected|unweighted|version))(?:=(.*))?$/s;
const TRUTH = /^(?:(true|yes|y|on|1)|false|no|n|off|0)$/i;

/**
 * Marks an argument, such as `-`, that yargs would otherwise not take as plain text. No real argument can hold this
 * character.
 */
const ESCAPE = "\0";

/** A hidden flag in the place of `--`, so that the flag before it cannot take what follows for its value. */
export const END_OF_FLAGS = "end-of-flags";

/** Gives each switch's value as `true` or `false`, and makes positionals of `-` and of all that follows `--`. */
export function preparedArguments(args: readonly string[]): string[] {
  const end = args.indexOf("--");
  const flags = withPlainSwitches(end < 0 ? args : args.slice(0, end)).map((arg) => (arg === "-" ? ESCAPE + arg : arg));
  if (end < 0) return flags;
  const positionals = args.slice(end + 1).map((arg) => (/^-|^help$/.test(arg) ? ESCAPE + arg : arg));
  return [...flags, `--${END_OF_FLAGS}=true`, ...positionals];
}

/** Removes the marks from an argument, or from a message that quotes one. */
export function unescaped(text: string): string {
  return text.replaceAll(ESCAPE, "");
}

function withPlainSwitches(args: readonly string[]): string[] {
  const plain: string[] = [];
  for (let i = 0; i < args.length; i++) {
    const [, flag, attached] = SWITCH.exec(args[i]) ?? [];
    const value = attached ?? (flag && isValueOfSwitch(args[i + 1]) ? args[++i] : undefined);
    plain.push(value === undefined ? args[i] : `${flag}=${truthOf(value, flag)}`);
  }
  return plain;
}

/** In `--quiet 1`, the 1 is a network if there is a file of that name. */
function isValueOfSwitch(word = ""): boolean {
  return TRUTH.test(word) && !existsSync(word);
}

function truthOf(value: string, flag: string): boolean {
  const match = TRUTH.exec(value);
  if (!match) throw new InputError(`${flag} ${quote(value)} is not true or false; write ${flag} alone for true`);
  return match[1] !== undefined;
}

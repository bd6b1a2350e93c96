import { statSync } from "node:fs";
import { writeWhole } from "../formats/output.js";
import { checkWritable, extensionOf } from "../platform/files.js";
import { InputError, quote } from "../util/errors.js";
import { reportError } from "./print.js";

export interface OutputFile<Kind extends string = string> {
  readonly path: string;
  /** The extension, in lower case and without the dot. */
  readonly kind: Kind;
}

/** Checks, before any work is done, that a path has a known extension, can be written, and is none of the inputs. */
export function planFile<const Kind extends string>(
  flag: string,
  path: string,
  kinds: readonly Kind[],
  inputs: readonly (string | undefined)[],
): OutputFile<Kind> {
  const kind = kinds.find((extension) => extensionOf(path) === `.${extension}`);
  if (!kind) throw new InputError(`${flag} ${quote(path)} must end in .${kinds.join(" or .")}`);
  checkWritable(path);
  const target = identityOf(path);
  if (target && inputs.some((input) => input !== undefined && identityOf(input) === target)) {
    throw new InputError(`${flag} ${quote(path)} would overwrite an input; choose another name`);
  }
  return { path, kind };
}

/** The same for every path to one file. Undefined if there is no such file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Writes each file, reporting a failure and going on with the rest. Tells whether all were written. */
export async function writeEach<Kind extends string>(
  files: readonly OutputFile<Kind>[],
  contentOf: (kind: Kind) => string | Promise<string>,
): Promise<boolean> {
  let complete = true;
  for (const { path, kind } of files) {
    try {
      writeWhole(path, await contentOf(kind));
    } catch (error) {
      reportError(error);
      complete = false;
    }
  }
  return complete;
}

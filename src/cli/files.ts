import { statSync } from "node:fs";
import type { Listing } from "../formats/building/listing.js";
import { writingWhole } from "../formats/output.js";
import { BYTE_ORDER_MARK, needsByteOrderMark } from "../formats/text.js";
import { grouped, LIMITS } from "../instance/limits.js";
import { checkWritable, extensionOf } from "../platform/files.js";
import { InputError, quote } from "../util/errors.js";
import { writeUnlessInterrupted } from "./interrupt.js";
import { reportError, tell } from "./print.js";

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

/** A text that is equal for all paths to one file, or undefined if there is no such file. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** The flags that say how CSV is written. */
export interface CsvArguments {
  readonly bom?: boolean;
  readonly quiet?: boolean;
}

/** The text of a CSV file. A byte-order mark is there only on request, since it would break programs that read the file. */
export function csvFileText(csv: string, argv: CsvArguments): string {
  if (needsByteOrderMark(csv)) suggestBom(argv);
  return argv.bom ? BYTE_ORDER_MARK + csv : csv;
}

/** Suggests `--bom` for a CSV file with text outside ASCII. `--bom=false` declines the mark and this note. */
export function suggestBom({ bom, quiet }: CsvArguments): void {
  if (bom === undefined && !quiet) tell("note", "the CSV is in UTF-8; for Excel to show its accents, give --bom");
}

export async function saveText(path: string, text: string): Promise<void> {
  await writeUnlessInterrupted(writingWhole(path, text));
}

/** Writes a network, with a warning if the file has more than `readable` bytes. Other programs may still read it. */
export async function saveNetwork(
  path: string,
  listing: Listing,
  options: CsvArguments = {},
  readable: number = LIMITS.bytes,
): Promise<void> {
  const { writingListing } = await import("../formats/write.js");
  const bytes = await writeUnlessInterrupted(writingListing(listing, path, options));
  if (bytes <= readable) return;
  const [size, limit] = [bytes, readable].map((count) => `${grouped(Math.ceil(count / 2 ** 20))} MiB`);
  const remedy = extensionOf(path) === ".csv" ? "" : "; CSV is the smallest format that convert writes";
  tell("warning", `${path} has ${size}, so targetset cannot read it back: its limit is ${limit}${remedy}`);
}

/** Writes each file, reporting a failure and going on with the rest. Tells whether all were written. */
export async function writeEach<Kind extends string>(
  files: readonly OutputFile<Kind>[],
  contentOf: (kind: Kind) => string | Promise<string>,
): Promise<boolean> {
  let complete = true;
  for (const { path, kind } of files) {
    try {
      await saveText(path, await contentOf(kind));
    } catch (error) {
      reportError(error);
      complete = false;
    }
  }
  return complete;
}

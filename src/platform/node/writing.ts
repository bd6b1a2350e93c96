import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../util/errors.js";
import type { Work } from "../../util/work.js";
import { fileError } from "./file-errors.js";

/** Throws an `InputError` unless `writingChunks` could write to `path` now. It leaves nothing behind. */
export function checkWritable(path: string): void {
  try {
    const { target, isStream } = destination(path);
    if (isStream) return;
    const temporary = temporaryBeside(target);
    fs.closeSync(fs.openSync(temporary, "wx"));
    fs.unlinkSync(temporary);
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

/**
 * Writes a file whole or not at all: the text goes to a temporary file, which then takes the place of `path`. It pauses
 * before it creates that file and between chunks, and removes the file if it is abandoned. A pipe or a device is written
 * without a pause. The result is the number of bytes written.
 */
export function* writingChunks(path: string, chunks: Iterable<string | Uint8Array>): Work<number> {
  try {
    const { target, isStream, mode } = destination(path);
    return yield* isStream ? writeAndClose(fs.openSync(target, "a"), chunks, true) : replace(target, chunks, mode);
  } catch (error) {
    throw fileError(error, "write", path);
  }
}

interface Destination {
  /** The path after symbolic links, so that a link stays a link. */
  readonly target: string;
  /** A pipe or a device, which is written to and never replaced. */
  readonly isStream: boolean;
  /** The permissions of the file that is there now. */
  readonly mode?: number;
}

function destination(path: string): Destination {
  if (path === "") throw new InputError("the output path is empty");
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory() || /[\\/]$/.test(path)) throw new InputError(`cannot write ${path}: it is a folder`);
  if (!existing) return { target: path, isStream: false };
  fs.accessSync(path, fs.constants.W_OK);
  if (!existing.isFile()) return { target: path, isStream: true };
  return { target: fs.realpathSync(path), isStream: false, mode: existing.mode & 0o777 };
}

function temporaryBeside(target: string): string {
  return join(dirname(target), `.targetset-${randomBytes(6).toString("hex")}.tmp`);
}

function* replace(target: string, chunks: Iterable<string | Uint8Array>, mode: number | undefined): Work<number> {
  yield 0;
  const temporary = temporaryBeside(target);
  const file = fs.openSync(temporary, "wx", mode);
  try {
    const bytes = yield* writeAndClose(file, chunks, false);
    if (mode !== undefined) fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, target);
    return bytes;
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function* writeAndClose(file: number, chunks: Iterable<string | Uint8Array>, isStream: boolean): Work<number> {
  try {
    let bytes = 0;
    for (const chunk of chunks) {
      if (bytes > 0 && !isStream) yield 0;
      fs.writeFileSync(file, chunk);
      bytes += Buffer.byteLength(chunk);
    }
    if (!isStream) fs.fsyncSync(file);
    return bytes;
  } finally {
    fs.closeSync(file);
  }
}

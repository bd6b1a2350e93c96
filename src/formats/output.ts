import { writingChunks } from "../platform/files.js";
import { finish, type Work } from "../util/work.js";

const CHUNK_LENGTH = 1 << 16;

/** Writes a file whole or not at all. The text may come in pieces of any size, so that it is never all in memory. */
export function writeWhole(path: string, content: string | Iterable<string>): void {
  finish(writingWhole(path, content));
}

/** `writeWhole` as work that can be abandoned at a pause. The result is the number of bytes written. */
export function writingWhole(path: string, content: string | Iterable<string>): Work<number> {
  return writingChunks(path, typeof content === "string" ? [content] : inChunks(content));
}

function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

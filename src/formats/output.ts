import { writeChunks } from "../platform/files.js";

const CHUNK_LENGTH = 1 << 16;

/** Writes a file whole or not at all. The text may come in pieces of any size, so that it is never all in memory. */
export function writeWhole(path: string, content: string | Iterable<string>): void {
  writeChunks(path, typeof content === "string" ? [content] : inChunks(content));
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

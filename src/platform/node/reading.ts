import { createReadStream, readFileSync } from "node:fs";
import { stat } from "node:fs/promises";
import { extname } from "node:path";
import { CHUNK_BYTES } from "./bytes.js";

/** The extension of a path, in lower case and with its dot; empty if there is none. */
export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** In bytes. A pipe has the size 0. */
export async function fileSize(path: string): Promise<number> {
  return (await stat(path)).size;
}

export function fileChunks(path: string): AsyncIterable<Uint8Array> {
  return createReadStream(path, { highWaterMark: CHUNK_BYTES });
}

/** A text file that the build makes, by its path under `dist`. It is found from `src` too, where tests run. */
export function readBuiltFile(path: string): string {
  return readFileSync(new URL(`../../../dist/${path}`, import.meta.url), "utf8");
}

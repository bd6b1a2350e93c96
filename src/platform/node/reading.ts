import { createReadStream, existsSync, readFileSync } from "node:fs";
import { stat } from "node:fs/promises";
import { extname } from "node:path";
import { CHUNK_BYTES } from "./bytes.js";

/** The extension of a path, in lower case and with its dot; empty if there is none. */
export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

/** The size of a file in bytes. A pipe has the size 0. */
export async function fileSize(path: string): Promise<number> {
  return (await stat(path)).size;
}

export function fileChunks(path: string): AsyncIterable<Uint8Array> {
  return createReadStream(path, { highWaterMark: CHUNK_BYTES });
}

const BUNDLED =
  "target-set-solver cannot find its own files, as happens in a bundle for Node; " +
  "mark the package as external: in Next.js list it in serverExternalPackages, " +
  "and with esbuild give --external:target-set-solver";

/** A file that the build makes, by its path under `dist`. It is found from `src` too, where tests run. */
export function builtFile(path: string): URL {
  // A CommonJS bundle has no URL at all.
  const url = import.meta.url ? new URL(`../../../dist/${path}`, import.meta.url) : undefined;
  // Next.js rewrites the line above, so that the URL names a renamed copy of some file of `dist`.
  if (url?.href.endsWith(`/dist/${path}`) && existsSync(url)) return url;
  throw new Error(BUNDLED);
}

export function readBuiltFile(path: string): string {
  return readFileSync(builtFile(path), "utf8");
}

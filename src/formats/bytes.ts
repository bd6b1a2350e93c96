import { LIMITS } from "../instance/limits.js";
import { gunzip, gunzipStream, joinBytes } from "../platform/bytes.js";
import { fileChunks, fileError, fileSize } from "../platform/files.js";
import { InputError, LimitError } from "../util/errors.js";

/** Deflate shrinks nothing by more than this factor. */
export const BEST_COMPRESSION = 1032;

export function checkSize(bytes: number, subject = "it"): void {
  if (bytes <= LIMITS.bytes) return;
  throw new LimitError(`${subject} is larger than ${LIMITS.bytes / 2 ** 20} MiB, which is the limit`);
}

/** What is needed of a `File`, such as one from a file input. */
export interface NamedFile {
  readonly name: string;
  readonly size: number;
  /** The whole contents. */
  arrayBuffer(): Promise<ArrayBuffer>;
}

/** A path or a `File`. A browser has no paths. */
export type FileSource = string | NamedFile;

export function fileName(source: FileSource): string {
  if (typeof source === "string") return source;
  if (typeof source?.arrayBuffer === "function" && typeof source.name === "string") return source.name;
  throw new InputError(`the path of a file must be a string or a File, not ${typeof source}`);
}

export async function readBytes(source: FileSource): Promise<Uint8Array> {
  const path = fileName(source);
  if (typeof source !== "string") {
    checkSize(source.size, path);
    const contents = await source.arrayBuffer().catch(() => {
      throw new InputError(`cannot read ${path}: it may have changed since it was chosen, so choose it again`);
    });
    return new Uint8Array(contents);
  }
  try {
    checkSize(await fileSize(path), path);
    return await collect(fileChunks(path), path);
  } catch (error) {
    throw fileError(error, "read", path);
  }
}

/** Reads a stream to its end. A pipe does not tell its size, so the limit is checked on the way. */
export async function collect(stream: AsyncIterable<Uint8Array>, name: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(size, name);
    chunks.push(chunk);
  }
  return joinBytes(chunks);
}

export function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x50, 0x4b, 0x03, 0x04);
}

export function isTar(bytes: Uint8Array): boolean {
  return startsWith(bytes.subarray(257), 0x75, 0x73, 0x74, 0x61, 0x72) && bytes.subarray(0, 257).includes(0);
}

/** The bytes, unpacked if they are gzipped. */
export async function gunzipped(bytes: Uint8Array): Promise<Uint8Array> {
  if (!startsWith(bytes, 0x1f, 0x8b)) return bytes;
  try {
    if (bytes.length * BEST_COMPRESSION > LIMITS.bytes) await checkUnpackedSize(bytes);
    return await gunzip(bytes);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the gzip data is truncated or damaged (${(error as Error).message}); get the file again`);
  }
}

/** Unpacks once without keeping anything, since the size that a gzip file states cannot be relied on. */
async function checkUnpackedSize(bytes: Uint8Array): Promise<void> {
  let size = 0;
  for await (const chunk of gunzipStream([bytes])) {
    size += chunk.length;
    checkSize(size, "unzipped, it");
  }
}

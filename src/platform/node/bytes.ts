import { isUtf8 as isValidUtf8 } from "node:buffer";
import { pipeline } from "node:stream";
import { createGunzip, gunzipSync } from "node:zlib";

export const isUtf8: (bytes: Uint8Array) => boolean = isValidUtf8;

export const CHUNK_BYTES = 1 << 20;

/** The bytes as a `Buffer` on the same memory. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  return Buffer.concat(chunks);
}

/** Decodes UTF-8. It keeps a byte-order mark, and gives U+FFFD for bytes that are not UTF-8. */
export function utf8Text(bytes: Uint8Array): string {
  return asBuffer(bytes).toString("utf8");
}

/** A character for each byte, which `latin1Bytes` undoes. */
export function latin1Text(bytes: Uint8Array): string {
  return asBuffer(bytes).toString("latin1");
}

export function latin1Bytes(text: string): Uint8Array<ArrayBuffer> {
  return Buffer.from(text, "latin1");
}

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  return gunzipSync(bytes, { chunkSize: CHUNK_BYTES });
}

/** Unpacks a piece at a time, so that the caller can stop early. Damage is an error whose `code` starts with `Z_`. */
export function gunzipStream(chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  // The pipeline's last stream throws any error to its reader, so the callback has nothing to do.
  return pipeline(chunks, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
}

// A certificate as a file: lines of JSON, gzipped or not, which are never all in memory as bytes.

import { Gzip } from "fflate";
import { gunzipStream } from "../platform/bytes.js";
import { extensionOf, fileChunks, fileError, writingChunks } from "../platform/files.js";
import { finish } from "../util/work.js";
import { CERTIFICATE_LIMITS, Flaw, withinLimit } from "./check/fields.js";

/** A path, the file's bytes, or its bytes or text in pieces. */
export type CertificateSource =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

const CHUNK_LENGTH = 1 << 20;
const GZIP_FIRST_BYTE = 0x1f;

/** Writes the file whole or not at all. A path that ends in `.gz` is gzipped. */
export function writeCertificate(path: string, text: Iterable<string>): void {
  finish(writingChunks(path, extensionOf(path) === ".gz" ? gzipped(text) : text));
}

function* gzipped(text: Iterable<string>): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const gzip = new Gzip({ level: 3, mtime: 0 }, (chunk) => ready.push(chunk));
  for (const piece of text) {
    const bytes = new TextEncoder().encode(piece);
    for (let from = 0; from < bytes.length; from += CHUNK_LENGTH) gzip.push(bytes.subarray(from, from + CHUNK_LENGTH));
    yield* ready.splice(0);
  }
  gzip.push(new Uint8Array(), true);
  yield* ready;
}

/** The certificate's lines, in batches. Damaged gzip data and input past the limits throw a `Flaw`. */
export async function* certificateLines(source: CertificateSource): AsyncGenerator<string[]> {
  const decoder = new TextDecoder();
  let [size, rest] = [0, ""];
  for await (const chunk of unpacked(bytesOf(source))) {
    size += chunk.length;
    withinLimit(size, CERTIFICATE_LIMITS.bytes, "bytes");
    for (let from = 0; from < chunk.length; from += CHUNK_LENGTH) {
      const lines = decoder.decode(chunk.subarray(from, from + CHUNK_LENGTH), { stream: true }).split("\n");
      lines[0] = rest + lines[0];
      withinLimit(lines[0].length, CERTIFICATE_LIMITS.lineLength, "characters in a line");
      rest = lines.pop() as string;
      yield lines;
    }
  }
  if (rest !== "") yield [rest];
}

async function* bytesOf(source: CertificateSource): AsyncGenerator<Uint8Array> {
  if (typeof source === "string") {
    try {
      yield* fileChunks(source);
    } catch (error) {
      throw fileError(error, "read", source);
    }
  } else if (source instanceof Uint8Array) yield source;
  else for await (const piece of source) yield typeof piece === "string" ? new TextEncoder().encode(piece) : piece;
}

async function* unpacked(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const first = await chunks.next();
  if (first.done) return;
  const all = async function* (): AsyncGenerator<Uint8Array> {
    yield first.value;
    yield* chunks;
  };
  try {
    yield* first.value[0] === GZIP_FIRST_BYTE ? gunzipStream(all()) : all();
  } catch (error) {
    const isZlib = String((error as { code?: unknown }).code).startsWith("Z_");
    throw isZlib ? new Flaw(`the gzip data is damaged or cut off (${(error as Error).message})`) : error;
  } finally {
    await chunks.return(undefined);
  }
}

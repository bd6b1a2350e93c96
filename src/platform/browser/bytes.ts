import CRC32 from "crc-32";
import { Gunzip } from "fflate";

/**
 * Bytes are handled in pieces of this size. A longer piece would overflow the stack as a list of arguments, or unpack
 * to too much at once.
 */
const PIECE_BYTES = 1 << 14;

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0));
  let end = 0;
  for (const chunk of chunks) {
    joined.set(chunk, end);
    end += chunk.length;
  }
  return joined;
}

export function utf8Text(bytes: Uint8Array): string {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}

/** A character for each byte. A browser's `latin1` decoder is Windows-1252, which `latin1Bytes` would not undo. */
export function latin1Text(bytes: Uint8Array): string {
  return Array.from(piecesOf(bytes), (piece) => String.fromCharCode(...piece)).join("");
}

export function latin1Bytes(text: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of gunzipStream([bytes])) chunks.push(chunk);
  return joinBytes(chunks);
}

/**
 * A gzip file may be several members in a row, as `cat` and `bgzip` make it. A browser's `DecompressionStream` reads
 * only one member. fflate reads them all and compares no checksum, so the checksums are compared here.
 */
export async function* gunzipStream(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  const received: Uint8Array[] = [];
  for await (const chunk of chunks) received.push(chunk);
  const packed = joinBytes(received);
  const unpacked: Uint8Array[] = [];
  let checksum = 0;
  const stream = new Gunzip((chunk) => {
    checksum = CRC32.buf(chunk, checksum);
    if (chunk.length > 0) unpacked.push(chunk);
  });
  // A member ends with four bytes of checksum and four of length.
  const endMember = (end: number): void => {
    if (new DataView(packed.buffer).getInt32(end - 8, true) !== checksum) throw new Error("incorrect data check");
    checksum = 0;
  };
  stream.onmember = endMember;
  try {
    for (const piece of piecesOf(packed)) {
      stream.push(piece);
      yield* unpacked.splice(0);
    }
    stream.push(new Uint8Array(0), true);
    endMember(packed.length);
  } catch (error) {
    throw Object.assign(new Error((error as Error).message), { code: "Z_DATA_ERROR" });
  }
  yield* unpacked;
}

function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let from = 0; from < bytes.length; from += PIECE_BYTES) yield bytes.subarray(from, from + PIECE_BYTES);
}

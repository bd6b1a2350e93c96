/** Longer runs would overflow the stack as arguments, or unpack to too much at once. */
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

/** The decoder of that name is Windows-1252, which `latin1Bytes` would not undo. */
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

export async function* gunzipStream(
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): AsyncIterable<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) for (const piece of piecesOf(chunk)) await writer.write(piece.slice());
    await writer.close();
  };
  // The reader hears of any failure.
  feed().catch((error) => writer.abort(error).catch(() => {}));
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } catch (error) {
    throw error instanceof TypeError ? Object.assign(new Error(error.message), { code: "Z_DATA_ERROR" }) : error;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let from = 0; from < bytes.length; from += PIECE_BYTES) yield bytes.subarray(from, from + PIECE_BYTES);
}

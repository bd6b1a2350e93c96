// The files that were chosen in this visit. A control holds a file's title, which tells apart the versions of one name.
import CRC32 from "crc-32";
import { readBytes } from "../../formats/bytes.js";
import type { Upload } from "../messages.js";

const uploads = new Map<string, Upload & { readonly checksum: number }>();

/** Reads a file, and resolves to its title. */
export async function keepFile(file: File): Promise<string> {
  const { name } = file;
  const bytes = await readBytes(file);
  const checksum = CRC32.buf(bytes);
  for (let version = 1; ; version++) {
    const title = version === 1 ? name : `${name}, version ${version}`;
    if (!uploads.has(title)) uploads.set(title, { name, bytes, checksum });
    const kept = uploads.get(title);
    if (kept?.checksum === checksum && kept.bytes.length === bytes.length) return title;
  }
}

export function uploadOf(title: string | undefined): Upload | undefined {
  return title === undefined ? undefined : uploads.get(title);
}

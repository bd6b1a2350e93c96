// The zip format of PKWARE's APPNOTE. fflate inflates the data. Its own reader of archives is not used, because that
// reader gives neither an entry's checksum nor its flags.
import CRC32 from "crc-32";
import { Inflate } from "fflate";
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { isUtf8, utf8Text } from "../../platform/bytes.js";
import { InputError, quote } from "../../util/errors.js";
import { BEST_COMPRESSION, checkSize } from "../bytes.js";

const SIGNATURES = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const EXTRA_FIELDS = { zip64: 0x0001, unicodePath: 0x7075 };
const [STORED, DEFLATED] = [0, 8];
/** Stands for a size or an offset whose value is in the Zip64 field. */
const OVERFLOW = 0xffffffff;
const END_LENGTH = 22;
const LONGEST_COMMENT = 0xffff;
/** How much is inflated between two checks of the size. */
const PUSH_BYTES = 1 << 16;
/** The upper half of code page 437, in which Windows writes names. */
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

/** What the central directory says of a file. */
interface Entry {
  readonly name: string;
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly checksum: number;
  readonly size: number;
  readonly packedSize: number;
  /** Where the file's local header starts. */
  readonly offset: number;
}

/** The contents of the files whose names are wanted. Their total size is checked before any file is unpacked. */
export function unzip(bytes: Uint8Array, isWanted: (name: string) => boolean): Map<string, Uint8Array> {
  const entries = directoryOf(bytes).filter(({ name }) => isWanted(name));
  const total = (size: "size" | "packedSize"): number => entries.reduce((sum, entry) => sum + entry[size], 0);
  if (total("packedSize") > bytes.length || total("size") > BEST_COMPRESSION * bytes.length) {
    throw damaged("it is too short to hold its files");
  }
  checkSize(total("size"), "unzipped, it");
  return new Map(entries.map((entry) => [entry.name, contentOf(entry, bytes)]));
}

export function zipNames(bytes: Uint8Array): string[] {
  return directoryOf(bytes).map(({ name }) => name);
}

function damaged(reason: string): InputError {
  return new InputError(`the zip data is truncated or damaged (${reason}); get the file again`);
}

/** The little-endian number in `length` bytes. */
function numberAt(bytes: Uint8Array, offset: number, length: number): number {
  if (offset < 0 || offset + length > bytes.length) throw damaged("a record is cut short");
  let value = 0;
  for (let i = length - 1; i >= 0; i--) value = 256 * value + bytes[offset + i];
  return value;
}

function directoryOf(bytes: Uint8Array): Entry[] {
  let end = bytes.length - END_LENGTH;
  const earliest = Math.max(0, end - LONGEST_COMMENT);
  while (end >= earliest && numberAt(bytes, end, 4) !== SIGNATURES.end) end--;
  if (end < earliest) throw damaged("the list of its files is missing");
  const isZip64 = end >= 20 && numberAt(bytes, end - 20, 4) === SIGNATURES.zip64Locator;
  if (isZip64) end = numberAt(bytes, end - 12, 8);
  const count = isZip64 ? numberAt(bytes, end + 32, 8) : numberAt(bytes, end + 10, 2);
  let start = isZip64 ? numberAt(bytes, end + 48, 8) : numberAt(bytes, end + 16, 4);
  checkLimit(count, LIMITS.members, "files in the archive");

  return Array.from({ length: count }, () => {
    const record = bytes.subarray(start);
    if (numberAt(record, 0, 4) !== SIGNATURES.central) throw damaged("the list of its files is broken");
    const nameEnd = 46 + numberAt(record, 28, 2);
    const extraEnd = nameEnd + numberAt(record, 30, 2);
    start += extraEnd + numberAt(record, 32, 2);
    return entryOf(record, record.subarray(46, nameEnd), extraFields(record.subarray(nameEnd, extraEnd)));
  });
}

function extraFields(extra: Uint8Array): Map<number, Uint8Array> {
  const fields = new Map<number, Uint8Array>();
  for (let start = 0; start + 4 <= extra.length; ) {
    const end = start + 4 + numberAt(extra, start + 2, 2);
    fields.set(numberAt(extra, start, 2), extra.subarray(start + 4, end));
    start = end;
  }
  return fields;
}

function entryOf(record: Uint8Array, name: Uint8Array, extras: ReadonlyMap<number, Uint8Array>): Entry {
  const zip64 = extras.get(EXTRA_FIELDS.zip64);
  let overflows = 0;
  const [size, packedSize, offset] = [24, 20, 42].map((place) => {
    const value = numberAt(record, place, 4);
    return value === OVERFLOW && zip64 ? numberAt(zip64, 8 * overflows++, 8) : value;
  });
  return {
    name: pathOf(extras.get(EXTRA_FIELDS.unicodePath)?.subarray(5), name),
    isEncrypted: numberAt(record, 8, 2) % 2 === 1,
    method: numberAt(record, 10, 2),
    checksum: numberAt(record, 16, 4),
    size,
    packedSize,
    offset,
  };
}

/** Many programs write UTF-8 without setting the flag for it, and some on Windows put backslashes between folders. */
function pathOf(unicodePath: Uint8Array | undefined, plain: Uint8Array): string {
  const name = unicodePath?.length ? unicodePath : plain;
  const character = (byte: number): string => (byte < 128 ? String.fromCharCode(byte) : CP437[byte - 128]);
  return (isUtf8(name) ? utf8Text(name) : Array.from(name, character).join("")).replaceAll("\\", "/");
}

function contentOf(entry: Entry, bytes: Uint8Array): Uint8Array {
  const { name, method, offset } = entry;
  if (entry.isEncrypted) throw new InputError(`${quote(name)} is encrypted; unpack the archive with its password`);
  if (method !== STORED && method !== DEFLATED) {
    throw new InputError(`${quote(name)} is packed by a method other than Deflate; unpack the archive first`);
  }
  if (numberAt(bytes, offset, 4) !== SIGNATURES.local) throw damaged(`${quote(name)} is not where it is listed`);
  const start = offset + 30 + numberAt(bytes, offset + 26, 2) + numberAt(bytes, offset + 28, 2);
  const packed = bytes.subarray(start, start + entry.packedSize);
  const content = method === STORED ? packed : inflated(packed, entry);
  if (CRC32.buf(content) >>> 0 !== entry.checksum) throw damaged(`${quote(name)} does not match its checksum`);
  return content;
}

/** Stops as soon as the data outgrows its stated size, so that a false size cannot get round the limit. */
function inflated(packed: Uint8Array, { name, size }: Entry): Uint8Array {
  const content = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((chunk) => {
    if (length + chunk.length > size) throw new Error("it is longer than stated");
    content.set(chunk, length);
    length += chunk.length;
  });
  try {
    for (let start = 0; start < packed.length; start += PUSH_BYTES) {
      stream.push(packed.subarray(start, start + PUSH_BYTES), start + PUSH_BYTES >= packed.length);
    }
  } catch (error) {
    throw damaged(`${quote(name)}: ${(error as Error).message}`);
  }
  return content.subarray(0, length);
}

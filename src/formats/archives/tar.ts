// The tar format: POSIX ustar and pax, and GNU's long names.
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { latin1Text, utf8Text } from "../../platform/bytes.js";
import { InputError, quote } from "../../util/errors.js";

const BLOCK = 512;
/** Where each field of a header starts and ends. */
const FIELDS = {
  name: [0, 100],
  size: [124, 136],
  checksum: [148, 156],
  type: [156, 157],
  link: [157, 257],
  magic: [257, 263],
  prefix: [345, 500],
} as const;
/** The types of header that describe the next file: pax's records, and GNU's long path and long target of a link. */
const [PAX, LONG_PATH, LONG_LINK] = ["x", "L", "K"];
const [PLAIN_FILES, HARD_LINK, SPARSE] = [["", "0", "7"], "1", "S"];

/** The contents of the files whose paths are wanted. Of two files with one path the later counts, as in `tar`. */
export function untar(bytes: Uint8Array, isWanted: (name: string) => boolean): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  let extended = new Map<string, string>();
  for (let [offset, headers, count] = [0, 1, 0]; bytes[offset] !== 0; headers++) {
    checkLimit(headers, 3 * LIMITS.members, "headers in the archive");
    const field = headerFields(bytes.subarray(offset, offset + BLOCK));
    const [type, size] = [field("type"), octal(field("size"))];
    const data = bytes.subarray(offset + BLOCK, offset + BLOCK + size);
    offset += BLOCK * (1 + Math.ceil(size / BLOCK));
    if (type === PAX) extended = paxRecords(data);
    else if (type === LONG_PATH || type === LONG_LINK)
      extended.set(type === LONG_PATH ? "path" : "linkpath", textOf(data));
    else {
      checkLimit(++count, LIMITS.members, "files in the archive");
      // GNU's header has other fields in the place of the prefix, and a space after `ustar`.
      const folder = field("magic") === "ustar" && field("prefix") !== "" ? `${field("prefix")}/` : "";
      const path = extended.get("GNU.sparse.name") ?? extended.get("path") ?? folder + field("name");
      if ((type === SPARSE || extended.has("GNU.sparse.name")) && isWanted(path)) {
        throw new InputError(`${quote(path)} is stored as a sparse file; unpack the archive first`);
      }
      const content = type === HARD_LINK ? files.get(extended.get("linkpath") ?? field("link")) : data;
      if (content && (type === HARD_LINK || PLAIN_FILES.includes(type))) files.set(path, content);
      extended = new Map();
    }
  }
  return new Map([...files].filter(([path, { length }]) => length > 0 && isWanted(path)));
}

function damaged(): InputError {
  return new InputError("the tar data is truncated or damaged; get the file again");
}

/** The text of each field of a header that matches its checksum. Old programs summed the bytes with their signs. */
function headerFields(header: Uint8Array): (name: keyof typeof FIELDS) => string {
  const field = (name: keyof typeof FIELDS): string => textOf(header.subarray(...FIELDS[name]));
  const blanked = new Uint8Array(header).fill(32, ...FIELDS.checksum);
  const [stated, add] = [octal(field("checksum")), (sum: number, byte: number): number => sum + byte];
  const isIntact = blanked.reduce(add, 0) === stated || new Int8Array(blanked.buffer).reduce(add, 0) === stated;
  if (header.length < BLOCK || !isIntact) throw damaged();
  return field;
}

function textOf(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return utf8Text(end < 0 ? bytes : bytes.subarray(0, end));
}

function octal(text: string): number {
  if (!/^ *[0-7]+ *$/.test(text)) throw damaged();
  return Number.parseInt(text, 8);
}

/** Each record is `LENGTH KEY=VALUE` and a line feed, and its length in bytes counts all of it. */
function paxRecords(data: Uint8Array): Map<string, string> {
  const records = new Map<string, string>();
  for (let start = 0; start < data.length && data[start] !== 0; ) {
    const length = Number.parseInt(latin1Text(data.subarray(start, start + 12)), 10);
    const record = length > 0 && /^\d+ ([^=]+)=(.*)\n$/s.exec(utf8Text(data.subarray(start, start + length)));
    if (!record) throw damaged();
    checkLimit(records.set(record[1], record[2]).size, LIMITS.members, "attributes of a file in the archive");
    start += length;
  }
  return records;
}

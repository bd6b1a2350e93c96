import { isUtf8, latin1Text, utf8Text } from "../platform/bytes.js";
import { InputError } from "../util/errors.js";
import { startsWith } from "./bytes.js";
import { refuseForeignFormat } from "./foreign.js";
import { lineAt } from "./lines.js";

/** Decodes UTF-8, UTF-16, the encoding that an XML file declares, or else Windows-1252 with a note. `name` is the file's. */
export function decode(bytes: Uint8Array, notes: string[], name = ""): string {
  refuseForeignFormat(bytes, name);
  const wide = utf16Order(bytes);
  if (wide) return cleaned(decodeAs(wide, bytes));
  if (isUtf8(bytes)) return cleaned(utf8Text(bytes));
  const declared = /^<\?xml[^>]*encoding=["']([\w.-]+)/.exec(latin1Text(bytes.subarray(0, 200)))?.[1];
  if (declared && !/^utf/i.test(declared)) return cleaned(decodeAs(declared, bytes));
  checkNotMixed(bytes);
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return cleaned(decodeAs("utf-8", bytes));
  const text = cleaned(decodeAs("windows-1252", bytes));
  notes.push("the text is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8");
  return text;
}

/**
 * Refuses UTF-8 with stray bytes, as when two files were joined: in either encoding, one name would become two vertices.
 * Text in a legacy encoding is valid UTF-8 only here and there, by chance.
 */
function checkNotMixed(bytes: Uint8Array): void {
  const text = utf8Text(bytes);
  let [valid, invalid] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === "\ufffd") invalid++;
    else if (text.charCodeAt(i) > 0x7f) valid++;
  }
  if (valid < invalid) return;
  const line = lineAt(text, text.indexOf("\ufffd"));
  throw new InputError(`it is UTF-8, but line ${line} has a byte that is not; correct it, or save all of it as UTF-8`);
}

/** Drops byte-order marks, and the end-of-file mark of DOS. */
export function cleaned(text: string): string {
  if (text.includes("\0")) throw new InputError("it holds binary data, not text; see the formats that can be read");
  let start = 0;
  while (text[start] === "\ufeff") start++;
  return text.slice(start, text.endsWith("\x1a") ? -1 : undefined);
}

/** Without a byte-order mark, UTF-16 shows by the zero bytes of its delimiters and digits, all on one side. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const sample = bytes.subarray(0, 1000);
  const [even, odd] = [0, 1].map((side) => sample.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) <= sample.length / 10 + 4 * Math.min(even, odd)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  try {
    // Streaming bypasses a shortcut in some versions of Node that decodes Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new InputError(`it cannot be decoded as ${encoding}; if it is not truncated, save it as UTF-8`);
  }
}

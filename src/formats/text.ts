import { stringify } from "csv-stringify/sync";

/** Controls, the marks that reorder text, and line and paragraph separators. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}\p{Cs}]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Makes a user's text safe to print: characters that would steer the terminal are shown as escapes. */
export function terminalText(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => SHORT_ESCAPES[character] ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** What a spreadsheet would run as a formula, after any number of apostrophes so that escaping can be undone. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+@＝＋－＠]|\s*-(?!\d+(?:\.\d+)?$))/;

/** What our reader would trim, split or take for a comment if it stood unquoted. */
const NEEDS_QUOTES = /^[\s#%]|\s$|[;|\t\r\n]/;

/** CSV with a line for each row. A cell such as `=1+1` gets a leading apostrophe, which `unescapeFormula` removes. */
export function csvText(rows: readonly (readonly string[])[]): string {
  const escaped = rows.map((row) => row.map((cell) => (FORMULA.test(cell) ? `'${cell}` : cell)));
  return stringify(escaped, { quoted_match: NEEDS_QUOTES });
}

/** Excel reads a CSV file as UTF-8 only if it starts with this mark. Many programs take the mark for part of the first cell. */
export const BYTE_ORDER_MARK = "\ufeff";

/** Whether a text would look different in a spreadsheet without a byte-order mark. */
export function needsByteOrderMark(text: string): boolean {
  return /[\u0080-\uffff]/.test(text);
}

export function unescapeFormula(cell: string): string {
  return cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell;
}

// The part of a UCINET DL file above `DATA:`.

import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import type { Draft } from "../building/draft.js";
import { type Stated, statedCount } from "../counts.js";
import type { Lines } from "../lines.js";

/** The layouts of the data, by each name that UCINET knows them under. */
const LAYOUTS = {
  fullmatrix: /^(?:full(?:matrix)?|fm)$/,
  upperhalf: /^(?:upper(?:half)?|uh)$/,
  lowerhalf: /^(?:lower(?:half)?|lh)$/,
  edgelist1: /^(?:edgelist1?|el1)$/,
  nodelist1: /^(?:nodelist1?|nl1)$/,
  nodelist1b: /^(?:nodelist1b|nl1b)$/,
};

export interface DlHeader {
  readonly size: Stated;
  readonly layout: keyof typeof LAYOUTS;
  readonly diagonal: boolean;
  /** Whether the data holds the labels of the rows, and those of the columns. */
  readonly embedded: { readonly row: boolean; readonly column: boolean };
  readonly labels: readonly string[];
  readonly matrices: number;
  readonly matrixLabels: readonly string[];
  /** What follows `DATA:` on its own line. */
  readonly firstData: string;
}

const TWO_MODE = "a two-mode network cannot be read from DL; save it as a table of edges";

/** Spaces, commas and equals signs separate words, except within double quotes. */
export function dlWords(line: string): string[] {
  return (line.match(/"[^"]*"|[^\s,=]+/g) ?? []).map((word) => word.replace(/^"(.*)"$/s, "$1"));
}

/** The start of a list of labels, a setting, the start of the data, or a single word. */
const STATEMENT =
  /"[^"]*"|(?<![^\s,:])(?:(?:(row|col|column|matrix|level)[ \t]+)?labels?(?:[ \t=]+(embedded)[ \t]*:?|[ \t]*:|[ \t]*$)|(n|nr|nc|nm|format|diagonal)[ \t]*=[ \t]*([^\s,]*)|data[ \t]*(?::|$))|[^\s,]+/gi;

/** Reads the lines up to `DATA:`. */
export function readDlHeader(lines: Lines, draft: Draft): DlHeader {
  const lists = new Map<string, string[]>();
  const settings = new Map<string, string>();
  const sizes = new Map<string, Stated>();
  const embedded = { row: false, column: false };
  let list: string[] | undefined;
  /** How many labels the list is to have. Until it has them, a keyword without its colon is a label, as `Data` may be. */
  let wanted = 0;
  let pending: string | undefined;
  let firstData: string | undefined;
  const set = (name: string, value: string): void => {
    [list, pending] = [undefined, value === "" ? name : undefined];
    if (value !== "" && name[0] === "n") sizes.set(name, statedCount(draft, value, "vertices"));
    else settings.set(name, value.toLowerCase());
  };

  while (firstData === undefined) {
    const line = lines.next()?.trim();
    if (line === undefined) throw new InputError('there is no "DATA:"; is the file truncated?');
    draft.cursor.place = lines.number;
    for (const { 0: word, 1: of = "", 2: isEmbedded, 3: name, 4: value, index } of line.matchAll(STATEMENT)) {
      const owner = of.toLowerCase().replace(/^col$/, "column").replace("level", "matrix");
      const mayBeKeyword = word.endsWith(":") || !list || list.length >= wanted;
      if (mayBeKeyword && /^data[ \t]*:?$/i.test(word) && (word.endsWith(":") || index + word.length === line.length)) {
        firstData = line.slice(index + word.length);
        break;
      }
      if (name) set(name.toLowerCase(), value);
      else if (pending) set(pending, word);
      else if (isEmbedded) Object.assign(embedded, owner ? { [owner]: true } : { row: true, column: true });
      else if (mayBeKeyword && /^(?:\w+[ \t]+)?labels?[ \t]*:?$/i.test(word)) {
        list = [];
        lists.set(owner, list);
        wanted = (owner === "matrix" ? sizes.get("nm") : (sizes.get("n") ?? sizes.get("nr")))?.count ?? 0;
      } else if (list) checkLimit(list.push(...dlWords(word)), LIMITS.vertices, "labels");
      else if (/^(?:n[rcm]?|format|diagonal)$/i.test(word)) pending = word.toLowerCase();
      else if (!/^dl:?$/i.test(word)) throw new InputError(`${quote(word)} is no keyword of DL that can be read`);
    }
  }

  const size = sizes.get("n") ?? sizes.get("nr");
  if (!size) throw new InputError('the header lacks the number of vertices, as in "N=5"');
  const format = settings.get("format") ?? "fullmatrix";
  const [rows, columns] = [lists.get("row"), lists.get("column")];
  const isSquare = (sizes.get("nc") ?? size).count === size.count && (!rows || !columns || `${rows}` === `${columns}`);
  if (!isSquare || format.endsWith("2")) throw new InputError(TWO_MODE);
  const layout = (Object.keys(LAYOUTS) as DlHeader["layout"][]).find((name) => LAYOUTS[name].test(format));
  if (!layout) throw new InputError(`the format ${quote(format)} is not one of ${Object.keys(LAYOUTS).join(", ")}`);
  const diagonal = settings.get("diagonal") ?? "present";
  if (!/^(?:present|absent|yes|no)$/.test(diagonal)) throw new InputError("the diagonal must be present or absent");
  return {
    size,
    layout,
    diagonal: diagonal === "present" || diagonal === "yes",
    embedded,
    labels: lists.get("") ?? rows ?? columns ?? [],
    matrices: sizes.get("nm")?.count ?? 1,
    matrixLabels: lists.get("matrix") ?? [],
    firstData,
  };
}

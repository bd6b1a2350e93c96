import { CsvError, parse } from "csv-parse/sync";
import type { Cursor } from "../../instance/building/cursor.js";
import { counted, LIMITS } from "../../instance/limits.js";
import { InputError } from "../../util/errors.js";
import { checkLines, indexOrEnd, Lines, words } from "../lines.js";
import { unescapeFormula } from "../text.js";
import { detectDelimiter, SPACES } from "./delimiter.js";
import { type Comment, HEAD_ROWS, type Row, type Table, withoutEmptyEnd } from "./table.js";

/** Excel's way to name the delimiter, on the first line. */
const DELIMITER_HINT = /^"?sep=([,;|\t :])"?[,;\t]*(?=[\r\n])/i;
/** `#a b` or `#a #b 2`. */
const MARKED_EDGE = /^.[^\s#%]\S*\s+\S+(?:\s+[\d.]+)?\s*$/;
const LEADING_COMMENTS = 400;
const SAMPLE_LENGTH = 100_000;

type Visit = (cells: string[], line: number) => void;

/** A table in a text. `isHeader` recognises its column names, and `delimiter` overrides detection. */
export function textTable(
  whole: string,
  cursor: Cursor,
  notes: string[],
  options: { isHeader: (cells: readonly string[]) => boolean; delimiter?: string },
): Table {
  checkLines(whole, LIMITS.edges, LIMITS.rowLength);
  const hint = DELIMITER_HINT.exec(whole);
  const text = whole.slice(hint?.[0].length ?? 0);
  const delimiter = options.delimiter ?? hint?.[1] ?? detectDelimiter(sampleLines(text), options.isHeader);
  const scanner = new Scanner(text, delimiter, cursor);
  const head: Row[] = [];
  scanner.scan(HEAD_ROWS, (cells, line) => head.push({ cells, line }));
  return {
    head,
    comments: scanner.leadingComments(),
    spaced: delimiter === SPACES,
    forEach(fromLine, visit): void {
      scanner.scan(Infinity, (cells, line) => line >= fromLine && visit(cells));
      notes.push(...scanner.notes(fromLine));
    },
  };
}

function isMarked(line: string): boolean {
  return line[0] === "#" || line[0] === "%";
}

function sampleLines(text: string): string[] {
  const [sample, marked]: string[][] = [[], []];
  const lines = new Lines(text);
  for (let line = lines.next(); line !== undefined && sample.length < HEAD_ROWS; line = lines.next()) {
    const kept = isMarked(line.trimStart()) ? marked : sample;
    if (/[^\s,;|]/.test(line) && kept.length < HEAD_ROWS) kept.push(line.slice(0, SAMPLE_LENGTH));
  }
  return sample.length > 0 ? sample : marked.filter((line) => /^\s*.\S/.test(line));
}

class Scanner {
  /** The numbers of lines such as `#a,b`, which may be comments or may start with an id. */
  #doubtful: number[] = [];

  constructor(
    readonly text: string,
    readonly delimiter: string,
    readonly cursor: Cursor,
  ) {}

  leadingComments(): Comment[] {
    const { delimiter } = this;
    const comments: Comment[] = [];
    const lines = new Lines(this.text);
    for (let line = lines.next()?.trim(); line !== undefined; line = lines.next()?.trim()) {
      if (line === "") continue;
      if (!this.#isComment(line) || comments.length === LEADING_COMMENTS) break;
      const text = line.replace(/^[#%]+\s*/, "");
      const cells = text.split(delimiter !== SPACES && text.includes(delimiter) ? delimiter : /\s+/, HEAD_ROWS);
      comments.push({ text, cells: cells.map((cell) => cell.trim()), line: lines.number });
    }
    return comments;
  }

  notes(fromLine: number): string[] {
    const doubtful = this.#doubtful.filter((line) => line >= fromLine || this.delimiter === SPACES).length;
    if (doubtful === 0) return [];
    const lines = `${counted(doubtful, "line")} starting with # or %`;
    return this.delimiter === SPACES
      ? [`skipped ${lines} as comments; put an id that starts so in double quotes`]
      : [`read ${lines} as data; a comment has a space after its mark`];
  }

  /** Visits up to `limit` rows. Splitting lines is much faster than the CSV parser, which takes over when needed. */
  scan(limit: number, visit: Visit): void {
    this.#doubtful = [];
    const lines = new Lines(this.text);
    for (let rows = 0; rows < limit; ) {
      const start = lines.offset;
      const line = lines.next();
      if (line === undefined) return;
      if (this.#skips(line.trimStart(), lines.number)) continue;
      this.cursor.place = lines.number;
      const cells = this.#cells(line);
      if (!cells) {
        this.#parse(this.text.slice(start), lines.number - 1, limit - rows, visit);
        return;
      }
      if (cells.length === 0) continue;
      rows++;
      visit(cells, lines.number);
    }
  }

  #cells(line: string): string[] | undefined {
    if (this.delimiter === SPACES) return uncommented(words(line));
    const cells = simpleCells(line, this.delimiter);
    // A list of numbers that someone edited by hand may have spaces for tabs in a row.
    const slipped = this.delimiter === "\t" && cells?.length === 1 && /^\d+ [\d .]+$/.test(line);
    return slipped ? words(line) : cells;
  }

  #parse(text: string, linesAbove: number, limit: number, visit: Visit): void {
    const { delimiter, cursor } = this;
    const lines = new Lines(text);
    lines.number = linesAbove;
    const enough = new Error("enough rows");
    let rows = 0;
    const onRecord = (record: string[]): undefined => {
      const firstLine = lines.next() ?? "";
      const line = lines.number;
      for (const cell of record) for (let breaks = lineBreaks(cell); breaks > 0; breaks--) lines.skip();
      if (this.#skips(firstLine.trimStart(), line) || withoutEmptyEnd(record).length === 0) return;
      cursor.place = line;
      visit(record.map(unescapeFormula), line);
      if (++rows === limit) throw enough;
    };
    try {
      parse(text, { ...CSV_OPTIONS, delimiter, on_record: onRecord });
    } catch (error) {
      if (error === enough) return;
      if (!(error instanceof CsvError)) throw error;
      cursor.place = lines.number + 1;
      throw new InputError(
        error.code === "CSV_QUOTE_NOT_CLOSED"
          ? "a quote opens in this row and is never closed; close it, unless the file is truncated"
          : 'a quoted cell goes on after its closing quote; write a quote inside a cell as ""',
      );
    }
  }

  #skips(line: string, number: number): boolean {
    if (!isMarked(line)) return false;
    const comment = this.#isComment(line);
    if (this.delimiter === SPACES ? MARKED_EDGE.test(line) : !comment) this.#doubtful.push(number);
    return comment;
  }

  /** In a delimited file `#tag,#other` is data, and `# words` is a comment. */
  #isComment(line: string): boolean {
    if (!isMarked(line)) return false;
    if (this.delimiter === SPACES || /^.[ #%]/.test(line)) return true;
    return withoutEmptyEnd(line.split(this.delimiter).map((cell) => cell.trim())).length < 2;
  }
}

/** Drops a comment after the two ends. */
function uncommented(cells: string[]): string[] {
  const mark = cells.indexOf("#", 2);
  return mark < 0 ? cells : cells.slice(0, mark);
}

const CSV_OPTIONS = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
};

function lineBreaks(cell: string): number {
  return cell.includes("\n") || cell.includes("\r") ? cell.split(/\r\n|\n|\r/).length - 1 : 0;
}

/** The cells of a line where quotes only surround whole cells. Any other line is left to the CSV parser. */
function simpleCells(line: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0; start <= line.length; ) {
    const isQuoted = line[start] === '"';
    const end = isQuoted ? line.indexOf('"', start + 1) + 1 : indexOrEnd(line, delimiter, start);
    if (isQuoted && (end === 0 || (end < line.length && line[end] !== delimiter))) return undefined;
    const cell = isQuoted ? line.slice(start + 1, end - 1) : line.slice(start, end).trim();
    if (cell[0] === '"') return undefined;
    cells.push(unescapeFormula(cell));
    start = end + 1;
  }
  return withoutEmptyEnd(cells);
}

import { CsvError, parse } from "csv-parse/sync";
import { counted, LIMITS } from "../../instance/limits.js";
import { InputError } from "../../util/errors.js";
import type { Warner } from "../building/contest.js";
import type { Cursor } from "../building/cursor.js";
import { checkLines, indexOrEnd, Lines, words } from "../lines.js";
import { unescapeFormula } from "../text.js";
import { detectDelimiter, SPACES } from "./delimiter.js";
import { areMarkedLinesData, isMarked, isTight } from "./marked-lines.js";
import { type Comment, HEAD_ROWS, type RowSource, Table, type Visit, withoutEmptyEnd } from "./table.js";

/** Excel's way to name the delimiter, on the first line. */
const DELIMITER_HINT = /^"?sep=([,;|\t :])"?[,;\t]*(?=[\r\n])/i;
/** `a b` or `#a #b 2`. */
const EDGE = /^\S+\s+\S+(?:\s+[\d.]+)*\s*$/;
const LEADING_COMMENTS = 400;
const SAMPLE_LENGTH = 100_000;

export interface TextOptions {
  /** Recognises the table's column names. */
  readonly isHeader: (cells: readonly string[]) => boolean;
  readonly warner: Warner;
  /** Overrides detection. */
  readonly delimiter?: string;
  /** Whether rows may have any length. */
  readonly ragged?: boolean;
  /** Whether lines such as `#a b` are comments. By default the rest of the text decides. */
  readonly comments?: boolean;
}

/** A table in a text. */
export function textTable(whole: string, cursor: Cursor, notes: string[], options: TextOptions): Table {
  const lines = checkLines(whole, LIMITS.edges, LIMITS.rowLength);
  const hint = DELIMITER_HINT.exec(whole);
  const text = whole.slice(hint?.[0].length ?? 0);
  const delimiter =
    options.delimiter ?? hint?.[1] ?? detectDelimiter(sampleLines(text), options.isHeader, options.ragged);
  const scanner = new Scanner(text, delimiter, cursor, options);
  const source: RowSource = {
    format: delimiter === SPACES ? "edgelist" : delimiter === "\t" ? "tsv" : "csv",
    lines,
    comments: scanner.leadingComments(),
    scan: (visit) => scanner.scan(visit),
    lastCells: () => scanner.lastCells(),
    note: (fromLine) => notes.push(...scanner.notes(fromLine)),
    quoting(cell): { quoted: boolean; bare: boolean } {
      const [border, literal] = [`[\\s${delimiter}]`, cell.slice(0, 200).replace(/[^\p{L}\d]/gu, ".")];
      return {
        quoted: text.includes(`"${cell}"`),
        bare: new RegExp(`(?:^|${border})${literal}(?:$|${border})`).test(text),
      };
    },
  };
  return new Table(source, cursor);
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
  readonly #marksAreData: boolean;

  constructor(
    readonly text: string,
    readonly delimiter: string,
    readonly cursor: Cursor,
    readonly options: TextOptions,
  ) {
    const cellsOf = (line: string): string[] | undefined => {
      const cells = this.#rowCells(line);
      return cells && isMarked(line) && options.isHeader(cells) ? undefined : cells;
    };
    const habits =
      delimiter === SPACES ? ({ usually: "comments", struckOut: "comments" } as const) : ({ usually: "data" } as const);
    this.#marksAreData =
      options.comments === undefined
        ? areMarkedLinesData(text, { cellsOf, ...habits }, options.warner)
        : !options.comments;
  }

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

  lastCells(): string[] | undefined {
    const line = this.text
      .slice(-SAMPLE_LENGTH)
      .split(/[\r\n]/)
      .findLast((content) => /[^\s,;|]/.test(content));
    if (line === undefined || isMarked(line.trimStart())) return undefined;
    return this.delimiter === SPACES ? line.trim().split(/\s+/) : simpleCells(line, this.delimiter);
  }

  notes(fromLine: number): string[] {
    const doubtful = this.#doubtful.filter((line) => line >= fromLine || this.delimiter === SPACES).length;
    if (doubtful === 0) return [];
    const lines = `${counted(doubtful, "line")} starting with # or %`;
    if (this.options.comments !== undefined) return [];
    return this.#marksAreData
      ? [`read ${lines} as data; a comment has a space after its mark`]
      : [`skipped ${lines} as comments; if they start with ids, give --comments=false`];
  }

  /** Splitting lines is much faster than the CSV parser, which takes over when needed. */
  scan(visit: Visit): void {
    this.#doubtful = [];
    const lines = new Lines(this.text);
    for (;;) {
      const start = lines.offset;
      const line = lines.next();
      if (line === undefined) return;
      if (this.#skips(line.trimStart(), lines.number)) continue;
      this.cursor.place = lines.number;
      const cells = this.#cells(line);
      if (!cells) {
        this.#parse(this.text.slice(start), lines.number - 1, visit);
        return;
      }
      const width = cells.length;
      if (withoutEmptyEnd(cells).length > 0 && visit(cells, lines.number, width)) return;
    }
  }

  #cells(line: string): string[] | undefined {
    if (this.delimiter === SPACES) return uncommented(words(line));
    const cells = simpleCells(line, this.delimiter);
    // A list of numbers that someone edited by hand may have spaces for tabs in a row.
    const slipped = this.delimiter === "\t" && cells?.length === 1 && /^\d+ [\d .]+$/.test(line);
    return slipped ? words(line) : cells;
  }

  #parse(text: string, linesAbove: number, visit: Visit): void {
    const { delimiter, cursor } = this;
    const lines = new Lines(text);
    lines.number = linesAbove;
    const enough = new Error("enough rows");
    const onRecord = (record: string[]): undefined => {
      const firstLine = lines.next() ?? "";
      const line = lines.number;
      for (const cell of record) for (let breaks = lineBreaks(cell); breaks > 0; breaks--) lines.skip();
      const width = record.length;
      if (this.#skips(firstLine.trimStart(), line) || withoutEmptyEnd(record).length === 0) return;
      cursor.place = line;
      if (visit(record.map(unescapeFormula), line, width)) throw enough;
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
    if (isTight(line) && this.#rowCells(line)) this.#doubtful.push(number);
    return this.#isComment(line);
  }

  /** `# words` is a comment. `#source,target` is a row, and so is `#tag,#other` if marked lines are data. */
  #isComment(line: string): boolean {
    if (!isMarked(line)) return false;
    const cells = isTight(line) || /^.[,;|\t]/.test(line) ? this.#rowCells(line) : undefined;
    if (!cells) return true;
    if (this.delimiter === SPACES) return !this.#marksAreData || !isTight(line) || this.options.isHeader(cells);
    return !this.#marksAreData && isTight(line) && !this.options.isHeader(cells);
  }

  /** Roughly the cells of a line, if it has the shape of a row. */
  #rowCells(line: string): string[] | undefined {
    const spaced = this.delimiter === SPACES;
    if (spaced && !this.options.ragged && !EDGE.test(line)) return undefined;
    const cells = withoutEmptyEnd(line.split(spaced ? /\s+/ : this.delimiter).map((cell) => cell.trim()));
    return cells.length > 1 ? cells : undefined;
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
  return cells;
}

import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { Direction, type Draft } from "../building/draft.js";
import { checkAllWeighted, checkCount, numberedVertex, refuseWeightName, type Stated, statedCount } from "../counts.js";
import { forEachLine, Lines, words } from "../lines.js";
import { Entries, isZero } from "./entries.js";

/** The first line of a file. Some collections start it with a single `%`. */
export const MATRIX_MARKET_BANNER = /^\s*%+\s*MatrixMarket\b([^\r\n]*)/i;

const KNOWN_WORDS = "matrix coordinate array real double integer pattern general symmetric".split(" ");

/** Reads a square matrix whose entry in row i and column j is the weight from i to j. */
export function readMatrixMarket(text: string, draft: Draft): void {
  refuseWeightName(draft);
  const banner = words(MATRIX_MARKET_BANNER.exec(text)?.[1].toLowerCase() ?? "");
  const foreign = banner.find((word) => !KNOWN_WORDS.includes(word));
  if (foreign) {
    throw draft.cursor.errorAt(1, `a ${quote(foreign)} matrix is no network; it must be real, integer or pattern`);
  }
  const entries = new Entries(draft);
  const body = (banner.includes("array") ? arrayBody : coordinateBody)(banner, entries);
  const sizeLine = banner.includes("array") ? undefined : commentedSize(text);
  let stated: Stated | undefined;
  let [found, zeros] = [0, 0];
  forEachLine(text, draft.cursor, (line) => {
    const isSize = draft.cursor.place === sizeLine?.line;
    if (line === "" || (line[0] === "%" && !isSize)) return;
    const fields = isSize && sizeLine ? sizeLine.fields : words(line);
    if (!stated) {
      addVertices(fields, draft);
      stated = body.size(fields);
    } else if (found++ < stated.count) body.entry(fields);
    if (found > 0 && fields.length === 3 && isZero(fields[2]) && !draft.settings.unweighted) zeros++;
  });
  if (!stated) throw new InputError("the line with the size of the matrix is missing; is the file truncated?");
  checkCount(draft, stated, found, "entry", "entries");

  if (banner.includes("symmetric")) entries.addEach(Direction.mutual);
  else if (!entries.asymmetry()) entries.addAsEdges();
  else entries.addEach(banner.includes("general") ? Direction.directed : Direction.unstated);
  checkAllWeighted(draft);
  if (zeros > 0) draft.notes.push(`a stored zero is an edge of weight 0 (${counted(zeros, "entry", "entries")})`);
}

/** Network Repository turns the line of the size into a comment. Such a comment counts if it states as many entries as follow. */
function commentedSize(text: string): { line: number; fields: string[] } | undefined {
  const lines = new Lines(text);
  let size: ReturnType<typeof commentedSize>;
  let entries = 0;
  for (let line = lines.next()?.trim(); line !== undefined && (size || entries === 0); line = lines.next()?.trim()) {
    const [, a, b, c] = (entries === 0 && /^%+\s*(\d+)\s+(\d+)\s+(\d+)$/.exec(line)) || [];
    if (a && (a === b || b === c)) size = { line: lines.number, fields: a === b ? [a, b, c] : [b, c, a] };
    if (line !== "" && line[0] !== "%") entries++;
  }
  return size && Number(size.fields[2]) === entries ? size : undefined;
}

function addVertices([rows, columns]: string[], draft: Draft): void {
  const [height, width] = [rows, columns].map((side) => statedCount(draft, side, "vertices").count);
  if (height !== width) throw new InputError(`the matrix is ${height} by ${width}; an adjacency matrix is square`);
  draft.numberVertices(height);
}

interface Body {
  size(fields: string[]): Stated;
  entry(fields: string[]): void;
}

function coordinateBody(banner: string[], entries: Entries): Body {
  const { draft } = entries;
  const valued = ["real", "double", "integer"].some((field) => banner.includes(field));
  return {
    size: (fields) => statedCount(draft, fields[2], "edges"),
    entry(fields): void {
      if (fields.length > 3) throw new InputError(`${quote(fields.join(" "))} is not "row column value"`);
      const [row, column] = [numberedVertex(draft, fields[0]), numberedVertex(draft, fields[1])];
      entries.add(row, column, draft.weight(fields[2] ?? (valued ? "" : undefined)));
    },
  };
}

/** Values column by column. A symmetric matrix lists each column from its diagonal down. */
function arrayBody(banner: string[], entries: Entries): Body {
  const { draft } = entries;
  const symmetric = banner.includes("symmetric");
  let [row, column] = [0, 0];
  return {
    size(): Stated {
      const size = draft.ids.length;
      return { count: symmetric ? (size * (size + 1)) / 2 : size * size, line: draft.cursor.place };
    },
    entry(fields): void {
      if (fields.length > 1) throw new InputError(`${quote(fields.join(" "))} is not one value, as "array" requires`);
      if (!isZero(fields[0])) entries.add(row, column, draft.weight(fields[0]));
      if (++row < draft.ids.length) return;
      column++;
      row = symmetric ? column : 0;
    },
  };
}

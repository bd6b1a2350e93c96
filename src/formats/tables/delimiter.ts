import { looksNumeric } from "./cells.js";

/** Runs of spaces and tabs. */
export const SPACES = " ";

/** Rarer characters first: a name holds a comma more often than a semicolon, and never a tab. */
const DELIMITERS = ["\t", ";", ",", "|"];

/** `a b 0,5`, where a comma is part of a number. */
const SPACED_WITH_DECIMAL_COMMA = /^[^\s,]+\s+[^\s,]+(?:\s+[+-]?\d[\d.,]*(?:[eE][+-]?\d+)?)+$/;

/**
 * The delimiter of some lines. `isHeader` recognises a row of column names, which settles it. Otherwise it is the
 * character that splits most lines, and splits them most evenly. In a `ragged` table, most lines may be one cell.
 */
export function detectDelimiter(
  lines: readonly string[],
  isHeader: (cells: string[]) => boolean,
  ragged = false,
): string {
  const bare = lines.map((line) => line.replace(/"[^"]*"/g, (quoted) => quoted.replace(/[\s,;|"]/g, "")));
  const splitBy = (delimiter: string): string[][] => bare.map((line) => line.split(delimiter));
  const candidates = DELIMITERS.filter((delimiter) => !isInsideSpacedCells(delimiter, bare));
  const named = candidates.find((delimiter) => splitBy(delimiter).some(isHeader));
  if (named) return named;
  if (bare.some((line) => !/[,;|]/.test(line) && isHeader(line.trim().split(/\s+/)))) return SPACES;

  let [best, bestScore] = [SPACES, 0];
  for (const delimiter of candidates) {
    const widths = splitBy(delimiter)
      .map((cells) => cells.length)
      .filter((width) => width > 1);
    if (widths.length === 0 || (!ragged && 2 * widths.length < lines.length)) continue;
    const score = Math.max(...widths.map((width) => widths.filter((other) => other === width).length));
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

/** Whether the character only turns up in a table that spaces separate. */
function isInsideSpacedCells(delimiter: string, lines: readonly string[]): boolean {
  const holding = lines.filter((line) => line.includes(delimiter));
  if (delimiter === ",") return holding.every((line) => SPACED_WITH_DECIMAL_COMMA.test(line.trim()));
  if (delimiter !== "\t") return false;
  // Tabs and spaces that line up columns give rows of equally many words, with unequally many tabs.
  const distinctCounts = (separator: RegExp): number => new Set(lines.map((line) => line.split(separator).length)).size;
  if (distinctCounts(/\t/) > 1 && distinctCounts(/\S+/) === 1) return true;
  // Numbers are never names with a space in them, so among them tabs and spaces mix freely, unless a header
  // has as many tabs as each row.
  const numeric = lines.filter((line) => line.trim().split(/\s+/).every(looksNumeric));
  const isHeaded = distinctCounts(/\t/) === 1 && !numeric.includes(lines[0]) && /^\S+(?:\t\S+)+$/.test(lines[0]);
  return !isHeaded && numeric.some((line) => /\d +\d/.test(line)) && numeric.length >= lines.length - 1;
}

// A line that starts with `#` or `%` is a comment, or starts with an id such as a hashtag.

import { quote } from "../../util/errors.js";
import { decide, type Warner } from "../building/contest.js";
import { Lines } from "../lines.js";
import { looksNumeric } from "./cells.js";

export function isMarked(line: string): boolean {
  return line[0] === "#" || line[0] === "%";
}

/** Whether a line has a word right after its mark, as no usual comment has. */
export function isTight(line: string): boolean {
  return /^[#%][^\s#%]/.test(line);
}

export interface MarkedLines {
  /** The cells of a line that has the shape of a row, and else undefined. */
  readonly cellsOf: (line: string) => readonly string[] | undefined;
  /** What such lines are in this format when nothing speaks against it. */
  readonly usually: "data" | "comments";
  /** What they are if each would be an edge of known vertices without its mark. By default that is a doubt. */
  readonly struckOut?: "comments";
}

/** Whether the lines such as `#a b` in a text are data. Where they may as well be edges struck out, it warns. */
export function areMarkedLinesData(
  text: string,
  { cellsOf, usually, struckOut }: MarkedLines,
  warner: Warner,
): boolean {
  const marked: { cells: readonly string[]; line: number; leading: boolean }[] = [];
  if (!/[#%][^\s#%]/.test(text)) return false;
  let leading = true;
  eachLine(text, (content, line) => {
    const cells = isTight(content) ? cellsOf(content) : undefined;
    if (cells) marked.push({ cells, line, leading });
    leading &&= isMarked(content);
  });
  if (marked.length === 0) return false;
  if (leading || marked.some(({ cells }) => isTight(cells[1]))) return true;

  const ids = new Set<string>();
  let rows = 0;
  eachLine(text, (content) => {
    if (isMarked(content)) return;
    rows++;
    for (const id of cellsOf(content)?.slice(0, 2) ?? []) ids.add(id);
  });
  const isStruckOut = ({ cells: [first] }: (typeof marked)[number]): boolean =>
    !ids.has(first) && (ids.has(first.slice(1)) || looksNumeric(first.slice(1)));
  if (marked.some(({ cells }) => ids.has(cells[0]))) return true;
  if (marked.every(isStruckOut) && struckOut) return false;
  if ([...ids].some(isTight)) return true;
  const doubtful =
    usually === "data"
      ? marked.every(isStruckOut) && marked[0]
      : marked.find(({ cells, leading }) =>
          ids.has(cells[1]) ? !(leading && looksNumeric(cells[1])) : !leading && marked.length > rows,
        );
  const areData = usually === "data";
  const readings = [
    { score: 0, released: !areData, description: "a comment", options: { comments: true } },
    { score: 0, released: areData, description: "an id", options: { comments: false } },
  ];
  if (doubtful)
    decide(readings, `${quote(doubtful.cells[0])} in line ${doubtful.line} may start a comment, or be an id`, warner);
  return areData;
}

function eachLine(text: string, visit: (content: string, line: number) => void): void {
  const lines = new Lines(text);
  for (let line = lines.next()?.trim(); line !== undefined; line = lines.next()?.trim()) {
    if (line !== "") visit(line, lines.number);
  }
}

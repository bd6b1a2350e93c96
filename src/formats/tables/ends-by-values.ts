// Which columns may be the ends where no names say so. The ends of a network draw on the same vertices.
import { areCounterparts, countingPrefix, namesKey, namesVertices } from "./column-names.js";
import { type Column, holdsEpochs, loops, overlap } from "./columns.js";
import type { Ends } from "./ends.js";

/** Pairs of columns are compared only this far into a wide table. */
export const COMPARED_COLUMNS = 40;
/** Whole weights seldom take more different values than this without ever equalling the id beside them. */
const FEW_VALUES = 10;

/** The first two columns, unless the values show that others are the ends. Several readings mean a doubt. */
export function possibleEnds(usable: readonly Column[]): Ends[] {
  const filled = usable.filter(({ kind }) => kind !== "empty").slice(0, COMPARED_COLUMNS);
  if (filled.length <= 2) return [filled.length === 2 ? filled : usable.slice(0, 2)];
  const [a, b, c] = filled;
  const hasDefaultNames = a.index > 0 && countingPrefix([a.name, b.name]) !== undefined;
  const isKey =
    (a.name !== "" && a.distinct && namesKey(a.name)) || (a.counts && !namesVertices(a.name) && !hasDefaultNames);
  if (isKey && b.kind === c.kind && /\p{L}{2}|_/u.test(b.name) && areCounterparts(b.name, c.name)) return [[b, c]];
  const readings = overlap(a, b) > 0 ? besideLinked(filled) : besideUnlinked(filled, isKey);
  const isRival = readings[0][0] === a && readings.every(([source]) => source !== b) && mayPrecedeEnds(a, b, c, isKey);
  return isRival ? [[b, c], ...readings] : readings;
}

/** Whether the first of three columns of whole numbers may number the rows, or give their times. */
function mayPrecedeEnds(a: Column, b: Column, c: Column, isKey: boolean): boolean {
  if ([a, b, c].some(({ kind }) => kind !== "whole") || loops(b, c) > 0 || holdsEpochs(c)) return false;
  const [first, second, third] = [a, b, c].map(({ values }) => values.map(Number));
  const [maxA, maxB, maxC] = [first, second, third].map((values) => Math.max(...values));
  const isAlike = Math.max(maxB, maxC) <= 2 * Math.min(maxB, maxC);
  if (isKey && a.name !== "" && namesKey(a.name)) return true;
  if (isKey) {
    if (loops(a, b) > 0) return first.length > 2;
    // A path or a tree has a row for each vertex, and no other vertices than those and a root.
    const isSorted = overlap(b, c) > 0 && third.every((value, i) => value > second[i]);
    if (maxB <= maxA + 1) return (isAlike || isSorted) && c.ids.size > FEW_VALUES;
    return overlap(b, c) > 0 || (isAlike && first.length > 2);
  }
  const rises = first.length > 1 && first.every((value, i) => i === 0 || value >= first[i - 1]);
  const isRound = (values: readonly number[]): boolean => values.every((value) => value % 10 === 0);
  const ticks = a.ids.size > 1 && isRound(first) && !isRound(second);
  const isLate = maxA > 2 * Math.max(maxB, maxC) && (isAlike || overlap(b, c) > 0);
  return (holdsEpochs(a) && !holdsEpochs(b)) || (rises && (ticks || isLate));
}

/** The readings of a table whose first two columns share values: more columns may name neighbours. */
function besideLinked([a, b, ...rest]: readonly Column[]): Ends[] {
  const holdsVertices = (column: Column): boolean =>
    a.kind === "text"
      ? 2 * column.values.filter((id) => a.ids.has(id) || b.ids.has(id)).length >= column.values.length
      : column.kind === "whole" && namesVertices(column.name);
  const more = rest.filter((column) => holdsVertices(column) && 2 * loops(a, column) < column.values.length);
  return a.distinct && more.length > 0
    ? [
        [a, b],
        [a, b, ...more],
      ]
    : [[a, b]];
}

function areParties([first, second]: Ends): boolean {
  const areNamed = namesVertices(first.name) && namesVertices(second.name);
  return first.kind === second.kind && (areNamed || areCounterparts(first.name, second.name));
}

/** The readings of a table whose first two columns share no value, as in a star or a two-mode network. */
function besideUnlinked(filled: readonly Column[], isKey: boolean): Ends[] {
  const [a, b, c] = filled;
  if (!isKey && areParties([a, b])) return [[a, b]];
  const areLinked = ([first, second]: Ends): boolean => {
    if (first.kind !== second.kind || overlap(first, second) === 0) return false;
    if (first.kind === "text") return 2 * loops(first, second) < first.values.length;
    // Numbers are shared by chance, so they need names or a first column of another kind.
    const isLikely = areParties([first, second]) || (first === b && second === c && a.kind === "text" && a.name !== "");
    return first.kind === "whole" && isLikely && loops(first, second) === 0;
  };
  const linked = filled.flatMap((first, i) => filled.slice(i + 1).map((second) => [first, second])).filter(areLinked);
  if (linked.length === 0) {
    if (b.kind !== c.kind || !(isKey || a.kind !== b.kind)) return [[a, b]];
    if (areParties([b, c]) && a.kind !== b.kind) return [[b, c]];
    return b.kind === "text"
      ? [
          [b, c],
          [a, b],
        ]
      : [[a, b]];
  }
  const [ends] = linked;
  const isSkipped = (column: Column): boolean =>
    ends.includes(column) || column.kind !== "text" || (column === a ? isKey : column.ids.size === 1);
  const isSure = areParties(ends) || (ends[0].kind === "text" && [a, b].every(isSkipped));
  if (linked.length === 1) return isSure ? linked : [ends, [a, b]];
  const [source] = ends;
  const targets = linked.filter(([first]) => first === source).map(([, second]) => second);
  return [...(targets.length > 1 ? [[source, ...targets]] : []), ...linked.slice(0, 2), [a, b]];
}

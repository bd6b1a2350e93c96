// The evidence for a source and its targets among a table's columns. It is of four kinds: the header's names, the
// values that the ends share, the loops and repeats that they make, and the columns that they leave unexplained.
// All is in the points of a contest. The numbers were tuned on the corpus in test/formats/corpus.

import { tally } from "../building/contest.js";
import { isAnswer } from "./cells.js";
import * as names from "./column-names.js";
import { type Column, holdsEpochs, holdsYears, isNumeric, loops, overlap, rises } from "./columns.js";
import { holdsDirections } from "./direction.js";
import type { Ends } from "./layout.js";

const POINTS = {
  /** For ends that draw on the same vertices. */
  sharing: 4,
  /** Against many loops, which alone cannot overturn the first two columns, and against many repeats. */
  loops: 4,
  repeats: 5,
  /** Against passing over a column to reach the ends, unless the column is known to hold something else. */
  skipped: 2.5,
  /** Against leaving out a column that holds the vertices too. */
  unexplained: 3,
  /** A column with this much against it cannot be an end. */
  noEnd: 6,
};

/** Columns are compared with each other only this far into a wide table. */
export const COMPARED_COLUMNS = 40;

/** Numbers in fewer rows than this rise, or match each other, by chance. */
export const FEW_ROWS = 8;

export class Evidence {
  readonly hasHeader: boolean;
  /** The columns that may be ends. */
  readonly usable: readonly Column[];
  /** The pairs of columns that the header names as ends, the likeliest first. */
  readonly named: readonly Ends[];
  /** For each column, how strongly its name and its values say that it holds something other than vertices. */
  readonly otherness: readonly number[];

  /** `weight` is the column that `--weight` chooses. */
  constructor(
    readonly columns: readonly Column[],
    weight?: string,
  ) {
    this.hasHeader = columns.some(({ name }) => name !== "");
    const isWeight = ({ name, index }: Column): boolean => weight === (this.hasHeader ? name : `${index + 1}`);
    this.otherness = columns.map((column) => (isWeight(column) ? POINTS.noEnd : this.#othernessOf(column)));
    const usable = columns.filter(({ index }) => this.otherness[index] < POINTS.noEnd);
    // Ids such as 1.2.10 pass for dates, and two columns leave no choice.
    const isPair = columns.length === 2 || (!this.hasHeader && columns[0]?.kind === columns[1]?.kind);
    this.usable = usable.length < 2 && isPair ? columns.slice(0, 2) : usable;
    const pairs = names.namedEnds(columns.map(({ name }) => name)).map((pair) => pair.map((index) => columns[index]));
    this.named = pairs.filter((pair) => pair.every(({ kind }) => kind !== "date"));
  }

  score(ends: Ends): number {
    const isTime = (column: Column): boolean =>
      column.kind === "date" ||
      names.namesTime(column.name) ||
      (4 * column.ids.size > column.cells.length && !column.counts && rises(column));
    const isLog = this.columns.slice(0, COMPARED_COLUMNS).some((column) => !ends.includes(column) && isTime(column));
    const byNames = this.namePoints(ends) + (this.precedeWeight(ends) ? 3 : 0);
    return byNames + valuePoints(ends, isLog) - this.#against(ends) - this.#unexplained(ends);
  }

  precedeWeight(ends: Ends): boolean {
    return ends.length === 2 && names.namesWeight(this.columns[ends[1].index + 1]?.key ?? "");
  }

  /** Whether two columns of one kind both have names for vertices, or are named as a pair. */
  areNamed(pair: Ends): boolean {
    return pair[0].kind === pair[1].kind && this.namePoints(pair) >= 2;
  }

  /** The most that speaks against any of some targets. An empty column is only a place that nobody filled. */
  worst(targets: readonly Column[]): number {
    return targets.reduce((most, { index, kind }) => Math.max(most, kind === "empty" ? 0 : this.otherness[index]), 0);
  }

  /** Whether a column's name or values alone show that it is there to be passed over. */
  isOther({ index }: Column): boolean {
    return this.otherness[index] >= POINTS.skipped;
  }

  /** From 0 to 1, how far a column that a reading leaves out holds the same vertices as the ends. */
  holdsVertices(column: Column, ends: Ends): number {
    const share = sharing(column, ends.slice(0, 3));
    return this.otherness[column.index] >= (share > 1 / 2 ? POINTS.noEnd : POINTS.skipped) ? 0 : share;
  }

  #othernessOf(column: Column): number {
    const { columns, hasHeader } = this;
    const { name, key, kind, index, distinct, counts } = column;
    const [previous, next] = [columns[index - 1]?.name, columns[index + 1]];
    const isRowNumber = hasHeader && names.namesRowNumbers(name) && distinct && columns.length > 2;
    const isAmount =
      names.namesQuantity(name) && !(index < 2 && names.areCounterparts(columns[0].name, columns[1]?.name ?? ""));
    if ((kind !== "text" && (isRowNumber || isAmount)) || kind === "date" || holdsDirections(column))
      return POINTS.noEnd;
    const layers = names.namesLayers(name);
    const describes = layers === "places" ? holdsPlaces(column) : layers !== undefined || names.namesAttribute(name);
    return tally(
      [kind === "number" || kind === "empty" || holdsEpochs(column), 3],
      [holdsYears(column), 2],
      [describes, index === 0 ? POINTS.skipped / 2 : POINTS.skipped],
      [key === "name" && !!previous && names.namesKey(previous), 2.5],
      [name !== "" && distinct && names.namesKey(name), 1],
      [counts && names.countingPrefix([name, next?.name]) === undefined, Math.min(1.3, (column.cells.length - 2) / 3)],
      // A few words between two columns of one kind, as in `1 knows 2`, are kinds of tie.
      [!hasHeader && index === 1 && kind === "text" && column.ids.size <= 3 && next?.kind === columns[0].kind, 1],
      [!hasHeader, clockPoints(columns.slice(index, index + 3))],
    );
  }

  /** What the ends' own names and values say against their being vertices. */
  #against([source, ...targets]: Ends): number {
    const share = this.hasHeader ? sharing(source, targets) : 0;
    // The key of a table is a fair source where the targets refer to it, as a manager's id does.
    const isKey = share > 0 && source.distinct && this.otherness[source.index] <= POINTS.skipped;
    // Names such as `school` or `role` are those of vertices after all where the columns share their words.
    return (
      ((isKey ? 0 : this.otherness[source.index]) + this.worst(targets)) * (source.kind === "text" ? 1 - share : 1)
    );
  }

  /** What the ends' own names say for their being ends. */
  namePoints(ends: Ends): number {
    const [source, target, second] = ends;
    const isNamed = this.named.some(([a, b]) => a === source && b === target);
    if (ends.every(holdsYears)) return 0;
    const parties = tally([names.namesVertices(source.name), 1], [names.namesVertices(target.name), 1]);
    if (!second) {
      const arePaired =
        source.kind === target.kind && /\p{L}/u.test(source.name) && names.areCounterparts(source.name, target.name);
      return parties + tally([isNamed, 5], [arePaired && !isNamed, 3]);
    }
    const namesOthers = names.namesNeighbours(target.name) || sharing(source, ends.slice(1)) > 0;
    // A survey has one row for each respondent, or one in each village or wave, and seldom fills every place.
    const hasRounds = this.columns
      .slice(0, COMPARED_COLUMNS)
      .some(({ name }) => names.namesLayers(name) || names.namesTime(name));
    return tally(
      [true, parties],
      [isNamed || (namesOthers && names.seriesKey(target.name) === names.seriesKey(second.name)), 4],
      [!hasRounds, -Math.min(3, 6 * (1 - source.ids.size / (source.values.length || 1)))],
      [ends.length === 3 && source.kind !== "text" && !second.cells.includes(""), -3],
    );
  }

  /** What speaks against the ends in the other columns: those passed over, and those that hold vertices too. */
  #unexplained(ends: Ends): number {
    const [{ hasHeader }, [source, target]] = [this, ends];
    const last = ends.reduce((most, { index }) => Math.max(most, index), 0);
    // A number without a name after the ends is their weight, unless it has zeros or row numbers push the weight further.
    const [next, later] = this.columns.slice(last + 1);
    const isPushed = source.counts && isNumeric(later) && this.otherness[later.index] === 0;
    const isWeight = isNumeric(next) && !/\p{L}{2}/u.test(next.name) && !isPushed && !next.ids.has("0");
    const series = /\d$/.test(target.name) ? names.seriesKey(target.name) : undefined;
    let [skipped, held] = [0, 0];
    for (const column of this.usable.slice(0, COMPARED_COLUMNS)) {
      if (ends.includes(column) || (column === next && isWeight)) continue;
      const holds = names.seriesKey(column.name) === series ? 1 : this.holdsVertices(column, ends);
      const isOfVertices = hasHeader && holds > 1 / 2;
      const isPassed = column.index < last && !(isOfVertices && ends.length > 2);
      if (isPassed) skipped += Math.max(0, 1 - this.otherness[column.index] / POINTS.skipped);
      if (!isPassed || column.kind === "text" || (isOfVertices && !column.distinct)) held += holds;
    }
    // Ends of two kinds, such as students and courses, may well have a remark beside them that names another student.
    if (hasHeader && ends.length === 2 && series === undefined && sharing(target, [source]) === 0) held = 0;
    const most = hasHeader ? 1 : 2;
    return POINTS.skipped * Math.min(skipped, most + 1 / 2) + POINTS.unexplained * Math.min(held, most);
  }
}

/** The evidence for a clock that runs on before two columns of ids, which are never equal, and are alike or recur. */
function clockPoints([clock, a, b]: readonly Column[]): number {
  if (b?.kind !== "whole" || clock.counts || clock.ids.size < 2 || !rises(clock) || loops(a, b) > 0) return 0;
  const share = sharing(clock, [a]);
  const repeatsByChance = 1 / (1 + (2 * a.ids.size * b.ids.size) / a.cells.length);
  const recur = repeatShare([a, b]) > repeatsByChance + 0.1;
  return tally(
    [share < sharing(b, [a]) - 0.25 || clock.largest > 10 * (a.largest + b.largest), 0.9],
    [recur && share < 0.5 && Math.abs(a.largest - b.largest) < a.largest / 2, 1.5],
  );
}

/** Whether a column such as `village` or `group` divides the rows. One with a new value in each row does not. */
export function holdsPlaces({ name, distinct, values }: Column): boolean {
  return names.namesLayers(name) === "places" && !(distinct && values.length > 1);
}

/** The points for ends that share ids and make a simple graph. Repeats count for less in a log, which has times. */
export function valuePoints(ends: Ends, isLog = false): number {
  const [source, first] = ends;
  const targets = ends.slice(1).filter(({ kind }) => kind !== "empty");
  const sum = (of: (target: Column) => number): number => targets.reduce((total, target) => total + of(target), 0);
  const edges = sum(({ values }) => values.length) || 1;
  const share = sum((target) => target.values.length * sharing(target, target === first ? [source] : [source, first]));
  const looped = sum((target) => loops(source, target));
  // Two columns of unrelated numbers would be equal now and then, and the ends of a network seldom are.
  const byChance = sum(({ values }) => values.filter((id) => source.ids.has(id)).length) / (source.ids.size || 1);
  return tally(
    [true, (POINTS.sharing * share) / edges],
    [looped > 0, -POINTS.loops * Math.min(1, (4 * looped) / edges)],
    [areInOrder(source, first), 1.5],
    [looped === 0 && byChance > 1, Math.min(1.5, (byChance - 1) / 2)],
    [true, -POINTS.repeats * Math.min(1, 1.5 * repeatShare(ends)) * (isLog ? 0.3 : 1)],
    [source.cells.length > 3 && ends.every(({ ids }) => [...ids].every(isAnswer)), -POINTS.noEnd],
    [source.cells.length > 0, -POINTS.noEnd * (1 - source.values.length / source.cells.length)],
  );
}

/** Many programs put the smaller id first, and unrelated columns of one range are not in that order in every row. */
export function areInOrder(a: Column, b: Column): boolean {
  const isMixed = b.largest <= 3 * a.largest && b.values.some((id) => Number(id) <= a.largest);
  return a.cells.length >= FEW_ROWS && isMixed && a.cells.every((id, row) => Number(id) < Number(b.cells[row]));
}

/** Numbers up to this are shared by chance, since weights, ratings and counts are small too. */
export const SMALL_NUMBER = 10;

/** From 0 to 1, how far a column draws on the same ids as some others. */
export function sharing(column: Column, others: readonly Column[]): number {
  const common = overlap(column, others);
  const fewest = Math.min(column.ids.size, Math.max(...others.map(({ ids }) => ids.size)));
  const share = Math.min(1, (2 * common) / Math.max(1, fewest));
  const tops = others.filter(({ kind }) => kind === "whole").map(({ largest }) => largest);
  if (column.kind !== "whole" || tops.length === 0) return share;
  const [low, high] = [column.largest, Math.max(...tops)].sort((a, b) => a - b);
  const likeness = Math.min(1, (2 * (low + 1)) / (high + 1));
  // A sample of a large network may have no id twice, but its ends still span the same range.
  return low <= SMALL_NUMBER ? 0.4 * likeness * share : likeness * Math.max(share, 0.7 * (low / high));
}

/** The share of the edges that would repeat an earlier edge. */
export function repeatShare([source, ...targets]: readonly Column[]): number {
  const edges = targets.flatMap(({ cells }) =>
    cells.flatMap((v, row) => (v && source.cells[row] ? `${source.cells[row]}\0${v}` : [])),
  );
  return 1 - (new Set(edges).size || 1) / (edges.length || 1);
}

/** Whether the rows list all the pairs that their ends allow, in each of the groups that they connect. */
export function listsAllPairs(source: Column, target: Column): boolean {
  const parents = new Map<string, string>();
  const rootOf = (id: string): string => (parents.has(id) ? rootOf(parents.get(id) as string) : id);
  const pairs = new Set<string>();
  for (const [row, u] of source.cells.entries()) {
    const v = target.cells[row];
    if (u !== v) pairs.add(u < v ? `${u}\0${v}` : `${v}\0${u}`);
    if (rootOf(u) !== rootOf(v)) parents.set(rootOf(v), rootOf(u));
  }
  const ids = new Set([...source.ids, ...target.ids]);
  const groups = new Map<string, string[]>();
  for (const id of ids) if (!groups.get(rootOf(id))?.push(id)) groups.set(rootOf(id), [id]);
  let possible = 0;
  for (const group of groups.values()) {
    const [sources, targets] = [source, target].map((end) => group.filter((id) => end.ids.has(id)).length);
    const both = sources + targets - group.length;
    possible += sources * targets - (both * (both + 1)) / 2;
  }
  // A star is complete in this sense too, unless it is only the start of a long table.
  return pairs.size >= 0.8 * possible && (pairs.size >= 1.4 * ids.size || pairs.size > 700);
}

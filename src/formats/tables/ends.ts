// Chooses the columns that hold the ends of the edges: by the options, else by their names, else by their values.

import { InputError, quote } from "../../util/errors.js";
import { ambiguity, type PossibleReading } from "../building/ambiguity.js";
import type { GraphSettings } from "../building/graph-options.js";
import { quotedList } from "../building/names.js";
import {
  namedEnds,
  namesKey,
  namesMeasure,
  namesNeighbours,
  namesRowNumbers,
  namesTime,
  namesVertices,
  namesWeight,
  seriesKey,
} from "./column-names.js";
import { type Column, choiceOf, holdsYears, overlap, positionOf, titleOf } from "./columns.js";
import { holdsDirections } from "./direction.js";
import { COMPARED_COLUMNS, possibleEnds } from "./ends-by-values.js";
import { chosenNames } from "./header.js";

/** The source, then each target. */
export type Ends = readonly Column[];

export function chooseEnds(columns: readonly Column[], settings: GraphSettings): Ends {
  const { source, targets } = settings;
  const chosen = (choice: string, flag: string): Column => chosenColumn(columns, choice, flag, settings);
  const [from, to] = [source && chosen(source, "--source"), targets?.map((choice) => chosen(choice, "--target"))];
  if (!from && !to) return foundEnds(columns, settings);
  const named = namedEnds(columns.map(({ name }) => name))[0]?.map((index) => columns[index]) ?? [];
  const free = [...(from ? named.toReversed() : named), ...candidates(columns, settings)].find(
    (column) => column !== from && !to?.includes(column),
  );
  const ends = [from || free, ...(to ?? [free])];
  if (ends.includes(undefined)) throw new InputError("give both --source and --target");
  if (new Set(ends).size < ends.length) throw new InputError("--source and --target name the same column twice");
  return ends as Ends;
}

/** The ends of an adjacency list with a header: a series of neighbours if it has one, and else all that may be ids. */
export function listEnds(columns: readonly Column[], settings: GraphSettings): Ends {
  const usable = candidates(columns, settings);
  const [series] = nominations(usable);
  return series?.ends ?? (usable.length > 1 ? usable : columns);
}

function chosenColumn(columns: readonly Column[], choice: string, flag: string, settings: GraphSettings): Column {
  const names = columns.map(({ name }) => name);
  const column = columns[chosenNames(settings).includes(choice) ? positionOf(choice, names) : Number(choice) - 1];
  if (column) return column;
  const choices = names.some(Boolean) ? `there is ${quotedList(names.filter(Boolean))}, or` : "there is no header, so";
  throw new InputError(
    `${flag} ${quote(choice)} names no column; ${choices} give a number from 1 to ${columns.length}`,
  );
}

function foundEnds(columns: readonly Column[], settings: GraphSettings): Ends {
  const pairs = (strength: "strong" | "weak"): Column[][] =>
    namedEnds(
      columns.map(({ name }) => name),
      strength,
    )
      .map((pair) => pair.map((index) => columns[index]))
      .filter((pair) => pair.every(({ kind }) => kind !== "date"));
  const usable = candidates(columns, settings);
  const [named] = pairs("strong");
  if (!named) {
    const series = nominations(usable);
    if (series.length === 0) return pairs("weak")[0] ?? byValues(usable, columns);
    const [{ ends, isDoubtful }] = series;
    if (series.length === 1 && !isDoubtful) return ends;
    throw undecided(
      columns,
      series.length > 1
        ? series.slice(0, 3).map((each) => each.ends)
        : [ends, ends.length === 3 ? ends.slice(1) : ends.slice(0, 2)],
    );
  }
  // `from` and `to` may be the years that a tie lasted.
  const others = usable.filter((column) => !named.includes(column));
  if (named.every(holdsYears) && others.length > 1 && overlap(others[0], others[1]) > 0) {
    throw undecided(columns, [others.slice(0, 2), named]);
  }
  const [source, target] = named;
  return [
    source,
    target,
    ...others.filter(({ name }) => /\d$/.test(name) && seriesKey(name) === seriesKey(target.name)),
  ];
}

/** The columns that may hold vertices: no row numbers, times, weights or directions. */
function candidates(columns: readonly Column[], { weight }: GraphSettings): Column[] {
  const hasHeader = columns.some(({ name }) => name !== "");
  const isOther = (column: Column): boolean => {
    const { name, key, kind, index } = column;
    if (weight === name || (weight === `${index + 1}` && !hasHeader) || holdsDirections(column)) return true;
    if (kind === "text" || kind === "empty") return false;
    if (kind === "date") return true;
    if (!hasHeader) return false;
    const isRowNumber = namesRowNumbers(name) && column.distinct && columns.length > 2;
    return isRowNumber || namesWeight(key) || namesTime(name) || namesMeasure(name);
  };
  const usable = columns.filter((column) => !isOther(column));
  // Ids such as 1.2.10 pass for dates, and two columns leave no choice.
  const isPair = columns.length === 2 || (!hasHeader && columns[0].kind === columns[1]?.kind);
  return usable.length < 2 && isPair && !columns.some(({ key }) => key === "threshold") ? columns.slice(0, 2) : usable;
}

/** A respondent, and a series of columns such as `Friend 1` and `Friend 2` with those whom they name. */
function nominations(usable: readonly Column[]): { ends: Ends; isDoubtful: boolean }[] {
  const groups = new Map<string, Column[]>();
  for (const column of usable) {
    const key = seriesKey(column.name);
    if (key !== "" && !groups.get(key)?.push(column)) groups.set(key, [column]);
  }
  return [...groups.values()].flatMap((series) => {
    if (series.length < 2) return [];
    const shared = (column: Column): number => series.reduce((sum, other) => sum + overlap(column, other), 0);
    const areNamed = namesNeighbours(series[0].name);
    const others = usable
      .slice(0, COMPARED_COLUMNS)
      .filter((column) => !series.includes(column) && column.kind !== "empty");
    const earlier = others.filter(({ index }) => index < series[0].index);
    const respondents =
      earlier.length === 0 && areNamed
        ? others.filter((column) => shared(column) > 0 && namesVertices(column.name))
        : earlier;
    const score = (column: Column): number =>
      shared(column) + (namesVertices(column.name) && column.kind === series[0].kind ? 0.5 : 0);
    const [source] = respondents.toSorted((a, b) => score(b) - score(a));
    if (!source) return [];
    const isPair = series.length === 2 && series[1].values.length === series[0].values.length;
    if (shared(source) === 0 && (!areNamed || (isPair && source.counts))) {
      const isAlike = !isPair && respondents.length === 1 && source.kind === series[0].kind;
      return isAlike ? [{ ends: [source, ...series], isDoubtful: true }] : [];
    }
    // Numbers, such as the ratings of a survey, are shared with ids by chance.
    const isChance = source.kind !== "text" && !areNamed;
    if (isChance && (respondents.length > 1 || (isPair && namesVertices(series[0].name)))) return [];
    const isDoubtful = isPair && source.kind !== "text" && (!areNamed || (namesKey(source.name) && source.counts));
    return [{ ends: [source, ...series], isDoubtful }];
  });
}

function byValues(usable: readonly Column[], columns: readonly Column[]): Ends {
  if (usable.length < 2) {
    const names = quotedList(columns.map(({ name, index }) => name || `${index + 1}`));
    throw new InputError(`the columns ${names} do not hold a source and a target; choose with --source and --target`);
  }
  const readings = possibleEnds(usable);
  if (readings.length > 1) throw undecided(columns, readings);
  return readings[0];
}

function undecided(columns: readonly Column[], readings: readonly Ends[]): InputError {
  const readingOf = ([source, ...targets]: Ends): PossibleReading => ({
    description: `edges from ${titleOf(source)} to ${targets.length > 2 ? `${targets.length} columns` : targets.map(titleOf).join(" and ")}`,
    options: { source: choiceOf(source, columns), target: targets.map((target) => choiceOf(target, columns)) },
  });
  return ambiguity("more than two columns may hold the ends of the edges", readings.map(readingOf));
}

// Which columns hold the ends of the edges: those that the options choose, or the candidates that compete.

import { InputError, quote } from "../../util/errors.js";
import { type Candidate, ranked, SURE, tally } from "../building/contest.js";
import type { GraphSettings } from "../building/graph-options.js";
import { quotedList } from "../building/names.js";
import { looksNumeric } from "./cells.js";
import * as names from "./column-names.js";
import { type Column, holdsYears, positionOf, titleOf } from "./columns.js";
import { COMPARED_COLUMNS, type Evidence, holdsPlaces, sharing, valuePoints } from "./evidence.js";
import { chosenNames } from "./header.js";
import type { Ends } from "./layout.js";
import { PlainPair } from "./plain-pair.js";

/** A reading of a table's columns. Without `ends` it is a table of people, which holds no network. */
export interface EndsReading extends Candidate {
  readonly ends?: Ends;
  /** Whether the row goes on with more neighbours, as in an adjacency list. */
  readonly open?: boolean;
}

/** Columns after this many need a header, and more than numbers in common, to be ends. */
const FIRST_COLUMNS = 4;

/** The ends that `--source` and `--target` choose. Where either is left out, the likeliest other column stands in. */
export function chosenEnds({ columns, usable, named: [named = []] }: Evidence, settings: GraphSettings): Ends {
  const chosen = (choice: string, flag: string): Column =>
    chosenColumn(columns, choice, flag, chosenNames(settings).includes(choice));
  const from = settings.source && chosen(settings.source, "--source");
  const to = settings.targets?.map((choice) => chosen(choice, "--target"));
  const free = [...(from ? named.toReversed() : named), ...usable].find((end) => end !== from && !to?.includes(end));
  const ends = [from || free, ...(to ?? [free])];
  if (ends.includes(undefined)) throw new InputError("give both --source and --target");
  if (new Set(ends).size < ends.length) throw new InputError("--source and --target name the same column twice");
  return ends as Ends;
}

/** The column that an option names, or numbers from 1. */
export function chosenColumn(columns: readonly Column[], choice: string, flag: string, isName: boolean): Column {
  const titles = columns.map(({ name }) => name);
  const column = columns[isName ? positionOf(choice, titles) : Number(choice) - 1];
  if (column) return column;
  const choices = titles.some(Boolean)
    ? `there is ${quotedList(titles.filter(Boolean))}, or`
    : "there is no header, so";
  throw new InputError(
    `${flag} ${quote(choice)} names no column; ${choices} give a number from 1 to ${columns.length}`,
  );
}

/** The ends of a table that is said to be an adjacency list: a series if it has one, and else all that may be ids. */
export function listEnds(evidence: Evidence): Ends {
  const [best] = ranked(seriesOf(evidence).map((ends) => readingOf(ends, evidence)));
  return best?.ends ?? (evidence.usable.length > 1 ? evidence.usable : evidence.columns);
}

/** Every way to find ends among a table's columns, with its evidence. */
export function endsReadings(evidence: Evidence, spaced: boolean, settings: GraphSettings): EndsReading[] {
  const { columns, usable, named, hasHeader } = evidence;
  const plain = named[0] ?? usable.slice(0, 2);
  if (plain.length < 2) return asPeople(evidence);
  // Names such as `from` and `to` settle which two columns it is, unless they are the years that a tie lasted.
  if (names.namedEnds([plain[0].name, plain[1].name], "plain").length > 0 && !plain.every(holdsYears)) {
    const more = usable.filter(
      ({ name }) => /\d$/.test(name) && names.seriesKey(name) === names.seriesKey(plain[1].name),
    );
    const longer = [...new Set([...plain, ...more])];
    return (longer.length > 2 ? [plain, longer] : [plain]).map((ends) => readingOf(ends, evidence, true, SURE));
  }
  const series = seriesOf(evidence);
  const pairs = pairsOf(evidence).filter(([a, b]) => a !== plain[0] || b !== plain[1]);
  const released = new PlainPair(plain, evidence);
  const rivals = [
    ...series.map((ends) => readingOf(ends, evidence, series.length === 1)),
    ...pairs.map((pair) => readingOf(pair, evidence, released.gaveWayTo(pair))),
    ...(hasHeader && series.length === 0 ? asSeveralQuestions(evidence) : []),
    ...(hasHeader || columns.length < 3 || settings.weight !== undefined ? [] : asList(evidence, spaced)),
  ];
  return [
    readingOf(plain, evidence, released.stands(settings.unweighted)),
    ...rivals.map((rival) => ({ ...rival, circumstantial: !rival.released && !released.mayBeOustedBy(rival) })),
    ...asPeople(evidence),
  ];
}

function readingOf(ends: Ends, evidence: Evidence, released = false, lead = 0): EndsReading {
  const [source, ...target] = ends.map(({ choice }) => choice);
  const to = ends.length > 3 ? `${target.length} columns` : ends.slice(1).map(titleOf).join(" and ");
  const lacksWeights = !evidence.hasHeader && evidence.columns[ends[1].index + 1]?.cells.includes("");
  const options = { source, target, ...(lacksWeights && { unweighted: true }) };
  return {
    ends,
    released,
    score: lead + evidence.score(ends),
    description: `edges from ${titleOf(ends[0])} to ${to}`,
    options,
  };
}

/** The pairs of columns that share values, have names for vertices, or follow columns that hold something else. */
function pairsOf({ usable, otherness, hasHeader, named }: Evidence): Ends[] {
  const isRival = (a: Column, b: Column, earlier: readonly Column[]): boolean => {
    const areNamed = names.namesVertices(b.name) || names.areCounterparts(a.name, b.name);
    const passesOthers = earlier.every((column) => column === a || otherness[column.index] > 0);
    const isEarly = earlier.length < FIRST_COLUMNS;
    const followsOtherKind = earlier.length === 2 && a.kind === b.kind && a.kind !== earlier[0].kind;
    if (isEarly && (areNamed || followsOtherKind || (passesOthers && (a === earlier.at(-1) || !hasHeader))))
      return true;
    return (isEarly || (hasHeader && (a.kind === "text" || areNamed))) && sharing(b, [a]) > 0.15;
  };
  const pairs = usable.slice(0, COMPARED_COLUMNS).flatMap((b, j) => {
    const earlier = usable.slice(0, j);
    return earlier.flatMap((a) => (isRival(a, b, earlier) ? [[a, b]] : []));
  });
  return [...pairs, ...named.filter(([a, b]) => !pairs.some((pair) => pair[0] === a && pair[1] === b))];
}

/** Each series of columns such as `Friend 1` and `Friend 2`, after the column that is most like its respondents. */
function seriesOf({ usable, otherness }: Evidence): Ends[] {
  const groups = new Map<string, Column[]>();
  for (const column of usable) {
    const key = names.seriesKey(column.name);
    if (key !== "" && !groups.get(key)?.push(column)) groups.set(key, [column]);
  }
  const all = [...groups.values()].filter((series) => series.length > 1).slice(0, COMPARED_COLUMNS);
  const single = usable.filter((column) => groups.get(names.seriesKey(column.name))?.[1] === undefined);
  return all.flatMap((series) => {
    const [{ name, index, kind }] = series;
    const sources = single
      .slice(0, COMPARED_COLUMNS)
      .filter((other) => other.index < index || names.namesNeighbours(name));
    if (sources.length === 0 || names.countingPrefix(series.map((column) => column.name)) !== undefined) return [];
    const scoreOf = (source: Column): number =>
      3 * sharing(source, series) +
      source.ids.size / source.cells.length -
      otherness[source.index] / 2 +
      tally([source.kind === kind, 2], [names.namesVertices(source.name) || names.namesKey(source.name), 1]);
    return [[ranked(sources.map((source) => ({ source, score: scoreOf(source) })))[0].source, ...series]];
  });
}

/** The reading in which all the columns with the same words, such as `advice` and `loan`, name neighbours. */
function asSeveralQuestions(evidence: Evidence): EndsReading[] {
  const columns = evidence.usable.slice(0, COMPARED_COLUMNS).filter(({ kind }) => kind === "text");
  const groups = columns.map((source) => columns.filter((column) => sharing(column, [source]) > 1 / 2));
  const ends = groups.find(({ length }) => length > 2);
  return ends ? [readingOf(ends, evidence, false, -3)] : [];
}

/** The reading of a table without a header in which each row has a vertex and its neighbours. */
function asList(evidence: Evidence, spaced: boolean): EndsReading[] {
  const { columns } = evidence;
  const [[source, second], compared] = [columns, columns.slice(0, COMPARED_COLUMNS)];
  const rows = source.cells.map((_, row) => columns.map(({ cells }) => cells[row]).filter(Boolean));
  const lists = new Map(rows.map(([id, ...neighbours]) => [id, neighbours]));
  const lengths = new Set(rows.map(({ length }) => length)).size;
  // With spaces between cells, a name of two words makes a row longer, and a weight may be missing in any table.
  const areNames = source.kind === "text" && !spaced;
  const isRagged = lengths > (areNames ? 1 : 2);
  const repeats = areNames && isRagged ? 0 : Math.min(1, 3 * (1 - source.ids.size / (source.values.length || 1)));
  const isMixed = lengths < 3 && new Set(rows.flat().map(looksNumeric)).size > 1;
  const against = evidence.worst(compared.slice(1));
  const score = tally(
    [true, valuePoints(compared) + (isRagged ? 6 : 2 * lengths - 5) - 9 * repeats],
    [rows.every(([id, ...neighbours]) => neighbours.every((other) => lists.get(other)?.includes(id))), 3],
    [isMixed, -9],
    [against >= 3, -2 * against],
  );
  const hint = spaced && source.kind === "text" ? " (a name that holds a space needs double quotes)" : "";
  const doubt = `the cells after the second may be more neighbours, or say something of one edge${hint}`;
  const list = { ends: columns, open: true, score, doubt };
  const plain = { ...list, description: "a vertex and its neighbours", options: { format: "adjlist" } } as const;
  // Cytoscape's SIF has a few words for the kind of tie between the source and its targets.
  const hasKinds = source.kind === "text" && sharing(source, [second]) === 0 && 2 * second.ids.size <= rows.length;
  if (columns.length < 4 || !hasKinds) return [{ ...plain, released: isRagged && repeats === 0 && !isMixed }];
  return [{ ...list, description: "a source, a kind of tie and targets", options: { format: "sif" } }, plain];
}

/** The reading in which a column names each person once, and the others describe that person. */
function asPeople(evidence: Evidence): EndsReading[] {
  const id = evidence.usable.find((column) => !holdsPlaces(column));
  if (!id?.distinct || id.cells.includes("") || !evidence.hasHeader || id.cells.length < 2) return [];
  const others = evidence.columns.filter((column) => column !== id && column.name !== "").slice(0, COMPARED_COLUMNS);
  const attributes = others.filter((column) => names.namesAttribute(column.name) || holdsPlaces(column));
  if (attributes.length === 0 && others.length < 2 && !names.namesKey(id.name)) return [];
  const ties = others.map((column) => {
    if (names.namesWeight(column.key) || names.namesNeighbours(column.name)) return 1 / 2;
    const holds = evidence.holdsVertices(column, [id]);
    return holds > 0 && names.namesVertices(column.name) ? 1 : holds ** 2;
  });
  const isKey = names.namesKey(id.name) || /id$|name/.test(id.key);
  const score = tally(
    [true, [-1.5, 1.5, 3][Math.min(2, attributes.length)] - 6 * Math.max(0, ...ties)],
    [isKey, 1.5],
    [others.some(({ key }) => key === "threshold"), 2],
    // Each person and one club, or one department, is a network too.
    [others.length < 2, others[0]?.kind === "text" && !others[0].distinct ? -3 : -1.5],
  );
  // Attributes may as well stand beside two ends. They do not where one follows the id at once, where a person's key
  // has several, or where a place comes before a column that is named for people.
  const [first, second] = evidence.usable;
  const describes = (column: Column): boolean =>
    holdsPlaces(column)
      ? attributes.length > 1
      : attributes.includes(column) || (evidence.isOther(column) && !evidence.isOther(id));
  const isDescribed =
    !second ||
    [second, ...others.slice(0, 1)].some(describes) ||
    (isKey && attributes.length > 1 && !names.namesVertices(second.name));
  const circumstantial = !(first === id ? isDescribed : isKey || names.namesVertices(id.name));
  const doubt = "this looks like a table of people, which belongs in --nodes beside a file of their ties";
  return [{ score, doubt, circumstantial }];
}

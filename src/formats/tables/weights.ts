// Chooses the column that holds the weights.

import { InputError, quote } from "../../util/errors.js";
import { ambiguity, type PossibleReading } from "../building/ambiguity.js";
import type { Draft } from "../building/draft.js";
import { NAMES, unknownWeight, unusedNumbersNote, weightRank } from "../building/names.js";
import { looksNumeric } from "./cells.js";
import { columnKey, countingPrefix, namesKey, namesTime, namesWeight, seriesKey } from "./column-names.js";
import { type Column, holdsEpochs, holdsYears, isNumeric, titleOf } from "./columns.js";
import { holdsDirections } from "./direction.js";
import type { Ends } from "./ends.js";
import { bestColumn, type Row } from "./table.js";

/** A column for each target, one for them all, or none. */
export function chooseWeights(columns: readonly Column[], ends: Ends, header: Row | undefined, draft: Draft): Column[] {
  if (draft.settings.unweighted) return [];
  const others = columns.filter((column) => !ends.includes(column));
  if (!header) return byPosition(columns, others, ends, draft);
  const named = byName(others, ends, header, draft);
  if (named.length > 0) return named;
  // Names such as `V1,V2,V3` say no more than no header does. R's `table` adds `Freq`, and pandas' `stack` adds `0`.
  const next = others.find(({ index }) => index === ends[1].index + 1);
  const names = [...ends, ...(next && next.key !== "freq" ? [next] : [])].map(({ name }) => name);
  const isUnnamed = countingPrefix(names) !== undefined || next?.name === "0";
  if (isUnnamed && next?.values.some(looksNumeric)) return [unlessTime(next, others)];
  const unused = others.filter(
    (column) => isNumeric(column) && !namesKey(column.name) && !namesTime(column.name) && !isOfVertices(column),
  );
  if (unused.length > 0) draft.notes.push(unusedNumbersNote(unused.slice(0, 100).map(({ name }) => name)));
  return [];
}

function isOfVertices({ key }: Column): boolean {
  return /^(?:source|target)?threshold$|^(?:source|target)(?:cost|label)$/.test(key);
}

function byName(others: readonly Column[], ends: Ends, header: Row, { settings, cursor }: Draft): Column[] {
  const byIndex = new Map(others.map((column) => [column.index, column]));
  const isWeights = (column: Column, key: string): boolean => namesWeight(key) && isNumeric(column);
  const rank = (name: string, index: number): number => {
    const column = byIndex.get(index);
    if (!column || name === "") return Infinity;
    const usual = Math.min(weightRank(name, settings), NAMES.weight.length + weightRank(column.key, settings));
    return usual === Infinity && settings.weight === undefined && isWeights(column, column.key) ? 100 : usual;
  };
  const best = byIndex.get(bestColumn(header, rank, cursor));
  if (best) return [best];
  const wanted = settings.weight === undefined ? undefined : columnKey(settings.weight);
  const series = others.filter((column) => {
    const key = columnKey(seriesKey(column.name));
    return column.kind !== "text" && (wanted === undefined ? namesWeight(key) : key !== "" && key === wanted);
  });
  if (ends.length > 2 && series.length === ends.length - 1) return series;
  if (settings.weight === undefined) return [];
  const numbered = byIndex.get(Number(settings.weight) - 1);
  if (numbered) return [numbered];
  throw unknownWeight(settings.weight, others.map(({ name }) => name).filter(Boolean));
}

/** Without a header the weight follows the ends. */
function byPosition(columns: readonly Column[], others: readonly Column[], ends: Ends, draft: Draft): Column[] {
  const { weight, source, targets } = draft.settings;
  const last = Math.max(...ends.map(({ index }) => index));
  if (weight !== undefined) {
    const index = /^(weight|value)$/i.test(weight) ? last + 1 : Number(weight) - 1;
    if (others.includes(columns[index])) return [columns[index]];
    const choices = others.length === 0 ? "leave it out" : `give a number such as ${others[0].index + 1}`;
    throw new InputError(`--weight ${quote(weight)} names no column: there is no header, so ${choices}`);
  }
  const values = others.filter((column) => column.kind !== "date" && !holdsDirections(column));
  const next = values.find(({ index }) => index > last);
  const areEndsFirst = last === 1 && source === undefined && targets === undefined;
  if (next && (areEndsFirst ? next.index === 2 || isNumeric(next) : next.values.some(looksNumeric))) {
    if (!areEndsFirst && next.kind === "text" && 2 * next.values.filter(looksNumeric).length < next.values.length)
      return [];
    const column = unlessTime(next, others);
    if (columns.length > 3) {
      const remedy = "--weight N chooses another column, and --unweighted none";
      draft.notes.push(`there is no header, so ${titleOf(next)} of ${columns.length} is read as the weight; ${remedy}`);
    }
    return [column];
  }
  const numbers = values.filter((column) => isNumeric(column) && !column.counts && !holdsEpochs(column));
  if (numbers.length === 0) return [];
  const doubt = `there is no header to say whether ${titleOf(numbers[0])} holds weights`;
  if (source === undefined && targets === undefined) throw ambiguity(doubt, readingsOf(numbers));
  draft.notes.push(`${doubt}, so every edge has the weight 1; if it does, give --weight ${numbers[0].index + 1}`);
  return [];
}

function unlessTime(column: Column, others: readonly Column[]): Column {
  if (!holdsEpochs(column) && !holdsYears(column)) return column;
  const later = others.filter((other) => other.index > column.index && isNumeric(other));
  throw ambiguity(`${titleOf(column)} looks like a time, and not like a weight`, readingsOf([...later, column]));
}

function readingsOf(columns: readonly Column[]): PossibleReading[] {
  return [
    { description: "no weights", options: { unweighted: true } },
    ...columns.slice(0, 3).map((column) => ({
      description: `weights in ${titleOf(column)}`,
      options: { weight: column.name || `${column.index + 1}` },
    })),
  ];
}

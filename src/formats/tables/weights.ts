// Which columns hold the weights: those that the options or the header name, or else the best of the candidates.

import { InputError, quote } from "../../util/errors.js";
import { type Candidate, decide } from "../building/contest.js";
import type { Draft } from "../building/draft.js";
import { NAMES, unknownWeight, unusedNumbersNote, weightRank } from "../building/names.js";
import { isAnswer, isNoEdge, isTieValue, looksNumeric } from "./cells.js";
import { columnKey, countingPrefix, namesKey, namesTies, namesTime, namesWeight, seriesKey } from "./column-names.js";
import { type Column, holdsEpochs, holdsLayers, holdsYears, isNumeric, rises, titleOf, without } from "./columns.js";
import { directionColumns, holdsDirections } from "./direction.js";
import { FEW_ROWS, listsAllPairs, repeatShare } from "./evidence.js";
import type { Ends, Weights } from "./layout.js";
import { bestColumn, type Row, type Table } from "./table.js";

type WeightsReading = Candidate & Weights;

const NO_WEIGHTS = { weights: [], score: 0, description: "edges of weight 1", options: { unweighted: true } };

export function chooseWeights(
  table: Table,
  columns: readonly Column[],
  ends: Ends,
  header: Row | undefined,
  draft: Draft,
): Weights {
  if (draft.settings.unweighted) return { weights: [] };
  const contest = new WeightsContest(columns, ends, draft);
  const { weights, listsNonEdges } = header ? contest.underHeader(header) : contest.byPosition(table.spaced);
  const areWords =
    weights[0]?.kind === "text" && weights[0].values.every((cell) => isAnswer(cell) && !looksNumeric(cell));
  return { weights, listsNonEdges: listsNonEdges || areWords };
}

class WeightsContest {
  readonly #others: readonly Column[];

  constructor(
    readonly columns: readonly Column[],
    readonly ends: Ends,
    readonly draft: Draft,
  ) {
    this.#others = without(columns, ends);
  }

  underHeader(header: Row): Weights {
    const { ends, draft } = this;
    const named = this.#byName(header);
    if (named.length > 0) return { weights: named };
    // Names such as `V1,V2,V3` say no more than no header does. R's `table` adds `Freq`, and pandas' `stack` adds `0`.
    const next = this.#others.find(({ index }) => index === ends[1].index + 1);
    const names = [...ends, ...(next && next.key !== "freq" ? [next] : [])].map(({ name }) => name);
    const isUnnamed = countingPrefix(names) !== undefined || next?.name === "0";
    if (isUnnamed && next?.values.some(looksNumeric)) return this.#unlessTime(next);
    const unused = this.#others.filter(
      ({ name, key }) => !namesKey(name) && !namesTime(name) && !OF_VERTICES.test(key) && !draft.ledger.isNamed(name),
    );
    const chosen = this.#whichPairsAreTied(unused);
    const numbers = unused.filter(isNumeric).slice(0, 100);
    if (chosen.listsNonEdges) {
      const title = titleOf(chosen.weights[0]);
      draft.notes.push(`the table lists all pairs, and ${title} says which are tied; --unweighted ties them all`);
    } else if (numbers.length > 0) draft.notes.push(unusedNumbersNote(numbers.map(({ name }) => name)));
    return chosen;
  }

  /** A complete graph beside an unused column of 0 and 1 is most likely a list of all pairs, tied or not. */
  #whichPairsAreTied(unused: readonly Column[]): Weights {
    if (this.ends.length > 2) return NO_WEIGHTS;
    const marks = unused.filter((column) => {
      const absent = column.cells.filter(isNoEdge).length;
      const isMixed = column.kind !== "empty" && absent > 0 && (absent < column.cells.length || absent > 700);
      const isBinary = column.values.every(isAnswer);
      return isMixed && (isBinary || 5 * absent >= column.cells.length) && column.cells.every(isTieValue);
    });
    if (marks.length === 0) return NO_WEIGHTS;
    const directions = directionColumns(unused).map(({ column }) => column);
    const readings = without(marks, directions).map((column) => {
      const score = (namesTies(column.name) ? -1.5 : -3) - (column.values.every(isAnswer) ? 0 : 2);
      const description = `ties where ${titleOf(column)} says so`;
      return { ...this.#reading(column, score), description, listsNonEdges: true };
    });
    const none = { ...NO_WEIGHTS, description: "a tie in every row", released: true };
    const isComplete = listsAllPairs(this.ends[0], this.ends[1]);
    const doubt = "a column may say which of the listed pairs are tied";
    return decide<WeightsReading>([{ ...none, score: isComplete ? -6 : 0 }, ...readings], doubt, this.draft);
  }

  #byName(header: Row): Column[] {
    const { settings, cursor } = this.draft;
    const byIndex = new Map(this.#others.map((column) => [column.index, column]));
    const rank = (name: string, index: number): number => {
      const column = byIndex.get(index);
      if (!column || name === "") return Infinity;
      const usual = Math.min(weightRank(name, settings), NAMES.weight.length + weightRank(column.key, settings));
      return usual === Infinity && settings.weight === undefined && namesWeight(column.key) && isNumeric(column)
        ? 100
        : usual;
    };
    const best = byIndex.get(bestColumn(header, rank, cursor));
    if (best) return [best];
    const wanted = settings.weight === undefined ? undefined : columnKey(settings.weight);
    const series = this.#others.filter((column) => {
      const key = columnKey(seriesKey(column.name));
      return column.kind !== "text" && (wanted === undefined ? namesWeight(key) : key !== "" && key === wanted);
    });
    if (this.ends.length > 2 && series.length === this.ends.length - 1) return series;
    if (settings.weight === undefined) return [];
    const numbered = byIndex.get(Number(settings.weight) - 1);
    if (numbered) return [numbered];
    throw unknownWeight(settings.weight, this.#others.map(({ name }) => name).filter(Boolean));
  }

  /** Without a header the weight follows the ends. */
  byPosition(spaced: boolean): Weights {
    const { columns, ends, draft } = this;
    const { weight, source, targets } = draft.settings;
    const last = Math.max(...ends.map(({ index }) => index));
    if (weight !== undefined) {
      const index = /^(weight|value)$/i.test(weight) ? last + 1 : Number(weight) - 1;
      if (this.#others.includes(columns[index])) return { weights: [columns[index]] };
      const choices = this.#others.length === 0 ? "leave it out" : `give a number such as ${this.#others[0].index + 1}`;
      throw new InputError(`--weight ${quote(weight)} names no column: there is no header, so ${choices}`);
    }
    const [ofSource, ofTarget] = [columns[last - 1], columns[last + 1]];
    const areLayers = last === ends[0].index + 2 && holdsLayers(ofSource, columns);
    const values = this.#others.filter(
      (column) =>
        column.kind !== "date" && !holdsDirections(column) && !(areLayers && [ofSource, ofTarget].includes(column)),
    );
    const next = values.find(({ index }) => index > last);
    const isChosen = source !== undefined || targets !== undefined;
    // A word after the ends may be part of a name, and must not be dropped in silence.
    const isNext =
      next?.index === last + 1 && !isChosen && (next.values.some(looksNumeric) || (spaced && ends[1].kind === "text"));
    if (next && (isNext || 2 * next.values.filter(isTieValue).length >= Math.max(1, next.values.length))) {
      const chosen = this.#unlessTime(next);
      const remedy = "--weight N chooses another column, and --unweighted none";
      if (chosen.weights[0] === next && columns.length > 3)
        draft.notes.push(
          `there is no header, so ${titleOf(next)} of ${columns.length} is read as the weight; ${remedy}`,
        );
      return chosen;
    }
    const numbers = values.filter((column) => isNumeric(column) && !column.counts && !holdsEpochs(column));
    if (numbers.length === 0) return NO_WEIGHTS;
    const doubt = `there is no header to say whether ${titleOf(numbers[0])} holds weights`;
    // Numbers that never fall are times or layers.
    if (!isChosen && !numbers.every(rises))
      decide([NO_WEIGHTS, ...numbers.map((column) => this.#reading(column, 0))], doubt, draft);
    draft.notes.push(`${doubt}, so every edge has the weight 1; if it does, give --weight ${numbers[0].index + 1}`);
    return NO_WEIGHTS;
  }

  /** The column after the ends holds the weights, unless its values are those of a clock or a calendar. */
  #unlessTime(column: Column): Weights {
    const { ids, values } = column;
    // A list may be sorted by its weights, but then its edges do not recur.
    const recurs = (): number => Math.min(1, 4 * repeatShare(this.ends));
    const rising =
      ids.size > 2 && rises(column) ? (ids.size > 9 && 2 * ids.size > values.length ? 1.5 : 0.5) + 5 * recurs() : 0;
    const calendar = holdsYears(column) ? (column.largest > 9999 ? 6 : 2.5) : 0;
    const score = 3 - rising - calendar - (holdsEpochs(column) ? 6 : 0);
    // A few weights rise by chance.
    const circumstantial = values.length < FEW_ROWS && calendar === 0 && !holdsEpochs(column);
    const later = this.#others.filter((other) => other.index > column.index && isNumeric(other));
    const readings = [
      { ...this.#reading(column, score), released: true },
      ...[NO_WEIGHTS, ...later.map((other) => this.#reading(other, 0))].map((rival) => ({ ...rival, circumstantial })),
    ];
    const chosen = decide<WeightsReading>(readings, `${titleOf(column)} may hold times or weights`, this.draft);
    if (chosen.weights.length === 0) {
      const remedy = `if they are weights, give --weight ${column.choice}`;
      this.draft.notes.push(`${titleOf(column)} holds times, so every edge has the weight 1; ${remedy}`);
    }
    return chosen;
  }

  #reading(column: Column, score: number): WeightsReading {
    const options = { weight: column.name || `${column.index + 1}` };
    return { weights: [column], score, description: `weights in ${titleOf(column)}`, options };
  }
}

/** The columns that describe the ends of an edge, and not the edge. */
const OF_VERTICES = /^(?:source|target)?threshold$|^(?:source|target)(?:cost|label)$/;

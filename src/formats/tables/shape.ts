// The one place that decides what a table is. Its readings compete, first for its shape and then for its weights.

import { InputError, quote } from "../../util/errors.js";
import { ambiguity } from "../building/ambiguity.js";
import { type Candidate, decide, ranked, remediesOf, SURE } from "../building/contest.js";
import type { Draft } from "../building/draft.js";
import type { GraphSettings } from "../building/graph-options.js";
import { quotedList } from "../building/names.js";
import { checkFormula, FAULT_MARK } from "./cells.js";
import { countingPrefix, isEdgeHeader, namedEnds } from "./column-names.js";
import { columnsOf, titleOf, without } from "./columns.js";
import { directionColumns } from "./direction.js";
import { chosenEnds, type EndsReading, endsReadings, listEnds } from "./ends.js";
import { Evidence, FEW_ROWS, valuePoints } from "./evidence.js";
import { namedHeader, type TopReading, topReadings } from "./header.js";
import type { EdgeLayout, Ends, Shape, TurnedLayout, Weights } from "./layout.js";
import { type MatrixReading, matrixReadings } from "./matrix-layout.js";
import { listSeparator } from "./neighbours.js";
import { bestColumn, type Row, type Table } from "./table.js";
import { chooseWeights } from "./weights.js";

/** What the format says of a table. KONECT's has a source, a target, a weight and a time. */
export type StatedShape = "matrix" | "adjlist" | "edge-index" | "konect";

type WholeTableReading = MatrixReading | (Candidate & TurnedLayout);
type Reading = WholeTableReading | (EndsReading & { readonly kind?: undefined });

/** A matrix with this score is read without a look at the table's columns as ends. */
const SURE_MATRIX = 10;
const WRITTEN_BY_CONVERT = "source,target,weight,type,source_";

export function tableShape(table: Table, draft: Draft, stated?: StatedShape): Shape {
  const { settings } = draft;
  const isWhole = stated
    ? stated === "matrix" || stated === "edge-index"
    : !areEndsChosen(settings) && !namedHeader(table);
  const whole = isWhole ? wholeTableReadings(table, draft, stated) : [];
  if (whole.some(({ score }) => stated || score >= SURE_MATRIX)) return decide(whole, "", draft);
  if (stated === "edge-index") throw new InputError("an edge index has two rows of whole numbers, of the same length");

  const found = columnReadings(table, settings, stated);
  const { tops, header, columns } = found;
  const readings: Reading[] = [...found.readings, ...whole];
  if (readings.length === 0) {
    const names = quotedList(columns.map(({ name, index }) => name || `${index + 1}`));
    throw new InputError(`the columns ${names} do not hold a source and a target; choose with --source and --target`);
  }
  const reading = decide(readings, "more than two columns may hold the ends of the edges", draft);
  if (reading.kind) return reading;
  const { ends, open = false } = reading;
  if (!ends) throw ambiguity(reading.doubt ?? "", remediesOf(ranked(readings)).slice(0, 1));
  const { firstLine, dataLine, counts } = decide(tops, "", draft);
  const verbatim = header?.cells.join().startsWith(WRITTEN_BY_CONVERT) === true;
  const layout = { ...found, kind: "edges", firstLine, dataLine, counts, ends, open, verbatim } as const;
  if (open) {
    // A first row of one cell is a vertex without neighbours, unless it has words as a title does.
    const start = counts
      ? undefined
      : table.head.find(({ cells, line }) => line < dataLine && (stated || !cells[0].includes(" ")));
    return { ...layout, ...(start && { firstLine: start.line, dataLine: start.line }), weights: [], directions: [] };
  }
  if (header && !areEndsChosen(settings)) checkEndNames(header, ends, draft);
  const isKonect = stated === "konect" && !settings.weight && !settings.unweighted;
  const { weights, listsNonEdges }: Weights = isKonect
    ? { weights: columns.slice(2, 3) }
    : chooseWeights(table, columns, ends, header, draft);
  const directions = directionColumns(without(columns, ends, weights));
  const separator = verbatim ? undefined : listSeparator(ends, draft);
  return { ...layout, weights, listsNonEdges, directions, separator };
}

/** The reading with the most evidence, for a table that is only looked at. */
export function bestReading(table: Table, draft: Draft): Reading | undefined {
  return ranked<Reading>([...columnReadings(table, draft.settings).readings, ...wholeTableReadings(table, draft)])[0];
}

function areEndsChosen({ source, targets }: GraphSettings): boolean {
  return source !== undefined || targets !== undefined;
}

interface ColumnReadings extends Pick<EdgeLayout, "header" | "expand" | "columns"> {
  /** The readings of the first row, the best first. The columns and their `readings` are those under the best. */
  readonly tops: readonly TopReading[];
  readonly readings: readonly EndsReading[];
}

function columnReadings(table: Table, settings: GraphSettings, stated?: StatedShape): ColumnReadings {
  const tops = ranked(topReadings(table, settings, stated));
  const below = table.rowsFrom(tops[0].dataLine);
  const isChosen = areEndsChosen(settings);
  const { header, expand } = withEndsOfNames(tops[0].header, isChosen ? [] : below);
  const rows = expand ? below.map((row) => ({ ...row, cells: expand(row.cells) })) : below;
  const columns = columnsOf(rows, header, table.complete ? [] : table.source.lastCells?.());
  table.cursor.place = tops[0].firstLine;
  for (const name of header?.cells ?? []) if (name.startsWith(FAULT_MARK)) checkFormula(name, "name of a column");
  if (!header && !isChosen && stated !== "adjlist") checkNoArrows(below);
  const evidence = new Evidence(columns, settings.weight);
  const found = { tops, header, expand, columns };
  if (!stated && !isChosen) return { ...found, readings: endsReadings(evidence, table.spaced, settings) };
  const open = stated === "adjlist" && !header && !isChosen;
  const ofFormat = (): Ends => (stated === "konect" ? columns.slice(0, 2) : open ? columns : listEnds(evidence));
  return { ...found, readings: [{ ends: isChosen ? chosenEnds(evidence, settings) : ofFormat(), open, score: 0 }] };
}

/** The best reading as a matrix, or one for each question of a survey, and the reading as an edge index. */
function wholeTableReadings(table: Table, { selection }: Draft, stated?: StatedShape): WholeTableReading[] {
  if (table.source.format === "json" || table.head.length === 0) return [];
  const turned = stated === "matrix" ? [] : turnedReadings(table);
  const asMatrix = { description: "a matrix", doubt: "this may be a matrix", options: { format: "matrix" } } as const;
  const matrices = ranked(matrixReadings(table)).map((reading) => ({ ...reading, ...asMatrix }));
  const [{ score, question: isSurvey }] = matrices;
  if (stated === "edge-index" || (score === -Infinity && !stated)) return turned;
  const isWanted = ({ question }: MatrixReading): boolean =>
    !!question && selection.keeps(selection.columns.map((column) => (column === "question" ? question : undefined)));
  const questions = isSurvey ? matrices.filter(isWanted) : [];
  if (questions.length < 2) return [questions[0] ?? matrices[0], ...turned];
  const doubt = `the survey asks ${questions.length} questions about each person`;
  return questions.map(({ question = "", ...reading }) => {
    return {
      ...reading,
      question,
      score,
      doubt,
      description: quote(question),
      options: { where: `question=${question}` },
    };
  });
}

/** An edge index, as PyTorch Geometric has it, holds the sources in one row and the targets in the next. */
function turnedReadings({ head }: Table): (Candidate & TurnedLayout)[] {
  const hasIndex = head[0]?.cells[0] === "";
  const lines = head.map(({ cells }) => cells.slice(hasIndex ? 1 : 0));
  if (lines.length === 3 && lines[0][0] !== "1" && countingPrefix(lines[0]) !== undefined) lines.shift();
  if (lines.length !== 2 || lines[0].length !== lines[1].length) return [];
  const pairs = lines[0].map((source, i) => [source, lines[1][i]]);
  const isNamed = isEdgeHeader(pairs[0]);
  const rows = (isNamed ? pairs : [["source", "target"], ...pairs]).map((cells, i) => ({ cells, line: i + 1 }));
  const ends = columnsOf(rows.slice(1, 1000));
  if (!isNamed && ends.some(({ kind, cells }) => kind !== "whole" || cells.includes(""))) return [];
  const score = isNamed ? SURE : valuePoints(ends) + Math.min(8, 2 * pairs.length - 10);
  // An edge with a weight and a few remarks makes a short row too, but hardly one whose numbers leave no gap.
  const ids = new Set(ends.flatMap(({ values }) => values));
  const isNumbered = pairs.length > 4 && ends.every(({ largest }) => largest < ids.size);
  const circumstantial = !isNamed && !isNumbered && pairs.length < FEW_ROWS;
  const doubt = "the two rows may be two edges, or the sources and the targets";
  return [
    {
      kind: "turned",
      rows,
      score,
      circumstantial,
      doubt,
      description: "an edge in each column",
      options: { format: "edge-index" },
    },
  ];
}

function checkNoArrows(rows: readonly Row[]): void {
  if (rows.length === 0 || !rows.every(({ cells }) => cells.length > 2 && /^(?:<?-+>?|→)$/.test(cells[1]))) return;
  throw new InputError(`remove the ${quote(rows[0].cells[1])} between the two ends of each edge`);
}

/** Refuses an end whose name another column has too, and says so if the ends were not known by their names. */
function checkEndNames(header: Row, ends: Ends, { cursor, notes }: Draft): void {
  const isNamed = namedEnds(header.cells).some(
    ([source, target]) => source === ends[0].index && target === ends[1].index,
  );
  if (isNamed) for (const end of ends) bestColumn(header, (name) => (name === end.name ? 0 : Infinity), cursor);
  if (isNamed && ends.length === 2) return;
  const [source, ...targets] = ends.map(titleOf);
  const to = targets.length === 1 ? `${targets[0]} as the target` : `${targets[0]} to ${targets.at(-1)} as the targets`;
  notes.push(`line ${header.line} is read as a header, with ${source} as the source and ${to}`);
}

const CYTOSCAPE_NAME = /^(.+?) \([^()]+\) (.+)$/s;

/** Cytoscape's edge table has the ends only in each edge's name, as in `Ann (knows) Bob`. They become two columns. */
function withEndsOfNames(header: Row | undefined, rows: readonly Row[]): Pick<EdgeLayout, "header" | "expand"> {
  if (!header || rows.length === 0 || namedEnds(header.cells).length > 0) return { header };
  const { cells: names } = header;
  const column = names.findIndex(
    (name, i) =>
      /^(?:shared |edge )?name$/i.test(name) && rows.every(({ cells }) => CYTOSCAPE_NAME.test(cells[i] ?? "")),
  );
  if (column < 0) return { header };
  const interaction = names.findIndex((name) => /^(?:shared )?interaction$/i.test(name));
  const expand = (cells: readonly string[]): readonly string[] => {
    const name = cells[column] ?? "";
    const parts = name.split(` (${cells[interaction]}) `);
    const ends = parts.length === 2 ? parts : CYTOSCAPE_NAME.exec(name)?.slice(1);
    if (!ends) throw new InputError(`the name ${quote(name)} is not "SOURCE (INTERACTION) TARGET"; correct it`);
    return [...names.map((_, i) => cells[i] ?? ""), ...ends, ...cells.slice(names.length)];
  };
  return { header: { ...header, cells: [...names, "source", "target"] }, expand };
}

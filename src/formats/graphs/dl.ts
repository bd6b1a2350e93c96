import { counted, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { ambiguity } from "../building/ambiguity.js";
import { Direction, type Draft } from "../building/draft.js";
import { checkCount, refuseWeightName } from "../counts.js";
import { checkLines, Lines } from "../lines.js";
import { type DlHeader, dlWords, readDlHeader } from "./dl-header.js";
import { Entries, isZero } from "./entries.js";
import { keepsRelation } from "./relations.js";

/** Takes the words of each line of the data. */
interface Body {
  read(words: string[]): void;
  finish(): void;
}

/** Reads UCINET's data language. Every layout states a matrix, and the graph is directed unless the matrix is symmetric. */
export function readDl(text: string, draft: Draft): void {
  checkLines(text, LIMITS.records, LIMITS.lineLength);
  const lines = new Lines(text);
  const header = readDlHeader(lines, draft);
  const vertices = new DlVertices(header, draft);
  const entries = new Entries(draft);
  const wanted = chosenMatrices(header, draft);
  const add: Add = (matrix, row, column, value) => {
    if (!wanted.has(matrix) || (value !== undefined && (isZero(value) || /^(?:na|\.)$/i.test(value)))) return;
    entries.add(row, column, draft.weight(value));
  };
  const body = (header.layout.includes("list") ? listBody : matrixBody)(header, vertices, add);
  for (let line: string | undefined = header.firstData; line !== undefined; line = lines.next()) {
    draft.cursor.place = lines.number;
    if (line.trim() !== "") body.read(dlWords(line));
  }
  body.finish();
  vertices.finish();
  if (header.layout.endsWith("half")) entries.addEach(Direction.mutual);
  else if (entries.asymmetry()) entries.addEach(Direction.directed);
  else entries.addAsEdges();
}

type Add = (matrix: number, row: number, column: number, value?: string) => void;

/** A file may stack several relations on the same vertices. `--weight` or `--where` chooses among them. */
function chosenMatrices({ matrices, matrixLabels }: DlHeader, draft: Draft): Set<number> {
  const { weight } = draft.settings;
  const named = matrixLabels.findIndex((label) => label.toLowerCase() === weight?.toLowerCase());
  const index = named >= 0 ? named : Number(weight) - 1;
  if (Number.isInteger(index) && index >= 0 && index < matrices) {
    draft.origin.columns = { weight: [matrixLabels[index] ?? index + 1] };
    return new Set([index]);
  }
  if (draft.selection.isActive) {
    refuseWeightName(draft);
    const all = Array.from({ length: matrices }, (_, i) => i);
    return new Set(all.filter((i) => keepsRelation(draft, matrixLabels[i] ?? `${i + 1}`)));
  }
  if (matrices <= 1) {
    refuseWeightName(draft);
    return new Set([0]);
  }
  const readings = Array.from({ length: Math.min(matrices, 6) }, (_, i) => ({
    description: matrixLabels[i] ? quote(matrixLabels[i]) : `matrix ${i + 1}`,
    options: { weight: `${i + 1}` },
  }));
  throw ambiguity(`the file holds ${matrices} matrices`, readings);
}

/** The ids are the labels, or else the numbers from 1. UCINET ignores the letter case of labels. */
class DlVertices {
  readonly #byLabel = new Map<string, number>();
  /** Whether the data names vertices by their labels. */
  readonly #named: boolean;

  constructor(
    readonly header: DlHeader,
    readonly draft: Draft,
  ) {
    const { size, labels, embedded } = header;
    this.#named = embedded.row || embedded.column;
    if (labels.length > 0) checkCount(draft, size, labels.length, "label");
    if (new Set(labels).size === size.count) {
      for (const label of labels) this.#byLabel.set(label.toLowerCase(), draft.vertex(label));
    } else if (!this.#named) {
      draft.numberVertices(size.count);
      for (const [v, label] of labels.entries()) draft.setLabel(v, label);
    }
  }

  labelled(label: string): number {
    const exact = this.draft.find(label);
    const known = exact >= 0 ? exact : this.#byLabel.get(label.toLowerCase());
    if (known !== undefined) return known;
    const { count } = this.header.size;
    if (this.draft.ids.length === count)
      throw new InputError(`${quote(label)} is one label more than the ${count} stated`);
    const v = this.draft.vertex(label);
    this.#byLabel.set(label.toLowerCase(), v);
    return v;
  }

  at(word: string | undefined): number {
    if (word === undefined) throw new InputError("an edge lacks an end; is the file truncated?");
    if (this.#named) return this.labelled(word);
    const { count } = this.header.size;
    if (/^\d+$/.test(word) && Number(word) >= 1 && Number(word) <= count) return Number(word) - 1;
    throw new InputError(`vertex ${quote(word)} is not a number from 1 to ${count}; for names, state LABELS EMBEDDED`);
  }

  /** Adds the stated vertices that the data does not name. */
  finish(): void {
    const { draft } = this;
    const unnamed = this.header.size.count - draft.ids.length;
    if (unnamed === 0) return;
    for (let number = 1; draft.ids.length < this.header.size.count; number++) draft.vertex(`${number}`);
    draft.notes.push(
      `added ${counted(unnamed, "isolated vertex", "isolated vertices")} that the header counts, by number`,
    );
  }
}

/** A line is an edge, or a vertex and its neighbours. A line with `!` starts the next matrix. */
function listBody({ layout }: DlHeader, vertices: DlVertices, add: Add): Body {
  let [matrix, row] = [0, 0];
  return {
    read(words): void {
      if (words[0] === "!") [matrix, row] = [matrix + 1, 0];
      else if (layout === "nodelist1b") {
        if (Number(words[0]) !== words.length - 1)
          throw new InputError(`the line does not list ${quote(words[0])} vertices`);
        const source = vertices.at(`${++row}`);
        for (const word of words.slice(1)) add(matrix, source, vertices.at(word));
      } else if (layout === "nodelist1" || words.length === 1) {
        const source = vertices.at(words[0]);
        for (const word of words.slice(1)) add(matrix, source, vertices.at(word));
      } else if (words.length > 3) throw new InputError(`${quote(words.join(" "))} is not "source target value"`);
      else add(matrix, vertices.at(words[0]), vertices.at(words[1]), words[2]);
    },
    finish(): void {},
  };
}

/** Values row by row, wherever the lines break. */
function matrixBody(header: DlHeader, vertices: DlVertices, add: Add): Body {
  const { layout, diagonal, embedded, matrices, size } = header;
  function* cells(): Generator<void, void, string> {
    for (let matrix = 0; matrix < matrices; matrix++) {
      const columns: number[] = [];
      for (let j = 0; j < size.count; j++) columns.push(embedded.column ? vertices.labelled(yield) : j);
      for (let i = 0; i < size.count; i++) {
        const row = embedded.row ? vertices.labelled(yield) : columns[i];
        const [from, to] = [layout === "upperhalf" ? i : 0, layout === "lowerhalf" ? i + 1 : size.count];
        for (let j = from; j < to; j++) if (diagonal || j !== i) add(matrix, row, columns[j], yield);
      }
    }
  }
  const reader = cells();
  let { done } = reader.next();
  return {
    read(words): void {
      for (const word of words) {
        if (word === "!") continue;
        if (done)
          throw new InputError(`${quote(word)} is left over after a matrix of ${size.count} rows; correct the header`);
        ({ done } = reader.next(word));
      }
    },
    finish(): void {
      if (!done) throw new InputError(`the data ends within a matrix of ${size.count} rows; is the file truncated?`);
    },
  };
}

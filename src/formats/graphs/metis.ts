import { InputError, quote } from "../../util/errors.js";
import { Draft } from "../building/draft.js";
import { checkCount, numberedVertex, refuseWeightName, type Stated, statedCount } from "../counts.js";
import { forEachLine, Lines, words } from "../lines.js";
import { Entries } from "./entries.js";

interface Header {
  readonly vertices: Stated;
  readonly edges: Stated;
  /** How many sizes and weights of the vertex come before its neighbours. */
  readonly leading: number;
  readonly weighted: boolean;
}

/** Reads `VERTICES EDGES [FMT [NCON]]`, then a line of neighbours for each vertex. */
export function readMetis(text: string, draft: Draft): void {
  refuseWeightName(draft);
  const entries = new Entries(draft);
  let header: Header | undefined;
  let v = 0;
  forEachLine(text, draft.cursor, (line) => {
    if (line[0] === "%" || (line === "" && (!header || v >= header.vertices.count))) return;
    if (!header) header = readHeader(words(line), draft);
    else if (v++ < header.vertices.count) readNeighbours(v - 1, words(line), header, entries);
  });
  if (!header) throw new InputError('the header "VERTICES EDGES" is missing');
  // The empty lines of isolated vertices at the end are easily lost. The count of edges shows that no other line is lost.
  if (v > header.vertices.count || entries.count !== 2 * header.edges.count) {
    checkCount(draft, header.vertices, v, "vertex line");
  }
  const lone = entries.asymmetry();
  if (lone) {
    const [from, to] = [lone.row + 1, lone.column + 1];
    throw draft.cursor.errorAt(
      lone.place,
      `vertex ${from} lists ${to}, so ${to} must list ${from} once, with the same weight`,
    );
  }
  entries.addAsEdges();
  checkCount(draft, header.edges, draft.edgeCount, "edge");
  if (header.leading > 0) draft.notes.push("ignored the vertex weights; thresholds and costs come from --nodes");
}

function readHeader(fields: string[], draft: Draft): Header {
  const [vertices, edges] = [statedCount(draft, fields[0], "vertices"), statedCount(draft, fields[1], "edges")];
  const [, , format = "0", weightsPerVertex = "1"] = fields;
  if (fields.length > 4 || !/^[01]{1,3}$/.test(format) || !/^\d+$/.test(weightsPerVertex)) {
    throw new InputError(`${quote(fields.join(" "))} is not the METIS header "VERTICES EDGES [FMT [NCON]]"`);
  }
  draft.numberVertices(vertices.count);
  const [sizes, vertexWeights, edgeWeights] = [...format.padStart(3, "0")].map(Number);
  const leading = sizes + vertexWeights * Math.max(1, Number(weightsPerVertex));
  return { vertices, edges, leading, weighted: edgeWeights === 1 };
}

function readNeighbours(v: number, fields: string[], { leading, weighted }: Header, entries: Entries): void {
  const { draft } = entries;
  if (fields.length < leading) throw new InputError(`vertex ${v + 1} lacks the weights that the header announces`);
  for (let i = leading; i < fields.length; i += weighted ? 2 : 1) {
    entries.add(v, numberedVertex(draft, fields[i]), weighted ? draft.weight(fields[i + 1] ?? "") : undefined);
  }
}

/** The number of vertices that the first line would state, if it has the shape of a METIS header. */
export function metisSize(lines: Lines): number | undefined {
  let line = lines.next()?.trim();
  while (line === "" || line?.[0] === "%") line = lines.next()?.trim();
  const header = /^(\d+)\s+\d+(?:\s+[01]{1,3}(?:\s+\d+)?)?$/.exec(line ?? "");
  return header ? Number(header[1]) : undefined;
}

/** METIS has no signature, but an edge list has next to no chance of matching its counts and its symmetry. */
export function isMetis(text: string): boolean {
  const lines = new Lines(text);
  const size = metisSize(lines);
  if (size === undefined) return false;
  let [all, filled] = [0, 0];
  for (let line = lines.next(); line !== undefined && filled <= size; line = lines.next()) {
    if (line[0] !== "%") all++;
    if (line[0] !== "%" && line.trim() !== "") filled++;
  }
  if (filled === 0 || filled > size || all < size - 1) return false;
  try {
    const trial = new Draft("", { unweighted: false });
    readMetis(text, trial);
    const targets = trial.targets.view();
    return trial.sources.view().every((source, e) => source !== targets[e]);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

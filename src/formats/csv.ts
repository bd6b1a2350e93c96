import { InputError, quote } from "../util/errors.js";
import { exactly, type ListedVertex, type Listing, offersText } from "./building/listing.js";
import { POPULATION_FIELDS } from "./building/names.js";
import { isTotalWord, mayBeGap } from "./tables/cells.js";
import { LONE_VERTEX } from "./tables/edge-table.js";
import { csvText } from "./text.js";

const VERTEX_FIELDS = ["threshold", "cost", "label", "offers", ...POPULATION_FIELDS] as const;
const BATCH_ROWS = 2000;

/**
 * One table that holds the whole instance: an edge in each row, and beside it what is known of its two ends.
 * A vertex without edges has a row with no target.
 */
export function* writeCsv(listing: Listing): Generator<string> {
  let batch: string[][] = [];
  for (const row of rowsOf(listing)) {
    if (batch.push(row) < BATCH_ROWS) continue;
    yield csvText(batch);
    batch = [];
  }
  yield csvText(batch);
}

function* rowsOf(listing: Listing): Generator<string[]> {
  const { vertices } = listing;
  const used = VERTEX_FIELDS.filter((field) => vertices.some((vertex) => vertex[field] !== undefined));
  // Such columns tell the reader that the table is ours, and so that an id such as NA stands for itself.
  const fields = used.length === 0 && vertices.some(({ id }) => mayBeMisread(id)) ? (["label"] as const) : used;
  const described = (source: ListedVertex, target?: ListedVertex): string[] =>
    fields.flatMap((field) => [cellOf(source[field]), cellOf(target?.[field])]);
  const type = listing.directed ? "Directed" : "Undirected";
  const hasEdge = new Uint8Array(vertices.length);

  yield ["source", "target", "weight", "type", ...fields.flatMap((field) => [`source_${field}`, `target_${field}`])];
  for (const { source, target, weight } of listing.edges()) {
    hasEdge[source] = hasEdge[target] = 1;
    const [from, to] = [vertices[source], vertices[target]];
    yield [cellOf(from.id), cellOf(to.id), cellOf(weight), type, ...described(from, to)];
  }
  for (const [v, vertex] of vertices.entries()) {
    if (!hasEdge[v]) yield [cellOf(vertex.id), "", "", LONE_VERTEX, ...described(vertex)];
  }
}

function mayBeMisread(id: string): boolean {
  return mayBeGap(id) || isTotalWord(id) || /^[#[{-]|^c\(|\.0+$|[;|,\n]|\d \d| Total$/.test(id);
}

function cellOf(value: ListedVertex[keyof ListedVertex]): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value === "object" && "length" in value) return offersText(value);
  if (typeof value !== "string") return String(exactly(value) ?? "");
  if (!/[\0\p{Cs}]/u.test(value)) return value;
  throw new InputError(`${quote(value)} holds a character that a text file cannot; write JSON instead, or rename it`);
}

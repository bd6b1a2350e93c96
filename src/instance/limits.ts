import { LimitError } from "../util/errors.js";

/** What input may hold. docs/formats.md states each of these; the limits on one number are in rational.ts. */
export const LIMITS = {
  /** The size of a file after unzipping. A JavaScript string holds little more. */
  bytes: 500 * 2 ** 20,
  vertices: 5_000_000,
  edges: 20_000_000,
  /** Lines of text, or objects and lists of JSON: one for each vertex and each edge. */
  records: 25_000_000,
  /** Values of JSON, or cells of a workbook. */
  values: 100_000_000,
  lineLength: 50_000_000,
  /** A row of a table is split into cells at once, so it has a lower limit than other lines. */
  rowLength: 1_000_000,
  /** The columns of a table of edges that has a header. */
  columns: 20_000,
  sheetRows: 2_000_000,
  nesting: 100,
  /** The files of an archive. */
  members: 10_000,
  /** The different names of attributes, where each record or element may have a copy of them all. */
  keys: 1000,
  /** Names and values in DOT. A later statement may change any vertex or edge, so all are held until the end. */
  dotWords: 2_000_000,
  /** The edges of a DOT file, in which `{a b} -> {c d}` makes many edges of few names. */
  dotEdges: 1_000_000,
  denominators: 1_000_000,
  /**
   * The digits of the common denominator. It is under half of the limit on one number, so that `p/q` can be read back.
   */
  denominatorDigits: 9_000,
  /** The common denominator's digits times the number of edges and vertices: about 1 GiB of scaled integers. */
  scaledDigits: 2_500_000_000,
} as const;

/** A count with commas, such as `12,345`, whatever the locale. */
export function grouped(count: number): string {
  return count.toLocaleString("en-US");
}

/** A count with its noun, such as `1 edge` or `2 edges`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

export function checkLimit(count: number, limit: number, what: string): void {
  if (count > limit) throw new LimitError(`more than ${grouped(limit)} ${what}, which is the limit`);
}

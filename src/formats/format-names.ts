/** The names that `--format` takes. */
export const FORMATS = [
  "json",
  "csv",
  "tsv",
  "edgelist",
  "matrix",
  "xlsx",
  "graphml",
  "gexf",
  "gml",
  "pajek",
  "mtx",
  "metis",
  "dimacs",
  "influence",
  "adjlist",
  "edge-index",
  "dl",
  "dot",
  "sif",
  "jsonl",
  "gdf",
  "vna",
  "multinet",
] as const;

/** A file format that can be read. */
export type Format = (typeof FORMATS)[number];
export type TextFormat = Exclude<Format, "xlsx">;

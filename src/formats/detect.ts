import { LIMITS } from "../instance/limits.js";
import { oneOf } from "../instance/task.js";
import { extensionOf } from "../platform/files.js";
import { InputError } from "../util/errors.js";
import { FORMATS, type Format, type TextFormat } from "./format-names.js";
import { isAdjacencyText } from "./graphs/adjacency-list.js";
import { GDF_HEADER } from "./graphs/gdf.js";
import { isJsonLines } from "./graphs/json-lines.js";
import { MATRIX_MARKET_BANNER } from "./graphs/matrix-market.js";
import { isMetis, metisSize } from "./graphs/metis.js";
import { isMultinet } from "./graphs/multinet.js";
import { VNA_SECTION } from "./graphs/vna.js";
import { Lines } from "./lines.js";

/** Other names that people will try with `--format`. */
const ALIASES = new Map<string, Format>([
  ["snap", "edgelist"],
  ["konect", "edgelist"],
  ["graphology", "json"],
  ["ucinet", "dl"],
  ["graphviz", "dot"],
  ["gv", "dot"],
  ["cyjs", "json"],
  ["ndjson", "jsonl"],
  ["mpx", "multinet"],
  ["net", "pajek"],
  ["matrixmarket", "mtx"],
  ["matrix-market", "mtx"],
]);

export function formatNamed(name: string): Format {
  return ALIASES.get(name.toLowerCase()) ?? oneOf(name.toLowerCase(), FORMATS, "format");
}

/** The format of a file without a signature. Such a file is often damaged, and the format's reader can best say how. */
const BY_EXTENSION = new Map<string, TextFormat>([
  [".json", "json"],
  [".graphml", "graphml"],
  [".gexf", "gexf"],
  [".gml", "gml"],
  [".paj", "pajek"],
  [".mtx", "mtx"],
  [".metis", "metis"],
  [".dimacs", "dimacs"],
  [".cyjs", "json"],
  [".adjlist", "adjlist"],
  [".dl", "dl"],
  [".dot", "dot"],
  [".gv", "dot"],
  [".sif", "sif"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".gdf", "gdf"],
  [".vna", "vna"],
  [".mpx", "multinet"],
]);

/** Formats that are not read, and that could pass for an edge list. */
const FOREIGN_EXTENSION = /^\.(lgl|tgf|g6|s6)$/;

const DL_START = /^dl:?[\s,]+(?:n[rcm]?\s*=|n\s+\d+[\s,]+(?:format|labels|data)\b|format\s*=)/i;
const DOT_COMMENTS = /^(?:\s*(?:(?:\/\/|#).*|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/)(?=\s)){0,200}\s*/;
const DOT_START = /^(?:strict\s+)?(?:digraph\s*|graph\s*)(?:(?<=\s)(?:"[^"]*"|[^\s{"]+)\s*)?\{(?!['}])/i;

const SAMPLE_LENGTH = 1 << 16;

/** A signature in the text decides. Without a signature the file's extension decides, and the rest are tables. */
export function detectFormat(text: string, name: string, notes: string[]): TextFormat {
  const extension = extensionOf(name.replace(/\.gz$/i, ""));
  const format = bySignature(text) ?? BY_EXTENSION.get(extension);
  if (format) return format;
  if (FOREIGN_EXTENSION.test(extension)) {
    throw new InputError("this format cannot be read; save the graph as GraphML, GEXF, GML or a table of edges");
  }
  if (isAdjacencyText(text)) return "adjlist";
  if (extension === ".csv" || extension === ".tsv") return "csv";
  if (extension === ".graph") return metisSize(new Lines(text)) === undefined ? "csv" : "metis";
  if (!isMetis(text)) return "csv";
  notes.push("its counts and symmetry are those of a METIS graph, so it is read as one; else give --format edgelist");
  return "metis";
}

function bySignature(text: string): TextFormat | undefined {
  const sample = text.trimStart().slice(0, SAMPLE_LENGTH);
  if (isJsonLines(firstLines(text, /^$/, 2, LIMITS.rowLength))) return "jsonl";
  if (/^(?:\{\s*(?:["'}]|\w+\s*:|$)|\[\s*[[{\]])/.test(sample)) return "json";
  if (/^<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html)\b)/i.test(sample))
    return /<(?:\w+:)?gexf\b/i.test(sample) ? "gexf" : "graphml";
  if (MATRIX_MARKET_BANNER.test(sample)) return "mtx";
  if (/^#\s*parameters:/.test(sample) && /#\s*general:/.test(sample)) return "influence";
  if (DL_START.test(sample)) return "dl";
  if (DOT_START.test(sample.replace(DOT_COMMENTS, ""))) return "dot";
  const lines = firstLines(text, /^(?:[#%]|$)/, 3);
  if (/^\*\s*(?:network|vertices)(?:\s|$)/i.test(lines[0])) return "pajek";
  if (GDF_HEADER.test(lines[0])) return "gdf";
  if (VNA_SECTION.test(lines[0])) return "vna";
  if (isMultinet(firstLines(sample, /^(?:--|$)/, 1)[0], sample)) return "multinet";
  if (
    /^(?:\w+\s+(?:"[^"]*"|[^\s"]+)\s+){0,20}graph\s*\[(?:\s|\]|$|\w+\s)/i.test(
      firstLines(text, /^(?:#|$)/, 25).join("\n"),
    )
  )
    return "gml";
  const records = firstLines(text, /^(?:[cC](?![,;])|[#%]|$)/, 3);
  if (/^p\s+[a-z]+\s+\d+\s+\d+$/i.test(records[0]) || /^p\s+(?:edges?|col|sp)\s+\d+$/.test(records[0])) return "dimacs";
  // Without its header, DIMACS would pass for the weighted edges of a vertex named e.
  return records.length === 3 && records.every((line) => /^e\s+\d+\s+\d+$/.test(line)) ? "dimacs" : undefined;
}

/** The first lines that are not `skipped`, trimmed and cut to the `longest` length. */
function firstLines(text: string, skipped: RegExp, count: number, longest = 1000): string[] {
  const found: string[] = [];
  const lines = new Lines(text);
  for (let line = lines.next(); line !== undefined && found.length < count; line = lines.next()) {
    if (!skipped.test(line.trim())) found.push(line.trim().slice(0, longest));
  }
  return found;
}

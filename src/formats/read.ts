import type { Instance } from "../instance/instance.js";
import { InputError, quote } from "../util/errors.js";
import { type OptionNames, unknownOptionWarnings } from "../util/option-names.js";
import { withRivals } from "./building/ambiguity.js";
import { Cursor } from "./building/cursor.js";
import { Draft } from "./building/draft.js";
import { givenOptions } from "./building/given-options.js";
import {
  checkTypes,
  FILE_OPTIONS,
  type FileOptions,
  fileSettings,
  GRAPH_OPTIONS,
  type GraphOptions,
  type GraphSettings,
  graphSettings,
} from "./building/graph-options.js";
import { quotedList } from "./building/names.js";
import { settle } from "./building/settle.js";
import { checkSize, type FileSource, fileName, gunzipped, isTar, isZip, readBytes } from "./bytes.js";
import { describesVertices } from "./contents.js";
import { refuseColumnChoice } from "./counts.js";
import { detectFormat, formatNamed } from "./detect.js";
import { edgeTable, readEdgeList, readGraphTable } from "./edge-list.js";
import { cleaned, decode } from "./encoding.js";
import type { Format, TextFormat } from "./format-names.js";
import { readAdjacencyList } from "./graphs/adjacency-list.js";
import { readDimacs } from "./graphs/dimacs.js";
import { readDl } from "./graphs/dl.js";
import { readDot } from "./graphs/dot.js";
import { readGdf } from "./graphs/gdf.js";
import { readGml } from "./graphs/gml.js";
import { readInfluence } from "./graphs/influence.js";
import { readJson } from "./graphs/json.js";
import { readJsonLines } from "./graphs/json-lines.js";
import { readMatrixMarket } from "./graphs/matrix-market.js";
import { readMetis } from "./graphs/metis.js";
import { readMultinet } from "./graphs/multinet.js";
import { readPajek } from "./graphs/pajek.js";
import { readSif } from "./graphs/sif.js";
import { readVna } from "./graphs/vna.js";
import { SPACES } from "./tables/delimiter.js";
import { isNodeHeader } from "./tables/node-layout.js";
import { readNodeTable } from "./tables/node-table.js";
import { textTable } from "./tables/text-table.js";
import { terminalText } from "./text.js";

export interface ReadOptions extends GraphOptions, FileOptions {
  /** A table of `id`, `threshold` and optionally `cost`, `offers` and `label`. */
  readonly nodes?: FileSource;
  /** Overrides detection. */
  readonly format?: Format;
}

export const READ_OPTIONS: OptionNames<ReadOptions> = { ...GRAPH_OPTIONS, nodes: true, ...FILE_OPTIONS };

/**
 * Reads a network in any known format, also gzipped or in an archive, from a path or a `File`. What was decided on the
 * way is in `notes`.
 */
export async function readInstance(path: FileSource, options: ReadOptions = {}): Promise<Instance> {
  return settle(await readDraft(() => readBytes(path), fileName(path), options));
}

/** Like `readInstance`, for a file's text or bytes. */
export async function parseInstance(content: string | Uint8Array, options: ReadOptions = {}): Promise<Instance> {
  if (typeof content !== "string" && !(content instanceof Uint8Array)) {
    throw new InputError("parseInstance takes text or bytes; for plain data use createInstance");
  }
  return settle(await readDraft(() => content, "input", options));
}

const READERS: Record<TextFormat, (text: string, draft: Draft) => void | Promise<void>> = {
  json: readJson,
  csv: readEdgeList,
  tsv: (text, draft) => readEdgeList(text, draft, "\t"),
  edgelist: (text, draft) => readEdgeList(text, draft, SPACES),
  matrix: (text, draft) => readGraphTable(edgeTable(text, draft), draft, "matrix"),
  "edge-index": (text, draft) => readGraphTable(edgeTable(text, draft), draft, "edge-index"),
  adjlist: readAdjacencyList,
  dot: readDot,
  // The parser of XML is slow to load.
  graphml: async (text, draft) => (await import("./graphs/graphml.js")).readGraphml(text, draft),
  gexf: async (text, draft) => (await import("./graphs/gexf.js")).readGexf(text, draft),
  gml: readGml,
  pajek: readPajek,
  mtx: readMatrixMarket,
  metis: readMetis,
  dimacs: readDimacs,
  influence: readInfluence,
  dl: readDl,
  sif: readSif,
  jsonl: readJsonLines,
  gdf: readGdf,
  vna: readVna,
  multinet: readMultinet,
};

/** The formats that may be tables. */
const TABULAR: readonly Format[] = ["csv", "tsv", "edgelist", "adjlist", "json", "jsonl"];

export type Leniency = Pick<GraphSettings, "thresholdsOptional">;

/** Reads the graph and its node table. `load` is called once the options are known to be good. */
export async function readDraft(
  load: () => string | Uint8Array | Promise<Uint8Array>,
  name: string,
  options: ReadOptions,
  { thresholdsOptional }: Leniency = {},
): Promise<Draft> {
  const { nodes, format } = options;
  checkTypes({ nodes: typeof nodes === "object" && nodes?.size >= 0 ? nodes.name : nodes, format }, "string");
  const settings = { ...graphSettings(options), ...fileSettings(options), thresholdsOptional };
  const draft = new Draft(name, { ...settings, given: givenOptions(options, READ_OPTIONS) });
  draft.notes.push(...unknownOptionWarnings(options, READ_OPTIONS));
  const stated = format === undefined ? undefined : formatNamed(format);
  const nodeTable = nodes === undefined ? undefined : { name: fileName(nodes), bytes: await readBytes(nodes) };
  const content = await load();
  try {
    await draft.cursor.runAsync(() => readInput(content, stated, draft));
  } catch (error) {
    throw withRivals(error, draft.rivals);
  }
  draft.cursor.run(() => draft.selection.check());
  if (nodeTable) await readNodes(nodeTable.bytes, nodeTable.name, draft);
  return draft;
}

/** The workbook parser is large and seldom needed. */
const loadXlsx = (): Promise<typeof import("./xlsx.js")> => import("./xlsx.js");

async function readInput(content: string | Uint8Array, format: Format | undefined, draft: Draft): Promise<void> {
  checkSize(content.length);
  const { cursor, settings, notes } = draft;
  const plain = typeof content === "string" ? content : await gunzipped(content);
  const archives =
    typeof plain !== "string" && (isZip(plain) || isTar(plain)) && (await import("./archives/archive.js"));
  if (!archives || typeof plain === "string" || archives.isWorkbook(plain)) {
    await readGraph(plain, { format, sheet: settings.member }, draft);
    return;
  }
  const contents = archives.archiveContents(plain, settings.member);
  const { network } = contents;
  const archive = cursor.name;
  cursor.name = `${archive}/${terminalText(network.name)}`;
  await readGraph(await gunzipped(network.bytes), { format }, draft);
  draft.origin.member = network.name;
  const hasChoices = Object.keys(draft.ledger.named).length > 0;
  const candidates = hasChoices ? contents.tables : contents.people;
  const nodes = contents.nodes ?? candidates.find((member) => describesVertices(archives.sampleTable(member), draft));
  const ignored = contents.ignored.filter((member) => member !== nodes).map(({ name }) => name);
  if (ignored.length > 0) notes.push(`read ${quote(network.name)} of the archive, and ignored ${quotedList(ignored)}`);
  if (nodes) await readNodes(nodes.bytes, `${archive}/${terminalText(nodes.name)}`, draft);
}

async function readGraph(
  content: string | Uint8Array,
  { format: stated, sheet }: { format?: Format; sheet?: string },
  draft: Draft,
): Promise<void> {
  if (stated === "xlsx" || (typeof content !== "string" && isZip(content))) {
    const shape = stated === "matrix" || stated === "adjlist" || stated === "edge-index" ? stated : undefined;
    if (stated !== undefined && stated !== "xlsx" && !shape) throw new InputError(`it is a workbook, not ${stated}`);
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    await (await loadXlsx()).readXlsx(bytes, draft, { sheet, shape });
    return;
  }
  if (sheet !== undefined) throw new InputError("--member chooses a part of an archive or a workbook; leave it out");
  const text = typeof content === "string" ? cleaned(content) : decode(content, draft.notes, draft.cursor.name);
  if (!/\S/.test(text)) throw new InputError("it is empty");
  const format = stated ?? detectFormat(text, draft.cursor.name, draft.notes);
  if (!TABULAR.includes(format)) refuseColumnChoice(draft, format);
  draft.origin.format = format;
  await READERS[format](text, draft);
}

function readNodes(packed: Uint8Array, name: string, draft: Draft): Promise<void> {
  const cursor = new Cursor(name);
  return cursor.runAsync(async () => {
    const bytes = await gunzipped(packed);
    const notes: string[] = [];
    const options = { isHeader: isNodeHeader, warner: draft, comments: draft.settings.comments };
    if (isZip(bytes)) await (await loadXlsx()).readXlsxNodes(bytes, name, draft);
    else readNodeTable(textTable(decode(bytes, notes, name), cursor, notes, options), draft);
    draft.notes.push(...notes.map((note) => `in the node table, ${note}`));
  });
}

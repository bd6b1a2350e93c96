import { Cursor } from "../instance/building/cursor.js";
import { Draft } from "../instance/building/draft.js";
import {
  checkTypes,
  GRAPH_OPTIONS,
  type GraphOptions,
  type GraphSettings,
  graphSettings,
} from "../instance/building/graph-options.js";
import { settle } from "../instance/building/settle.js";
import type { Instance } from "../instance/instance.js";
import { InputError } from "../util/errors.js";
import { type OptionNames, unknownOptionWarnings } from "../util/option-names.js";
import { checkSize, gunzipped, isZip, readBytes } from "./bytes.js";
import { detectFormat, type Format, formatNamed, type TextFormat } from "./detect.js";
import { readDimacs } from "./dimacs.js";
import { edgeTable, readEdgeList } from "./edge-list.js";
import { cleaned, decode } from "./encoding.js";
import { readGml } from "./gml.js";
import { readInfluence } from "./influence.js";
import { readJson } from "./json.js";
import { readMatrixMarket } from "./matrix-market.js";
import { readMetis } from "./metis.js";
import { readPajek } from "./pajek.js";
import { SPACES } from "./tables/delimiter.js";
import { readMatrix, statedMatrixLayout } from "./tables/matrix.js";
import { isNodeHeader, readNodeTable } from "./tables/node-table.js";
import { textTable } from "./tables/text-table.js";

export interface ReadOptions extends GraphOptions {
  /** The path of a table of `id`, `threshold` and optionally `cost` and `label`. */
  readonly nodes?: string;
  /** Overrides detection. */
  readonly format?: Format;
}

const READ_OPTIONS: OptionNames<ReadOptions> = { ...GRAPH_OPTIONS, nodes: true, format: true };

/** Reads a network from a file in any known format, gzipped or not. What was decided on the way is in `notes`. */
export async function readInstance(path: string, options: ReadOptions = {}): Promise<Instance> {
  return settle(await readDraft(() => readBytes(path), path, options));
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
  matrix(text, draft): void {
    const table = edgeTable(text, draft);
    readMatrix(table, statedMatrixLayout(table), draft);
  },
  // The XML parser is slow to load.
  graphml: async (text, draft) => (await import("./graphml.js")).readGraphml(text, draft),
  gexf: async (text, draft) => (await import("./gexf.js")).readGexf(text, draft),
  gml: readGml,
  pajek: readPajek,
  mtx: readMatrixMarket,
  metis: readMetis,
  dimacs: readDimacs,
  influence: readInfluence,
};

export type Leniency = Pick<GraphSettings, "thresholdsOptional">;

/** Reads the graph and its node table. `load` is called once the options are known to be good. */
export async function readDraft(
  load: () => string | Uint8Array | Promise<Uint8Array>,
  name: string,
  options: ReadOptions,
  { thresholdsOptional }: Leniency = {},
): Promise<Draft> {
  const { nodes, format } = options;
  checkTypes({ nodes, format }, "string");
  const draft = new Draft(name, { ...graphSettings(options), thresholdsOptional });
  draft.notes.push(...unknownOptionWarnings(options, READ_OPTIONS));
  const stated = format === undefined ? undefined : formatNamed(format);
  const nodeTable = nodes === undefined ? undefined : { name: nodes, bytes: await readBytes(nodes) };
  const content = await load();
  await draft.cursor.runAsync(() => readGraph(content, stated, draft));
  if (nodeTable) {
    const cursor = new Cursor(nodeTable.name);
    await cursor.runAsync(async () => readNodes(await gunzipped(nodeTable.bytes), cursor, draft));
  }
  return draft;
}

/** The workbook parser is large and seldom needed. */
const loadXlsx = (): Promise<typeof import("./xlsx.js")> => import("./xlsx.js");

async function readGraph(content: string | Uint8Array, format: Format | undefined, draft: Draft): Promise<void> {
  checkSize(content.length);
  const plain = typeof content === "string" ? content : await gunzipped(content);
  if (format === "xlsx" || (typeof plain !== "string" && isZip(plain))) {
    if (format !== undefined && format !== "xlsx")
      throw new InputError(`it is a workbook or a zip archive, not ${format}`);
    await (await loadXlsx()).readXlsx(typeof plain === "string" ? new TextEncoder().encode(plain) : plain, draft);
    return;
  }
  const text = typeof plain === "string" ? cleaned(plain) : decode(plain, draft.notes);
  if (!/\S/.test(text)) throw new InputError("it is empty");
  await READERS[format ?? detectFormat(text, draft.cursor.name, draft.notes)](text, draft);
}

async function readNodes(bytes: Uint8Array, cursor: Cursor, draft: Draft): Promise<void> {
  const notes: string[] = [];
  if (isZip(bytes)) await (await loadXlsx()).readXlsxNodes(bytes, cursor.name, draft);
  else readNodeTable(textTable(decode(bytes, notes), cursor, notes, { isHeader: isNodeHeader }), cursor, draft);
  draft.notes.push(...notes.map((note) => `in the node table, ${note}`));
}

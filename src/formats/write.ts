import type { Instance } from "../instance/instance.js";
import { extensionOf } from "../platform/files.js";
import { InputError } from "../util/errors.js";
import { type Listing, listingOf } from "./building/listing.js";
import { writeCsv } from "./csv.js";
import { writeGexf } from "./graphs/gexf.js";
import { writeGraphml } from "./graphs/graphml.js";
import { writeJson } from "./graphs/json.js";
import { writeWhole } from "./output.js";
import { BYTE_ORDER_MARK } from "./text.js";

type Writer = (listing: Listing) => Iterable<string>;

const WRITERS = new Map<string, Writer>([
  [".json", writeJson],
  [".csv", writeCsv],
  [".graphml", writeGraphml],
  [".gexf", writeGexf],
]);

/** How a file is written. */
export interface WriteOptions {
  /** Starts a CSV file with a byte-order mark, which Excel needs to show accents, and which some programs trip over. */
  readonly bom?: boolean;
}

/** Writes JSON, CSV, GraphML or GEXF, as the path's extension says, whole or not at all. Each reads back exactly. */
export function writeInstance(instance: Instance, path: string, options: WriteOptions = {}): void {
  writeListing(listingOf(instance), path, options);
}

export function writeListing(listing: Listing, path: string, { bom }: WriteOptions): void {
  const writer = WRITERS.get(extensionOf(path));
  if (!writer) throw new InputError(`cannot write ${path}: its name must end in ${[...WRITERS.keys()].join(" or ")}`);
  writeWhole(path, bom && writer === writeCsv ? marked(writer(listing)) : writer(listing));
}

function* marked(pieces: Iterable<string>): Generator<string> {
  yield BYTE_ORDER_MARK;
  yield* pieces;
}

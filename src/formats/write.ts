import type { Instance } from "../instance/instance.js";
import { extensionOf } from "../platform/files.js";
import { InputError } from "../util/errors.js";
import { finish, type Work } from "../util/work.js";
import { type Listing, listingOf } from "./building/listing.js";
import { writeCsv } from "./csv.js";
import { writeGexf } from "./graphs/gexf.js";
import { writeGraphml } from "./graphs/graphml.js";
import { writeJson } from "./graphs/json.js";
import { writingWhole } from "./output.js";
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

/**
 * Writes JSON, CSV, GraphML or GEXF, as the path's extension says, whole or not at all. Each reads back exactly, up to
 * the 500 MiB that a file may have to be read. Outside JSON, rewards, groups and active vertices are read back only with
 * the options `reward: "reward"`, `group: "group"` and `active: "active"`.
 */
export function writeInstance(instance: Instance, path: string, options: WriteOptions = {}): void {
  finish(writingListing(listingOf(instance), path, options));
}

export function writingListing(listing: Listing, path: string, { bom }: WriteOptions): Work<number> {
  const writer = WRITERS.get(extensionOf(path));
  if (!writer) throw new InputError(`cannot write ${path}: its name must end in ${[...WRITERS.keys()].join(" or ")}`);
  return writingWhole(path, bom && writer === writeCsv ? marked(writer(listing)) : writer(listing));
}

function* marked(pieces: Iterable<string>): Generator<string> {
  yield BYTE_ORDER_MARK;
  yield* pieces;
}

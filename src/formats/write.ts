import type { Instance } from "../instance/instance.js";
import { extensionOf } from "../platform/files.js";
import { InputError } from "../util/errors.js";
import { type Listing, listingOf } from "./building/listing.js";
import { writeCsv } from "./csv.js";
import { writeGexf } from "./graphs/gexf.js";
import { writeGraphml } from "./graphs/graphml.js";
import { writeJson } from "./graphs/json.js";
import { writeWhole } from "./output.js";

type Writer = (listing: Listing) => Iterable<string>;

const WRITERS = new Map<string, Writer>([
  [".json", writeJson],
  [".csv", writeCsv],
  [".graphml", writeGraphml],
  [".gexf", writeGexf],
]);

/** Writes JSON, CSV, GraphML or GEXF, as the path's extension says, whole or not at all. Each reads back exactly. */
export function writeInstance(instance: Instance, path: string): void {
  writeListing(listingOf(instance), path);
}

export function writeListing(listing: Listing, path: string): void {
  const writer = WRITERS.get(extensionOf(path));
  if (!writer) throw new InputError(`cannot write ${path}: its name must end in ${[...WRITERS.keys()].join(" or ")}`);
  writeWhole(path, writer(listing));
}

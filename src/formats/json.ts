import type { Draft } from "../instance/building/draft.js";
import { exactly, type Listing } from "../instance/building/listing.js";
import { INSTANCE_FORMATS, readNodeLink } from "../instance/building/node-link.js";
import { lineOfItem, parseJson } from "./json-text.js";

export function readJson(text: string, draft: Draft): void {
  const { cursor } = draft;
  const locate = (list: string, index: number): string =>
    `${cursor.name}:${lineOfItem(text, list, index)}: ${list}[${index}]`;
  readNodeLink(parseJson(text, cursor), draft, locate);
}

/**
 * The instance JSON, a record on each line. It is stored data: a change that an earlier release would misread needs a
 * new version. `multigraph` is there for NetworkX, which otherwise builds one.
 */
export function* writeJson(listing: Listing): Generator<string> {
  const { directed, vertices } = listing;
  const version = vertices.some(({ offers }) => offers) ? INSTANCE_FORMATS.withOffers : INSTANCE_FORMATS.plain;
  yield `{\n  "formatVersion": ${version},\n  "directed": ${directed},\n  "multigraph": false,\n`;
  yield* list("nodes", vertices, ({ id, label, threshold, cost, offers }) => ({
    id,
    label,
    threshold: exactly(threshold),
    cost: exactly(cost),
    offers,
  }));
  yield ",\n";
  yield* list("edges", listing.edges(), ({ source, target, weight }) => ({
    source: vertices[source].id,
    target: vertices[target].id,
    weight: exactly(weight),
  }));
  yield "\n}\n";
}

function* list<Item>(key: string, items: Iterable<Item>, recordOf: (item: Item) => object): Generator<string> {
  yield `  "${key}": [`;
  let separator = "";
  for (const item of items) {
    yield `${separator}\n    ${JSON.stringify(recordOf(item))}`;
    separator = ",";
  }
  yield separator ? "\n  ]" : "]";
}

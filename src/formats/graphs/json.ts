import type { Draft } from "../building/draft.js";
import { exactly, type Listing, populationFields } from "../building/listing.js";
import { INSTANCE_FORMATS, readNodeLink } from "../building/node-link.js";
import { refuseColumnChoice } from "../counts.js";
import { readGraphTable } from "../edge-list.js";
import { lineOfItem, parseJson } from "../json-text.js";
import { tableOf, withoutEmptyEnd } from "../tables/table.js";
import { asNodeLink, jsonRows } from "./json-forms.js";

export function readJson(text: string, draft: Draft): void {
  const { name } = draft.cursor;
  readJsonData(parseJson(text, draft.cursor), draft, {
    record: (index) => `${name}: record ${index + 1}`,
    item: (list, index) => `${name}:${lineOfItem(text, list, index)}`,
  });
}

/** The start of a message about a part of the data, by its index from 0. */
interface Places {
  /** A record of a table. */
  record(index: number): string;
  /** An item of a list in node-link data. */
  item?(list: string, index: number): string;
}

/** Reads parsed JSON in any of its forms. */
export function readJsonData(data: unknown, draft: Draft, places: Places): void {
  const { cursor } = draft;
  const records = jsonRows(data);
  if (records) {
    cursor.locate = (line) => (line === 1 ? cursor.name : places.record(line - 2));
    const rows = records.map((cells, i) => ({ cells: withoutEmptyEnd(cells), line: i + 1 }));
    const filled = rows.filter(({ cells }) => cells.length > 0);
    readGraphTable(tableOf(filled, "json", cursor), draft);
    return;
  }
  refuseColumnChoice(draft, "JSON with nodes and edges");
  const converted = asNodeLink(data);
  const locate = (list: string, index: number): string =>
    `${converted || !places.item ? cursor.name : places.item(list, index)}: ${list}[${index}]`;
  readNodeLink(converted ?? data, draft, locate);
}

/**
 * The instance JSON, a record on each line. It is stored data: a change that an earlier release would misread needs a
 * new version. `multigraph` is there for NetworkX, which otherwise builds a multigraph.
 */
export function* writeJson(listing: Listing): Generator<string> {
  const { directed, vertices } = listing;
  const { plain, withOffers, withPopulation } = INSTANCE_FORMATS;
  const older = vertices.some(({ offers }) => offers) ? withOffers : plain;
  const version = populationFields(listing).length > 0 ? withPopulation : older;
  yield `{\n  "formatVersion": ${version},\n  "directed": ${directed},\n  "multigraph": false,\n`;
  yield* list("nodes", vertices, ({ id, label, threshold, cost, offers, reward, group, active }) => ({
    id,
    label,
    threshold: exactly(threshold),
    cost: exactly(cost),
    offers,
    reward: exactly(reward),
    group,
    active: active || undefined,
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

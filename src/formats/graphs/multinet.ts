// The files of the multinet library for R and Python: layers over one set of actors, in sections such as `#EDGES`.
import { checkLimit, LIMITS } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import type { Cursor } from "../building/cursor.js";
import { Direction, type Draft } from "../building/draft.js";
import { plainName } from "../building/names.js";
import { forEachLine } from "../lines.js";
import { attributesOf, cellsOf, SectionRows } from "./section-rows.js";

const SECTION =
  /^#(?:(type|version)(?:[ \t]+([\w.]+))?|((?:actor|node|vertex|edge) attributes|layers|actors|nodes|vertices|vertexes|edges))[\s,]*$/i;
/** `#EDGES` and `#NODES` alone are no signature, since a plain table may have such comments. */
const OWN_SECTION =
  /^#(?:TYPE\s+[Mm]ulti(?:plex|layer)|TYPE\s+MULTI(?:PLEX|LAYER)|LAYERS|ACTORS|[A-Z]+ ATTRIBUTES)[ \t,]*$/m;

/** Whether a text is multinet's, given its first line that is not a comment and a sample from its start. */
export function isMultinet(firstLine: string, sample: string): boolean {
  return SECTION.test(firstLine) && OWN_SECTION.test(sample);
}

/** Each actor is one vertex, whatever layers it is in. An edge has the attribute `layer`, for `--where`. */
export function readMultinet(text: string, draft: Draft): void {
  // The declarations may stand anywhere, so they are read first.
  const schema = new Schema();
  forEachRow(text, draft.cursor, (section, row) => schema.declare(section, row));
  draft.direction = Direction.undirected;
  const rows = new SectionRows(draft);
  const { selection } = draft;
  const condition = selection.columns.findIndex((column) => plainName(column) === "layer");
  forEachRow(text, draft.cursor, (section, row) => {
    if (section === "actors") {
      const [id, ...values] = cellsOf(row, ",");
      rows.addVertex(id, attributesOf(schema.attributes("actor"), values));
    } else if (section === "vertices") {
      const [id, layer = "", ...values] = cellsOf(row, ",");
      const attributes = attributesOf(schema.attributes("vertex", layer), values);
      rows.addVertex(id, condition < 0 || selection.allows(condition, layer) ? attributes : {});
    } else if (section === "edges") readEdge(cellsOf(row, ","), schema, rows);
  });
  rows.finish({ listsAll: false });
}

function readEdge(cells: readonly string[], schema: Schema, rows: SectionRows): void {
  const form = schema.isMultilayer ? ["ACTOR", "LAYER", "ACTOR", "LAYER"] : ["ACTOR", "ACTOR", "LAYER"];
  if (!form.every((_, i) => cells[i]))
    throw new InputError(`${quote(cells.join())} is not ${form.join()}; is the file truncated?`);
  const [target, layer] = schema.isMultilayer ? [cells[2], layerName([cells[1], cells[3]])] : [cells[1], cells[2]];
  const attributes = attributesOf(schema.attributes("edge", layer), cells.slice(form.length));
  attributes.layer = layer;
  rows.addEdge(cells[0], target, attributes, schema.directions.get(layer));
}

/** The name of a layer, or `A+B` for the edges between two layers. */
function layerName(layers: readonly string[]): string {
  return [...new Set(layers)].sort().join("+");
}

/** Visits each row with the name of its section. Rows above the first section are edges. */
function forEachRow(text: string, cursor: Cursor, visit: (section: string, row: string) => void): void {
  let section = "edges";
  forEachLine(text, cursor, (line) => {
    const start = SECTION.exec(line);
    if (start) {
      section = (start[1] ?? start[3])
        .toLowerCase()
        .replace(/^(?:nodes|vertexes)$/, "vertices")
        .replace("node", "vertex");
      if (start[2]) visit(section, start[2]);
    } else if (/^#[A-Z ]+$/.test(line) && section !== "actors")
      throw new InputError(`${quote(line)} is no section of multinet's format`);
    else if (!/^(?:--|# |[\s,]*$)/.test(line)) visit(section, line);
  });
}

/** What a file declares: its type, the direction of each layer, and the names of the attributes. */
class Schema {
  isMultilayer = false;
  readonly directions = new Map<string, Direction>();
  /** By owner and layer, as in `edge work`. Attributes for all layers have the empty name for a layer. */
  readonly #attributes = new Map<string, string[]>();
  #declarations = 0;

  declare(section: string, row: string): void {
    if (section !== "type" && section !== "layers" && !section.endsWith(" attributes")) return;
    checkLimit(++this.#declarations, LIMITS.columns, "declarations of layers and attributes");
    const cells = cellsOf(row, ",").filter(Boolean);
    if (section === "type") {
      if (!/^multi(?:plex|layer)$/i.test(`${cells}`))
        throw new InputError(`the type ${quote(row)} is not multiplex or multilayer`);
      this.isMultilayer = /layer/i.test(row);
    } else if (section === "layers") {
      const place = cells.findIndex((cell, i) => i > 0 && /^(?:un)?directed$/i.test(cell));
      if (place < 0) throw new InputError(`the layer ${quote(row)} is not stated to be DIRECTED or UNDIRECTED`);
      this.directions.set(
        layerName(cells.slice(0, place)),
        /^un/i.test(cells[place]) ? Direction.undirected : Direction.directed,
      );
    } else {
      if (cells.length < 2) throw new InputError(`the attribute ${quote(row)} lacks its type, such as NUMERIC`);
      const key = `${section.split(" ")[0]} ${layerName(cells.slice(0, -2))}`;
      const names = this.#attributes.get(key) ?? [];
      checkLimit(names.push(cells[cells.length - 2]), LIMITS.keys, "columns");
      this.#attributes.set(key, names);
    }
  }

  /** The names of the values in a row: those of its own layer, and then those of all layers. */
  attributes(owner: "actor" | "vertex" | "edge", layer = ""): string[] {
    const declared = (name: string): string[] => this.#attributes.get(`${owner} ${name}`) ?? [];
    return layer === "" ? declared("") : declared(layer).concat(declared(""));
  }
}

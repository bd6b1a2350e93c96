import { InputError, quote } from "../../util/errors.js";
import { AttributeReader, type Attributes, emptyAttributes } from "../building/attributes.js";
import { Direction, type Draft } from "../building/draft.js";
import { checkCount, numberedVertex, statedCount } from "../counts.js";
import { forEachLine, words } from "../lines.js";
import { isZero } from "./entries.js";

/** How an edge is drawn. Such a key may stand where its weight would. */
const DRAWING_KEY = /^(?:[acplsw]|ap|l[acpr]|lphi|fos|font|[ahk][12])$/;

/** The lines from one `*Keyword` to the next. */
interface Section {
  read(fields: string[]): void;
  close?(): void;
}

const IGNORED: Section = { read(): void {} };

/** Reads a `.net` file, or the network in a `.paj` file. A vertex's id is its number, and its name is its label. */
export function readPajek(text: string, draft: Draft): void {
  const network = new PajekNetwork(draft);
  let section: Section | undefined;
  forEachLine(text, draft.cursor, (line) => {
    if (line === "" || line[0] === "%" || line[0] === "#") return;
    if (line[0] === "*") {
      section?.close?.();
      section = network.open(line.slice(1).trim().split(/\s+/));
    } else if (section) section.read(words(line));
    else throw new InputError(`${quote(line)} comes before "*Vertices"`);
  });
  section?.close?.();
  network.finish();
}

class PajekNetwork {
  readonly #reader: AttributeReader;
  #hasVertices = false;
  #hasEdgeSection = false;
  /** In a partition, vector or the like, which has a `*Vertices` line of its own. */
  #inOtherObject = false;
  /** In a two-mode network, the size of the first mode. */
  #firstMode = 0;
  /** The name of the current section's relation, as in `*Arcs :2 "advice"`, or else its number. */
  #relation?: string;

  constructor(readonly draft: Draft) {
    this.#reader = new AttributeReader(draft);
  }

  open([word, ...rest]: string[]): Section {
    const keyword = word.toLowerCase();
    if (/^(network|partition|vector|permutation|cluster|hierarchy|description)$/.test(keyword)) {
      if (keyword !== "description") this.#inOtherObject = keyword !== "network";
      return IGNORED;
    }
    if (keyword === "vertices") return this.#inOtherObject ? IGNORED : this.#vertices(rest);
    if (!/^((arcs|edges)(list)?|matrix)$/.test(keyword)) {
      throw new InputError(`${quote(`*${word}`)} is not a section of a Pajek network`);
    }
    if (!this.#hasVertices) throw new InputError(`${quote(`*${word}`)} comes before "*Vertices"`);
    this.#hasEdgeSection = true;
    const [, number, name] = /^: ?(\d+) ?"?([^"]*)/.exec(rest.join(" ")) ?? [];
    this.#relation = name || number;
    const undirected = keyword.startsWith("edges") || (keyword === "matrix" && this.#firstMode > 0);
    const direction = undirected ? Direction.undirected : Direction.directed;
    this.draft.direction = direction;
    if (keyword === "matrix") return this.#matrix(direction);
    return keyword.endsWith("list") ? this.#neighbourLists(direction) : this.#edges(rest, direction);
  }

  finish(): void {
    if (!this.#hasEdgeSection) throw new InputError('there is no "*Edges" or "*Arcs" section; is the file truncated?');
    this.#reader.finish({ weightsOptional: true });
  }

  #addEdge(source: number, target: number, attributes: Attributes, direction: Direction): void {
    const relation = this.#relation;
    this.#reader.addEdge(source, target, relation ? { ...attributes, relation } : attributes, direction);
  }

  #vertices([count, firstMode]: string[]): Section {
    const { draft } = this;
    if (this.#hasVertices) throw new InputError("a second network starts here; keep one network in a file");
    this.#hasVertices = true;
    draft.numberVertices(statedCount(draft, count, "vertices").count);
    if (firstMode !== undefined) this.#firstMode = statedCount(draft, firstMode, "vertices").count;
    if (this.#firstMode > draft.ids.length)
      throw new InputError(`the first mode has ${firstMode} of ${count} vertices`);
    return {
      read: (fields) => {
        const v = draft.declare(draft.ids[numberedVertex(draft, fields[0])]);
        this.#reader.describeVertex(v, { ...namedValues(fields, 2), label: fields[1] });
      },
    };
  }

  #edges(heading: string[], direction: Direction): Section {
    const { draft } = this;
    const stated = heading.length === 1 && /^\d+$/.test(heading[0]) && statedCount(draft, heading[0], "edges");
    let count = 0;
    return {
      read: (fields) => {
        const [source, target] = [numberedVertex(draft, fields[0]), numberedVertex(draft, fields[1])];
        const weight = fields.length > 3 && DRAWING_KEY.test(fields[2]) ? undefined : fields[2];
        const attributes = fields.length > 3 ? { weight, ...namedValues(fields, 2) } : { weight };
        this.#addEdge(source, target, attributes, direction);
        count++;
      },
      close: () => stated && checkCount(draft, stated, count, "edge"),
    };
  }

  #neighbourLists(direction: Direction): Section {
    return {
      read: (fields) => {
        const [source, ...targets] = fields.map((field) => numberedVertex(this.draft, field));
        for (const target of targets) this.#addEdge(source, target, {}, direction);
      },
    };
  }

  #matrix(direction: Direction): Section {
    const { draft } = this;
    const width = draft.ids.length - this.#firstMode;
    const stated = { count: (this.#firstMode || width) * width, line: draft.cursor.place };
    let cell = 0;
    return {
      read: (fields) => {
        for (const weight of fields) {
          const [row, column] = [Math.floor(cell / width), this.#firstMode + (cell % width)];
          if (cell++ < stated.count && !isZero(weight)) this.#addEdge(row, column, { weight }, direction);
        }
      },
      close: () => checkCount(draft, stated, cell, "matrix entry", "matrix entries"),
    };
  }
}

/** Coordinates and a shape may come first, so any word counts as the name of the field after it. */
function namedValues(fields: string[], from: number): Attributes {
  const values = emptyAttributes();
  for (let i = from; i + 1 < fields.length; i++) {
    if (/^\p{L}/u.test(fields[i]) && !DRAWING_KEY.test(fields[i])) values[fields[i]] = fields[i + 1];
  }
  return values;
}

import { counted } from "../../instance/limits.js";
import { InputError, quote } from "../../util/errors.js";
import { AttributeReader, type Attributes, emptyAttributes } from "../building/attributes.js";
import type { Draft } from "../building/draft.js";
import { refuseColumnChoice } from "../counts.js";
import { forEachLine, Lines, words } from "../lines.js";
import { areMarkedLinesData, isTight } from "../tables/marked-lines.js";

/** Where the dictionary starts, after the delimiter. */
const DICTIONARY = /[ \t,;|]\{\s*(?:['"]|\}$)/;
/** A string, a bracket or mark, or a bare value, of Python. */
const TOKEN = /'(?:[^'\\]|\\.){0,10000}'|"(?:[^"\\]|\\.){0,10000}"|(?:np|numpy)\.\w+\([^()]*\)|[^\s'"{}[\](),:]+|\S/g;
const ONLY_WEIGHT = /^\{'weight': ([\w.+-]+)\}$/;
const TUPLE = String.raw`(\([^()]*\))`;
const TWO_TUPLES = new RegExp(`^${TUPLE}.${TUPLE}$`);

export function isNetworkxList(text: string): boolean {
  const lines = new Lines(text);
  let line = lines.next()?.trim();
  while (line === "" || (line?.[0] === "#" && !(isTight(line) && line.endsWith("}")))) line = lines.next()?.trim();
  return line?.endsWith("}") === true && DICTIONARY.test(line);
}

/** Reads what NetworkX's `write_edgelist` writes by default: `a b {'weight': 3}`. */
export function readNetworkxList(text: string, draft: Draft): void {
  refuseColumnChoice(draft, "NetworkX's edge list");
  draft.origin.format = "edgelist";
  const { comments } = draft.settings;
  const cellsOf = (line: string): string[] | undefined => (line.endsWith("}") ? line.split(/[\s,;|]/, 2) : undefined);
  const marksAreData =
    comments === undefined
      ? areMarkedLinesData(text, { cellsOf, usually: "data", struckOut: "comments" }, draft)
      : !comments;
  const reader = new AttributeReader(draft);
  let commentedEdges = 0;
  forEachLine(text, draft.cursor, (line) => {
    const isComment = line[0] === "#" && !(marksAreData && isTight(line) && line.endsWith("}"));
    if (isComment && line.endsWith("}")) commentedEdges++;
    if (line === "" || isComment) return;
    const start = line.search(DICTIONARY);
    if (start < 0) throw notAnEdge(line);
    const [source, target] = endsOf(line.slice(0, start), line[start]);
    reader.addEdge(draft.vertex(source), draft.vertex(target), dictionary(line.slice(start + 1)));
  });
  if (commentedEdges > 0) draft.notes.push(`skipped ${counted(commentedEdges, "edge")} starting with # as comments`);
  reader.finish();
}

function endsOf(text: string, delimiter: string): string[] {
  const ends = TWO_TUPLES.exec(text)?.slice(1) ?? (delimiter === " " ? words(text) : text.split(delimiter));
  if (ends.length === 2) return ends.map((end) => end.trim());
  throw notAnEdge(text);
}

function notAnEdge(text: string): InputError {
  return new InputError(
    `${quote(text)} is not two ids and a dictionary; put a name that holds a space in double quotes, ` +
      "or have NetworkX write GraphML",
  );
}

/** The entries of a Python dictionary. A value that is itself a collection is kept as its text. */
function dictionary(text: string): Attributes {
  const weight = ONLY_WEIGHT.exec(text)?.[1];
  if (weight) return { weight };
  const attributes = emptyAttributes();
  let entry: string[] = [];
  let depth = 0;
  for (const token of text.match(TOKEN) ?? []) {
    if (token === "}" || token === "]" || token === ")") depth--;
    if (depth > 1 || (depth === 1 && token !== ",")) entry.push(token);
    else if (entry.length > 0) {
      if (entry[1] !== ":") throw new InputError(`${quote(entry.join(" "))} is not "'name': value"`);
      attributes[unwrapped(entry[0])] = unwrapped(entry.slice(2).join(" "));
      entry = [];
    }
    if (token === "{" || token === "[" || token === "(") depth++;
  }
  if (depth !== 0 || !text.endsWith("}")) {
    throw new InputError(`the dictionary ${quote(text)} is not closed; is the file truncated?`);
  }
  return attributes;
}

/** A value without its quotes, or without the type that NumPy and `fractions` print around it. */
function unwrapped(text: string): string {
  if (text[0] === "'" || text[0] === '"') return text.slice(1, -1);
  return text.replace(/^(?:np|numpy)\.\w+\((.*)\)$/, "$1").replace(/^Fraction \( (-?\d+) , (\d+) \)$/, "$1/$2");
}

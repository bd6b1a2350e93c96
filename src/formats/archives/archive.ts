// Finds the network in a zip or tar archive, among the read-me and the other files that downloads come with.
import { utf8Text } from "../../platform/bytes.js";
import { InputError, quote } from "../../util/errors.js";
import { ambiguity } from "../building/ambiguity.js";
import { CLEAR_LEAD } from "../building/contest.js";
import { Draft } from "../building/draft.js";
import { quotedList } from "../building/names.js";
import { isZip } from "../bytes.js";
import { type Content, contentOf, PLAIN_TIES, unlessRefused } from "../contents.js";
import { edgeTable } from "../edge-list.js";
import { isEdgeHeader } from "../tables/column-names.js";
import { isNodeHeader } from "../tables/node-layout.js";
import type { Table } from "../tables/table.js";
import { untar } from "./tar.js";
import { unzip, zipNames } from "./zip.js";

export interface Member {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface Contents {
  readonly network: Member;
  readonly nodes?: Member;
  /** Without `nodes`, the tables of people, which may or may not be about the network's vertices. */
  readonly people: readonly Member[];
  /** The other tables of text, with `people` among them. */
  readonly tables: readonly Member[];
  /** The other files that might have held data, with `people` among them. */
  readonly ignored: readonly Member[];
}

const NO_DATA =
  /(?:^|\/)(?:__MACOSX\/|\.[^/.]|(?:read_?me|licen[cs]e|copying|citation|changelog|meta\.|gprops\.)[^/]*$)|\/$|\.(?:md|rst|pdf|html?|docx?|bib|png|jpe?g|svg|py|r|m|sh|ipynb|ini|db)$/i;
const NETWORK_EXTENSION =
  /\.(?:graphml|gexf|gml|net|paj|mtx|graph|metis|dimacs|dl|dot|gv|sif|gdf|vna|mpx|cyjs|adjlist|edges|edgelist)$/i;
const EDGE_NAME = /^out\.|(?<![a-z])(?:edge|link|arc|tie|rel|relation|relationship|connection)s?(?:list)?(?![a-z])/i;
const NODE_NAME = /(?<![a-z])(?:nodes?|vertex|vertices|thresholds?|elements)(?:list)?(?![a-z])/i;
const TABLE_EXTENSION = /\.(?:csv|tsv|txt|xlsx|nodes)$/i;
const TEXT_TABLE = /\.(?:csv|tsv|txt|dat)$/i;
/** How many files are looked into, and how far. */
const [MOST_WEIGHED, SAMPLE_BYTES] = [50, 1 << 16];

export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) && zipNames(bytes).includes("xl/workbook.xml");
}

/** The network, and the table of nodes beside it, if any. `chosen` is the name that `--member` gives. */
export function archiveContents(bytes: Uint8Array, chosen: string | undefined): Contents {
  const isWanted = (name: string): boolean => isNamed(name, chosen) || !NO_DATA.test(name);
  const files = (isZip(bytes) ? unzip : untar)(bytes, isWanted);
  const members = Array.from(files, ([name, content]): Member => ({ name, bytes: content }));
  if (members.some(({ name }) => name === "content.xml"))
    throw new InputError("it is an OpenDocument file; save it as .xlsx or CSV");
  const weighed = members.length > 1 ? members.slice(0, MOST_WEIGHED).filter(({ name }) => TEXT_TABLE.test(name)) : [];
  const contents = new Map(weighed.map((member) => [member, contentOf(sampleTable(member))]));
  const nodeTables = members.filter((member) => members.length > 1 && holdsNodes(member));
  const people = members.filter((member) => contents.get(member)?.isPeople && !EDGE_NAME.test(baseName(member.name)));
  const rest = members.filter((member) => !nodeTables.includes(member) && !people.includes(member));
  // A survey with a column for the id and one for the name has the header of a table of nodes.
  const surveys = nodeTables.filter((member) => contents.get(member)?.ties === PLAIN_TIES);
  const network =
    chosen === undefined
      ? onlyNetwork(
          [rest, surveys, people.filter((member) => !nodeTables.includes(member))].find(({ length }) => length > 0) ??
            [],
          contents,
        )
      : members.find(({ name }) => isNamed(name, chosen));
  if (!network) {
    const fault =
      chosen === undefined ? "the archive holds no network" : `--member ${quote(chosen)} names no file of the archive`;
    throw new InputError(`${fault}; it has ${quotedList(members.map(({ name }) => name)) || "no file with data"}`);
  }
  const stem = ({ name }: Member): string =>
    name
      .replace(/\.[^/]*$/, "")
      .replace(EDGE_NAME, "")
      .replace(NODE_NAME, "");
  const others = nodeTables.filter((member) => member !== network);
  const alike = others.filter((member) => stem(member) === stem(network));
  const [nodes, second] = alike.length > 0 ? alike : others;
  if (second)
    throw new InputError(
      `the archive has two tables of nodes, ${quotedList([nodes.name, second.name])}; unpack it, and give one as --nodes`,
    );
  const ignored = members.filter((member) => member !== network && member !== nodes);
  const tables = ignored.filter((member) => contents.has(member));
  return { network, nodes, tables, people: nodes ? [] : ignored.filter((member) => people.includes(member)), ignored };
}

/** The first rows of a file of text, which show what it holds. */
export function sampleTable({ name, bytes }: Member): Table | undefined {
  const text = utf8Text(bytes.subarray(0, SAMPLE_BYTES)).replace(/^\ufeff/, "");
  const whole = bytes.length > SAMPLE_BYTES ? text.slice(0, text.lastIndexOf("\n") + 1) : text;
  return unlessRefused(() => edgeTable(whole, new Draft(name, { unweighted: false })));
}

function baseName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1).replace(/\.gz$/i, "");
}

/** Whether `chosen` is the end of a path. Windows has backslashes between folders, and macOS stores accents apart. */
function isNamed(name: string, chosen: string | undefined): boolean {
  const plain = (path: string): string => `/${path.replaceAll("\\", "/").normalize()}`;
  return chosen !== undefined && plain(name).endsWith(plain(chosen));
}

function firstCells({ bytes }: Member): string[] {
  return utf8Text(bytes.subarray(0, 2000))
    .split(/[\r\n]/, 1)[0]
    .split(/[,;\t]/);
}

function holdsNodes(member: Member): boolean {
  const [name, cells] = [baseName(member.name), firstCells(member)];
  if (!TABLE_EXTENSION.test(name) || isEdgeHeader(cells) || EDGE_NAME.test(name)) return false;
  return NODE_NAME.test(name) || isNodeHeader(cells.map((cell) => cell.replaceAll('"', "")));
}

/** A file that is named for a network comes first, and then a file whose rows look like ties. */
function onlyNetwork(members: readonly Member[], contents: ReadonlyMap<Member, Content>): Member | undefined {
  const isLikely = (member: Member): boolean =>
    NETWORK_EXTENSION.test(baseName(member.name)) ||
    EDGE_NAME.test(baseName(member.name)) ||
    isEdgeHeader(firstCells(member));
  const mayHoldTies = (member: Member): boolean => (contents.get(member)?.ties ?? PLAIN_TIES) >= CLEAR_LEAD;
  const likely = members.filter([isLikely, mayHoldTies].find((test) => members.some(test)) ?? (() => true));
  // SuiteSparse puts `NAME_coord.mtx` and the like beside `NAME.mtx`.
  const main = likely.find(
    ({ name }) =>
      name.endsWith(".mtx") &&
      likely.every((other) => other.name === name || other.name.startsWith(`${name.slice(0, -4)}_`)),
  );
  if (main || likely.length <= 1) return main ?? likely[0];
  const readings = likely.slice(0, 5).map(({ name }) => ({ description: quote(name), options: { member: name } }));
  throw ambiguity(`the archive holds ${likely.length} files that may be networks`, readings);
}

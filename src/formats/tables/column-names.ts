// What the names in a header say about their columns.
import type { LayerKind } from "../building/layers.js";
import { NAMES, plainName } from "../building/names.js";
import { looksNumeric } from "./cells.js";

const TYPE_SUFFIX = /(?<=.):\s*(?:int|integer|long|short|byte|float|double|number|boolean|string|date\w*)(?:\[\])?$/i;
/** Neo4j's `:START_ID(Person)` and `personId:ID`. */
const NEO4J_ROLE = /:(START_ID|END_ID|ID)(?:\(.*\))?$/;

/** A column's plain name, without a type as in `weight:int` or a unit as in `Weight (hours)`. */
export function columnKey(name: string): string {
  if (/^[a-z\d]*$/.test(name)) return name;
  const role = NEO4J_ROLE.exec(name)?.[1];
  return plainName(role ?? name.replace(TYPE_SUFFIX, "").replace(/(?<=\p{L}) ?[([][\p{L} %/-]{1,30}[)\]]$/u, ""));
}

/** The words and numbers of a name: `bestFriend_2` has `best`, `friend` and `2`. */
function wordsOf(name: string): string[] {
  if (/^[a-z\d]*$/.test(name)) return name.match(/\D+|\d+/g) ?? [];
  const spaced = name.replace(TYPE_SUFFIX, "").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+|\p{N}+/gu) ?? [];
}

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.trim().split(/\s+/).join("|")})$`, "u");

const NOUN = "(?:node|vertex|user)?(?:id|name|key)?";
const ends = (words: string): RegExp => new RegExp(`^(${NOUN})(?:${words})(${NOUN})$`);

/** Plain names of the two ends, the most telling first. */
const END_NAMES: [source: RegExp, target: RegExp][] = [
  [/^source$/, /^target$/],
  [/^from$/, /^to$/],
  [/^level0$/, /^level1$/],
  [ends("source|src|from"), ends("target|tgt|trg|dst|dest|destination|to")],
  [
    anyOf("source quelle von origen fuente origem fonte origine sorgente bron van źródło источник 源 ソース"),
    anyOf("cible ziel nach destino objetivo alvo destinazione doel naar cel цель 目标 ターゲット"),
  ],
  // Only this last pair may as well name attributes of an edge, such as the towns at its ends.
  [ends("origin|sender|tail|ego|parent"), ends("target|dest|destination|receiver|recipient|head|alter|child|to")],
];

const MEMBERS = `node vertex id name person user actor character author member player student individual agent employee
  participant protein gene country city word entity account company team`;
const member = (marks: string): RegExp => anyOf(`(${MEMBERS.split(/\s+/).join("|")})(id|name)?(?:${marks})(id|name)?`);

/** Names that are as likely to be ids. They make a header only where the rest of the table agrees. */
const WEAK_END_NAMES: [source: RegExp, target: RegExp][] = [
  [member("1|a"), member("2|b")],
  [/^start((?:node|vertex|id)+)$/, /^end((?:node|vertex|id)+)$/],
];

/** One test for every name of a source, which spares most rows the search for each. Neo4j's names are the last. */
const ANY_SOURCE = new RegExp(
  [...END_NAMES, ...WEAK_END_NAMES, [/^start/]].map(([{ source }]) => source).join("|"),
  "u",
);

export type Pair = readonly [source: number, target: number];

/** The pairs of columns whose names are those of a source and a target, the likeliest first. */
export function namedEnds(cells: readonly string[], strength: "plain" | "strong" | "any" = "any"): Pair[] {
  if (!cells.some((cell) => /[^\d.]/.test(cell) && ANY_SOURCE.test(columnKey(cell)))) return [];
  const keys = cells.map(columnKey);
  const lists = { plain: END_NAMES.toSpliced(-1), strong: END_NAMES, any: [...END_NAMES, ...WEAK_END_NAMES] };
  const pairs = lists[strength].flatMap(([sourceName, targetName]): Pair[] => {
    const source = keys.findIndex((key) => sourceName.test(key));
    if (source < 0) return [];
    // `source_id` goes with `target_id`, and not with `target_name`.
    const noun = sourceName.exec(keys[source])?.slice(1).join("");
    const alike = keys.findIndex((key) => targetName.exec(key)?.slice(1).join("") === noun);
    const target = alike >= 0 ? alike : keys.findIndex((key) => targetName.test(key));
    return target < 0 ? [] : [[source, target]];
  });
  const neo4j = [cells.indexOf("_start"), cells.indexOf("_end")] as const;
  const typed = ["START_ID", "END_ID"].map((role) => cells.findIndex((cell) => NEO4J_ROLE.exec(cell)?.[1] === role));
  return [neo4j, [typed[0], typed[1]] as const, ...pairs].filter((pair) => !pair.includes(-1));
}

/** With a number after them the names are the ids of an edge, unless it is a year or pandas' name for a series. */
export function isEdgeHeader(cells: readonly string[]): boolean {
  return namedEnds(cells, "strong").length > 0 && (!looksNumeric(cells[2]) || /^(?:0|(?:19|20)\d\d)$/.test(cells[2]));
}

const NAMED_ONES = `alter friend nominee nomination nom choice neighbou?r contact advis[eo]r partner peer colleague
  coworker collaborator target to tie link connection pick freund(?:in)? amie? amig[oa]`;
const NAMED_ONE = anyOf(NAMED_ONES.replace(/(\S+)/g, "$1s?"));
const PARTY = anyOf(
  `${MEMBERS} ${NAMED_ONES} ego respondent who whom source from sender receiver recipient giver taker mentor mentee
  follower followee followed following caller callee manager boss supervisor subordinate teacher pupil parent child buyer
  seller supplier customer lender borrower citing cited winner loser influencer nominator coauthor rater ratee advisee
  origin destination exporter importer donor predator prey regulator employer worker leader seeker helper subject object
  people nom nombre nome naam persona personne`.replace(/(\S+)/g, "$1s?"),
);

/** Whether a name is one for a column of vertices, such as `Character A` or `Who do you ask?`. */
export function namesVertices(name: string): boolean {
  return name.endsWith("?") || wordsOf(name).some((word) => PARTY.test(word));
}

const JOB = anyOf(
  `manager boss supervisor subordinate teacher buyer seller supplier customer employer employee worker leader
  agent author actor player company team account`.replace(/(\S+)/g, "$1s?"),
);

/** Whether a name for vertices is as likely to be a vertex itself, in a network of jobs or of departments. */
export function namesJob(name: string): boolean {
  const words = wordsOf(name).filter((word) => PARTY.test(word));
  const isTitle = /^\p{Lu}/u.test(name) && !/\?$|^(?:team|company|account|player)$/i.test(name);
  return isTitle && words.length > 0 && words.every((word) => JOB.test(word));
}

/** Whether a name is one for those whom a respondent names. */
export function namesNeighbours(name: string): boolean {
  return wordsOf(name).some((word) => NAMED_ONE.test(word));
}

const COUNTER = anyOf(String.raw`\d+ [a-j] first second third fourth fifth sixth st nd rd th best other next`);

/** A name without what counts it, so that `Friend 1` and `second_friend` give one key. Empty if nothing is left. */
export function seriesKey(name: string): string {
  const words = wordsOf(name);
  // Of `Q2_1`, the first number is the question's.
  const last = words.findLastIndex((word) => /^\d+$/.test(word));
  return words.filter((word, i) => !COUNTER.test(word) || (i < last && /^(?:\d+|.|st)$/.test(word))).join(" ");
}

/** Whether a row ends in names such as `friend1,friend2`. */
export function isSeries(cells: readonly string[]): boolean {
  const [before, last] = cells.slice(-2).map(seriesKey);
  return cells.length > 2 && last !== "" && before === last && /\d/.test(cells[cells.length - 1]);
}

const OPPOSITES = `1,2 0,1 a,b i,j u,v x,y from,to source,target start,end left,right first,second out,in giver,receiver
  giver,taker buyer,seller lender,borrower winner,loser teacher,student exporter,importer predator,prey who,whom
  supplier,customer`.split(/\s+/);

/** Whether two names are made for the two ends of one thing: `user_a` and `user_b`, or `mentor` and `mentee`. */
export function areCounterparts(first: string, second: string): boolean {
  const [a, b] = [wordsOf(first), wordsOf(second)];
  const differences = a.flatMap((word, i) => (word === b[i] ? [] : `${word},${b[i]}`));
  if (a.length !== b.length || differences.length !== 1) return false;
  return OPPOSITES.includes(differences[0]) || /^(\p{L}{3,})(?:[eo]r|ing),\1(?:ee|ed|ing)$/u.test(differences[0]);
}

/** More names of the weight, which count where a table has no usual one and the column holds numbers. */
const OTHER_WEIGHT = anyOf(
  "(?:tie|edge|link|connection)?strength (?:[re]|rel|tie|link)weight poids gewicht(?:ung)? peso vikt waga вес 权重 重み",
);

export function namesWeight(key: string): boolean {
  return (NAMES.weight as readonly string[]).includes(key) || OTHER_WEIGHT.test(key);
}

const TIME = anyOf("date time timestamp datetime ts t year month day week wave round period when datum fecha since");
const MEASURE = anyOf(`count n freq frequency score rating amount duration distance age grade hours minutes times
  number total rank level capacity threshold cost`);

export function namesTime(name: string): boolean {
  return wordsOf(name).some((word) => TIME.test(word)) && !namesVertices(name);
}

/** Whether a name is one for a weight, a time or another measure. */
export function namesQuantity(name: string): boolean {
  const isMeasure = wordsOf(name).some((word) => MEASURE.test(word)) && !namesVertices(name);
  return isMeasure || namesTime(name) || namesWeight(columnKey(name));
}

const TIES = anyOf("edge linked tied connected friendship advice knows related nominated adjacent");
const ATTRIBUTE =
  anyOf(`age sex gender label title role job occupation income education religion caste ethnicity race email
  phone address adopted status tenure seniority office city town country region dept department grade born birthday description threshold cost offers`);
const PLACE = anyOf(
  "(?:village|vill|school|sch|class|classroom|community|site|group|network|net|graph)(?:id|no|nr|name)?",
);

/** Whether a name is one for a column that says if a pair is tied. */
export function namesTies(name: string): boolean {
  return namesNeighbours(name) || wordsOf(name).some((word) => TIES.test(word));
}

/** Whether a name is one for what describes a person. */
export function namesAttribute(name: string): boolean {
  return ATTRIBUTE.test(columnKey(name));
}

/** What a column divides the edges into, if its name says so. */
export function namesLayers(name: string): LayerKind | undefined {
  const key = columnKey(name);
  return NAMES.relation.includes(key) ? "relations" : PLACE.test(key) ? "places" : undefined;
}

/** Whether a name is one that programs give to a column of row numbers. */
export function namesRowNumbers(name: string): boolean {
  return (
    /^(?:|X|#|\.\.\.1|Unnamed: \d+(?:\.\d+)?)$/.test(name) ||
    /^(?:index|level0|row(?:id|names?)?)$/.test(columnKey(name))
  );
}

/** Whether a name is one for a record's own key. */
export function namesKey(name: string): boolean {
  const isKey = /^(?:(?:edge|link|tie|record|response|entry)?(?:id|key|no|nr|num|number)|edge|suid|uuid)$/;
  return namesRowNumbers(name) || isKey.test(columnKey(name));
}

const FIRST_NAME = /^(V|X|Var|Column ?|col_?|_c|)([01])$/i;

/** What stands before the number in `V1,V2,V3` or `0,1,2`, as R, pandas and Excel name columns that have no names. */
export function countingPrefix(cells: readonly (string | undefined)[]): string | undefined {
  const [, prefix, start] = FIRST_NAME.exec(cells[0] ?? "") ?? [];
  const counts = prefix !== undefined && cells.every((cell, column) => cell === prefix + (Number(start) + column));
  return counts && cells.length > 1 ? prefix : undefined;
}

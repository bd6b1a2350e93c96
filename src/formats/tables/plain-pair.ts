// The plain pair is the two columns that are named as ends, or else the first two that may be ends. The releases read it
// nearly always, and programs rely on that. A log has loops and repeats, and numbers match by chance, so a better score
// is not enough for a rival: it needs better names, or must do without an end that looks like something else.

import { CLEAR_LEAD } from "../building/contest.js";
import { namesKey, namesVertices } from "./column-names.js";
import { type Column, holdsLayers, isNumeric, loops, overlap, rises } from "./columns.js";
import { areInOrder, type Evidence, FEW_ROWS, holdsPlaces, repeatShare, SMALL_NUMBER, sharing } from "./evidence.js";
import type { Ends } from "./layout.js";

/** A reading with this score has evidence of its own, and not merely fewer faults than another. */
const OWN_EVIDENCE = 0.5;

/** An end that looks like a column before or between the true ends. */
interface Suspect {
  readonly column: Column;
  readonly isSure: boolean;
}

export class PlainPair {
  readonly #suspect?: Suspect;

  constructor(
    readonly ends: Ends,
    readonly evidence: Evidence,
  ) {
    this.#suspect = suspectIn(ends, evidence);
  }

  /** Whether a release read the pair, and may have been right. Without a header it took a third column for the weight. */
  stands(unweighted: boolean): boolean {
    if (this.evidence.hasHeader) return true;
    const third = unweighted ? undefined : this.evidence.usable.find(({ index }) => index === 2);
    return !this.#suspect?.isSure && (!third || (isNumeric(third) && !third.cells.includes("")));
  }

  /** Whether a release chose another pair: for its names, or for words that it shares after a number or a key. */
  gaveWayTo(pair: Ends): boolean {
    const [{ ends, evidence }, [source, target]] = [this, pair];
    const areLinked = ([a, b]: Ends): boolean => overlap(a, [b]) > 0;
    if (areLinked(ends) || evidence.areNamed(ends) || !areLinked(pair)) return false;
    const isPassed = (end: Column): boolean =>
      end === source ||
      end.kind !== "text" ||
      end.ids.size === 1 ||
      (evidence.hasHeader && end.distinct && namesKey(end.name));
    const areWords = source.kind === "text" && ends.every(isPassed);
    return evidence.areNamed(pair) || (areWords && (source !== ends[0] || namesVertices(target.name)));
  }

  mayBeOustedBy({ ends = [], open, score }: { ends?: Ends; open?: boolean; score: number }): boolean {
    const [evidence, suspect] = [this.evidence, this.#suspect];
    if (!open && evidence.namePoints(ends) >= evidence.namePoints(this.ends) + CLEAR_LEAD) return true;
    if (!open && evidence.areNamed(ends) && evidence.precedeWeight(ends)) return true;
    if (!suspect || (!open && ends.includes(suspect.column))) return false;
    return suspect.isSure || (score >= OWN_EVIDENCE && (open || areAlike(ends[0], ends[1], evidence.hasHeader)));
  }
}

function suspectIn([source, target]: Ends, evidence: Evidence): Suspect | undefined {
  const { columns, otherness, hasHeader } = evidence;
  const [third, rows] = [columns[target.index + 1], source.cells.length];
  const isFewer = (a: Column, b: Column): boolean => 3 * a.ids.size <= 2 * b.ids.size;
  if (!hasHeader && rows > 5 && holdsLayers(target, columns) && isFewer(target, third))
    return { column: target, isSure: true };
  // A group or a school may be what people are tied to.
  const column = !holdsPlaces(target) && otherness[target.index] > otherness[source.index] ? target : source;
  if (hasHeader && column.kind === "text" && evidence.isOther(column)) return { column, isSure: true };
  const mayPrecede = hasHeader ? !evidence.areNamed([source, target]) && isFewer(source, target) : rises(source);
  if (third && rows >= FEW_ROWS && mayPrecede && areAlike(target, third)) {
    // Times and layers are few, so they make repeats. The sources of a log are as many as its targets.
    const isLayered =
      isFewer(source, third) &&
      sharing(third, [target]) >= sharing(target, [source]) &&
      repeatShare([source, target]) > repeatShare([target, third]) + 0.1;
    if (isLayered || areInOrder(target, third))
      return { column: source, isSure: !hasHeader && loops(source, target) > 0 };
  }
  // Ids may look like decimals, years or times, but then both ends do.
  if (source.kind === target.kind && Math.min(otherness[source.index], otherness[target.index]) >= 2) return undefined;
  // A name such as `school` is that of vertices where the column has a new one in each row, or is like the target.
  const mayDivide =
    column.counts ||
    evidence.isOther(column) ||
    (!column.distinct && (overlap(source, [target]) === 0 || isFewer(source, target)));
  // Sorted ids before small ids and small weights have the first sign of a clock by chance.
  const least = hasHeader ? (mayDivide ? 1.25 : Infinity) : target.largest > SMALL_NUMBER ? 0.9 : 1;
  return otherness[column.index] >= least ? { column, isSure: false } : undefined;
}

/** Whether two columns are as the ends of a simple graph are: never equal, with ids in common and of one range. */
function areAlike(a: Column, b: Column, mayLoop = false): boolean {
  const isApart = 3 * Math.min(a.largest, b.largest) < 2 * Math.max(a.largest, b.largest);
  return (mayLoop || loops(a, b) === 0) && overlap(a, [b]) > 0 && (!isApart || areInOrder(a, b));
}

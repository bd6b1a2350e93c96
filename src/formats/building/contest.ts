// Where a file can be read in several ways, the readings compete, and this is the rule that ends every such contest.

import { ambiguity, flagsOf, type PossibleReading, remedyOf } from "./ambiguity.js";

export interface Candidate extends Partial<PossibleReading> {
  /** The evidence for the reading, in points. Only the differences between candidates count. */
  readonly score: number;
  /** Whether a release read such a file in this way, so that programs may rely on it. */
  readonly released?: boolean;
  /** Whether chance could account for the score. Such a reading can cast doubt on a released reading, but not oust it. */
  readonly circumstantial?: boolean;
  /** What a message says of the file when this reading is in the running. */
  readonly doubt?: string;
}

/** Takes the warning about a reading that was kept in spite of a rival. A `Draft` is one. */
export interface Warner {
  warn(message: string, rivals: readonly PossibleReading[]): void;
}

/** A reading this many points behind the best is no longer plausible. */
export const CLEAR_LEAD = 2;
/** A score that no other evidence outweighs. */
export const SURE = 20;
/** The best of several readings is not accepted with fewer points than this. */
const LEAST_SCORE = -7;
const MOST_OFFERED = 4;

/** The sum of the points of the signs that hold. */
export function tally(...signs: readonly [holds: boolean, points: number][]): number {
  return signs.reduce((sum, [holds, points]) => (holds ? sum + points : sum), 0);
}

/** The candidates from the best to the worst. Equals keep their order. */
export function ranked<Reading extends Candidate>(candidates: readonly Reading[]): Reading[] {
  return candidates.toSorted((a, b) => b.score - a.score);
}

/** The candidates that options can choose, without their evidence. */
export function remediesOf(candidates: readonly Candidate[]): PossibleReading[] {
  return candidates.flatMap(({ description, options }) => (description && options ? { description, options } : []));
}

/**
 * A clear winner is returned. Without one, the best plausible reading that a release gave is returned, with a warning
 * that names the others and their flags. If there is none, the file is refused with the flags for each reading.
 */
export function decide<Reading extends Candidate>(candidates: readonly Reading[], doubt: string, to: Warner): Reading {
  const all = ranked(candidates);
  const [best] = all;
  const firm = all.find(({ circumstantial }) => !circumstantial) ?? best;
  const close = all.filter((one) => one === best || one.score > (one.released ? firm : best).score - CLEAR_LEAD);
  const kept = close.find(({ released }) => released);
  const isPoor = !kept && best.score < LEAST_SCORE;
  const plausible = isPoor ? all : close;
  if (plausible.length === 1) return best;
  const cause = isPoor ? "no reading fits well" : (plausible.find((reading) => reading.doubt)?.doubt ?? doubt);
  const others = remediesOf(plausible.filter((other) => other !== kept)).slice(0, MOST_OFFERED);
  if (!kept) throw ambiguity(cause, others);
  const reading = `it is read as ${kept.description} (${flagsOf(kept.options ?? {})})`;
  to.warn([cause, reading, ...others.map(remedyOf)].join("; "), others);
  return kept;
}

// What a sheet of a workbook, or a file of an archive, holds: ties, people or neither.

import { InputError } from "../util/errors.js";
import { Draft } from "./building/draft.js";
import { headerWithChoices } from "./tables/node-layout.js";
import { bestReading } from "./tables/shape.js";
import type { Table } from "./tables/table.js";

export interface Content {
  /** Whether each row describes a person, and names nobody else. */
  readonly isPeople: boolean;
  /** The evidence that the table holds a network, in the points of a contest, up to PLAIN_TIES. */
  readonly ties: number;
}

/** More evidence than this does not make one network likelier to be meant than another. */
export const PLAIN_TIES = 4;

/** A table that is only looked at may be anything, and its faults count once it is read. */
export function unlessRefused<Result>(look: () => Result): Result | undefined {
  try {
    return look();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function contentOf(table: Table | undefined): Content {
  const best = table && unlessRefused(() => bestReading(table, new Draft("", { unweighted: false })));
  if (!best) return { isPeople: false, ties: -Infinity };
  if (best.kind) return { isPeople: false, ties: Math.min(PLAIN_TIES, best.score) };
  // The ends of a network recur, and the keys and values in a sheet of notes do not.
  const recurs = best.ends?.some(({ distinct }) => !distinct) ? 2.5 : 0;
  return { isPeople: !best.ends, ties: best.ends ? Math.min(PLAIN_TIES, best.score + recurs) : -Infinity };
}

/**
 * Whether a table is one of people, or has the columns that the options name and the edges lack, and most of its first
 * rows are about vertices of the draft.
 */
export function describesVertices(table: Table | undefined, draft: Draft): boolean {
  const isSought = Object.keys(draft.ledger.named).some((role) => !(role in draft.ledger.columns));
  if (!table || !((isSought && headerWithChoices(table, draft)) || contentOf(table).isPeople)) return false;
  const known = (column: number): number =>
    table.head.filter(({ cells }) => draft.find(cells[column] ?? "") >= 0).length;
  return 2 * Math.max(known(0), known(1)) >= table.head.length - 1;
}

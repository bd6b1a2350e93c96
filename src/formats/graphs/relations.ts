import type { Draft } from "../building/draft.js";
import { NAMES, rankAmong } from "../building/names.js";

/**
 * Whether `--where` keeps a relation, in a format whose relations are in no named column. Any word for a relation
 * stands for the column, as in `relation=advice` or `layer=advice`.
 */
export function keepsRelation({ selection }: Draft, relation: string): boolean {
  if (!selection.isActive) return true;
  return selection.keeps(
    selection.columns.map((column) => (rankAmong(column, NAMES.relation) < Infinity ? relation : undefined)),
  );
}

import { counted } from "../../instance/limits.js";
import type { Draft } from "../building/draft.js";
import { quotedList } from "../building/names.js";

/** For formats that list their vertices, and yet let an edge name a vertex that is not listed. */
export function noteUndeclared(draft: Draft): void {
  const ids = draft.undeclared().map((v) => draft.ids[v]);
  if (ids.length === 0) return;
  draft.notes.push(`added ${counted(ids.length, "vertex", "vertices")} that only edges name: ${quotedList(ids)}`);
}

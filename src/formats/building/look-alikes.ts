import { counted } from "../../instance/limits.js";
import { quote } from "../../util/errors.js";
import type { Draft } from "./draft.js";

/** Whether `folded` could change an id. Most ids are numbers or plain lower case, and this spares them the work. */
const FOLDABLE = /[^!-@[-~]|\.0?$/;

/**
 * An id without what typing and exporting change: letter case, spacing, Unicode form, a final full stop, and the
 * `.0` that pandas adds to a column of whole numbers once it has held a gap.
 */
function folded(id: string): string {
  const spaced = id.normalize("NFKC").replace(/\s+/g, " ").trim();
  return spaced.toLowerCase().replace(/^(\d+)\.0$|\.$/, "$1");
}

/** Says so if some ids are probably one vertex spelled in two ways. They stay apart, since they may not be. */
export function lookAlikeNote(draft: Draft): string | undefined {
  const firstOf = new Map<string, string>();
  let example: string | undefined;
  let count = 0;
  for (const id of draft.ids) {
    const key = FOLDABLE.test(id) ? folded(id) : id;
    if (key === id) continue;
    const other = draft.find(key) >= 0 ? key : firstOf.get(key);
    if (other === undefined) firstOf.set(key, id);
    else if (count++ === 0) example = contrast(id, other);
  }
  if (!example) return undefined;
  return `ids are text, so ${example} are different vertices (${counted(count, "such pair")})`;
}

/** Two ids in quotes, with escapes if they would look the same without. */
function contrast(a: string, b: string): string {
  const text = `${quote(a)} and ${quote(b)}`;
  if (a.normalize("NFKC") !== b.normalize("NFKC")) return text;
  return text.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

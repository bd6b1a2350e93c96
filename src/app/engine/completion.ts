import type { Instance } from "../../instance/instance.js";
import { nameOf } from "../../report/text/wording.js";
import { folded, nearestText } from "../../util/nearest.js";
import type { Choice } from "../messages.js";

const SHOWN = 6;

/** The vertices whose id or label starts with the text, then those that hold it, or else the nearest miss. */
export function completions({ ids, labels }: Instance, typed: string): Choice[] {
  const wanted = folded(typed.trim());
  const [starting, holding]: number[][] = [[], []];
  for (let v = 0; v < ids.length && starting.length < SHOWN; v++) {
    const names = [folded(ids[v]), folded(labels[v] ?? "")];
    if (names.some((name) => name.startsWith(wanted))) starting.push(v);
    else if (holding.length < SHOWN && names.some((name) => name.includes(wanted))) holding.push(v);
  }
  const found = [...starting, ...holding].slice(0, SHOWN);
  const nearest = found.length === 0 ? nearestText(typed, [ids, labels]) : undefined;
  return (nearest ? [nearest.position] : found).map((v) => [ids[v], nameOf(ids[v], labels[v])]);
}

import type { Reading } from "../../instance/instance.js";
import { quote } from "../../util/errors.js";
import { shortText } from "./numbers.js";

const SHOWN_COLUMNS = 4;

/** How an input was understood, in short phrases. There are none for an instance that was not read from a file. */
export function readingPhrases({ format, member, columns, directed, weights }: Reading): string[] {
  if (format === undefined) return [];
  const used = Object.entries(columns ?? {}).flatMap(([role, given]) => {
    const names = [given ?? []].flat().map((name) => (typeof name === "number" ? `column ${name}` : quote(name)));
    const shown = names.length > SHOWN_COLUMNS ? `${names[0]} to ${names.at(-1)}` : names.join(" and ");
    return names.length === 0 ? [] : `${role}${names.length > 1 ? "s" : ""} in ${shown}`;
  });
  const [min, max] = weights ? [shortText(weights.min), shortText(weights.max)] : [];
  const range = weights?.min.equals(weights.max) ? `every weight ${min}` : `weights ${min} to ${max}`;
  const source = member === undefined ? format : `${format} in ${quote(member)}`;
  return [source, directed ? "directed" : "undirected", ...(weights ? [range] : []), ...used];
}

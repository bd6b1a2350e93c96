import type { Reading, ValueRange } from "../../instance/instance.js";
import { counted } from "../../instance/limits.js";
import { quote } from "../../util/errors.js";
import { shortText } from "./numbers.js";

const SHOWN_COLUMNS = 4;
const SHOWN_UNUSED = 12;

/** How an input was understood, in short phrases. There are none for an instance that was not read from a file. */
export function readingPhrases(reading: Reading): string[] {
  const { format, member, columns, directed, weights, reversed, normalized } = reading;
  if (format === undefined) return [];
  const used = Object.entries(columns ?? {}).flatMap(([role, given]) => {
    const names = [given ?? []].flat().map(columnText);
    const shown = names.length > SHOWN_COLUMNS ? `${names[0]} to ${names.at(-1)}` : names.join(" and ");
    return names.length === 0 ? [] : `${role}${names.length > 1 ? "s" : ""} in ${shown}`;
  });
  const phrases = [
    member === undefined ? format : `${format} in ${quote(member)}`,
    directed ? "directed" : "undirected",
    reversed && "arcs reversed",
    normalized && "normalised",
    weights && rangeText("weight", weights),
    ...used,
    ...vertexPhrases(reading),
    ...unusedPhrases(reading.unusedColumns ?? []),
  ];
  return phrases.filter((phrase) => typeof phrase === "string");
}

function columnText(name: string | number): string {
  return typeof name === "number" ? `column ${name}` : quote(name);
}

function rangeText(noun: string, { min, max }: ValueRange): string {
  return min.equals(max) ? `every ${noun} ${shortText(min)}` : `${noun}s ${shortText(min)} to ${shortText(max)}`;
}

/** Costs of 1 go without saying, unless a column that was not used may have been meant for the costs. */
function vertexPhrases(reading: Reading): (string | false | undefined)[] {
  const { vertexColumns: columns = {}, defaults = {}, costs, rewards, groups, active = 0, unusedColumns } = reading;
  const from = (column: string | number | undefined): string =>
    column === undefined ? "" : ` in ${columnText(column)}`;
  const vertices = (count: number): string => counted(count, "vertex", "vertices");
  const amounts = (role: "cost" | "reward", range: ValueRange | undefined): string => {
    const lacking = defaults[role] ? ` (the default 1 for ${vertices(defaults[role])})` : "";
    return `${range ? rangeText(role, range) : `every ${role} 1`}${from(columns[role])}${lacking}`;
  };
  const ungrouped = groups?.ungrouped ? ` (${vertices(groups.ungrouped)} in none)` : "";
  const hasOwnName =
    columns.threshold !== undefined && !/^(?:source_|target_)?threshold$/i.test(`${columns.threshold}`);
  return [
    columns.id !== undefined && `ids${from(columns.id)}`,
    hasOwnName && `thresholds${from(columns.threshold)}`,
    defaults.threshold !== undefined && `the default threshold for ${vertices(defaults.threshold)}`,
    (costs !== undefined || unusedColumns !== undefined) && amounts("cost", costs),
    columns.reward !== undefined && amounts("reward", rewards),
    columns.group !== undefined && `${counted(groups?.count ?? 0, "group")}${from(columns.group)}${ungrouped}`,
    columns.active !== undefined && `${active} already active${from(columns.active)}`,
  ];
}

/** A phrase for each name, so that a long list can be wrapped. */
function unusedPhrases(names: readonly string[]): string[] {
  const shown = names.slice(0, SHOWN_UNUSED).map((name, i) => `${i === 0 ? "not used: " : ""}${quote(name)}`);
  return names.length > SHOWN_UNUSED ? [...shown, `and ${names.length - SHOWN_UNUSED} more`] : shown;
}

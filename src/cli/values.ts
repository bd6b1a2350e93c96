// Flags arrive as text, so that no id or exact number passes through a float. These functions read that text.
import { parse } from "csv-parse/sync";
import type { Instance } from "../instance/instance.js";
import { InputError, quote } from "../util/errors.js";

export function wholeNumber(text: string | undefined, flag: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InputError(`${flag} ${quote(text)} is not a whole number`);
}

export function seconds(text: string | undefined, flag: string): number | undefined {
  if (text === undefined) return undefined;
  if (/^inf(inity)?$/i.test(text)) return Infinity;
  if (/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  throw new InputError(`${flag} ${quote(text)} is not a number of seconds from 0 up, or inf`);
}

/** The ids in the values of a repeatable flag. A value is one id of the graph, or a list of them as in a CSV row. */
export function idList(instance: Instance, values: readonly string[] | undefined, flag: string): string[] | undefined {
  if (values === undefined) return undefined;
  const known = new Set(instance.ids);
  return values.flatMap((value) => {
    if (!known.has(value)) return commaSeparated(value, flag);
    const parts = value.split(",").map((part) => part.trim());
    if (parts.length === 1 || !parts.every((part) => known.has(part))) return [value];
    throw new InputError(
      `${flag} ${quote(value)} is both one id and a list of ids; ` +
        `write '"${value}"' for the one, or repeat ${flag} for each of the others`,
    );
  });
}

/** Splits at commas outside double quotes, and trims the spaces around each item. */
export function commaSeparated(value: string, flag: string): string[] {
  try {
    const rows: string[][] = parse(value, { trim: true, relax_quotes: true, relax_column_count: true });
    return rows.flat().filter((item) => item !== "");
  } catch {
    throw new InputError(`${flag} ${quote(value)} has a misplaced double quote; write a list as a,"b,c",d`);
  }
}

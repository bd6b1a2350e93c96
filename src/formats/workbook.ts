import { zipSync } from "fflate";
import { checkLimit, LIMITS } from "../instance/limits.js";
import { latin1Bytes, latin1Text } from "../platform/bytes.js";
import { parseWorkbook } from "../platform/spreadsheets.js";
import { InputError } from "../util/errors.js";
import { unzip } from "./archives/zip.js";
import { FAULT_MARK } from "./tables/cells.js";
import { type Row, withoutEmptyEnd } from "./tables/table.js";

export interface Sheet {
  readonly name: string;
  /** The rows that are not empty, without the empty columns to their left. */
  readonly rows: readonly Row[];
}

/** The sheets of an xlsx file that have content, with every cell as text. */
export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const checked = checkedWorkbook(bytes);
  try {
    const sheets = await parseWorkbook(checked, asTyped);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: rowsOf(data) })).filter(({ rows }) => rows.length > 0);
  } catch (error) {
    throw new InputError(
      `the workbook cannot be read (${String((error as Error).message).slice(0, 200)}); save it again`,
    );
  }
}

/** The workbook packed anew from parts that are within the limits, so that the parser sees nothing else. */
function checkedWorkbook(bytes: Uint8Array): Uint8Array {
  const parts = unzip(bytes, (name) => /^xl\/.*\.(xml|rels)$/.test(name));
  if (!parts["xl/workbook.xml"]) {
    throw new InputError("it is a zip archive but not an xlsx workbook; unzip it, or save the sheet as .xlsx or CSV");
  }
  const isUncalculated = /fullCalcOnLoad=["'](?:1|true)/.test(latin1Text(parts["xl/workbook.xml"]));
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    const text = latin1Text(part);
    if (!text.includes("sheetData")) continue;
    cells += extent(text);
    checkLimit(cells, LIMITS.values, "cells in the workbook, counting the empty ones between them");
    parts[name] = latin1Bytes(withFaultsMarked(text, isUncalculated));
  }
  return zipSync(parts, { level: 0 });
}

/** A cell that starts with a formula, or has the type of an error. */
const COMPUTED_CELL =
  /<((?:\w+:)?)c(\s[^<>]*)?(?<!\/)>(?:(?=\s*<\1f\b)|(?<=\st=["']e["'][^<>]*>))((?:[^<]*<(?!\/?\1c\b)){0,20}[^<]*)<\/\1c>/g;

/**
 * The parser would give an empty cell for an error such as #N/A, or for a formula with no stored value, and an empty
 * cost is 1. A program that leaves the calculation to the spreadsheet may also store 0 for each formula.
 */
function withFaultsMarked(sheet: string, isUncalculated: boolean): string {
  if (!/<(?:\w+:)?f\b|\st=["']e["']/.test(sheet)) return sheet;
  return sheet.replace(COMPUTED_CELL, (cell, prefix: string, attributes = "", content = "") => {
    const type = /\st=["'](\w+)/.exec(attributes)?.[1];
    const stored = /<(?:\w+:)?v(?:\s[^<>]*)?\/?>([^<]*)/.exec(content)?.[1];
    const isStored = type === "inlineStr" || (stored === "" ? type === "str" && !isUncalculated : stored !== undefined);
    if (type !== "e" && isStored && !(isUncalculated && stored === "0")) return cell;
    const address = /\sr=["'](\w+)/.exec(attributes)?.[1] ?? "";
    const marked = `${type === "e" ? (stored ?? "") : ""}&#${FAULT_MARK.charCodeAt(0)};${address}`;
    return `<${prefix}c${address && ` r="${address}"`} t="str"><${prefix}v>${marked}</${prefix}v></${prefix}c>`;
  });
}

/** Rows times columns. The parser fills in every empty cell, so one far-off value can cost gigabytes. */
function extent(sheet: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, number, rest] of sheet.matchAll(/\sr\s*=\s*["']([A-Z]*)([^"']*)["']([^<>]*)/g)) {
    rows = Math.max(rows, Number(number) || 0);
    if (rest.endsWith("/")) continue;
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
    );
  }
  checkLimit(rows, LIMITS.sheetRows, "rows in a sheet");
  return rows * columns;
}

/** Excel stores a typed 1.1 as 1.1000000000000001, its double to 17 digits. The shortest form is what was typed. */
function asTyped(stored: string): string {
  const digits = (text: string): string => text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  const double = Number(stored);
  const isDouble = /[.e]/i.test(stored) && Number.isFinite(double) && digits(double.toPrecision(17)) === digits(stored);
  return isDouble || /^\d{1,15}\.0$/.test(stored) ? String(double) : stored;
}

function rowsOf(data: readonly (readonly unknown[])[]): Row[] {
  const rows = data
    .map((cells, index) => ({ cells: withoutEmptyEnd(cells.map(cellText)), line: index + 1 }))
    .filter(({ cells }) => cells.length > 0);
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  return margin === 0 ? rows : rows.map(({ cells, line }) => ({ cells: cells.slice(margin), line }));
}

/** A date stays a date, so that a fraction that Excel took for one is refused and not read as its serial number. */
function cellText(value: unknown): string {
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? "invalid date";
  return String(value ?? "");
}

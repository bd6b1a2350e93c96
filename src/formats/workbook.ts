import { zipSync } from "fflate";
import { checkLimit, LIMITS } from "../instance/limits.js";
import { latin1Bytes, latin1Text } from "../platform/bytes.js";
import { parseWorkbook } from "../platform/spreadsheets.js";
import { InputError } from "../util/errors.js";
import { unzip } from "./archives/zip.js";
import { checkSize } from "./bytes.js";
import { FAULT_MARK } from "./tables/cells.js";
import { type Row, withoutEmptyEnd } from "./tables/table.js";

const WORKBOOK = "xl/workbook.xml";

export interface Sheet {
  readonly name: string;
  /** Whether a spreadsheet shows no tab for the sheet. */
  readonly hidden: boolean;
  /** The rows that are not empty, without the empty columns to their left. */
  readonly rows: readonly Row[];
}

/** The sheets of an xlsx file that have content, with every cell as text. */
export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const parts = checkedParts(bytes);
  const hidden = hiddenSheets(latin1Text(parts[WORKBOOK]));
  try {
    const sheets = await parseWorkbook(zipSync(parts, { level: 0 }), asTyped);
    return sheets
      .map(({ sheet, data = [] }, index) => ({ name: sheet, hidden: hidden[index], rows: rowsOf(data) }))
      .filter(({ rows }) => rows.length > 0);
  } catch (error) {
    throw new InputError(
      `the workbook cannot be read (${String((error as Error).message).slice(0, 200)}); save it again`,
    );
  }
}

/** The parts of a workbook that the parser may see: checked against the limits, and mended where it would misread them. */
function checkedParts(bytes: Uint8Array): Record<string, Uint8Array> {
  const parts = Object.fromEntries(unzip(bytes, (name) => /^xl\/.*\.(xml|rels)$/.test(name)));
  if (!parts[WORKBOOK]) {
    throw new InputError("it is a zip archive but not an xlsx workbook; unzip it, or save the sheet as .xlsx or CSV");
  }
  const isUncalculated = /fullCalcOnLoad=["'](?:1|true)/.test(latin1Text(parts[WORKBOOK]));
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    const text = latin1Text(part);
    if (!text.includes("sheetData")) continue;
    const sheet = withAddresses(text);
    cells += extent(sheet);
    checkLimit(cells, LIMITS.values, "cells in the workbook, counting the empty ones between them");
    parts[name] = latin1Bytes(withFaultsMarked(sheet, isUncalculated));
  }
  return parts;
}

/** Whether each sheet is hidden, in the order of the workbook's list. The parser does not tell. */
function hiddenSheets(workbook: string): boolean[] {
  const tags =
    workbook.replace(/<!--.*?(?:-->|$)/gs, "").match(/<(?:\w+:)?sheet\s(?:[^<>"']|"[^<"]*"|'[^<']*')*/g) ?? [];
  return tags.map((tag) => /\sstate\s*=\s*["'](?:veryH|h)idden["']/.test(tag));
}

const ROW_OR_CELL = /<(?:\w+:)?(row|c)(?=[\s/>])(?=(?:[^<>]*\sr\s*=\s*["']([A-Z]{0,3})(\d+))?)/g;

/** A row or a cell without an address follows the previous row or cell. The parser needs the address of each cell. */
function withAddresses(sheet: string): string {
  if (!/<(?:\w+:)?c(?=[\s/>])(?![^<>]*\sr\s*=)/.test(sheet)) return sheet;
  let [row, column, size] = [0, 0, sheet.length];
  return sheet.replace(ROW_OR_CELL, (start, tag: string, letters?: string, number?: string) => {
    if (tag === "row") [row, column] = [row + 1, 0];
    else column = letters ? columnNumber(letters) : column + 1;
    if (number !== undefined) row = Number(number);
    if (number !== undefined || tag === "row") return start;
    const address = ` r="${columnLetters(column)}${row}"`;
    size += address.length;
    checkSize(size, "with the addresses of its cells, a sheet");
    return start + address;
  });
}

/** 1 for the column `A`, and 27 for `AA`. */
function columnNumber(letters: string): number {
  return [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0);
}

function columnLetters(column: number): string {
  return column === 0
    ? ""
    : columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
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
    columns = Math.max(columns, columnNumber(letters));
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

/** A date stays a date, so that a fraction that Excel took for a date is refused and not read as its serial number. */
function cellText(value: unknown): string {
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "") ?? "invalid date";
  return String(value ?? "");
}

import readXlsxFile from "read-excel-file/node";
import type { ParsedSheet } from "../spreadsheets.js";
import { asBuffer } from "./bytes.js";

/** The name and cells of each sheet. `parseNumber` gets each number as the text that is stored. */
export function parseWorkbook(bytes: Uint8Array, parseNumber: (stored: string) => string): Promise<ParsedSheet[]> {
  return readXlsxFile(asBuffer(bytes), { parseNumber });
}

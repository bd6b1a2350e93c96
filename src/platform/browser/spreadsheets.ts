import readXlsxFile from "read-excel-file/universal";
import type { ParsedSheet } from "../spreadsheets.js";

export function parseWorkbook(bytes: Uint8Array, parseNumber: (stored: string) => string): Promise<ParsedSheet[]> {
  return readXlsxFile(bytes.slice().buffer, { parseNumber });
}

import readXlsxFile from "read-excel-file/node";
import { asBuffer } from "./bytes.js";

export interface ParsedSheet {
  readonly sheet: string;
  /** The rows of cells. A sheet that holds only a chart has none. */
  readonly data?: readonly (readonly unknown[])[];
}

/** The name and cells of each sheet. `parseNumber` gets each number as the text that is stored. */
export function parseWorkbook(bytes: Uint8Array, parseNumber: (stored: string) => string): Promise<ParsedSheet[]> {
  return readXlsxFile(asBuffer(bytes), { parseNumber });
}

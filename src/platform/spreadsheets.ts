// The xlsx parser, which has a build for each platform. It is large, so this module exports nothing else.
export { parseWorkbook } from "./node/spreadsheets.js";

export interface ParsedSheet {
  readonly sheet: string;
  /** The rows of cells. A sheet that holds only a chart has none. */
  readonly data?: readonly (readonly unknown[])[];
}

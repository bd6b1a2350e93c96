// The xlsx parser, which has a build for each platform. It is large, so nothing else is exported from here.
export { parseWorkbook } from "./node/spreadsheets.js";

export interface ParsedSheet {
  readonly sheet: string;
  readonly data: readonly (readonly unknown[])[];
}

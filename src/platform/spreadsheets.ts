// The xlsx parser, which has a build for each platform. It is large, so this module exports nothing else.
export { type ParsedSheet, parseWorkbook } from "./node/spreadsheets.js";

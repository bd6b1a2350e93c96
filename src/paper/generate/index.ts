export type { GraphFamily } from "./families.js";
export { type Family, type GenerateOptions, generate } from "./generate.js";

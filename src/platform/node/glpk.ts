import create from "glpk.js/node";
import type { GLPK } from "../glpk.js";

export function createGlpk(): Promise<GLPK> {
  return create();
}

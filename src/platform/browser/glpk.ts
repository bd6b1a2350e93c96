import type { GLPK } from "../glpk.js";
import { askOwner } from "./channel.js";

export async function createGlpk(): Promise<GLPK> {
  return { ...(await askOwner("glpkConstants")), solve: (program, options) => askOwner("glpkSolve", program, options) };
}

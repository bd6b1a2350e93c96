// GLPK, which has a build for each platform. It is under the GPL, so nothing else is exported from here.
import type { LP, Options, Result, GLPK as Synchronous } from "glpk.js/node";

export { createGlpk } from "./node/glpk.js";
export type { LP };

export interface GLPK extends Omit<Synchronous, "solve" | "write"> {
  solve(program: LP, options: Options): Result | Promise<Result>;
}

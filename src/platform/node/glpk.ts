import create, { type LP, type Options, type Result, type GLPK as Synchronous } from "glpk.js/node";

export interface GLPK extends Omit<Synchronous, "solve" | "write"> {
  solve(program: LP, options: Options): Result | Promise<Result>;
}

export function createGlpk(): Promise<GLPK> {
  return create();
}

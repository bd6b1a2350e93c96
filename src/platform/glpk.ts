// GLPK, which has a build for each platform. It is under the GPL, so nothing else is exported from here.

export type { LP } from "glpk.js/node";
export { createGlpk, type GLPK } from "./node/glpk.js";

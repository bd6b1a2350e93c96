export { reduceToBidirected } from "./bidirected.js";
export { reduceToComplete } from "./complete.js";
export { reduceToDegenerateComplete } from "./degenerate-complete.js";
export type { Reduction } from "./reduction.js";
export { reduceToTournament } from "./tournament.js";

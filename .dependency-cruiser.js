// The layers of `src`, from the top. A file imports only from its own line and the lines below, and no files import
// each other in a circle. Imports of types count. `npm run lint` checks this.
const LAYERS = [
  ["cli", "app"],
  ["index.ts"],
  ["report"],
  ["planning"],
  ["formats"],
  ["solver/portfolio"],
  ["solver/heuristics", "solver/search", "solver/bounds", "solver/milp"],
  ["solver/subsolver"],
  ["solver/presolve"],
  ["solver/engines"],
  ["paper"],
  ["certificate"],
  ["instance"],
  ["platform", "util"],
];

const within = (names) => `^src/(${names.join("|")})(/|$)`;
const error = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    ...LAYERS.slice(1).map((line, i) =>
      error("upward", { path: within(line) }, { path: within(LAYERS.slice(0, i + 1).flat()) }),
    ),
    error("circle", {}, { circular: true }),
    error("in-no-layer", {}, { pathNot: within(LAYERS.flat()) }),
  ],
  options: { includeOnly: "^src/", tsPreCompilationDeps: true },
};

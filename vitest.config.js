import { defineConfig } from "vitest/config";

/**
 * What `npm test` runs: quick files from every part of the product, which with the build must stay under four minutes on two
 * cores. `npm run test:long` runs every other file, so a new file is in the long run unless a pattern here matches it.
 */
const QUICK = [
  "{analyze,generate,hardness,instance,models,spread}/*",
  "browser/notices",
  "certificate/{damage,steps}",
  "cli/{bom,curve,stress,values}",
  "exact/hub-search",
  "formats/{analyst-formats,containers,detection,dot,graph-formats,offers,population,shaping,tables}",
  "milp/{highs,rounds-plain}",
  "planning/margin",
  "polynomial/{cross-validation,paper}",
  "presolve/domination",
  "report/{explain,rounding,summary}",
  "solve/{auto,scheduler}",
  "subsolvers/{annealing,campaigns,plain-version}",
  "surface/{engines,stored}",
].map((files) => `test/${files}.test.js`);

const timeout = 120_000 * Number(process.env.TARGETSET_RUNS ?? 1);

export default defineConfig({
  test: {
    testTimeout: timeout,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    projects: [
      { extends: true, test: { name: "quick", include: QUICK } },
      { extends: true, test: { name: "long", include: ["test/**/*.test.{js,ts}"], exclude: QUICK } },
    ],
  },
});

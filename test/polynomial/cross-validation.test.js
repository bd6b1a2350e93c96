// The MILP side is `milpOptimum`, which builds and solves one formulation with no fast path, presolve or heuristic.
import { describe, expect, test } from "vitest";
import { POLYNOMIAL_CASES } from "../../src/paper/polynomial/fast-path.js";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { lastRoundOf, watched } from "../milp/watched.js";
import { forSeeds, instanceOf } from "../support/cases.js";
import { milpOptimum } from "../support/milp.js";
import { optimum } from "../support/oracle.js";
import { CLASSES, SOLVERS } from "./classes.js";

const glpk = await loadBackend("glpk");
const ROW_GENERATING = { tssw: ["forts", "clusters"], otvw: ["clusters"] };
/** Among many cases of these classes, one needs so many cluster rows that it takes minutes. So they get no more. */
const SLOW_TAILED = ["complete", "near-unanimous"];

describe.each(POLYNOMIAL_CASES)("$name", ({ name, problems }) => {
  const polynomialOptimum = (problem, graph) => SOLVERS[name](instanceOf(graph), { problem }).objective.n;

  describe.each(problems)("%s", (problem) => {
    test("polynomial algorithm = rounds-plain and rounds on glpk.js = exhaustive search", () =>
      forSeeds(20, async (random) => {
        const graph = CLASSES[name](random, problem, { size: 3 + random.below(4) });
        const best = optimum(problem, graph);
        expect(polynomialOptimum(problem, graph)).toBe(best);
        for (const formulation of ["rounds-plain", "rounds"]) {
          const backend = watched(glpk);
          expect(await milpOptimum(problem, graph, formulation, backend)).toBe(best);
          // At this size `rounds` too solves the full model alone, so each answer rests on the round-indexed variables.
          expect(backend.models).toHaveLength(1);
          expect(lastRoundOf(backend.models[0])).toBeGreaterThanOrEqual(graph.thresholds.length - 1);
        }
      }));

    test("polynomial algorithm = rounds on glpk.js with a growing horizon", () =>
      forSeeds(3, async (random) => {
        const graph = CLASSES[name](random, problem, { size: 8 });
        expect(await milpOptimum(problem, graph, "rounds", glpk)).toBe(polynomialOptimum(problem, graph));
      }));

    test.each(ROW_GENERATING[problem])("polynomial algorithm = %s on HiGHS, past exhaustive search", (formulation) =>
      forSeeds(
        3,
        async (random) => {
          const graph = CLASSES[name](random, problem, { size: name === "complete" ? 9 : 25 + random.below(10) });
          expect(await milpOptimum(problem, graph, formulation, "highs")).toBe(polynomialOptimum(problem, graph));
        },
        { multiplied: !SLOW_TAILED.includes(name) },
      ),
    );
  });
});

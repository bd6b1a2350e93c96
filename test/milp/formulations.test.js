import { describe, expect, test } from "vitest";
import { forSeeds, randomCase } from "../support/cases.js";
import { milpIncumbent, taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";

const MODELS = [
  ["rounds", "tssw"],
  ["rounds", "otvw"],
  ["order", "tssw"],
  ["order", "otvw"],
  ["forts", "tssw"],
  ["clusters", "tssw"],
  ["clusters", "otvw"],
];

/**
 * Every odd case at once, so that none is left to chance: v0 has a zero threshold, v0–v1 a zero weight, v1 and v2 are
 * at a tie, v3 needs more than its degree and v4 is isolated. With `scale`, v2 is one unit short of its tie.
 */
function oddities(directed, scale) {
  const edges = [
    [0, 1, 0n],
    [0, 2, scale],
    [1, 2, 2n * scale],
    [3, 1, scale],
  ];
  const thresholds = [0n, scale, 3n * scale + (scale > 1n ? 1n : 0n), 2n * scale, scale];
  return { directed, edges, thresholds, scale };
}

/** The reference model gets the most cases. The others get as many as their speed allows. */
function effort(formulation, backend) {
  if (formulation === "rounds" && backend === "glpk") return { runs: 60, maxSize: 6 };
  if (formulation === "rounds" || formulation === "order") return { runs: backend === "glpk" ? 15 : 8, maxSize: 5 };
  return { runs: 15, maxSize: { glpk: 8, highs: 7, jslp: 6 }[backend] };
}

describe.each(["glpk", "highs", "jslp"])("on %s", (backend) => {
  describe.each(MODELS)("%s for %s", (formulation, problem) => {
    const { runs, maxSize } = effort(formulation, backend);

    /** Seed sets are always decided. At near-ties, incentives are bracketed to within the rounding. */
    async function expectOptimum(graph) {
      const expected = optimum(problem, graph);
      const { ending, objective, bound } = await milpIncumbent(taskOf(problem, graph), formulation, backend);
      expect(bound).toBeLessThanOrEqual(expected);
      expect(objective).toBeGreaterThanOrEqual(expected);
      expect(objective - bound).toBeLessThanOrEqual(problem === "tssw" ? 0n : graph.scale / 20n);
      expect(ending).toBe(bound === objective ? "finished" : "undecided");
    }

    describe.each([false, true])("directed: %s", (directed) => {
      test("proves the optimum of exhaustive search", async () => {
        await expectOptimum(oddities(directed, 1n));
        await forSeeds(runs, (random) =>
          expectOptimum(randomCase(random, { maxSize, directed, costs: random.next() < 0.3 })),
        );
      });

      test.each([10n ** 6n, 10n ** 18n])("is never wrong at near-ties of 1/%s", async (nearTies) => {
        await expectOptimum(oddities(directed, nearTies));
        await forSeeds(Math.ceil(runs / 2), (random) =>
          expectOptimum(randomCase(random, { maxSize: maxSize - 1, directed, nearTies })),
        );
      });
    });

    test("solves the empty graph", () => expectOptimum({ directed: false, edges: [], thresholds: [], scale: 1n }));
  });
});

import { describe, expect, test } from "vitest";
import { solve } from "../../src/planning/solve.js";
import { forSeeds, instanceOf } from "../support/cases.js";
import { COMBINATIONS, conditionedCase } from "../support/conditions.js";

function optionsOf(problem, { graph, conditions }) {
  const { maxRounds, quota, budget, require, forbid } = conditions;
  const ids = (vertices) => vertices?.map((v) => `v${v}`);
  return {
    problem,
    maxRounds,
    coverage: quota === undefined ? undefined : `${quota}/${graph.thresholds.length}`,
    budget: budget === undefined ? undefined : `${budget}/${problem === "otvw" ? graph.scale : 1}`,
    require: ids(require),
    forbid: ids(forbid),
  };
}

const path = (size) =>
  instanceOf({
    directed: false,
    edges: Array.from({ length: size - 1 }, (_, v) => [v, v + 1, 1n]),
    thresholds: new Array(size).fill(1n),
  });

describe.each(["tssw", "otvw"])("auto for %s", (problem) => {
  const combinations = COMBINATIONS.filter(
    (names) => problem === "otvw" || names.length > 2 || !names.includes("offers"),
  );
  test.each(combinations.map((names) => [names.join(" and "), names]))("is optimal under %s", (title, names) =>
    forSeeds(1, async (random) => {
      for (const _ of title) random.next();
      const nearTies = [undefined, 10n ** 6n, 10n ** 18n][random.below(3)];
      const example = conditionedCase(random, problem, names, { minSize: 5, nearTies });
      const result = await solve(instanceOf(example.graph), {
        ...optionsOf(problem, example),
        threads: 1 + random.below(2),
      });
      expect(result.warnings).toEqual([]);
      expect(result.status).toBe(example.value === undefined ? "infeasible" : "optimal");
      if (example.value === undefined) return;
      const scale = problem === "otvw" && !names.includes("budget") ? example.graph.scale : 1n;
      expect(result.objective.n * scale).toBe(example.value * result.objective.d);
    }),
  );

  test("proves a path, on which a payment reaches two vertices a round", async () => {
    const result = await solve(path(70), { problem, maxRounds: 3 });
    expect([result.status, result.objective.toFraction()]).toEqual(["optimal", "10"]);
  });

  test("finds that a budget is too small for a coverage", async () => {
    const result = await solve(path(70), { problem, maxRounds: 3, budget: 4, coverage: "29/70" });
    expect(result).toMatchObject({ status: "infeasible", stopReason: "proved" });
  });

  test("ends by itself when it is to skip the proof", async () => {
    const result = await solve(path(70), { problem, maxRounds: 3, budget: 4, method: "heuristic" });
    expect([result.stopReason, result.objective.toFraction()]).toEqual(["heuristic", "28"]);
  });
});

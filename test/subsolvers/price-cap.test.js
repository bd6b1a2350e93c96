import { describe, expect, test } from "vitest";
import { createInstance, generate, solve } from "../../src/index.js";
import { withCappedPrices } from "../../src/solver/subsolver/price-cap.js";
import { Random } from "../../src/util/random.js";
import { caseOf, forSeeds } from "../support/cases.js";
import { COMBINATIONS, conditionedCase } from "../support/conditions.js";
import { milpIncumbent, taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";

const DEAR = 10n ** 15n;

describe.each(["tssw", "otvw"])("in %s", (problem) => {
  test("capping never raises a cost, and keeps the optimum while incentives are no tiny part of a threshold", async () => {
    let capped = 0;
    await forSeeds(300, (random) => {
      const drawn = conditionedCase(random, problem, ["costs", ...COMBINATIONS[random.below(COMBINATIONS.length)]]);
      const graph = { ...drawn.graph, costs: drawn.graph.costs.map((cost) => (random.next() < 0.2 ? DEAR : cost)) };
      const task = taskOf(problem, graph, drawn.conditions);
      const network = withCappedPrices(task);
      if (network !== task.network) capped++;
      expect(graph.costs.filter((cost, v) => network.cost[v] > cost)).toEqual([]);
      expect(optimum(problem, caseOf(network), drawn.conditions)).toBe(optimum(problem, graph, drawn.conditions));
    });
    expect(capped).toBeGreaterThan(20);
  });

  test("one very dear vertex leaves a named formulation its proof", async () => {
    const edges = [0, 1, 2, 3, 4].map((v) => [v, (v + 1) % 5, 1n]);
    const graph = { directed: false, edges, thresholds: Array(5).fill(2n), costs: [DEAR, 2n, 3n, 2n, 3n] };
    const best = optimum(problem, graph);
    expect(await milpIncumbent(taskOf(problem, graph), "order", "glpk")).toMatchObject({
      objective: best,
      bound: best,
    });
  });
});

test.each([
  ["forbidden", { forbid: ["0"] }, 1],
  ["very dear", {}, "1e30"],
])("one %s vertex among long decimals leaves the other prices their digits", async (_, conditions, cost) => {
  const random = new Random(1);
  const shape = generate("random", { vertices: 22, degree: 5 });
  const edges = [...shape.edges()].map(({ source, target }) => ({ source, target, weight: random.next().toFixed(9) }));
  const nodes = shape.ids.map((id, v) => ({ id: v === 0 ? "0" : id, cost: v === 0 ? cost : 1 }));
  const instance = createInstance({ directed: false, nodes, edges }, { threshold: "majority" });
  const result = await solve(instance, { problem: "otvw", gap: "0.001", ...conditions });
  expect(["gap", "proved"]).toContain(result.stopReason);
});

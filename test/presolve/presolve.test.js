import { describe, expect, test } from "vitest";
import { assess } from "../../src/instance/spread/assess.js";
import { paymentsFor } from "../../src/instance/spread/schedule.js";
import { plainTask } from "../../src/instance/task.js";
import { capArcs } from "../../src/solver/presolve/cap.js";
import { contract } from "../../src/solver/presolve/contract.js";
import { seedDominant } from "../../src/solver/presolve/dominant-seeds.js";
import { peel } from "../../src/solver/presolve/peel.js";
import { lift, presolve } from "../../src/solver/presolve/presolve.js";
import { split } from "../../src/solver/presolve/split.js";
import { bestOrder } from "../../src/solver/search/subsets.js";
import { forSeeds, majorityCase, networkOf, randomCase } from "../support/cases.js";
import { optimum } from "../support/oracle.js";

const size = (network) =>
  network.size + network.in.vertex.length + Number(network.in.weight.reduce((a, b) => a + b, 0n));

/** Each rule as a function from a network to its pieces. */
const RULES = {
  peel: (problem, network, pay) => [peel(problem, network, pay)],
  split,
  cap: (_, network) => [{ network: capArcs(network), vertices: [...network.threshold.keys()] }],
  contract: (_, network) => [contract(network)],
  domination: (_, network, pay) => [seedDominant(network, pay)],
  all: (problem, network, pay) => {
    const { base, residuals } = presolve(problem, network);
    for (const [v, amount] of base.entries()) pay(v, amount);
    return residuals;
  },
};

describe.each(["tssw", "otvw"])("%s", (problem) => {
  const rules = Object.keys(RULES).filter((rule) => !["contract", "domination"].includes(rule) || problem === "tssw");
  test.each(rules)("optimal pieces lift to an optimal solution after %s", async (rule) => {
    let changed = 0;
    await forSeeds(600, (random) => {
      const nearTies = random.next() < 0.1 ? 10n ** 18n : undefined;
      const options = { maxSize: 8, density: 0.15 + 0.4 * random.next(), costs: random.next() < 0.3, nearTies };
      const graph = (random.next() < 0.5 ? randomCase : majorityCase)(random, options);
      const network = networkOf(graph);
      const base = graph.thresholds.map(() => 0n);
      const pieces = RULES[rule](problem, network, (v, amount) => {
        base[v] += amount;
      });
      if (pieces.reduce((total, piece) => total + size(piece.network), 0) < size(network)) changed++;
      const payments = pieces.map((piece) => paymentsFor(problem, piece.network, bestOrder(problem, piece.network)));
      expect(assess(plainTask(problem, network), lift(base, pieces, payments))?.objective).toBe(
        optimum(problem, graph),
      );
    });
    expect(changed).toBeGreaterThan(100);
  });
});

test("a cycle of relays contracts to nothing", () => {
  const edges = Array.from({ length: 500 }, (_, v) => [v, (v + 1) % 500, 1n]);
  const { base, residuals } = presolve("tssw", networkOf({ directed: false, edges, thresholds: Array(500).fill(1n) }));
  expect(residuals).toEqual([]);
  expect(base.filter((seed) => seed > 0n)).toHaveLength(1);
});

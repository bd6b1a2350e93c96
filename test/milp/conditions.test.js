import { describe, expect, test } from "vitest";
import { unattainableObjective } from "../../src/instance/spread/assess.js";
import { verify } from "../../src/instance/spread/verify.js";
import { asking, createTask, PROBLEMS } from "../../src/instance/task.js";
import { solve } from "../../src/planning/solve.js";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { roundsFormulation } from "../../src/solver/milp/formulations/rounds.js";
import { immediateSolution, mostReached, obstacleTo } from "../../src/solver/portfolio/feasibility.js";
import { SubsolverContext } from "../../src/solver/subsolver/context.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { forSeeds, instanceOf } from "../support/cases.js";
import { milpIncumbent, taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";
import { CONDITIONS, conditionedCase, objectiveOf, optionsOf, PAIRS } from "./conditions.js";

const COMBINATIONS = [...CONDITIONS.map((name) => [name]), ...PAIRS, CONDITIONS];

/** The task as `solve` makes it from the options, and its least objective, or undefined if it has no solution. */
function posed(problem, { graph, conditions }) {
  const task = createTask(instanceOf(graph), problem, optionsOf(problem, graph, conditions));
  const best = optimum(problem, graph, conditions);
  const counts = best !== undefined && conditions.budget !== undefined;
  return { task, least: counts ? BigInt(task.network.size) - best : best };
}

describe.each([
  { formulation: "rounds", backend: "glpk", runs: 25, maxSize: 6 },
  { formulation: "order", backend: "highs", runs: 6, maxSize: 5 },
  { formulation: "order", backend: "glpk", runs: 6, maxSize: 5 },
  { formulation: "rounds", backend: "jslp", runs: 2, maxSize: 4 },
])("$formulation on $backend", ({ formulation, backend, runs, maxSize }) => {
  describe.each(PROBLEMS)("for %s", (problem) => {
    const combinations = COMBINATIONS.filter(
      (names) => problem === "otvw" || names.length > 2 || !names.includes("offers"),
    );
    test.for(combinations.map((names) => names.join(", ")))("agrees with exhaustive search under %s", (names) =>
      forSeeds(runs, async (random) => {
        const { task, least } = posed(problem, conditionedCase(random, problem, names.split(", "), { maxSize }));
        const found = await milpIncumbent(task, formulation, backend);
        expect(found).toEqual({ ending: "finished", objective: least, bound: least ?? unattainableObjective(task) });
      }),
    );

    test.each([10n ** 6n, 10n ** 18n])("is never wrong under conditions at near-ties of 1/%s", (nearTies) =>
      forSeeds(4 * runs, async (random) => {
        const names = COMBINATIONS[random.below(COMBINATIONS.length)];
        const { task, least } = posed(problem, conditionedCase(random, problem, names, { maxSize: 4, nearTies }));
        const { objective, bound } = await milpIncumbent(task, formulation, backend);
        if (least === undefined) return expect(objective).toBeUndefined();
        expect(bound).toBeLessThanOrEqual(least);
        expect(objective ?? least).toBeGreaterThanOrEqual(least);
      }),
    );
  });
});

test.each(PROBLEMS)("clusters on glpk agrees with exhaustive search for %s under all but a deadline", (problem) =>
  forSeeds(150, async (random) => {
    const names = CONDITIONS.filter((name) => name !== "max-rounds" && random.next() < 0.4);
    const { task, least } = posed(problem, conditionedCase(random, problem, names, { maxSize: 6 }));
    const found = await milpIncumbent(task, "clusters", "glpk");
    expect(found).toEqual({ ending: "finished", objective: least, bound: least ?? unattainableObjective(task) });
  }),
);

test.each(PROBLEMS)(
  "%s with forbidden vertices: who is out of reach, and a first solution if there is one",
  (problem) =>
    forSeeds(200, (random) => {
      const names = ["forbid", ...CONDITIONS.filter((name) => name !== "budget" && random.next() < 0.4)];
      const { graph, conditions } = conditionedCase(random, problem, names, { maxSize: 6 });
      const { task, least } = posed(problem, { graph, conditions });
      // With money no object, the most that can activate is everyone who is not out of reach.
      const reachable = optimum(problem, graph, { ...conditions, require: [], quota: 0, budget: 10n ** 9n });
      const unreachable = obstacleTo({ ...asking(task, task.goal.total), required: [] })?.vertices ?? [];
      expect([BigInt(task.network.size - unreachable.length), mostReached(task)]).toEqual([reachable, reachable]);
      if (!task.network.offers) expect(conditions.forbid).toEqual(expect.arrayContaining(unreachable));
      expect(immediateSolution(task) === undefined).toBe(least === undefined);
    }),
);

describe.each([
  { formulation: "rounds", backend: "glpk" },
  { formulation: "order", backend: "highs" },
])("solve with $formulation on $backend", (method) => {
  test.each(PROBLEMS)("gives the optimum of %s in the user's units, and a result that verifies", (problem) =>
    forSeeds(2, async (random) => {
      const names = CONDITIONS.filter(() => random.next() < 0.5);
      const drawn = conditionedCase(random, problem, names, { minSize: 4, maxSize: 5 });
      const [graph, { conditions }] = [{ ...drawn.graph, scale: 6n }, drawn];
      const expected = objectiveOf(problem, graph, conditions)?.toFraction();
      const result = await solve(instanceOf(graph), { ...method, ...optionsOf(problem, graph, conditions) });
      const stored = JSON.parse(JSON.stringify(result));
      const status = expected === undefined ? "infeasible" : "optimal";
      expect([stored.status, stored.objective, stored.bound]).toEqual([status, expected, expected]);
      if (expected !== undefined) expect(verify(instanceOf(graph), stored).violations).toEqual([]);
    }),
  );

  // v0 → v1 → v2 → v3, and v4 alone.
  const chain = instanceOf({
    directed: true,
    edges: [0, 1, 2].map((v) => [v, v + 1, 1n]),
    thresholds: Array(5).fill(1n),
  });

  test.each([
    [{ forbid: ["v2", "v4"] }, ["v4"], /cannot be reached/],
    [{ forbid: ["v0", "v1", "v3"], problem: "otvw", coverage: 0.8 }, ["v0", "v1"], /cannot be reached/],
    [{ forbid: ["v1", "v2", "v3"], maxRounds: 1 }, ["v2", "v3"], /cannot be reached/],
    [{ require: ["v0", "v4"], budget: 1.9 }, [], /required vertices cost more/],
    [{ coverage: 1, budget: "3/2", problem: "otvw" }, [], /budget is too small/],
  ])("finds %j impossible, with %j out of reach", async (options, unreachable, reason) => {
    const expected = { status: "infeasible", stopReason: "proved", unreachable, reason: expect.stringMatching(reason) };
    expect(await solve(chain, { ...method, ...options })).toMatchObject(expected);
  });
});

describe("rounds under a deadline", () => {
  const modelOf = (task) => roundsFormulation(new SubsolverContext(new Incumbent(task), "test")).model;

  test.each(PROBLEMS)("builds no later round for %s", (problem) => {
    const edges = Array.from({ length: 29 }, (_, v) => [v, v + 1, 1n]);
    const path = { directed: false, edges, thresholds: Array(30).fill(1n) };
    const lastRound = (conditions) =>
      Math.max(...modelOf(taskOf(problem, path, conditions)).columns.map(({ meaning }) => meaning.round ?? 0));
    expect([0, 1, 3, undefined].map((maxRounds) => lastRound({ maxRounds }))).toEqual([0, 1, 3, 29]);
  });

  test.each(PROBLEMS)("does not let one active neighbour make a vertex half active in %s", async (problem) => {
    // v2 and v3 each need v0 and v1. By the threshold rows alone, v0 would give half of each, and so the second vertex.
    const edges = [0, 1].flatMap((u) => [2, 3].map((v) => [u, v, 1n]));
    const graph = { directed: true, edges, thresholds: [1n, 1n, 2n, 2n] };
    const model = modelOf(taskOf(problem, graph, { maxRounds: 1, quota: 2, require: [0] }));
    const { bound } = await (await loadBackend("glpk")).open(model).solve({ integral: false, seconds: 100 });
    expect(bound).toBeCloseTo(4 / 3);
  });
});

// An easier question never gets a worse answer.
import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { createTask } from "../../src/instance/task.js";
import { independentTasks } from "../../src/solver/presolve/split.js";
import { caseOf, forSeeds } from "../support/cases.js";
import { COMBINATIONS, conditionedCase } from "../support/conditions.js";
import { optimum } from "../support/oracle.js";
import { solveInPlace } from "../support/subsolvers.js";

describe.each(["tssw", "otvw"])("in %s", (problem) => {
  test("the optima of the components add up to that of the whole, under a deadline", async () => {
    let split = 0;
    await forSeeds(150, (random) => {
      const names = ["maxRounds", ...["costs", "require", "forbid"].filter(() => random.next() < 0.4)];
      const { task, objective } = conditionedCase(random, problem, names, { density: 0.2 });
      const optima = independentTasks(task).map(({ task: { network, deadline, required, forbidden } }) =>
        optimum(problem, caseOf(network), { maxRounds: deadline, require: required, forbid: forbidden }),
      );
      if (optima.length > 1) split++;
      expect(optima.includes(undefined) ? undefined : optima.reduce((a, b) => a + b)).toBe(objective);
    });
    expect(split).toBeGreaterThan(50);
  });

  test("the portfolio proves what exhaustive search finds, on graphs too large for the plan to solve", async () => {
    let searched = 0;
    await forSeeds(30, async (random) => {
      const names = COMBINATIONS[random.below(COMBINATIONS.length)];
      const nearTies = [undefined, undefined, 10n ** 18n][random.below(3)];
      const { task, objective } = conditionedCase(random, problem, names, { minSize: 9, maxSize: 9, nearTies });
      if (objective === undefined) return;
      const found = await solveInPlace(task);
      expect([found.objective, found.bound]).toEqual([objective, objective]);
      searched += found.parts;
    });
    expect(searched).toBeGreaterThan(10);
  });

  describe("on a tree, which a fast path solves for everyone", () => {
    const tree = generate("tree", { vertices: 2000, threshold: "majority" });
    /** With nothing but the plain version to go by. */
    const fromPlain = async (conditions) => {
      const without = ["greedy", "annealing", "exchange", "neighbourhoods"];
      return solveInPlace(createTask(tree, problem, conditions), { method: "heuristic", without });
    };

    test("a long deadline and an ample budget are proved at once", async () => {
      const { objective } = await fromPlain({});
      expect(await fromPlain({ maxRounds: 500 })).toMatchObject({ objective, bound: objective, parts: 1 });
      expect(await fromPlain({ budget: objective })).toMatchObject({ objective: 0n, parts: 1 });
    });

    test("a high coverage costs no more, and its bound loses no more than the vertices left out", async () => {
      const [plain, easier] = [await fromPlain({}), await fromPlain({ coverage: "1998/2000" })];
      expect(easier.objective).toBeLessThanOrEqual(plain.objective);
      expect(easier.bound).toBeGreaterThanOrEqual(plain.bound - 2n);
    });

    test("a budget just short of the optimum leaves someone out", async () => {
      const { objective } = await fromPlain({});
      expect((await fromPlain({ budget: objective - 1n })).bound).toBeGreaterThan(0n);
    });
  });
});

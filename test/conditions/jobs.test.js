import { describe, expect, test } from "vitest";
import { searchPayments } from "../../src/exact/payment-search.js";
import { Incumbent, SubsolverContext } from "../../src/subsolver/context.js";
import { forSeeds, majorityCase } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { COMBINATIONS, conditionedCase, jobsOf, runJobs } from "./support.js";

const NEAR_TIES = [undefined, undefined, undefined, 10n ** 6n, 10n ** 18n];

function expectValid(incumbent, objective) {
  if (objective === undefined) return expect(incumbent.best).toBeUndefined();
  expect(incumbent.bound).toBeLessThanOrEqual(objective);
  if (incumbent.best) expect(incumbent.best.objective).toBeGreaterThanOrEqual(objective);
}

function expectProved(incumbent, objective) {
  expect(incumbent.best?.objective).toBe(objective);
  if (objective === undefined) expect(incumbent.bound).toBeGreaterThanOrEqual(incumbent.unattainableObjective);
  else expect(incumbent.bound).toBe(objective);
}

describe.each(["tssw", "otvw"])("%s", (problem) => {
  /** Checks `runs` cases of every combination of conditions. */
  const forCases = (runs, check, scales = NEAR_TIES) =>
    forSeeds(runs, async (random) => {
      for (const names of COMBINATIONS) {
        await check(conditionedCase(random, problem, names, { nearTies: scales[random.below(scales.length)] }));
      }
    });

  test("exact search proves the optimum, or that there is none", () =>
    forCases(12, async ({ task, objective }) => expectProved(await runJobs(task, ["exact search"]), objective)));

  test("the search over payments claims no more than rounded incentives allow, and otherwise the optimum", () =>
    forCases(12, ({ task, objective }) => {
      const context = new SubsolverContext(new Incumbent(task), "search");
      Array.from(searchPayments(context));
      if (problem === "tssw" || context.scaled.exact) expectProved(context.incumbent, objective);
      else expectValid(context.incumbent, objective);
    }));

  test("core search proves the optimum under a deadline, with any other conditions", () =>
    forSeeds(10, async (random) => {
      for (const names of COMBINATIONS) {
        const { task, objective } = conditionedCase(random, problem, [...names, "maxRounds"]);
        expectProved(await runJobs(task, ["core search"]), objective);
      }
    }));

  test("core search agrees with the search over payments on larger graphs, where it has much to learn", () =>
    forSeeds(25, async (random) => {
      const [size, density] = problem === "tssw" ? [17, 0.3] : [12, 0.25];
      const graph = majorityCase(random, { minSize: size, maxSize: size, density, maxWeight: 2, costs: true });
      const goal = [{}, { quota: size - 3 }, { budget: 7n }][random.below(3)];
      const task = taskOf(problem, graph, { maxRounds: 1 + random.below(3), ...goal });
      const { best } = await runJobs(task, ["exact search"]);
      expectProved(await runJobs(task, ["core search"]), best.objective);
      expectValid(await runJobs(task, ["counting bound", "linear bound"], { ticks: 1e7 }), best.objective);
    }));

  test("core search claims no more than rounded numbers allow", () =>
    forSeeds(100, async (random) => {
      const names = [...COMBINATIONS[random.below(COMBINATIONS.length)], "maxRounds"];
      const { task, objective } = conditionedCase(random, problem, names, { nearTies: 10n ** 18n });
      expectValid(await runJobs(task, ["core search"]), objective);
    }));

  test("the MILP runs on the backend that was asked for", () =>
    forSeeds(10, async (random) => {
      const { task, objective } = conditionedCase(random, problem, ["maxRounds", "coverage"], { maxSize: 5 });
      const methods = new Set();
      const incumbent = new Incumbent(task, ({ method }) => methods.add(method));
      Array.from(await jobsOf(incumbent, { backend: "glpk" }).at(-1).start());
      expectProved(incumbent, objective);
      expect([...methods]).toEqual(["rounds on glpk"]);
    }));

  test.each([
    ["counting bound", 20, 0.4],
    ["linear bound", 6, 0.6],
  ])("the %s never passes the optimum, and often meets it", async (name, runs, share) => {
    let [positive, met] = [0, 0];
    await forCases(runs, async ({ task, objective }) => {
      const incumbent = await runJobs(task, [name], { ticks: 2e6 });
      expectValid(incumbent, objective);
      if (objective > 0n) positive++;
      if (objective > 0n && incumbent.bound * 100n >= objective * 99n) met++;
    });
    expect(met / positive).toBeGreaterThan(share);
  });

  test.each([
    [["greedy"], 0.7],
    [["annealing"], 0.85],
    [["greedy", "exchange"], 0.9],
  ])("%s ends by itself, mostly at the optimum", async (names, share) => {
    let [feasible, optimal] = [0, 0];
    await forCases(4, async ({ task, objective }) => {
      const incumbent = await runJobs(task, names);
      expectValid(incumbent, objective);
      if (objective !== undefined) feasible++;
      if (incumbent.best && incumbent.best.objective * 100n <= objective * 101n) optimal++;
    });
    expect(optimal / feasible).toBeGreaterThan(share);
  });

  test("greedy always finds a solution, unless both a budget and a coverage stand in its way", () =>
    forCases(
      10,
      async ({ task, objective }) => {
        if (task.budget !== undefined && task.quota > 0) return;
        expect((await runJobs(task, ["greedy"])).best !== undefined).toBe(objective !== undefined);
      },
      [undefined],
    ));
});

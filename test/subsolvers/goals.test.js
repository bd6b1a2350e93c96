// Every subsolver that opts in to a goal or to scenarios, alone, against exhaustive search. So are the portfolio and the models.
import { describe, expect, test } from "vitest";
import { obstacleTo } from "../../src/solver/portfolio/feasibility.js";
import { SUBSOLVERS } from "../../src/solver/portfolio/table.js";
import { featuresOf, isSupported } from "../../src/solver/subsolver/features.js";
import { forSeeds } from "../support/cases.js";
import { anyNames, GOAL_COMBINATIONS, goalCase } from "../support/goals.js";
import { milpIncumbent } from "../support/milp.js";
import { runAlone, solveInPlace } from "../support/subsolvers.js";

const COARSE = { threshold: 2n, cost: 2n, total: 2n ** 20n };
const PROBLEMS = ["tssw", "otvw"];

/** The names of a case's conditions, for each kind of task. */
const KINDS = {
  rewards: (random) => [
    ...GOAL_COMBINATIONS[random.below(GOAL_COMBINATIONS.length)],
    ...(random.next() < 0.4 ? anyNames(random) : []),
  ],
  scenarios: (random) => anyNames(random, [["table"], ["dropout"], ["table", "dropout"]][random.below(3)]),
  reverseSets: (random) => anyNames(random, ["uniform"]),
};

/** The share of the cases with something to find in which a subsolver must find the optimum, or prove half of it. */
const SHARES = { heuristic: 0.6, bound: 0.3, exact: 0.75, "plain bound": 0.1 };

const RUNS = { "payment search": 400, components: 40 };

const PAIRINGS = SUBSOLVERS.flatMap((entry) =>
  Object.keys(KINDS)
    .filter(
      (kind) =>
        entry.supports.includes(kind) && (entry.needs ?? []).every((need) => need === kind || need === "deadline"),
    )
    .map((kind) => ({ name: entry.name, kind, entry })),
);

test.each(PAIRINGS)("$name is never wrong, and does its work, with $kind", async ({ name, kind, entry }) => {
  const isModel = "formulation" in entry;
  const done = [];
  await forSeeds(RUNS[name] ?? (isModel ? 20 : 60), async (random) => {
    const problem = kind === "reverseSets" ? "tssw" : PROBLEMS[random.below(2)];
    let drawn;
    do drawn = goalCase(random, problem, KINDS[kind](random), isModel ? { maxSize: 4 } : {});
    while (!isSupported(featuresOf(drawn.task), entry));
    const { task, objective: optimum } = drawn;
    const limits = random.next() < 0.15 ? COARSE : undefined;
    const found = await runAlone(task, entry, {
      ticks: entry.role === "exact" || name === "scenario bound" ? 3e8 : 4e6,
      limits,
    });
    const mustProve = entry.role === "exact" && found.exact;
    if (optimum === undefined) {
      expect(found.objective).toBeUndefined();
      if (mustProve) expect(found.infeasible).toBe(true);
      return;
    }
    expect(found.bound).toBeLessThanOrEqual(optimum);
    expect(found.objective ?? optimum).toBeGreaterThanOrEqual(optimum);
    if (mustProve) expect([found.bound, found.objective]).toEqual([optimum, optimum]);
    if (entry.role === "heuristic" && found.start !== optimum) done.push(found.objective === optimum);
    if (entry.role !== "heuristic" && optimum > 0n) done.push(2n * found.bound >= optimum);
  });
  expect(done.filter(Boolean).length / done.length).toBeGreaterThan(SHARES[name] ?? SHARES[entry.role]);
});

describe.each(PROBLEMS)("%s", (problem) => {
  const solvers = {
    "the portfolio": (task) => (obstacleTo(task) ? {} : solveInPlace(task)),
    "rounds on glpk.js": (task) => milpIncumbent(task, "rounds", "glpk"),
  };
  const expectOptimum = async (solver, { task, objective }) => {
    const found = await solvers[solver](task);
    expect(found.objective).toBe(objective);
    if (objective !== undefined) expect(found.bound).toBe(objective);
  };

  test.each(Object.keys(solvers))("%s proves each part of a goal, and each pair, with each condition", (solver) =>
    forSeeds(1, async (random) => {
      for (const names of GOAL_COMBINATIONS) await expectOptimum(solver, goalCase(random, problem, names));
    }),
  );

  test.each(Object.keys(solvers))("%s proves the best mean over scenarios", (solver) =>
    forSeeds(40, (random) => expectOptimum(solver, goalCase(random, problem, KINDS.scenarios(random), { maxSize: 4 }))),
  );

  test("rewards too long for doubles leave the bound valid, and the solution within rounding of the best", () =>
    forSeeds(25, async (random) => {
      const { task, objective } = goalCase(random, problem, [...anyNames(random), "rewards", "long", "budget"], {
        maxSize: 4,
      });
      const found = await solveInPlace(task, { without: ["exchange", "swaps"] });
      if (objective === undefined) return expect(found.objective).toBeUndefined();
      expect(found.bound).toBeLessThanOrEqual(objective);
      expect((found.objective ?? objective) - objective).toBeLessThan(10n ** 9n);
    }));
});

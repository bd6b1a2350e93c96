// Rewards, active vertices and groups through the public functions, against exhaustive search.
import { describe, expect, test } from "vitest";
import {
  createInstance,
  curve,
  exportModel,
  simulate,
  solutionFromVariables,
  solve,
  stress,
  verify,
  verifyCertificate,
} from "../../src/index.js";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { exportedNumbers } from "../../src/solver/milp/export-numbers.js";
import { CATALOGUE } from "../../src/solver/milp/formulations/catalogue.js";
import { nameOf } from "../../src/solver/milp/writers/names.js";
import { forSeeds } from "../support/cases.js";
import { anyNames, fraction, goalCase } from "../support/goals.js";

const ONE = { threads: 1, timeLimit: 30 };
const json = (value) => JSON.parse(JSON.stringify(value));
const seedsOf = ({ amounts }) => amounts.flatMap((amount, v) => (amount > 0n ? [`v${v}`] : []));

describe.each(["tssw", "otvw"])("%s", (problem) => {
  test("solve states the optimum in the user's terms, and verify accepts its JSON", () =>
    forSeeds(14, async (random) => {
      const { instance, options, value } = goalCase(random, problem, anyNames(random));
      const result = await solve(instance, { ...options, ...ONE });
      expect([result.status, result.objective?.toFraction(), result.warnings]).toEqual([
        value ? "optimal" : "infeasible",
        value,
        [],
      ]);
      if (value) expect(verify(instance, json(result)).violations).toEqual([]);
    }));

  test("verify accepts just the plans that meet the conditions", () =>
    forSeeds(150, (random) => {
      const {
        instance,
        options: { problem: _, ...conditions },
        plans,
        task,
      } = goalCase(
        random,
        problem,
        anyNames(random).filter((name) => name !== "offers"),
      );
      const most = (v) =>
        task.goal.active.includes(v) ? 0 : problem === "tssw" ? 1 : Number(task.network.threshold[v]);
      const drawn = instance.ids.map((_, v) => BigInt(random.below(most(v) + 1)));
      const amounts = plans.length > 0 && random.next() < 0.5 ? plans[random.below(plans.length)].amounts : drawn;
      const incentives = instance.ids.map((id, v) => ({ id, amount: amounts[v] }));
      const check = verify(instance, problem === "tssw" ? { seeds: seedsOf({ amounts }) } : { incentives }, conditions);
      const known = plans.find((plan) => `${plan.amounts}` === `${amounts}`);
      expect(check.valid).toBe(known !== undefined);
      if (known) expect([check.cost.n, check.reward.n]).toEqual([known.cost, known.reward]);
    }));

  test.each([[[]], [["table"]]])("the curve is the Pareto front, with %j", (always) =>
    forSeeds(always.length > 0 && problem === "otvw" ? 4 : 8, async (random) => {
      const names = [
        ...always,
        ...anyNames(random).filter((name) => name !== "budget" && name !== "coverage"),
        "nothing",
      ];
      const {
        instance,
        options: { coverage: _, ...options },
        plans,
        task,
      } = goalCase(random, problem, names, { maxSize: 4 });
      const front = plans
        .filter(
          (own) =>
            !plans.some(
              ({ cost, reward }) =>
                cost <= own.cost && reward >= own.reward && (cost < own.cost || reward > own.reward),
            ),
        )
        .sort((a, b) => Number(a.cost - b.cost))
        .map(({ cost, reward }) => `${cost}: ${fraction(reward, BigInt(task.scenarios?.count ?? 1))}`);
      const { status, points } = await curve(instance, { ...options, ...ONE });
      expect(status).toBe(plans.length > 0 ? "optimal" : "infeasible");
      expect(points.map(({ cost, reward }) => `${cost}: ${reward.toFraction()}`)).toEqual([...new Set(front)]);
    }),
  );

  test.each([
    ["order", []],
    ["rounds", []],
    ["rounds", ["table"]],
  ])("the exported %s model with %j has the optimum, and its answer reads back", (formulation, always) =>
    forSeeds(15, async (random) => {
      const { instance, options, task, value } = goalCase(random, problem, anyNames(random, always), { maxSize: 4 });
      const { variables } = exportModel(instance, { ...options, formulation });
      const { model } = CATALOGUE[formulation].build(exportedNumbers(instance, task));
      expect(variables.map(({ name }) => name)).toEqual(
        expect.arrayContaining(model.columns.map(({ meaning }) => nameOf(meaning))),
      );
      const answer = await (await loadBackend("glpk")).open(model).solve({ integral: true, seconds: 20 });
      if (!value) return expect(answer.status).toBe("infeasible");
      const values = new Map(model.columns.map(({ meaning }, j) => [nameOf(meaning), answer.point[j]]));
      const { problem: _, ...conditions } = options;
      const check = verify(instance, solutionFromVariables(instance, values, options), conditions);
      expect([check.violations, check.objective.toFraction()]).toEqual([[], value]);
    }),
  );
});

test("solutions lists every optimal seed set that has no seed to spare", () =>
  forSeeds(25, async (random) => {
    const { instance, options, optimal } = goalCase(random, "tssw", anyNames(random), { maxSize: 6 });
    const sets = optimal.map(seedsOf);
    const minimal = sets.filter(
      (own) => !sets.some((other) => other.length < own.length && other.every((id) => own.includes(id))),
    );
    const most = random.next() < 0.7 ? 100 : 2;
    const {
      solutions = [],
      solutionsComplete,
      inEvery,
      inSome,
    } = await solve(instance, { ...options, ...ONE, solutions: most });
    expect(new Set(solutions.map(String)).size).toBe(Math.min(most, minimal.length));
    expect(minimal).toEqual(expect.arrayContaining(solutions));
    if (minimal.length > 0) expect(solutionsComplete).toBe(minimal.length <= most);
    if (!solutionsComplete) return expect(inEvery).toBeUndefined();
    expect(inEvery).toEqual(instance.ids.filter((id) => minimal.every((set) => set.includes(id))));
    expect(inSome).toEqual(instance.ids.filter((id) => minimal.some((set) => set.includes(id))));
  }));

test("a substitute is the best seed at no greater cost that keeps the conditions", () =>
  forSeeds(80, async (random) => {
    const names = [...anyNames(random).filter((name) => !/budget|overage|require/.test(name)), "nothing"];
    const {
      instance,
      options: { problem: _, ...conditions },
      plans,
    } = goalCase(random, "tssw", names);
    if (plans.length === 0) return;
    const seeds = seedsOf(plans[random.below(plans.length)]);
    const { losses, substitutesComplete } = await stress(instance, { seeds, conditions }, { trials: 1 });
    expect([losses.length, substitutesComplete]).toEqual([seeds.length, true]);
    for (const { id, substitute } of losses) {
      const kept = seeds.filter((seed) => seed !== id);
      const others = plans.filter((plan) => {
        const [added, ...more] = seedsOf(plan).filter((seed) => !kept.includes(seed));
        return (
          added &&
          added !== id &&
          more.length === 0 &&
          seedsOf(plan).length === seeds.length &&
          instance.cost(added).lte(instance.cost(id))
        );
      });
      expect(substitute && Number(substitute.reward.n)).toBe(
        others.length > 0 ? Math.max(...others.map(({ reward }) => Number(reward))) : undefined,
      );
      if (substitute)
        expect(
          simulate(instance, { seeds: [...kept, substitute.id] }, { maxRounds: conditions.maxRounds }).active,
        ).toBe(substitute.active);
    }
  }));

describe("on a path of two groups", () => {
  const nodes = ["a", "b", "c", "d"].map((id, v) => ({
    id,
    threshold: 1,
    reward: `${v}/2`,
    group: v < 2 ? "north" : "south",
    active: v === 0,
  }));
  const edges = [
    ["a", "b"],
    ["c", "d"],
  ].map(([source, target]) => ({ source, target }));
  const path = createInstance({ formatVersion: 3, directed: true, nodes, edges });

  test("a result tells the reward, what comes unaided, and each group's part", async () => {
    const result = json(await solve(path, { budget: 1, ...ONE }));
    expect(result).toMatchObject({
      formatVersion: 3,
      seeds: ["c"],
      objective: "3",
      reward: "3",
      unaided: "1/2",
      active: 4,
      rounds: [
        ["a", "c"],
        ["b", "d"],
      ],
    });
    expect(result.groups).toEqual([
      { name: "north", vertices: 2, paid: 0, cost: "0", active: 2, reward: "1/2", totalReward: "1/2" },
      { name: "south", vertices: 2, paid: 1, cost: "1", active: 2, reward: "5/2", totalReward: "5/2" },
    ]);
  });

  test.each([
    [{ groupSeeds: "2..2" }, /group "north" has 1 vertex to choose from, and group-seeds asks for 2/],
    [{ groupSeeds: "..1", require: ["c", "d"] }, /group "south" has 2 required vertices, and group-seeds allows 1/],
    [{ groupSeeds: 1, budget: 1 }, /the 1 that group-seeds asks for in each group cost more than the budget/],
    [{ groupSeeds: "..1", maxRounds: 0 }, /the coverage, the limits on each group's seeds and the limit of 0 rounds/],
    [{ forbid: ["d"], maxRounds: 0 }, /comes from the limit of 0 rounds and the forbidden vertices$/],
    [{ forbid: ["c"], maxRounds: 1 }, /comes from the forbidden vertices$/],
  ])("%j is impossible, and the reason names the conditions", async (conditions, reason) => {
    expect((await solve(path, { ...conditions, ...ONE })).reason).toMatch(reason);
  });

  test("a deadline is not blamed on the offers alone", async () => {
    const offered = createInstance(
      {
        directed: true,
        nodes: [
          { id: "a", threshold: 1 },
          { id: "b", threshold: 2 },
        ],
        edges: edges.slice(0, 1),
      },
      { offers: "1:1" },
    );
    expect((await solve(offered, { problem: "incentives", maxRounds: 0 })).reason).toMatch(
      /comes from the limit of 0 rounds and the offers$/,
    );
  });

  test.each([
    [{ groupSeeds: "3..2" }, /at least 3 and at most 2/],
    [{ groupSeeds: "two" }, /not a range such as 2\.\.3/],
    [{ groupCoverage: 2 }, /group-coverage 2 is above 1/],
    [{ solutions: 0 }, /solutions "0" is not a whole number/],
    [{ solutions: 2, problem: "otvw" }, /needs the problem tssw/],
    [{ budget: 1, formulation: "clusters" }, /needs no rewards, limits on groups or scenarios/],
    [{ budget: 1, certificate: () => {} }, /certificate cannot state rewards/],
  ])("%j is refused", (options, message) => expect(solve(path, options)).rejects.toThrow(message));

  test("a start's incentive for a vertex that has adopted is dropped", async () => {
    const start = { incentives: ["a", "c"].map((id) => ({ id, amount: 1 })) };
    const { cost, incentives } = json(await solve(path, { problem: "otvw", budget: 2, start, timeLimit: 0 }));
    expect([cost, incentives]).toEqual(["1", [{ id: "c", amount: "1" }]]);
  });

  test("one scenario at full coverage still states its mean as a reward", async () => {
    expect(`${(await solve(path, { draw: "choice:1", coverage: 1, ...ONE })).planningMean}`).toBe("3");
  });

  test("limits on groups need groups", async () => {
    const plain = createInstance({ nodes: nodes.map(({ id }) => ({ id, threshold: 1 })), edges });
    await expect(solve(plain, { groupSeeds: "1.." })).rejects.toThrow(/group-seeds needs groups.*--group/);
  });

  test("a certificate covers active vertices and equal rewards, and proves nothing about other rewards", async () => {
    const equal = createInstance({
      formatVersion: 3,
      directed: true,
      nodes: nodes.map((node) => ({ ...node, reward: 3 })),
      edges,
    });
    let text = [];
    const result = await solve(equal, {
      budget: 0,
      ...ONE,
      certificate: (pieces) => {
        text = [...pieces];
      },
    });
    expect(await verifyCertificate(equal, text, { solution: result })).toMatchObject({ valid: true, optimal: true });
    expect(`${result.certifiedBound}`).toBe("6");
    expect((await verifyCertificate(path, text)).violations[0]).toMatch(/knows no rewards/);
  });
});

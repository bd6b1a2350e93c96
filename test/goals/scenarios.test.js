// Planning under uncertainty through the public functions and the command.
import { describe, expect, test } from "vitest";
import { createInstance, generate, solve, stress, verify } from "../../src/index.js";
import { pose } from "../../src/instance/pose.js";
import { reachOf } from "../../src/instance/spread/reach.js";
import { scratch, targetset } from "../cli/command.js";
import { forSeeds, instanceOf, randomCase } from "../support/cases.js";
import { anyNames, goalCase } from "../support/goals.js";

const ONE = { threads: 1, timeLimit: 20 };
const json = (value) => JSON.parse(JSON.stringify(value));

/** A hub with arcs of weight 1 to `count` leaves, each of which has one more arc of weight 3 from a vertex that stays inactive. */
function star(count) {
  const leaves = Array.from({ length: count }, (_, i) => `leaf${i}`);
  const nodes = ["hub", "idle", ...leaves].map((id) => ({ id, threshold: 1 }));
  const edges = leaves.flatMap((target) => [
    { source: "hub", target },
    { source: "idle", target, weight: 3 },
  ]);
  return createInstance({ directed: true, nodes, edges });
}

describe.each(["tssw", "otvw"])("%s", (problem) => {
  test.each(["auto", "rounds"])("%s proves the best mean over a table, which verify and stress repeat", (formulation) =>
    forSeeds(5, async (random) => {
      const { instance, options, value } = goalCase(random, problem, anyNames(random, ["table"]), { maxSize: 4 });
      const result = await solve(instance, {
        ...options,
        ...ONE,
        formulation,
        backend: formulation === "auto" ? "auto" : "glpk",
      });
      expect([result.status, result.objective?.toFraction(), result.estimate]).toEqual([
        value ? "optimal" : "infeasible",
        value,
        undefined,
      ]);
      if (!value) return;
      expect(verify(instance, json(result), { scenarioTable: options.scenarioTable }).violations).toEqual([]);
      const { meanReward, rewardInterval } = await stress(instance, result);
      expect([meanReward, rewardInterval.low, rewardInterval.high]).toEqual(
        Array(3).fill(expect.closeTo(result.planningMean.valueOf())),
      );
    }),
  );
});

/** The chance that a leaf's threshold is at most 1. */
const LAWS = [
  [{ draw: "uniform" }, 1 / 4],
  [{ draw: "uniform", reverseSets: false }, 1 / 4],
  [{ draw: "uniform:1/2,5/2" }, 1 / 4],
  [{ draw: "choice:1,2,2,3,1" }, 2 / 5],
  // (Φ(0) − Φ(−1)) / (1 − Φ(−1))
  [{ draw: "normal:1,1" }, 0.40571],
  [{ noise: 0.5 }, 1 / 2],
];

test.each(LAWS)(
  "under %j the planning mean and the estimate find the true mean, and verify draws the same again",
  async (doubt, chance) => {
    const instance = star(6);
    const result = await solve(instance, {
      ...doubt,
      dropout: 0.2,
      budget: 1,
      require: ["hub"],
      scenarios: 1000,
      ...ONE,
    });
    const truth = 0.8 * (1 + 6 * chance);
    expect(Math.abs(result.objective.valueOf() - truth)).toBeLessThan(0.15);
    expect(Math.abs(result.estimate.meanReward - truth)).toBeLessThan(0.1);
    expect([result.status, verify(instance, json(result)).violations]).toEqual(["optimal", []]);
    expect(result.estimate.upperBound > truth).toBe(result.conditions.reverseSets === true);
    expect(result.estimate.comparisons.map(({ name }) => name)).toEqual([
      "unaided",
      "nominal",
      "degree",
      "pagerank",
      "greedy",
    ]);
  },
);

test("the intervals of stress cover the exact mean reward at about their rate", async () => {
  const nodes = ["hub", "a", "b", "c"].map((id, v) => ({ id, threshold: 1, reward: 1 + 2 * v }));
  const edges = [
    ["hub", "a"],
    ["hub", "b"],
    ["a", "c"],
  ].map(([source, target]) => ({ source, target }));
  const instance = createInstance({ formatVersion: 3, directed: true, nodes, edges });
  const truth = 0.9 * (1 + 3 / 2 + 5 / 2 + 7 / 4);
  let covered = 0;
  for (let seed = 0; seed < 300; seed++) {
    const { rewardInterval } = await stress(
      instance,
      { seeds: ["hub"] },
      { draw: "choice:1,2", dropout: 0.1, trials: 150, seed },
    );
    covered += Number(rewardInterval.low <= truth && truth <= rewardInterval.high);
  }
  expect(covered / 300).toBeGreaterThan(0.92);
  expect(covered / 300).toBeLessThan(0.99);
});

test("reverse reachable sets give the mean of uniform thresholds, with weights, a deadline and dropout", () =>
  forSeeds(12, async (random) => {
    const instance = instanceOf(randomCase(random, { minSize: 3, maxSize: 7 }));
    const conditions = { draw: "uniform", dropout: random.below(2) / 4, maxRounds: [1, undefined][random.below(2)] };
    const { task } = pose(instance, "tssw", { ...conditions, budget: 2, scenarios: 5000, reverseSets: true });
    const onSets =
      Number(
        reachOf(
          task,
          instance.ids.map((_, v) => BigInt(v < 2)),
        ).reward,
      ) / 5000;
    const { meanActive } = await stress(instance, { seeds: ["v0", "v1"] }, { ...conditions, trials: 5000 });
    expect(Math.abs(onSets - meanActive)).toBeLessThan(0.12);
  }));

test("a plan that fits the noise of too few scenarios gets a warning", async () => {
  const instance = generate("random", { vertices: 60, degree: 3, threshold: "majority" });
  const { warnings } = await solve(instance, { draw: "choice:1,3,3", budget: 3, scenarios: 1, ...ONE });
  expect(warnings).toEqual([expect.stringMatching(/fits the noise of its 1 planning scenario/)]);
});

test.each([
  [{ noise: 0.1 }, /--budget B .* --coverage Q/],
  [{ budget: 1, scenarios: 5 }, /scenarios needs something uncertain/],
  [{ budget: 1, noise: 0.1, draw: "uniform" }, /noise and draw both say/],
  [{ budget: 1, noise: 0.1, margin: 0.1 }, /a margin and scenarios/],
  [{ budget: 1, draw: "poisson:2" }, /is not one of uniform, /],
  [{ budget: 1, draw: "uniform:3,1" }, /larger end first/],
  [{ budget: 1, draw: "normal:1" }, /needs two numbers/],
  [{ budget: 1, noise: 0.1, scenarios: 1e9 }, /too many for this network/],
  [{ budget: 1, noise: 0.1, formulation: "order" }, /order needs known thresholds/],
  [{ budget: 1, scenarioTable: { rows: [{ id: "hub", thresholds: [1] }] } }, /no row for "idle"/],
])("%j is refused", (options, message) => expect(solve(star(1), options)).rejects.toThrow(message));

test("a coverage that dropout rules out says so", async () => {
  expect((await solve(star(1), { dropout: 0.5, coverage: 1 })).reason).toMatch(/comes from the dropout$/);
});

describe("the command", () => {
  const files = scratch();
  const edges = files.write("edges.csv", "source,target\na,b\nb,c\n");
  const table = files.write("scenarios.csv", "id;low;high\na;1;100%\nb;0,5;2\nc;1;2\n");

  test("plans on a table for a network without thresholds, and verify needs the table again", async () => {
    const plan = files.path("plan.json");
    const { stdout } = await targetset("solve", edges, "--scenario-table", table, "--budget", "1", "--output", plan);
    expect(stdout).toMatch(
      /^Seeding 1 vertex reaches 2\.50 of 3 on average over the 2 scenarios\.\nProved optimal for the 2 planning scenarios/,
    );
    expect((await targetset("verify", edges, "--solution", plan, "--scenario-table", table)).code).toBe(0);
    expect((await targetset("verify", edges, "--solution", plan, "--threshold", "majority")).stderr).toMatch(
      /give that table with --scenario-table/,
    );
  });

  test("verifies, stresses and simulates a result of drawn thresholds with no flag", async () => {
    const plan = files.path("drawn.json");
    await targetset("solve", edges, "--draw", "choice:1", "--budget", "1", "--output", plan);
    const run = async (name) => JSON.parse((await targetset(name, edges, "--solution", plan, "--json")).stdout);
    expect([(await run("verify")).valid, (await run("stress")).meanActive, (await run("simulate")).active]).toEqual([
      true,
      3,
      3,
    ]);
    expect((await targetset("stress", edges, "--solution", plan, "--noise", "0.1")).stderr).toMatch(/has no threshold/);
  });

  test("names the line of a bad threshold in the table", async () => {
    const bad = files.write("bad.csv", "id,one,two\na,1,1\nb,1,many\nc,1,1\n");
    expect((await targetset("stress", edges, "--seeds", "a", "--scenario-table", bad)).stderr).toMatch(
      /bad\.csv.*3.*"many" of "b" is not a number/,
    );
  });

  test("says when a plain plan collapses, and names the flags", async () => {
    const nodes = Array.from({ length: 60 }, (_, v) => ({ id: `v${v}`, threshold: v === 12 ? 12 : 1 }));
    const arcs = nodes.slice(1).map((_, v) => ({ source: `v${v}`, target: `v${Math.max(12, v + 1)}` }));
    const { stdout } = await targetset("solve", files.write("fragile.json", { directed: true, nodes, edges: arcs }));
    expect(stdout).toMatch(
      /^fragile +if each seed fails with chance 5%,[^$]*--budget B and --dropout, --noise or --draw/m,
    );
  });
});

// The portfolio called on a subproblem, and the neighbourhoods that it is called on.
import { describe, expect, test } from "vitest";
import { generate } from "../../src/index.js";
import { assess, payingInFull } from "../../src/instance/spread/assess.js";
import { IncrementalCascade } from "../../src/instance/spread/incremental-cascade.js";
import { plainTask } from "../../src/instance/task.js";
import { Chooser, KINDS } from "../../src/solver/heuristics/neighbourhoods/choice.js";
import { Regions } from "../../src/solver/heuristics/neighbourhoods/regions.js";
import { lateVertices, nextStretch } from "../../src/solver/heuristics/neighbourhoods/subproblem.js";
import { immediateSolution } from "../../src/solver/portfolio/feasibility.js";
import { settingsOf } from "../../src/solver/portfolio/options.js";
import { makePlan } from "../../src/solver/portfolio/plan.js";
import { solveWithin } from "../../src/solver/portfolio/portfolio.js";
import { TABLE } from "../../src/solver/portfolio/table.js";
import { loneSeed } from "../../src/solver/presolve/lone-seed.js";
import { scaleTask } from "../../src/solver/subsolver/context.js";
import { Postsolve } from "../../src/solver/subsolver/postsolve.js";
import { runToEnd } from "../../src/solver/subsolver/subsolver.js";
import { Random } from "../../src/util/random.js";
import { forSeeds, majorityCase, networkOf, randomCase, withOffers } from "../support/cases.js";
import { COMBINATIONS, conditionedCase } from "../support/conditions.js";
import { taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";
import { runAlone, subsolver } from "../support/subsolvers.js";

const NESTING = {
  settings: settingsOf({ threads: 1 }),
  table: TABLE.filter(({ blocks }) => !blocks),
  send: ({ message }) => expect.fail(message),
  secondsLeft: () => 100,
};
const within = (task, ticks, hints = {}) => runToEnd(solveWithin(task, ticks, hints, NESTING));
const smallWorld = (problem, vertices) =>
  plainTask(problem, generate("small-world", { vertices, maxWeight: 5, seed: 1 }).network);

describe("a solve within a number of ticks", () => {
  test.each(["tssw", "otvw"])(
    "proves the %s optimum under every condition, whatever it is given to start from",
    (problem) =>
      forSeeds(40, async (random) => {
        const names = COMBINATIONS[random.below(COMBINATIONS.length)].filter((name) => name !== "offers");
        const { task, objective } = conditionedCase(random, problem, names, { minSize: 7, maxSize: 8 });
        if (objective === undefined) return;
        const plans = [payingInFull(task, () => random.next() < 0.3)];
        const { best, bound } = await within(task, Infinity, { plans });
        expect([best.objective, bound]).toEqual([objective, objective]);
      }),
  );

  test("stops near its ticks, repeats itself, and is no worse than a hint even with no time", async () => {
    const task = smallWorld("otvw", 400);
    const [first, second] = [await within(task, 6e7), await within(task, 6e7)];
    expect(first.ticks).toBeGreaterThanOrEqual(6e7);
    expect(first.ticks).toBeLessThan(1.2e8);
    expect(second).toEqual(first);
    expect((await within(task, 0)).best.objective).toBeGreaterThan(first.best.objective);
    expect((await within(task, 0, { plans: [first.best.payments] })).best.objective).toBeLessThanOrEqual(
      first.best.objective,
    );
  });

  test.each(["tssw", "otvw"])("repairs a %s plan that no longer holds, and so starts ahead", async (problem) => {
    const task = smallWorld(problem, 400);
    const { best } = await within(task, 1e8);
    const first = best.payments.findIndex((amount, v) => amount > 0n && !assess(task, best.payments.with(v, 0n)));
    const start = (hints) => new Postsolve(makePlan(task, { hints })).objective;
    expect(start({ plans: [best.payments.with(first, 0n)] })).toBeLessThan(start({}));
  });
});

test.each([
  ["tssw", undefined],
  ["otvw", undefined],
  ["tssw", 1],
  ["tssw", 3],
  ["otvw", 2],
])(
  "in %s with the deadline %s, the withdrawn payments solve a subproblem, and its optimum completes the rest",
  async (problem, maxRounds) => {
    let gains = 0;
    await forSeeds(40, async (random) => {
      const bare = majorityCase(random, { minSize: 14, maxSize: 18, density: 0.2, costs: random.next() < 0.5 });
      const task = taskOf(problem, random.next() < 0.3 ? withOffers(random, bare) : bare, { maxRounds });
      const start = immediateSolution(task);
      if (!start) return;
      const cascade = new IncrementalCascade(task, scaleTask(task));
      cascade.follow(start.round);
      if (cascade.paid.length === 0) return;
      const near = new Chooser(cascade, random).choose(KINDS[random.below(3)], cascade.paid[0], 6);
      const withdrawn = new Map(near.filter((v) => cascade.payment[v] > 0).map((v) => [v, cascade.payment[v]]));
      for (const v of withdrawn.keys()) cascade.pay(v, 0);
      const own =
        maxRounds === undefined
          ? nextStretch(cascade, withdrawn, near, 7)
          : lateVertices(cascade, withdrawn, near, cascade.moved());
      cascade.undo();
      const before = { whole: cascade.spent, own: assess(own.task, own.hint).objective };
      const { best } = await within(own.task, 1e7, { plans: [own.hint], replacePlainVersion: true });
      for (const [i, v] of own.free.entries()) cascade.pay(v, Number(best.payments[i]));
      expect(cascade.objective()).toBe(before.whole - Number(before.own - best.objective));
      gains += Number(best.objective < before.own);
    });
    expect(gains).toBeGreaterThan(3);
  },
);

test("neighbourhoods improve on the greedy solution of a network that is too large to solve at once", async () => {
  const task = smallWorld("otvw", 600);
  const { objective } = await runAlone(task, subsolver("neighbourhoods"), { ticks: 4e8 });
  expect(objective).toBeLessThan(new Postsolve(makePlan(task)).objective);
});

test("threads that search a large network draw their centres from separate regions", () => {
  const task = plainTask("tssw", generate("grid", { rows: 50, threshold: "unanimous" }).network);
  const cascade = new IncrementalCascade(task, scaleTask(task));
  cascade.follow(immediateSolution(task).round);
  const [first, second] = [0, 5].map((thread) => {
    const random = new Random(thread);
    const team = { thread, send: () => {}, receive: () => [5 - thread] };
    const regions = new Regions(cascade, new Chooser(cascade, random), { team, random });
    return new Set(Array.from({ length: 500 }, () => regions.drawCentre()));
  });
  expect(Math.min(first.size, second.size)).toBeGreaterThan(200);
  expect([...first].filter((v) => second.has(v))).toEqual([]);
});

test("a lone seed that reaches everyone is optimal", async () => {
  let found = 0;
  await forSeeds(600, (random) => {
    const graph = randomCase(random, { minSize: 1, costs: random.next() < 0.5 });
    const round = loneSeed(networkOf(graph));
    if (!round) return;
    found++;
    expect(graph.costs?.[round.indexOf(0)] ?? 1n).toBe(optimum("tssw", graph));
  });
  expect(found).toBeGreaterThan(20);
});

test("many small components raise the bound while they are being solved", () => {
  const edges = Array.from({ length: 1200 }, (_, k) =>
    [0, 1, 2, 3, 4].flatMap((i) => [1, 2].map((step) => [5 * k + i, 5 * k + ((i + step) % 5), BigInt(step)])),
  ).flat();
  const task = taskOf("tssw", { directed: false, edges, thresholds: Array(6000).fill(4n) });
  const bounds = [];
  const plan = makePlan(task, {
    onImprovement: ({ kind, bound, method }) => kind === "bound" && method === "presolve" && bounds.push(bound),
  });
  const { bound } = new Postsolve(plan);
  expect(bounds).toEqual([(bound * 500n) / 1200n, (bound * 1000n) / 1200n]);
});

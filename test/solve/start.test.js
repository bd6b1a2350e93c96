import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createInstance, curve, generate, readInstance, solve, stress, verify } from "../../dist/index.js";
import { SUBSOLVERS } from "../../dist/solver/portfolio/table.js";

const KARATE = "examples/karate.json";
const karate = await readInstance(KARATE);
const [seeds, incentives] = await Promise.all(
  ["tssw", "otvw"].map((problem) => solve(karate, { problem, threads: 1 })),
);
const asJson = (value) => JSON.parse(JSON.stringify(value));
const atOnce = (options, instance = karate) => solve(instance, { timeLimit: 0, ...options });

test.each([
  {},
  { method: "heuristic" },
  { formulation: "order" },
  { formulation: "rounds" },
  { coverage: 0.9 },
  { signal: AbortSignal.abort(), timeLimit: 60 },
])("with %j the answer is the best start, and takes no bound from it", async (options) => {
  const start = [{ incentives: [] }, { seeds: karate.ids }, asJson(incentives)];
  const [plain, started] = [
    await atOnce({ ...options, problem: "otvw" }),
    await atOnce({ ...options, problem: "otvw", start }),
  ];
  expect(plain.objective?.gt(12) ?? true).toBe(true);
  expect(asJson(started)).toMatchObject({ status: "feasible", objective: "12", bound: plain.bound.toFraction() });
  expect([started.method, started.history.at(-1).objective]).toEqual([
    expect.stringContaining("start"),
    started.objective,
  ]);
});

test.each(["tssw", "otvw"])("a %s plan that has lost a payment is repaired without any subsolver", async (problem) => {
  const instance = generate("random", { vertices: 500, degree: 8, threshold: "majority" });
  const options = { problem, method: "heuristic", threads: 1 };
  const idle = { ...options, without: SUBSOLVERS.map(({ name }) => name) };
  const plain = await solve(instance, idle);
  const controller = new AbortController();
  const onProgress = ({ objective }) => objective.lte(plain.objective.mul(9, 10)) && controller.abort();
  const good = await solve(instance, { ...options, onProgress, signal: controller.signal });
  const start = { seeds: good.seeds?.slice(1), incentives: good.incentives?.slice(1) };
  const repaired = await solve(instance, { ...idle, start });
  expect(repaired.notes).toEqual([expect.stringMatching(/does not hold/)]);
  expect([repaired.objective.lt(plain.objective), repaired.method]).toEqual([true, expect.stringContaining("start")]);
});

test("the degenerate approximation keeps a better start", async () => {
  const instance = generate("degenerate", { vertices: 40, maxWeight: 5, seed: 1 });
  const start = await solve(instance, { threads: 1 });
  const options = { method: "degenerate-approximation" };
  expect((await solve(instance, options)).objective.gt(start.objective)).toBe(true);
  expect((await solve(instance, { ...options, start })).objective).toEqual(start.objective);
});

test("under a budget, a start that fits is kept and one that does not is not", async () => {
  expect((await atOnce({ budget: 3, start: seeds })).active).toBe(34);
  const { cost, notes } = await atOnce({ budget: 2, start: seeds });
  expect([cost.lte(2), notes]).toEqual([true, [expect.stringMatching(/^the start does not hold/)]]);
});

test("a start's own value, bound and status are not believed", async () => {
  const start = { seeds: karate.ids, status: "optimal", objective: "1", bound: "30" };
  expect(asJson(await solve(karate, { start, threads: 1 }))).toMatchObject({
    objective: "3",
    bound: "3",
    warnings: [],
  });
});

test("ids that are gone get a note, and the rest is used", async () => {
  const result = await atOnce({ start: { seeds: [...seeds.seeds, "left", "__proto__"], name: "old.json" } });
  expect(result.notes).toEqual(['old.json names 2 ids that the network lacks: "left", "__proto__"']);
  expect(result.seeds).toEqual(seeds.seeds);
});

test("a plan for the other problem is carried over", async () => {
  const paid = await atOnce({ problem: "otvw", formulation: "order", start: seeds });
  expect(paid.incentives).toEqual(seeds.seeds.map((id) => ({ id, amount: karate.threshold(id) })));
  const seeded = await atOnce({ formulation: "order", start: incentives });
  expect(seeded.seeds).toEqual(incentives.incentives.map(({ id }) => id));
  expect([...paid.notes, ...seeded.notes]).toEqual([
    expect.stringMatching(/has seeds/),
    expect.stringMatching(/has incentives/),
  ]);
});

test("amounts are read in the units of a margin, and rise to an offer", async () => {
  const data = {
    nodes: ["a", "b"].map((id) => ({ id, threshold: 2 })),
    edges: [{ source: "a", target: "b", weight: 3 }],
  };
  const paying = (amount) => ({ problem: "otvw", formulation: "order", start: { incentives: [{ id: "a", amount }] } });
  const raised = await atOnce({ ...paying("2.21"), margin: 0.1 }, createInstance(data));
  expect(asJson(raised.incentives)).toEqual([{ id: "a", amount: "11/5" }]);
  const offered = createInstance(data, { offers: "1:1,4:7" });
  expect(asJson(verify(offered, await atOnce(paying(3), offered)))).toMatchObject({ valid: true, objective: "7" });
});

test.each([
  ["result.json", "the start: give a result or its parsed JSON"],
  [[seeds, {}], 'start 2: a solution needs either a "seeds" list'],
  [[null], "the start: a solution needs"],
  [{ incentives: [{ id: "0", amount: -1 }] }, 'the start: the incentive of "0"'],
])("the start %# is refused", (start, message) => expect(atOnce({ start })).rejects.toThrow(message));

test("every result records its run", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const offers = [{ amount: "100%", cost: 2n }];
  const instance = await readInstance(KARATE, { threshold: "majority", offers, directed: undefined, misspelt: 1 });
  const input = { threshold: "majority", offers: "100%:2" };
  const options = { seed: 7, threads: 3, timeLimit: 0, margin: 0.1 };
  const infeasible = { ...options, maxRounds: 0, forbid: ["0"] };
  for (const result of [solve(instance, options), solve(instance, infeasible), curve(instance, options)]) {
    expect(asJson(await result).run).toEqual({ version, seed: 7, threads: 3, timeLimit: 0, input });
  }
  const tested = await stress(instance, seeds, { seed: 5, trials: 1 });
  expect(tested.run).toEqual({ version, seed: 5, threads: 1, timeLimit: null, input });
});

import { describe, expect, test } from "vitest";
import { generate, solve } from "../../src/index.js";
import { createTask } from "../../src/instance/task.js";
import { settingsOf } from "../../src/solver/portfolio/options.js";
import { makePlan } from "../../src/solver/portfolio/plan.js";
import { runPortfolio } from "../../src/solver/portfolio/portfolio.js";
import { SolutionManager } from "../../src/solver/portfolio/solution-manager.js";
import { scratch, targetset } from "../cli/command.js";

const files = scratch();

/** Far beyond any proof in the time of a test. */
const HARD = generate("random", { vertices: 400, degree: 7, threshold: "majority" });

describe("a gap", () => {
  test.each([{ problem: "otvw" }, { coverage: 0.9 }, { budget: 20 }, { formulation: "clusters" }])(
    "ends the solve as soon as it is reached (%j)",
    async (options) => {
      // A formulation alone is slow to raise its bound on a larger network.
      const instance = options.formulation
        ? generate("random", { vertices: 120, degree: 7, threshold: "majority" })
        : HARD;
      const result = await solve(instance, { ...options, gap: "0.95", timeLimit: Infinity });
      expect([result.status, result.stopReason]).toEqual(["feasible", "gap"]);
      const gaps = result.history.map(({ objective, bound }) =>
        objective ? Math.abs(objective - bound) / Math.max(objective, bound) : 1,
      );
      expect(gaps.findIndex((gap) => gap <= 0.95)).toBe(gaps.length - 1);
    },
  );

  test("does not hide a proof", async () => {
    const result = await solve(generate("tree", { vertices: 50 }), { gap: "1/1000" });
    expect([result.status, result.stopReason]).toEqual(["optimal", "proved"]);
  });

  test.each([
    [5, /gap 5 is above 1; give a share/],
    [-1, /gap.*negative/],
    ["5%", /gap "5%"/],
  ])("of %j is refused", (gap, message) => expect(solve(HARD, { gap })).rejects.toThrow(message));

  test("is a flag of the command", async () => {
    const ring = Array.from({ length: 300 }, (_, v) => [1, 7, 31].map((step) => `${v} ${(v + step) % 300}\n`).join(""));
    const file = files.write("ring.txt", ring.join(""));
    const { code, stdout } = await targetset("solve", file, "--threshold", "majority", "--gap", "1", "--json");
    expect([code, JSON.parse(stdout).stopReason]).toEqual([0, "gap"]);
  });
});

test("a misspelt option gets a warning that names the likely one", async () => {
  const { warnings } = await solve(HARD, { timeLimit: 0, max_rounds: 2, forbidden: ["1"] });
  expect(warnings).toEqual([
    expect.stringMatching(/max_rounds.*maxRounds/),
    expect.stringMatching(/forbidden.*"forbid"/),
  ]);
});

describe("a bound that is discarded gets a warning", () => {
  const news = (part, improvement) => ({ kind: "improved", part, improvement: { method: "liar", ...improvement } });

  test("when a solution of the whole refutes the parts' bounds together", async () => {
    const task = createTask(HARD, "tssw");
    const [manager, plan] = [new SolutionManager(task), makePlan(task)];
    const better = await solve(HARD, { method: "heuristic", threads: 1, without: ["neighbourhoods"] });
    manager.adopt(plan);
    const [{ id, known }] = plan.parts;
    manager.take(news(id, { kind: "bound", bound: known[0].payments.reduce((a, b) => a + b) }));
    expect(manager.warnings()).toEqual([]);
    manager.take(
      news(undefined, { kind: "solution", payments: HARD.ids.map((v) => BigInt(better.seeds.includes(v))) }),
    );
    expect([manager.closed, manager.bound]).toEqual([false, 0n]);
    expect(manager.warnings()).toEqual([
      expect.stringMatching(/bounds from liar add up to more than a replayed solution/),
    ]);
  });

  test("when it is about the plain version of a task", () => {
    const task = createTask(HARD, "tssw", { coverage: 0.5 });
    const [manager, plan] = [new SolutionManager(task), makePlan(task)];
    manager.adopt(plan);
    manager.take(news(plan.parts[0].plain.parts[0].id, { kind: "bound", bound: 300n }));
    expect(manager.warnings()).toEqual([expect.stringMatching(/liar claimed a bound above a replayed solution/)]);
  });
});

test("a scheduler takes messages between its slices", async () => {
  const plan = makePlan(createTask(HARD, "tssw"));
  let slices = 0;
  const receive = async () =>
    ++slices < 5 ? [] : plan.parts.map(({ id }) => ({ kind: "complete", part: id, isExhausted: true }));
  const link = { send: () => {}, receive, secondsLeft: () => 100 };
  expect([await runPortfolio({ plan, thread: 0 }, settingsOf({}), link), slices]).toEqual(["finished", 5]);
});

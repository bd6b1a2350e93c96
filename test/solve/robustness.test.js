// ScaleLimits, interruptions and near-ties, with the real solvers.
import { spawn } from "node:child_process";
import { getEventListeners } from "node:events";
import { describe, expect, test } from "vitest";
import { verify } from "../../src/instance/spread/verify.js";
import { solve } from "../../src/planning/solve.js";
import { exportModel } from "../../src/solver/milp/export.js";
import { LimitError } from "../../src/util/errors.js";
import { Random } from "../../src/util/random.js";
import { finish, ROOT, scratch, targetset } from "../cli/command.js";
import { instanceOf, majorityCase } from "../support/cases.js";
import { milpIncumbent, taskOf } from "../support/milp.js";

const files = scratch();

/** Far beyond any proof in the time of a test. */
const HARD = instanceOf(
  majorityCase(new Random(1), { minSize: 150, maxSize: 150, directed: false, density: 0.08, maxWeight: 1 }),
);

const METHODS = [
  { formulation: "auto", threads: 1 },
  { formulation: "rounds", backend: "glpk", maxRounds: 1 },
  { formulation: "forts", backend: "highs" },
];

function expectUnproved(result, stopReason) {
  expect(result).toMatchObject({ status: "feasible", stopReason, warnings: [] });
  expect(verify(HARD, result).violations).toEqual([]);
  expect(result.bound.lt(result.objective)).toBe(true);
}

describe("stopping early", () => {
  test.each(METHODS)("an abort gives the best solution and bound of $formulation so far", async (method) => {
    const controller = new AbortController();
    let seen;
    const onProgress = (progress) => {
      if (!progress.objective || progress.bound.equals(0)) return;
      seen = progress;
      controller.abort();
    };
    const result = await solve(HARD, { ...method, timeLimit: Infinity, signal: controller.signal, onProgress });
    expectUnproved(result, "interrupted");
    expect([result.objective, result.bound]).toEqual([seen.objective, seen.bound]);
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  test("the time limit ends a search, and the caller's timers run meanwhile", async () => {
    let ticks = 0;
    const clock = setInterval(() => ticks++, 10);
    const result = await solve(HARD, { timeLimit: 1, threads: 1 }).finally(() => clearInterval(clock));
    expectUnproved(result, "time-limit");
    expect(ticks).toBeGreaterThan(0);
  });

  test.each([
    [{ timeLimit: 0 }, "time-limit"],
    [{ signal: AbortSignal.abort() }, "interrupted"],
  ])("with no time at all, auto has a solution and a named model has none (%#)", async (options, stopReason) => {
    expectUnproved(await solve(HARD, options), stopReason);
    expect(await solve(HARD, { ...options, formulation: "order" })).toMatchObject({ status: "unknown", stopReason });
  });

  test("an error in onProgress rejects the solve", async () => {
    const onProgress = () => {
      throw new Error("the caller's own");
    };
    await expect(solve(HARD, { formulation: "forts", onProgress })).rejects.toThrow("the caller's own");
  });
});

describe.each(["glpk", "highs", "jslp"])("on %s", (backend) => {
  // v2 misses its threshold M by one when v0 and v1 give M/2 and M/2 − 1. GLPK alone calls that reached.
  const nearTie = (big) => ({
    directed: true,
    edges: [
      [0, 2, big / 2n],
      [1, 2, big / 2n - 1n],
    ],
    thresholds: [0n, 0n, big],
  });
  const SIZES = [4n, 5n, 6n, 7n, 18n].map((digits) => 10n ** digits);

  test.each(["rounds", "order", "forts", "clusters"])("%s seeds a vertex that misses by one", async (formulation) => {
    for (const big of SIZES) {
      const graph = nearTie(big);
      // A dear third neighbour puts the threshold within reach, so that no rule settles it before the solver.
      const open = { ...graph, edges: [...graph.edges, [3, 2, 1n], [2, 3, 1n]], thresholds: [...graph.thresholds, 1n] };
      for (const tie of [graph, open]) {
        const found = await milpIncumbent(taskOf("tssw", tie), formulation, backend);
        expect(found, `at ${big}`).toEqual({ ending: "finished", objective: 1n, bound: 1n });
      }
    }
  });

  test("the incentive that is missing is paid, and is called optimal only if the bound shows it", async () => {
    const result = await solve(instanceOf(nearTie(10n ** 6n)), { problem: "otvw", formulation: "rounds", backend });
    const { status, stopReason, objective, bound } = JSON.parse(JSON.stringify(result));
    expect([status, stopReason, objective, bound]).toEqual(["feasible", "numerics", "1", "0"]);
  });
});

describe("a model that is too large", () => {
  const edges = Array.from({ length: 49_999 }, (_, v) => [v, v + 1, 1n]);
  const path = instanceOf({ directed: false, edges, thresholds: Array(50_000).fill(1n) });

  test.each([
    [{ formulation: "rounds" }, /rounds model .* use formulation order or auto, or set max-rounds/],
    [{ formulation: "order", backend: "jslp" }, /too large for jslp; use backend highs or glpk/],
  ])("is refused before any thread starts (%j)", async (options, message) => {
    const turn = new Promise((resolve) => setImmediate(resolve, "still going"));
    const error = await Promise.race([solve(path, options).catch((thrown) => thrown), turn]);
    expect(error).toBeInstanceOf(LimitError);
    expect(error.message).toMatch(message);
  });

  test("is not exported, while the alternative is", () => {
    expect(() => exportModel(path, { formulation: "rounds" })).toThrow(LimitError);
    expect(exportModel(path, { formulation: "rounds", maxRounds: 0 }).variables).toHaveLength(100_000);
  });

  test("is one line and exit code 2 from the command", async () => {
    const file = files.write(
      "path.txt",
      edges
        .slice(0, 3000)
        .map(([u, v]) => `${u} ${v}\n`)
        .join(""),
    );
    const outcome = await targetset("solve", file, "--threshold", "majority", "--formulation", "rounds");
    expect(outcome).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(/^error: .*formulation order.*\n$/) });
  });
});

test("the library prints nothing and leaves nothing running, whether a solve ends or is cut short", async () => {
  const program = `
    import { readInstance, solve } from "target-set-solver";
    const [small, karate] = [await readInstance("examples/incentives.json"), await readInstance("examples/karate.json")];
    const ends = [];
    for (const backend of ["glpk", "highs", "jslp"]) ends.push(await solve(small, { formulation: "order", backend }));
    ends.push(await solve(karate, { timeLimit: 100000 }));
    ends.push(await solve(karate, { problem: "otvw", formulation: "rounds", timeLimit: 100000, signal: AbortSignal.timeout(500) }));
    console.log(...ends.map(({ stopReason }) => stopReason), process.report.getReport().workers.length);`;
  // A timer, port or thread that is left would keep the process alive until it is killed.
  const child = spawn(process.execPath, ["--input-type=module"], { cwd: ROOT, timeout: 100_000 });
  const stdout = "proved proved proved proved interrupted 0\n";
  expect(await finish(child, program)).toEqual({ code: 0, stdout, stderr: "" });
});

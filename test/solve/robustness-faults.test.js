// Solvers that fail or lie, behind the real `solve`.
import { spawn } from "node:child_process";
import { afterEach, describe, expect, test, vi } from "vitest";
import { solve } from "../../src/planning/solve.js";
import { finish, ROOT } from "../cli/command.js";
import { instanceOf } from "../support/cases.js";

vi.mock("../../src/solver/portfolio/worker-pool.js", async (original) => {
  const { runWorkers } = await original();
  const script = new URL("robustness-worker.js", import.meta.url);
  return { runWorkers: (pool, first) => runWorkers({ ...pool, script }, first) };
});
afterEach(() => vi.unstubAllEnvs());

/** A square whose corners need both neighbours. The optimum is 2, and the relaxation of `rounds` proves 1. */
const SQUARE = { directed: false, edges: [0, 1, 2, 3].map((v) => [v, (v + 1) % 4, 1n]), thresholds: [2n, 2n, 2n, 2n] };
const KEPT = { status: "feasible", objective: "4", bound: "1", seeds: ["v0", "v1", "v2", "v3"] };

async function solveWith(fault, options) {
  vi.stubEnv("TARGETSET_TEST_FAULT", fault);
  return JSON.parse(JSON.stringify(await solve(instanceOf(SQUARE), { formulation: "rounds", ...options })));
}

describe("the solution and the bound so far are kept", () => {
  test.each([
    ["throws", "solver-error", ["abort()"]],
    ["exits", "solver-error", ["a worker thread ended unexpectedly"]],
    ["fails to allocate", "memory", ["Array buffer allocation failed"]],
    ["calls an infeasible point optimal", "numerics", []],
    ["returns NaN", "numerics", []],
    ["takes back its solution", "numerics", []],
    ["posts solutions that do not hold", "numerics", []],
  ])("when a solver %s", async (fault, stopReason, warnings) => {
    expect(await solveWith(fault)).toMatchObject({ ...KEPT, stopReason, warnings });
  });

  test("when a solver hangs and the caller aborts", async () => {
    const controller = new AbortController();
    const onProgress = ({ objective }) => objective && setTimeout(() => controller.abort());
    const result = await solveWith("hangs", { signal: controller.signal, onProgress, timeLimit: Infinity });
    expect(result).toMatchObject({ ...KEPT, stopReason: "interrupted", warnings: [] });
  });

  test("when a solver hangs past the time limit", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const onProgress = ({ objective }) => objective && vi.advanceTimersByTime(1_001_000);
    const result = await solveWith("hangs", { onProgress, timeLimit: 1000 }).finally(() => vi.useRealTimers());
    expect(result).toMatchObject({ ...KEPT, stopReason: "time-limit", warnings: [] });
  });

  test("when they are still on their way at the abort", async () => {
    const controller = new AbortController();
    const onProgress = () => {
      if (controller.signal.aborted) return;
      // The first news is the bound. While this thread is busy, the solution joins the queue behind it.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
      controller.abort();
    };
    const result = await solveWith("hangs", { signal: controller.signal, onProgress });
    expect(result).toMatchObject({ ...KEPT, stopReason: "interrupted" });
  });

  // These need a process of their own: for a small heap, and to see what is printed.
  test.each([
    ["fills the heap", "memory"],
    ["prints and gives up", "numerics"],
  ])("when a solver %s, and nothing is printed", async (fault, stopReason) => {
    const program = `
      import { plainTask } from "./dist/instance/task.js";
      import { settingsOf } from "./dist/solver/portfolio/options.js";
      import { createInstance } from "./dist/index.js";
      import { runWorkers } from "./dist/solver/portfolio/worker-pool.js";
      import { SolutionManager } from "./dist/solver/portfolio/solution-manager.js";
      const edges = [0, 1, 2, 3].map((v) => ({ source: v, target: (v + 1) % 4 }));
      const task = plainTask("tssw", createInstance({ nodes: [], edges }, { threshold: "unanimous" }).network);
      const [manager, script] = [new SolutionManager(task), new URL("test/solve/robustness-worker.js", import.meta.url)];
      const pool = { manager, script, settings: settingsOf({}), endsAt: Infinity, onImprovement() {} };
      const { stopReason } = await runWorkers(pool, { kind: "milp", task, formulation: "rounds", backend: "glpk" });
      console.log(stopReason, manager.solution().objective, manager.bound);`;
    const args = ["--max-old-space-size=100", "--input-type=module"];
    const child = spawn(process.execPath, args, { cwd: ROOT, env: { ...process.env, TARGETSET_TEST_FAULT: fault } });
    expect(await finish(child, program)).toEqual({ code: 0, stdout: `${stopReason} 4n 1n\n`, stderr: "" });
  });
});

describe("a solver is not believed", () => {
  test("once a replayed solution is below its bound", async () => {
    expect(await solveWith("bounds above its solution")).toMatchObject({
      status: "feasible",
      objective: "2",
      bound: "0",
      warnings: [expect.stringMatching(/claimed a bound above a replayed solution/)],
    });
  });

  test.each([{}, { budget: 1 }])("when it calls a task infeasible that plainly is not (%j)", async (conditions) => {
    expect(await solveWith("calls the model infeasible", conditions)).toMatchObject({
      status: "unknown",
      stopReason: "solver-error",
      warnings: [expect.stringMatching(/claimed that there is no solution/)],
    });
  });
});

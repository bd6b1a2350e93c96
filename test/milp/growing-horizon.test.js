import { describe, expect, test } from "vitest";
import { assess, payingInFull, unattainableObjective } from "../../src/instance/spread/assess.js";
import { PROBLEMS } from "../../src/instance/task.js";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { growHorizon } from "../../src/solver/milp/growing-horizon.js";
import { runMilp } from "../../src/solver/milp/run.js";
import { ROW_LIMITS } from "../../src/solver/milp/tolerance.js";
import { SubsolverContext } from "../../src/solver/subsolver/context.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { Random } from "../../src/util/random.js";
import { forSeeds } from "../support/cases.js";
import { milpIncumbent, taskOf } from "../support/milp.js";
import { drawnTask } from "./conditions.js";
import { lastRoundOf, watched } from "./watched.js";

/** `runMilp` would solve a graph within the oracle's reach at its full horizon at once. */
async function grown(task, backend) {
  const incumbent = new Incumbent(task);
  const context = SubsolverContext.within(ROW_LIMITS, incumbent, "test");
  const ending = await growHorizon({ context, backend, warn: () => {} }, new Random(0), () => 100);
  return { ending, objective: incumbent.best?.objective, bound: incumbent.bound };
}

/** Fails on the relaxation, so that all must come from round-indexed variables. */
const roundsAlone = (backend) =>
  watched(backend, (model) => (lastRoundOf(model) < 0 ? { status: "undecided" } : undefined));

describe.each([
  { name: "glpk", runs: 100, maxSize: 7 },
  { name: "highs", runs: 20, maxSize: 5 },
  { name: "jslp", runs: 20, maxSize: 4 },
])("a growing horizon on $name", async ({ name, runs, maxSize }) => {
  const backend = await loadBackend(name);

  describe.each(PROBLEMS)("for %s", (problem) => {
    test.each([
      ["with its relaxation", backend, runs],
      ["without it", roundsAlone(backend), runs / 4],
    ])("agrees with exhaustive search under any conditions, %s", (_, solver, count) =>
      forSeeds(count, async (random) => {
        const { task, least } = drawnTask(random, problem, { maxSize });
        const bound = least ?? unattainableObjective(task);
        expect(await grown(task, solver)).toEqual({ ending: "finished", objective: least, bound });
      }),
    );

    test.each([10n ** 4n, 10n ** 6n, 10n ** 18n])("is never wrong at near-ties of 1/%s", (nearTies) =>
      forSeeds(runs / 2, async (random) => {
        const { task, least } = drawnTask(random, problem, { maxSize: Math.min(maxSize, 5), nearTies });
        const { objective, bound } = await grown(task, backend);
        if (least === undefined) return expect(objective).toBeUndefined();
        expect(bound).toBeLessThanOrEqual(least);
        expect(objective ?? least).toBeGreaterThanOrEqual(least);
      }),
    );
  });
});

describe.each(PROBLEMS)("a directed path, whose best cascade for %s needs every round", async (problem) => {
  const glpk = await loadBackend("glpk");
  const size = 12;
  const edges = Array.from({ length: size - 1 }, (_, v) => [v, v + 1, 1n]);
  const path = { directed: true, edges, thresholds: Array(size).fill(1n) };

  test.each([
    ["takes no bound", {}, 1n, size - 1],
    ["takes no infeasibility", { forbid: edges.map(([, head]) => head) }, 1n, size - 1],
    ["takes no bound under a budget", { budget: 1n }, 0n, 1],
  ])("%s from a cut-off horizon", async (_, conditions, least, reached) => {
    const backend = roundsAlone(glpk);
    const found = await milpIncumbent(taskOf(problem, path, conditions), "rounds", backend);
    expect(found).toEqual({ ending: "finished", objective: least, bound: least });
    expect(backend.models.map(lastRoundOf)).toEqual(expect.arrayContaining([0, 1, reached]));
  });

  test("is proved by the rows that hold for every horizon, without the full model", async () => {
    const backend = watched(glpk);
    const found = await milpIncumbent(taskOf(problem, path), "rounds", backend);
    expect(found).toEqual({ ending: "finished", objective: 1n, bound: 1n });
    expect(backend.models.map(lastRoundOf)).not.toContain(size - 1);
  });

  test("goes straight to the full model with a short deadline and a solution in hand", async () => {
    const task = taskOf(problem, path, { maxRounds: 5 });
    const incumbent = new Incumbent(task);
    const everyone = payingInFull(task, () => true);
    incumbent.offer(assess(task, everyone), "start");
    const backend = watched(glpk);
    await runMilp(incumbent, "rounds", backend, { seed: 0, secondsLeft: () => 100 });
    expect([incumbent.best.objective, incumbent.bound]).toEqual([2n, 2n]);
    expect(backend.models.map(lastRoundOf)).toEqual([5]);
  });
});

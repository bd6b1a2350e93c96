import { describe, expect, test } from "vitest";
import { unattainableObjective } from "../../src/instance/spread/assess.js";
import { PROBLEMS } from "../../src/instance/task.js";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { exportModel } from "../../src/solver/milp/export.js";
import { writeLp } from "../../src/solver/milp/writers/lp.js";
import { forSeeds, instanceOf } from "../support/cases.js";
import { milpIncumbent, taskOf } from "../support/milp.js";
import { drawnTask } from "./conditions.js";
import { watched } from "./watched.js";

describe.each(["glpk", "highs", "jslp"])("rounds-plain on %s", (backend) => {
  test.each(PROBLEMS)("agrees with exhaustive search for %s under any conditions", (problem) =>
    forSeeds(backend === "glpk" ? 60 : 10, async (random) => {
      const { task, least } = drawnTask(random, problem, { maxSize: 4 });
      const found = await milpIncumbent(task, "rounds-plain", backend);
      expect(found).toEqual({ ending: "finished", objective: least, bound: least ?? unattainableObjective(task) });
    }),
  );
});

describe("the model of rounds-plain", async () => {
  const glpk = await loadBackend("glpk");
  const size = 8;
  const edges = Array.from({ length: size }, (_, v) => [v, (v + 1) % size, 1n]);
  const cycle = { directed: false, edges, thresholds: edges.map(([v]) => (v < 2 ? 2n : 1n)), scale: 1n };

  test.for([{}, { maxRounds: 3 }])(
    "is the exported one, with two rows for a vertex and round (%o)",
    async (conditions) => {
      const backend = watched(glpk);
      await milpIncumbent(taskOf("tssw", cycle, conditions), "rounds-plain", backend);
      const { text } = exportModel(instanceOf(cycle), { formulation: "rounds-plain", ...conditions });
      expect(
        backend.models.map((model) => writeLp(model, "target-set-solver: tssw, rounds-plain formulation")),
      ).toEqual([text]);
      expect(backend.models[0].rows).toHaveLength(2 * size * (conditions.maxRounds ?? size - 1));
    },
  );

  test("gains no row at a near-tie, and leaves the gap open", async () => {
    const half = 10n ** 9n;
    const arcs = [
      [0, 2, half],
      [1, 2, half - 1n],
      [3, 2, half],
      [2, 3, 1n],
    ];
    const task = taskOf("tssw", { directed: true, edges: arcs, thresholds: [1n, 1n, 2n * half, 1n] });
    expect(await milpIncumbent(task, "rounds", glpk)).toEqual({ ending: "finished", objective: 3n, bound: 3n });
    expect(await milpIncumbent(task, "rounds-plain", glpk)).toMatchObject({ ending: "undecided", bound: 2n });
  });
});

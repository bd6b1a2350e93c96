import { describe, expect, test } from "vitest";
import { assess, assessSchedule, payingInFull, paymentsOfSchedule } from "../../src/instance/spread/assess.js";
import { NEVER, spending } from "../../src/instance/spread/cascade.js";
import { deficitIn } from "../../src/instance/spread/schedule.js";
import { PROBLEMS } from "../../src/instance/task.js";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { objectiveAt } from "../../src/solver/engines/model.js";
import { restrictedRoundsFormulation } from "../../src/solver/milp/formulations/restricted-rounds.js";
import { searchNeighbourhoods } from "../../src/solver/milp/round-neighbourhoods.js";
import { SubsolverContext } from "../../src/solver/subsolver/context.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { Random } from "../../src/util/random.js";
import { forSeeds } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { drawnTask } from "./conditions.js";

const glpk = await loadBackend("glpk");

/** Runs the search from paying everyone who may be paid, on a clock that counts its readings. */
async function searched(task, backend, random, readings) {
  const incumbent = new Incumbent(task);
  const everyone = payingInFull(task, (v) => !task.forbidden.includes(v) && task.budget === undefined);
  incumbent.offer(assess(task, everyone), "start");
  let left = readings;
  const context = new SubsolverContext(incumbent, "test");
  await searchNeighbourhoods({ context, backend }, random, () => (--left > 0 ? 1 + left / 1000 : 0));
  return incumbent;
}

/** Every way to take one item from each list. */
const combinations = (lists) =>
  lists.reduce((ways, list) => ways.flatMap((way) => list.map((item) => [...way, item])), [[]]);

describe.each(PROBLEMS)("for %s", (problem) => {
  test("a restricted model has the optimum of its allowed schedules", () =>
    forSeeds(150, async (random) => {
      const drawn = drawnTask(random, problem, { minSize: 3, maxSize: 5 }).task;
      // A required vertex would help from round 0 in the replay, whatever its allowed rounds.
      const task = { ...drawn, required: [] };
      const context = new SubsolverContext(new Incumbent(task), "test");
      const { network } = context;
      const rounds = [0, 1, 2, 3].filter((round) => !(round > task.deadline));
      if (Number(task.goal.quota) < network.size) rounds.push(NEVER);
      const allowed = Array.from(network.threshold, () =>
        random
          .shuffle([...rounds])
          .slice(0, 1 + random.below(3))
          .sort((a, b) => a - b),
      );
      const objectiveOf = (schedule) => {
        const payments = paymentsOfSchedule(task, schedule);
        const active = [...schedule.keys()].filter((v) => schedule[v] !== NEVER);
        const isSeed = (v) => task.deadline !== undefined && schedule[v] === 0;
        const isMet = (v) =>
          problem === "tssw"
            ? payments[v] > 0n || (deficitIn(network, schedule, v) <= 0 && !isSeed(v))
            : payments[v] >= task.network.threshold[v] - helpOf(task.network, schedule, v);
        const spent = spending(problem, task.network, payments);
        if (active.length < Number(task.goal.quota) || !active.every(isMet) || spent > task.budget) return Infinity;
        return task.budget === undefined ? Number(spent / context.scaled.unit) : network.size - active.length;
      };
      const least = Math.min(...combinations(allowed).map((times) => objectiveOf(Int32Array.from(times))));
      const { model, schedule } = restrictedRoundsFormulation(context, allowed);
      const answer = await glpk.open(model).solve({ integral: true, seconds: 100 });
      if (least === Infinity) return expect(answer.status).toBe("infeasible");
      expect(objectiveAt(model, answer.point)).toBeCloseTo(least);
      expect(assessSchedule(task, schedule(answer.point))).toBeDefined();
    }));

  test("the search reaches the exhaustive optimum under most conditions, and proves nothing", async () => {
    const reached = [];
    await forSeeds(30, async (random) => {
      const { task, least } = drawnTask(random, problem, { minSize: 4, maxSize: 6 });
      const { best, bound } = await searched(task, glpk, random, 200);
      expect(bound).toBe(0n);
      if (best) reached.push(best.objective === least);
    });
    expect(reached.filter(Boolean).length).toBeGreaterThan(0.8 * reached.length);
  });

  test.each(["glpk", "highs", "jslp"])("it finds a cascade that needs every round of a path, on %s", async (name) => {
    const size = 12;
    const edges = Array.from({ length: size - 1 }, (_, v) => [v, v + 1, 1n]);
    const task = taskOf(problem, { directed: true, edges, thresholds: Array(size).fill(1n) });
    const { best } = await searched(task, await loadBackend(name), new Random(0), 200);
    expect(best.objective).toBe(1n);
  });
});

function helpOf({ in: { start, vertex, weight } }, schedule, v) {
  let help = 0n;
  for (let a = start[v]; a < start[v + 1]; a++) if (schedule[vertex[a]] < schedule[v]) help += weight[a];
  return help;
}

// The linear program for side conditions, with every row generated from any point, must hold every solution.
import { expect, test } from "vitest";
import { assess } from "../../src/instance/spread/assess.js";
import { activity, objectiveAt } from "../../src/solver/engines/model.js";
import { influenceFormulation } from "../../src/solver/milp/formulations/influence.js";
import { SubsolverContext } from "../../src/solver/subsolver/context.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { tabulate } from "../../src/util/integers.js";
import { finish } from "../../src/util/work.js";
import { forSeeds } from "../support/cases.js";
import { conditionedCase } from "../support/conditions.js";

/** The point that a solution stands for. `last` is the round by which a column's event must have happened. */
function pointOf({ columns }, task, { payments, round }) {
  const follows = (v, last = task.deadline ?? round.length) => round[v] > 0 && round[v] <= last;
  return columns.map(({ meaning: { kind, vertex, source, target, round: last } }) => {
    if (kind === "constant") return 1;
    if (kind === "seed") return Number(round[vertex] === 0);
    if (kind === "arc") return Number(follows(target, last) && round[source] < round[target]);
    if (kind !== "incentive") return Number(follows(vertex, last));
    return round[vertex] > 0 ? Number(payments[vertex]) / Number(task.network.threshold[vertex]) : 0;
  });
}

test.each([
  ["tssw", "anchored rows", (row, kinds) => kinds.includes("arc") && row.columns.length > 2],
  ["otvw", "fort rows", (_, kinds) => kinds.includes("incentive")],
])("in %s the influence model and its %s hold under every condition", async (problem, _, isNotable) => {
  let [notable, solutions] = [0, 0];
  await forSeeds(120, (random) => {
    const names = [["coverage"], ["budget"], ["maxRounds"], ["maxRounds", "coverage"], ["coverage", "forbid"]][
      random.below(5)
    ];
    const { task } = conditionedCase(random, problem, names, { minSize: 4, maxSize: 7 });
    const context = new SubsolverContext(new Incumbent(task), "test");
    const { model, separate } = finish(influenceFormulation(context, random));
    const generated = [0.1, 0.3, 0.6].flatMap((scale) => {
      const draw = ({ meaning: { kind } }) =>
        ["active", "round"].includes(kind) ? 1 - scale * random.next() : scale * random.next();
      return finish(separate(Float64Array.from(model.columns, draw)));
    });
    notable += generated.filter((row) =>
      isNotable(
        row,
        Array.from(row.columns, (j) => model.columns[j].meaning.kind),
      ),
    ).length;
    const { size, threshold } = task.network;
    for (let draw = 0; draw < 60; draw++) {
      const share = random.next();
      const amount = (v) => (problem === "tssw" ? 1n : (threshold[v] * BigInt(1 + random.below(3))) / 3n);
      const solution = assess(
        task,
        tabulate(size, (v) => (random.next() < share ? amount(v) : 0n)),
      );
      if (!solution || context.scaled.unit !== 1n) continue;
      solutions++;
      const point = pointOf(model, task, solution);
      expect([...model.rows, ...generated].filter((row) => activity(row, point) < row.bound - 1e-9)).toEqual([]);
      expect(objectiveAt(model, point)).toBeCloseTo(Number(solution.objective));
    }
  });
  expect([notable > 100, solutions > 1000]).toEqual([true, true]);
});

// Each family of rows is checked against every solution that an order of the vertices gives.
import { describe, expect, test } from "vitest";
import { PROBLEMS } from "../../src/instance/task.js";
import { loadBackend } from "../../src/solver/engines/backends/load.js";
import { activity, Model } from "../../src/solver/engines/model.js";
import { DeficitForts } from "../../src/solver/milp/cuts/deficit-forts.js";
import { EdgeCounting } from "../../src/solver/milp/cuts/edge-counting.js";
import { addPayments } from "../../src/solver/milp/formulations/goal.js";
import { addLevels } from "../../src/solver/milp/formulations/levels.js";
import { SubsolverContext } from "../../src/solver/subsolver/context.js";
import { Incumbent } from "../../src/solver/subsolver/incumbent.js";
import { caseOf, forSeeds, majorityCase, randomCase } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { arcsOf } from "../support/oracle.js";

const subjectOf = (problem, graph) => new SubsolverContext(new Incumbent(taskOf(problem, graph)), "test");

/** Every sequence of distinct vertices. */
function* sequences(size, prefix = []) {
  yield prefix;
  for (let v = 0; v < size; v++) if (!prefix.includes(v)) yield* sequences(size, [...prefix, v]);
}

/** A model's columns for a small random graph, and the points of all its solutions. */
function posed(random, problem, isPartial) {
  const subject = subjectOf(
    problem,
    (random.next() < 0.5 ? randomCase : majorityCase)(random, { minSize: 2, maxSize: 5 }),
  );
  const { size, threshold } = subject.network;
  const model = new Model();
  const payment = addPayments(model, subject);
  const final = isPartial ? payment.map((_, vertex) => model.binary({ kind: "active", vertex })) : undefined;
  const covering = addLevels(model, subject);
  const arcs = arcsOf(caseOf(subject.network));
  const pointOf = (order) => {
    const point = new Float64Array(model.columns.length);
    for (const [position, v] of order.entries()) {
      const helping = arcs.filter(([u, head]) => head === v && order.slice(0, position).includes(u));
      const deficit = helping.reduce((left, [, , weight]) => left - Number(weight), threshold[v]);
      for (let level = 1; level <= deficit; level++) point[covering(v, level)[0]] = 1;
      point[v] = Math.max(0, problem === "tssw" ? Math.sign(deficit) : deficit);
      if (final) point[final[v]] = 1;
    }
    return point;
  };
  const solutions = [...sequences(size)].filter((order) => isPartial || order.length === size).map(pointOf);
  const scale = 0.4 * random.next();
  const stingy = Float64Array.from(
    model.columns,
    ({ meaning, upper }) => (meaning.kind === "active" ? 1 : scale * upper) * random.next(),
  );
  return { subject, model, final, covering, solutions, stingy };
}

function expectValid(rows, solutions) {
  for (const row of rows) {
    expect(Math.min(...solutions.map((point) => activity(row, point)))).toBeGreaterThan(row.bound - 1e-9);
  }
}

describe.each(PROBLEMS)("for %s", (problem) => {
  const forts = ({ subject, covering, final }, random) => new DeficitForts(subject, covering, random, final);

  test.each([
    ["deficit forts", false, forts],
    ["deficit forts under partial coverage", true, forts],
    ["edge-counting rows", false, ({ subject }, random) => new EdgeCounting(subject, random)],
  ])("%s cut off the point, and no solution", async (_, isPartial, separator) => {
    let found = 0;
    await forSeeds(150, (random) => {
      const setting = posed(random, problem, isPartial);
      const rows = separator(setting, random).violated(setting.stingy);
      for (const row of rows) expect(activity(row, setting.stingy)).toBeLessThan(row.bound);
      expectValid(rows, setting.solutions);
      found += rows.length;
    });
    expect(found).toBeGreaterThan(50);
  });

  test.each([false, true])("the whole graph's edge-counting row holds (partial coverage: %s)", async (isPartial) => {
    let cutting = 0;
    await forSeeds(150, (random) => {
      const { subject, final, solutions, stingy } = posed(random, problem, isPartial);
      const row = new EdgeCounting(subject, random).overall(final);
      expectValid([row], solutions);
      if (activity(row, stingy) < row.bound) cutting++;
    });
    expect(cutting).toBeGreaterThan(10);
  });
});

test("the rows of incentive levels cut off no solution", async () => {
  let checked = 0;
  await forSeeds(100, (random) => {
    const { model, solutions } = posed(random, "otvw", true);
    expectValid(model.rows, solutions);
    checked += model.rows.length;
  });
  expect(checked).toBeGreaterThan(100);
});

test("a level of an incentive costs its whole deficit", async () => {
  // v0 needs 7, and its neighbours give 2 and 3.
  const graph = {
    directed: true,
    edges: [1, 2].map((u) => [u, 0, BigInt(u + 1)]),
    thresholds: [7n, ...Array(5).fill(0n)],
  };
  const subject = subjectOf("otvw", graph);
  const glpk = await loadBackend("glpk");
  for (const deficit of [2, 4, 5, 7]) {
    const model = new Model();
    addPayments(model, subject);
    const term = addLevels(model, subject)(0, deficit);
    model.atLeast([term], 1);
    expect(model.columns[term[0]].integer).toBe(true);
    expect((await glpk.open(model).solve({ integral: false, seconds: 100 })).bound).toBeCloseTo(deficit);
  }
});

test("edge counting sees that a cycle's last vertex wastes an arc", () => {
  const edges = [0, 1, 2, 3, 4].map((v) => [v, (v + 1) % 5, 1n]);
  const subject = subjectOf("otvw", { directed: false, edges, thresholds: Array(5).fill(1n) });
  expect(new EdgeCounting(subject).overall()).toEqual({ columns: [0, 1, 2, 3, 4], values: [1, 1, 1, 1, 1], bound: 1 });
});

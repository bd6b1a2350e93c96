// Compares our PDHG with HiGHS's first-order solvers, on the linear program of anchored rows for one graph.
// Usage: node bench/pdlp.js FILE [SECONDS]
import { readInstance } from "../dist/index.js";
import { createTask } from "../dist/instance/task.js";
import { appendRows, createNative, loadRuntime } from "../dist/solver/engines/backends/highs.js";
import { boxOf, dualBound } from "../dist/solver/engines/lp/duality.js";
import { PdhgSolver } from "../dist/solver/engines/lp/pdhg.js";
import { influenceFormulation } from "../dist/solver/milp/formulations/influence.js";
import { makePlan } from "../dist/solver/portfolio/plan.js";
import { scaleTask } from "../dist/solver/subsolver/context.js";
import { Random } from "../dist/util/random.js";
import { finish } from "../dist/util/work.js";

const ITERATIONS = 60;
const [file, seconds = "10"] = process.argv.slice(2);
const highs = await loadRuntime();
const { parts } = makePlan(createTask(await readInstance(file, { threshold: "majority" }), "tssw"));
const { task } = parts.reduce((largest, part) => (part.vertices.length > largest.vertices.length ? part : largest));

function ours(model) {
  const lp = new PdhgSolver(model);
  lp.primalWeight *= 3;
  return (rows) => {
    lp.age();
    lp.add(rows);
    lp.iterate(ITERATIONS);
    return { point: lp.point, bound: lp.bound() };
  };
}

/** Each round passes on the last point and duals, and drops the rows that had no dual value three times running. */
const theirs = (solver, iterations) => (model) => {
  const [cost, box] = [Float64Array.from(model.columns, (column) => column.cost), boxOf(model)];
  let [pool, point] = [[], box.upper.map((upper, j) => (cost[j] === 0 ? upper / 2 : 0))];
  return (added) => {
    pool = [...pool.filter(({ idle }) => idle < 3), ...added.map((row) => ({ row, idle: 0, dual: 0 }))];
    const rows = pool.map(({ row }) => row);
    if (rows.length === 0) return { point, bound: 0 };
    const native = createNative(highs, model.columns);
    appendRows(native, cost.length, rows);
    native.options.set({ solver, presolve: "off", pdlp_iteration_limit: iterations });
    native.setSolution({ colValue: point, rowDual: pool.map(({ dual }) => dual) });
    native.run();
    const { colValue, rowDual } = native.getSolution();
    native.dispose();
    pool = pool.map(({ row, idle }, i) => ({ row, dual: rowDual[i], idle: rowDual[i] > 1e-9 ? 0 : idle + 1 }));
    point = colValue;
    return { point, bound: dualBound(cost, rows, rowDual, box).bound };
  };
};

const CONTENDERS = [
  [`ours, ${ITERATIONS} iterations a round`, ours],
  ...["pdlp", "hipdlp"].flatMap((solver) =>
    [60, 120, 600].map((limit) => [`${solver}, ${limit}`, theirs(solver, limit)]),
  ),
];

console.log(`${task.network.size} vertices after presolve; the best proved bound after 1, 3 and ${seconds} s`);
for (const [name, open] of CONTENDERS) {
  const { model, separate } = finish(influenceFormulation({ task, ...scaleTask(task) }, new Random(0)));
  const [solve, started, history] = [open(model), performance.now(), []];
  for (let rows = []; performance.now() - started < 1000 * seconds; ) {
    const { point, bound } = solve(rows);
    history.push({ at: (performance.now() - started) / 1000, bound });
    rows = finish(separate(point));
  }
  const bestBy = (time) => Math.max(0, ...history.filter(({ at }) => at <= time).map(({ bound }) => bound));
  console.log(`${name}: ${[1, 3, Number(seconds)].map((time) => bestBy(time).toFixed(1)).join(", ")}`);
}

// Measures the payment search side by side: the kernel against the scalar path, and two threads against one.
// Usage: node bench/search.js [--docs]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readInstance } from "../dist/index.js";
import { createTask } from "../dist/instance/task.js";
import { WHOLE_TREE } from "../dist/solver/search/payments/enumeration.js";
import { Outcome } from "../dist/solver/search/payments/tree.js";
import { closedSetTree, scalarTree } from "../dist/solver/search/payments/trees.js";
import { scaleTask } from "../dist/solver/subsolver/context.js";
import { Purchases } from "../dist/solver/subsolver/purchases.js";
import { markdownTable, replaceRegion } from "./docs.js";
import { instanceOf } from "./offers/settings.js";
import { runSolve } from "./solve/runs.js";

const TARGETS = { kernel: 2.5, threads: 1.7 };

const data = process.env.TARGETSET_DATA;
if (!data) throw new Error("set TARGETSET_DATA to the folder that holds offers/ and majority/");
const folder = mkdtempSync(join(tmpdir(), "targetset-bench-"));

function majority(graph, problem, coverage) {
  const path = join(data, `majority/${graph}.dimacs`);
  return {
    name: `${graph}, ${problem.toUpperCase()}, coverage ${coverage}`,
    path,
    problem,
    coverage,
    threshold: "majority",
  };
}

function offers(graph, exponent, coverage) {
  const path = join(folder, `${graph}-${exponent}.json`);
  writeFileSync(path, JSON.stringify(instanceOf(data, { file: `${graph}-d1-10-g0.7-i1`, exponent })));
  return { name: `${graph}, exponent ${exponent}, coverage ${coverage}`, path, problem: "otvw", coverage };
}

/** Each refutes this limit. */
const TREES = [
  [majority("football", "tssw", 1), 10],
  [majority("dolphins", "otvw", 0.5), 13],
  [offers("SW-n50-k8-b0.1", 0.9, 0.5), 140],
  [offers("SW-n100-k8-b0.1", 1, 1), 118],
  [offers("SW-n100-k16-b0.3", 1.1, 1), 206],
];

const PROOFS = [
  offers("SW-n100-k16-b0.1", 1, 0.5),
  offers("SW-n100-k16-b0.3", 0.9, 0.1),
  majority("dolphins", "otvw", 0.5),
];

function judged(ratio, target) {
  if (ratio < target) process.exitCode = 1;
  return [ratio.toFixed(2), ratio < target ? "**no**" : "yes"];
}

async function compareTrees([{ name, path, problem, coverage, threshold }, limit]) {
  const task = createTask(await readInstance(path, { threshold }), problem, { coverage });
  const purchases = new Purchases(task, scaleTask(task).network);
  const [scalar, vector] = [scalarTree, closedSetTree].map((treeOf) => {
    const tree = treeOf(purchases);
    const started = performance.now();
    tree.start({ quota: Number(task.goal.quota), limit }, WHOLE_TREE);
    while (tree.run(1e6) === Outcome.Paused);
    return { nodes: tree.nodes, rate: tree.nodes / (performance.now() - started) / 1000 };
  });
  if (scalar.nodes !== vector.nodes) throw new Error(`${name}: the two paths searched different trees`);
  const rates = [scalar, vector].map(({ rate }) => rate.toFixed(2));
  return [name, limit, vector.nodes, ...rates, ...judged(vector.rate / scalar.rate, TARGETS.kernel)];
}

function compareThreads({ name, path, problem, coverage, threshold }) {
  const entry = {
    path,
    problem,
    input: threshold ? ["--threshold", threshold] : [],
    conditions: ["--coverage", `${coverage}`],
  };
  const [one, two] = ["1", "2"].map((threads) => runSolve({ ...entry, flags: ["--threads", threads] }, 300, folder));
  if (!one.proved || !two.proved) throw new Error(`${name} was not proved`);
  const times = [one, two].map(({ seconds }) => `${seconds.toFixed(1)} s`);
  return [name, ...times, ...judged(one.seconds / two.seconds, TARGETS.threads)];
}

function publish(region, names, rows) {
  console.log(`\n${markdownTable(names, rows)}`);
  if (process.argv.includes("--docs")) replaceRegion(region, markdownTable(names, rows));
}

try {
  const trees = [];
  for (const tree of TREES) trees.push(await compareTrees(tree));
  publish("kernel", ["instance", "limit", "nodes", "scalar", "kernel", "ratio", "met"], trees);
  publish("threads", ["instance", "one thread", "two threads", "ratio", "met"], PROOFS.map(compareThreads));
} finally {
  rmSync(folder, { recursive: true, force: true });
}

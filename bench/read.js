// Measures how long reading takes, and the peak memory of the process that reads.
// Usage: node bench/read.js [PART OF A CASE'S NAME ...]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { readInstance, writeInstance } from "../dist/formats/index.js";
import { writeWhole } from "../dist/formats/output.js";
import { Random } from "../dist/util/random.js";

const RUNS = 3;
const MAJORITY = { threshold: "majority" };
/** [vertices, edges]: a size and ten times it. */
const TO_A_MILLION = [
  [20_000, 100_000],
  [200_000, 1_000_000],
];
const TO_THREE_MILLION = [
  [100_000, 300_000],
  [1_000_000, 3_000_000],
];

/** A simple graph with a heavy tail of degrees: each vertex links to earlier ones, mostly to the earliest. */
function randomEdges([vertices, count]) {
  const random = new Random(1);
  const edges = [];
  for (let v = 1; v < vertices; v++) {
    const wanted = Math.min(v, Math.ceil((count - edges.length) / (vertices - v)));
    const earlier = new Set();
    while (earlier.size < wanted) earlier.add(Math.floor(v * random.next() ** 3));
    for (const u of earlier) edges.push([v, u]);
  }
  return random.shuffle(edges);
}

function* lines(header, items, lineOf) {
  yield header;
  for (const item of items) yield `${lineOf(item)}\n`;
}

function table(name, header, lineOf, options = MAJORITY) {
  return (folder, edges) => {
    writeWhole(join(folder, name), lines(header, edges, lineOf));
    return { path: join(folder, name), options };
  };
}

const weightOf = ([u, v]) => 1 + ((u + v) % 9);
const weightedList = table("edges.txt", "", (edge) => `${edge[0]} ${edge[1]} ${weightOf(edge)}`);

function inverseDegrees(folder, edges, vertices) {
  const degree = new Int32Array(vertices);
  for (const [, v] of edges) degree[v]++;
  const options = { threshold: "fraction:1/2", directed: true };
  return table("edges.txt", "", ([u, v]) => `${u} ${v} 1/${degree[v]}`, options)(folder, edges);
}

function withNodeTable(folder, edges, vertices) {
  const nodes = join(folder, "nodes.csv");
  writeWhole(
    nodes,
    lines("id,threshold\n", Array(vertices).keys(), (v) => `${v},${1 + (v % 7)}`),
  );
  return { ...weightedList(folder, edges), options: { nodes } };
}

function written(name) {
  return async (folder, edges) => {
    writeInstance(await readInstance(weightedList(folder, edges).path, MAJORITY), join(folder, name));
    return { path: join(folder, name), options: {} };
  };
}

const floats = new Random(2);
const CASES = [
  ["edge list", TO_A_MILLION, table("edges.txt", "", ([u, v]) => `${u}\t${v}`)],
  ["edge list, whole weights", TO_A_MILLION, weightedList],
  ["edge list, 17-digit weights", TO_A_MILLION, table("edges.txt", "", ([u, v]) => `${u} ${v} ${floats.next() / 3}`)],
  ["edge list, weights 1/degree", TO_A_MILLION, inverseDegrees],
  [
    "CSV, named vertices",
    TO_A_MILLION,
    table("edges.csv", "from,to,weight\n", (e) => `user${e[0]},user${e[1]},${weightOf(e)}`),
  ],
  ["CSV, quoted names", TO_A_MILLION, table("edges.csv", "from,to\n", ([u, v]) => `"Doe, ${u}","Doe, ${v}"`)],
  ["NetworkX list", TO_A_MILLION, table("edges.txt", "", (e) => `${e[0]} ${e[1]} {'weight': ${weightOf(e)}}`)],
  ["GraphML", TO_A_MILLION, written("graph.graphml")],
  ["edge list and node table", TO_THREE_MILLION, withNodeTable],
  ["instance JSON", TO_THREE_MILLION, written("instance.json")],
];

async function readOnce({ path, options }) {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  const instance = await readInstance(path, options);
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);
  const mebibytes = process.resourceUsage().maxRSS / 1024;
  return { seconds, cpu: (user + system) / 1e6, mebibytes, size: [instance.ids.length, instance.summary().edges] };
}

/** Each step has a process of its own, so that none inherits another's memory or warm code. */
function inChild(flag, job) {
  return JSON.parse(execFileSync(process.execPath, [process.argv[1], flag, JSON.stringify(job)], { encoding: "utf8" }));
}

function measure(name, size) {
  const folder = mkdtempSync(join(tmpdir(), "targetset-read-"));
  try {
    const job = inChild("--write", { name, size, folder });
    const runs = Array.from({ length: RUNS }, () => inChild("--read", job));
    if (runs.some((run) => `${run.size}` !== `${size}`)) throw new Error(`${name}: read ${runs[0].size}, not ${size}`);
    const median = (field) => runs.map((run) => run[field]).sort((a, b) => a - b)[RUNS >> 1];
    return {
      seconds: median("seconds"),
      cpu: median("cpu"),
      mebibytes: median("mebibytes"),
      bytes: statSync(job.path).size,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function report(wanted) {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, median of ${RUNS} runs\n`);
  console.log(
    "| input | vertices | edges | file, MiB | seconds | CPU seconds | peak MiB | CPU and memory, against a tenth the size |",
  );
  console.log("|---|--:|--:|--:|--:|--:|--:|--:|");
  for (const [name, sizes] of CASES) {
    if (wanted.length > 0 && !wanted.some((part) => name.includes(part))) continue;
    const [small, large] = sizes.map((size) => measure(name, size));
    const growth = ["cpu", "mebibytes"].map((field) => `${(large[field] / small[field]).toFixed(1)}×`).join(", ");
    const row = (size, { bytes, seconds, cpu, mebibytes }, last) => {
      const counts = size.map((count) => count.toLocaleString("en-US"));
      const times = [seconds, cpu].map((time) => time.toFixed(2));
      const cells = [name, ...counts, (bytes / 2 ** 20).toFixed(0), ...times, mebibytes.toFixed(0), last];
      console.log(`| ${cells.join(" | ")} |`);
    };
    if (sizes === TO_THREE_MILLION) row(sizes[0], small, "");
    row(sizes[1], large, growth);
  }
}

const { values, positionals } = parseArgs({
  options: { read: { type: "string" }, write: { type: "string" } },
  allowPositionals: true,
});
if (values.read) console.log(JSON.stringify(await readOnce(JSON.parse(values.read))));
else if (values.write) {
  const { name, size, folder } = JSON.parse(values.write);
  const [, , write] = CASES.find(([caseName]) => caseName === name);
  console.log(JSON.stringify(await write(folder, randomEdges(size), size[0])));
} else report(positionals);

// Traces curves, and compares those of large graphs with their baselines and with `solve` in the same time.
// Usage: node bench/curve.js [NAME] [--docs]
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { targetset } from "./command.js";
import { markdownTable, replaceRegion, withoutColumns } from "./docs.js";

const TARGETS = { proofSeconds: 30, everyone: 1.03, atBudget: 0.95 };
const BUDGET = 50;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { docs: { type: "boolean" } } });
const data = process.env.TARGETSET_DATA;
if (!data) throw new Error("set TARGETSET_DATA to the folder that holds majority/");

function run(command, name, ...flags) {
  const input = [join(data, `majority/${name}.dimacs`), "--threshold", "majority"];
  const { stdout, seconds } = targetset([command, ...input, ...flags, "--json"]);
  return { ...JSON.parse(stdout), seconds };
}

function judged(holds) {
  if (!holds) process.exitCode = 1;
  return holds ? "yes" : "**no**";
}

function small(name) {
  const { status, points, seconds } = run("curve", name, "--time-limit", `${TARGETS.proofSeconds}`);
  return [name, points.map(({ active }) => active).join(", "), `${seconds.toFixed(1)} s`, judged(status === "optimal")];
}

/** The tutorial's hospital, with incentives at its costs. */
function hospital(name) {
  const file = (own) => fileURLToPath(new URL(`../examples/${own}.csv`, import.meta.url));
  const input = [file(name), "--weight", "Shared shifts", "--nodes", file(`${name}-units`), "--threshold", "majority"];
  const { stdout, seconds } = targetset([
    "curve",
    ...input,
    "--problem",
    "otvw",
    "--time-limit",
    `${TARGETS.proofSeconds}`,
    "--json",
  ]);
  const { status, points } = JSON.parse(stdout);
  return [name, points.length, points.at(-1).cost, `${seconds.toFixed(1)} s`, judged(status === "optimal")];
}

function large(name) {
  const { points, baselines } = run("curve", name);
  const within = (line, budget) => line.findLast(({ cost }) => Number(cost) <= budget).active;
  const [everyone, reach] = [Number(points.at(-1).cost), within(points, BUDGET)];
  const [solved, solvedReach] = [[], ["--budget", `${BUDGET}`]].map((flags) =>
    Number(run("solve", name, ...flags).objective),
  );
  const lines = Object.values(baselines);
  const isAbove = lines.flat().every(({ cost, active }) => within(points, Number(cost)) >= active);
  return [
    name,
    points.length,
    everyone,
    solved,
    lines.map((line) => line.at(-1).cost).join(", "),
    `${reach} (${solvedReach})`,
    lines.map((line) => within(line, BUDGET)).join(", "),
    judged(isAbove && everyone <= TARGETS.everyone * solved && reach >= TARGETS.atBudget * solvedReach),
  ];
}

const TABLES = [
  ["small curves", ["graph", "reach of 0, 1, 2, … seeds", "time", "proved in 30 s"], small, ["karate", "dolphins"]],
  ["incentive curves", ["graph", "points", "cost of everyone", "time", "proved in 30 s"], hospital, ["hospital"]],
  [
    "large curves",
    [
      "graph",
      "points",
      "seeds for everyone",
      "by `solve`",
      "baselines",
      `reach of ${BUDGET} (\`solve\`)`,
      "baselines",
      "met",
    ],
    large,
    ["CA-GrQc", "ego-facebook", "socfb-Mich67"],
  ],
];

for (const [region, headings, measure, names] of TABLES) {
  const table = markdownTable(headings, names.filter((name) => name.includes(positionals[0] ?? "")).map(measure));
  console.log(`${table}\n`);
  if (values.docs && positionals.length === 0) replaceRegion(region, withoutColumns(table, ["by `solve`"]));
}

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { MAIN, scratch, targetset } from "./command.js";

const files = scratch();
const ids = ["=1+1", "a;b", "c"];
const graph = files.write("path.json", {
  directed: true,
  nodes: ids.map((id, v) => ({ id, threshold: v === 1 ? "2.5" : 1 })),
  edges: ids.slice(1).map((target, v) => ({ source: ids[v], target })),
});

test("the summary, the JSON and the CSV tell the same, and ids stay text", async () => {
  const outputs = ["curve.json", "curve.csv"].flatMap((name) => ["--output", files.path(name)]);
  const { code, stdout } = await targetset("curve", graph, "--problem", "otvw", ...outputs);
  const { points, baselines, status } = JSON.parse(files.read("curve.json"));
  expect([code, status, Object.keys(baselines)]).toEqual([0, "optimal", ["degree", "pagerank", "greedy"]]);
  expect(points.map(({ cost, active, bound }) => [cost, active, bound])).toEqual([
    ["0", 0, 0],
    ["1", 1, 1],
    ["2", 2, 2],
    ["5/2", 3, 3],
  ]);
  expect(stdout).toMatch(/^A cost of 2\.5 activates all 3, and a cost of 2 activates 2\.\nProved optimal/);
  expect(stdout).toMatch(/^ +2\.5 +3 +3 +3 +\d +\d$/m);
  expect(parse(files.read("curve.csv"), { columns: true }).at(-1)).toMatchObject({
    cost: "2.5",
    active: "3",
    incentives: `'=1+1=1;"a;b=1.5"`,
  });
});

test("forbidden vertices that nothing reaches are left out, and a required one without an offer leaves no point", async () => {
  const { stdout } = await targetset("curve", graph, "--forbid", "a;b");
  expect(stdout).toMatch(/^2 seeds activate 2 of 3, which is all that can be\./);
  const none = await targetset(
    "curve",
    graph,
    "--problem",
    "otvw",
    "--offers",
    "1:1",
    "--require",
    "a;b",
    "--report",
    files.path("none.html"),
  );
  expect([none.code, none.stdout]).toEqual([1, expect.stringMatching(/^No solution exists/)]);
  expect(files.read("none.html")).toContain("No solution exists");
});

test.each([
  ["--budget 3", "Unknown argument: budget"],
  ["--time-limit soon", '--time-limit "soon"'],
  ["--threads 0", "threads"],
  ["--output curve.txt", "must end in .json or .csv"],
])("%s is refused before the network is read", async (flags, message) => {
  const { code, stderr } = await targetset("curve", "missing.json", ...flags.split(" "));
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test.skipIf(process.platform !== "linux" || !existsSync("/usr/bin/script"))(
  "a terminal shows progress, and Ctrl-C writes the points so far",
  async () => {
    const flags = "--vertices 400 --degree 12 --threshold majority --output".split(" ");
    await targetset("generate", "random", ...flags, files.path("hard.json"));
    const command = `exec '${process.execPath}' '${MAIN}' curve hard.json --time-limit inf --output cut.json`;
    const options = { cwd: files.folder, env: { ...process.env, TERM: "xterm" }, timeout: 60_000 };
    const terminal = spawn("script", ["-qec", command, "/dev/null"], options);
    const chunks = [];
    terminal.stdout.on("data", (chunk) => chunks.push(chunk));
    const closed = new Promise((resolve) => terminal.on("close", resolve));
    await expect.poll(() => chunks.join(""), { timeout: 50_000 }).toMatch(/\d+ points +\d+ proved/);
    terminal.stdin.write("\x03");
    expect(await closed).toBe(130);
    const { stopReason, points } = JSON.parse(files.read("cut.json"));
    expect([stopReason, points.at(-1).active]).toEqual(["interrupted", 400]);
  },
);

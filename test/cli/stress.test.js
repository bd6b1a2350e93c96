import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { MAIN, scratch, targetset } from "./command.js";

const files = scratch();
const ids = ["=1+1", "\x1b[2J", "c"];
const graph = files.write("path.json", {
  directed: true,
  nodes: ids.map((id) => ({ id, threshold: 1 })),
  edges: ids.slice(1).map((target, v) => ({ source: ids[v], target })),
});

test("the summary, the JSON and the CSV tell the same, and ids stay text", async () => {
  const outputs = ["run.json", "run.csv"].flatMap((name) => ["--output", files.path(name)]);
  const { code, stdout } = await targetset("stress", graph, "--seeds", `${ids[0]},${ids[1]}`, ...outputs);
  const result = JSON.parse(files.read("run.json"));
  expect([code, result.trials, result.dropout, result.stopReason]).toEqual([0, 1000, "1/20", "finished"]);
  expect(stdout).toContain(`If each seed fails with chance 5%, an estimated ${result.meanActive.toFixed(1)} of 3`);
  expect(stdout).toMatch(/^lost without =1\+1: 1, \\u001b\[2J: 0$/m);
  const rows = parse(files.read("run.csv"), { columns: true });
  expect(rows.map(({ chance }) => Number(chance))).toEqual(result.chances.map(({ chance }) => chance));
  expect(rows).toMatchObject([
    { id: "'=1+1", seed: "1", lost: "1" },
    { seed: "1", lost: "0" },
    { seed: "0", lost: "" },
  ]);
});

test("a result's deadline applies unless a flag replaces it, and its margin does not", async () => {
  const conditions = { maxRounds: 1, margin: "1" };
  const plan = files.write("plan.json", { formatVersion: 2, incentives: [{ id: ids[0], amount: 1 }], conditions });
  const run = async (...flags) =>
    JSON.parse((await targetset("stress", graph, "--solution", plan, "--dropout", "0", "--json", ...flags)).stdout);
  expect(await run()).toMatchObject({ problem: "otvw", conditions: { maxRounds: 1 }, meanActive: 2 });
  expect(await run("--max-rounds", "2")).toMatchObject({ conditions: { maxRounds: 2 }, meanActive: 3 });
});

test.each([
  ["--seeds c --dropout 5", "dropout 5 is above 1"],
  ["--seeds c --trials 1e3", '--trials "1e3" is not a whole number'],
  ["--seeds c --output run.txt", "must end in .json or .csv"],
  ["--noise 0.1", "exactly one of --solution, --seeds and --incentives"],
])("%s is refused before the network is read", async (flags, message) => {
  const { code, stderr } = await targetset("stress", "missing.json", ...flags.split(" "));
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test.skipIf(process.platform !== "linux" || !existsSync("/usr/bin/script"))(
  "a terminal shows progress, and Ctrl-C writes the trials so far",
  async () => {
    const command = `exec '${process.execPath}' '${MAIN}' stress path.json --seeds c --trials ${2 ** 50} --output cut.json`;
    const options = { cwd: files.folder, env: { ...process.env, TERM: "xterm" }, timeout: 60_000 };
    const terminal = spawn("script", ["-qec", command, "/dev/null"], options);
    const chunks = [];
    terminal.stdout.on("data", (chunk) => chunks.push(chunk));
    const closed = new Promise((resolve) => terminal.on("close", resolve));
    await expect.poll(() => chunks.join(""), { timeout: 50_000 }).toMatch(/trial \d+ of \d+ +mean \d/);
    terminal.stdin.write("\x03");
    expect([await closed, chunks.join("")]).toEqual([130, expect.stringContaining("The test was interrupted.")]);
    const { stopReason, trials, histogram } = JSON.parse(files.read("cut.json"));
    expect([stopReason, histogram.reduce((total, bin) => total + bin.trials, 0)]).toEqual(["interrupted", trials]);
  },
);

test("an amount that is not on offer is bad input to simulate and stress, and fails verify", async () => {
  const run = (command) => targetset(command, graph, "--offers", "2:1,3:2", "--incentives", "c=1");
  const [simulated, stressed, verified] = [await run("simulate"), await run("stress"), await run("verify")];
  expect([simulated.code, stressed.code, verified.code]).toEqual([2, 2, 1]);
  for (const text of [simulated.stderr, stressed.stderr, verified.stdout]) expect(text).toContain("on offer are 2, 3");
});

import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { MAIN, ROOT, scratch, targetset } from "./command.js";

const files = scratch();
const KARATE = "examples/karate.json";
const STORED = "test/fixtures/released/c0941f3/stored";
/** With these flags, a start is the only source of a solution. */
const NO_SEARCH = ["--formulation", "order", "--time-limit", "0", "--json"];

test.each(["result.csv", "curve.json"])("a stored %s is a start", async (name) => {
  const { stdout } = await targetset("solve", `${STORED}/weighted.json`, "--start", `${STORED}/${name}`, ...NO_SEARCH);
  const { points } = JSON.parse(readFileSync(`${STORED}/curve.json`, "utf8"));
  expect(JSON.parse(stdout).objective).toBe(points.at(-1).cost);
});

test("the best plan of several files and lines is kept, and the notes name the others", async () => {
  const lines = [{ status: "error" }, { seeds: ["0", "33", "32", "5", "gone"] }, { seeds: ["0"] }];
  const batch = files.write("batch.jsonl", lines.map((line) => `${JSON.stringify(line)}\r\n`).join(""));
  const list = files.write("list.json", [{ seeds: [...Array(34).keys()] }]);
  const { code, stdout, stderr } = await targetset("solve", KARATE, "--start", list, "--start", batch, ...NO_SEARCH);
  expect([code, JSON.parse(stdout).seeds]).toEqual([0, ["0", "5", "32", "33"]]);
  expect(stderr).toMatch(/plan 1 of .*holds no solution.*\n.*plan 2 of .*"gone"\n.*plan 3 of .*does not hold/);
});

test.each([
  [["--start", "missing.json"], /cannot read missing.json/],
  [["--start", KARATE], /karate.json: a solution needs/],
  [["--start", files.write("cut.jsonl", '{"seeds":[]}\n{"seeds":[')], /line 2 of .*cut.jsonl/],
  [["--start", files.write("kept.json", { seeds: [] }), "--output", files.path("kept.json")], /overwrite an input/],
])("bad start %# is refused", async (args, message) => {
  expect(await targetset("solve", KARATE, ...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test("the batch CSV has the run after the released columns", async () => {
  const flags = ["--threshold", "constant:1", "--unweighted", "--seed=-3", "--threads", "1", "--time-limit", "inf"];
  const [row] = parse((await targetset("solve", KARATE, "--batch", ...flags)).stdout, { columns: true });
  const input = JSON.stringify({ threshold: "constant:1", unweighted: true });
  expect(Object.entries(row).slice(16, 20)).toEqual(
    Object.entries({ seed: "-3", threads: "1", timeLimit: "inf", input }),
  );
});

const hasParallel = spawnSync("parallel", ["--version"], { encoding: "utf8" }).stdout?.startsWith("GNU");

test.skipIf(!hasParallel)("the documented rounds of GNU parallel pool their results", () => {
  const page = readFileSync(join(ROOT, "docs/batches.md"), "utf8");
  const [, script] = /## Rounds of jobs.*?```bash\n(.*?)```/s.exec(page);
  chmodSync(files.write("targetset", `#!/bin/sh\nexec "${process.execPath}" "${MAIN}" "$@"\n`), 0o755);
  copyFileSync(KARATE, files.path("graph.json"));
  const env = { ...process.env, PATH: files.folder + delimiter + process.env.PATH, PARALLEL_HOME: files.folder };
  const smaller = script.replace("jobs=8 rounds=5", "jobs=2 rounds=2");
  const { status, stderr } = spawnSync("bash", ["-ec", smaller], { cwd: files.folder, env, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const results = ["round-1.jsonl", "round-2.jsonl"].flatMap((name) =>
    files.read(name).trim().split("\n").map(JSON.parse),
  );
  expect(new Set(results.map(({ run }) => run.seed)).size).toBe(4);
  expect(results.map(({ history }) => history[0].objective === "3")).toEqual([false, false, true, true]);
  expect(JSON.parse(files.read("best.json"))).toMatchObject({ objective: "3", method: "start" });
});

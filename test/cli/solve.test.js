import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { open } from "node:fs/promises";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { Random } from "../../src/util/random.js";
import { finish, MAIN, ROOT, scratch, start, targetset } from "./command.js";

const files = scratch();
const OFFICES = ["examples/offices.csv", "--nodes", "examples/offices-nodes.csv"];
const solved = async (...args) => JSON.parse((await targetset("solve", ...args, "--json")).stdout);

describe("known optima", () => {
  test.each([
    [["examples/fractions.json"], "1"],
    [["examples/direction.json"], "2"],
    [["examples/direction.json", "--undirected"], "1"],
    [["examples/incentives.json", "--problem", "otvw", "--formulation", "rounds", "--backend", "glpk"], "4"],
    [["examples/karate.json"], "3"],
  ])("%j has the optimum %s", async (args, optimum) => {
    expect(await solved(...args)).toMatchObject({ status: "optimal", objective: optimum, bound: optimum });
  });
});

describe("output", () => {
  test("the summary shows labels beside ids, and both files hold the result", async () => {
    const outputs = ["--output", files.path("r.json"), "--output", files.path("r.csv")];
    const { code, stdout, stderr } = await targetset("solve", ...OFFICES, ...outputs);
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^Seeding 1 vertex at a cost of 2 activates all 5 in 3 rounds.\nProved optimal/);
    expect(stdout).toMatch(/^seeds +n \(North\)$/m);
    expect(JSON.parse(files.read("r.json"))).toMatchObject({ formatVersion: 1, objective: "2", seeds: ["n"] });
    expect(files.read("r.csv").split("\n").slice(0, 3)).toEqual([
      "id,label,round,threshold,seed,incentive,influence,influencers",
      'hq,Head office,2,4,0,,4,"n;e"',
      "n,North,0,2,1,,0,",
    ]);
  });

  test("standard input is read, notes go to standard error, and --quiet drops them", async () => {
    const edges = "a b\nb c\nc c\n";
    const noisy = await finish(start("solve", "-", "--threshold", "unanimous", "--json"), edges);
    expect(JSON.parse(noisy.stdout).seeds).toEqual(["b"]);
    expect(noisy.stderr).toMatch(/^note: .*loop/);
    const quiet = start("solve", "-", "--threshold", "unanimous", "--quiet", "--output", files.path("quiet.json"));
    expect(await finish(quiet, edges)).toEqual({ code: 0, stdout: "", stderr: "" });
  });

  test("a reader that leaves early costs neither the file nor the exit code", async () => {
    const child = start("solve", ...OFFICES, "--json", "--output", files.path("piped.json"));
    child.stdout.destroy();
    expect(await finish(child)).toMatchObject({ code: 0, stderr: "" });
    expect(JSON.parse(files.read("piped.json")).objective).toBe("2");
  });

  test.skipIf(process.platform === "win32")(
    "a file that fails after the check leaves the result on standard output",
    async () => {
      mkdirSync(files.path("gone"));
      spawnSync("mkfifo", [files.path("slow.json")]);
      const ended = targetset("solve", files.path("slow.json"), "--quiet", "--output", files.path("gone/r.json"));
      // Opening the pipe waits for the command to open it, which it does after checking its outputs.
      const pipe = await open(files.path("slow.json"), "w");
      rmSync(files.path("gone"), { recursive: true });
      await pipe.writeFile(readFileSync(`${ROOT}/examples/direction.json`));
      await pipe.close();
      const { code, stdout, stderr } = await ended;
      expect([code, JSON.parse(stdout).seeds]).toEqual([2, ["radio", "paper"]]);
      expect(stderr).toMatch(/^error: cannot write .*r\.json/);
    },
  );
});

describe("side conditions", () => {
  test("they reach the solver, are recorded, and bind a later verify", async () => {
    const conditions = ["--budget", "7", "--max-rounds", "1", "--require", "s", "--forbid", "e,w", "--coverage", "0.4"];
    const result = await solved(...OFFICES, ...conditions);
    expect(result).toMatchObject({ status: "optimal", objective: "4", cost: "6", seeds: ["n", "s"] });
    expect(result.conditions).toEqual({
      budget: "7",
      maxRounds: 1,
      require: ["s"],
      forbid: ["e", "w"],
      coverage: "2/5",
    });
    const stored = files.write("conditions.json", result);
    expect((await targetset("verify", ...OFFICES, "--solution", stored)).code).toBe(0);
  });

  test("an impossible request exits with 1 and names who is out of reach", async () => {
    const args = ["examples/direction.json", "--forbid", "radio", "--report", files.path("none.html")];
    const { code, stdout } = await targetset("solve", ...args);
    expect(code).toBe(1);
    expect(stdout).toMatch(/^status +infeasible$[\s\S]*^unreachable +radio$/m);
    expect(files.read("none.html")).toContain("<td>radio</td>");
  });
});

describe("bad usage", () => {
  test.each([
    [[], /Name a command/],
    [["solve", "missing.json", "--output", "no/such/folder/r.json"], /cannot write no\/such/],
    [["solve", "missing.json", "--output", "r.txt"], /must end in .json or .csv/],
    [["solve", "missing.json", "--time-limit", "soon"], /--time-limit "soon"/],
    [["solve", "missing.json", "--timelimit", "1"], /Unknown argument: timelimit/],
    [["solve", "missing.json", "--problem", "tssw", "--problem", "otvw"], /--problem is given more than once/],
    [["solve", "a.json", "b.json", "--report", "r.html"], /--report shows one network/],
    [
      ["solve", files.write("self.json", { nodes: [], edges: [] }), "--output", `${files.folder}/./self.json`],
      /overwrite an input/,
    ],
  ])("is one line and exit code 2 (%#)", async (args, message) => {
    const { code, stdout, stderr } = await targetset(...args);
    expect([code, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toMatch(message);
  });

  test("--help has examples, and --version is the package's", async () => {
    expect((await targetset("solve", "--help")).stdout).toMatch(/--time-limit[\s\S]*Examples:\n +targetset solve /);
    const { version } = JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8"));
    expect(await targetset("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  });
});

describe("several files", () => {
  const batch = ["examples/direction.json", files.write("bad.json", "{"), "examples/incentives.json"];

  test("each gets a CSV row, and a bad one does not stop the rest", async () => {
    const { code, stdout, stderr } = await targetset("solve", ...batch, "--output", files.path("all.jsonl"));
    expect(code).toBe(2);
    expect(stderr).toMatch(/^error: .*bad\.json.*\n$/);
    const expected = [
      { file: batch[0], status: "optimal", objective: "2" },
      { file: batch[1], status: "error", error: expect.stringContaining("bad.json") },
      { file: batch[2], status: "optimal", objective: "2" },
    ];
    expect(parse(stdout, { columns: true })).toMatchObject(expected);
    expect(files.read("all.jsonl").trimEnd().split("\n").map(JSON.parse)).toMatchObject(expected);
  });

  test("--batch gives one file a JSON line", async () => {
    const { code, stdout } = await targetset("solve", batch[0], "--batch", "--json");
    expect([code, stdout.split("\n").length, JSON.parse(stdout).file]).toEqual([0, 2, batch[0]]);
  });
});

describe.skipIf(process.platform !== "linux")("a solve that would go on and on", () => {
  const random = new Random(1);
  const edges = Array.from({ length: 3000 }, () => `${random.below(400)} ${random.below(400)}\n`).join("");
  const input = [files.write("hard.txt", edges), "--threshold", "majority", "--parallel", "first", "--undirected"];
  const endless = [...input, "--time-limit", "inf", "--threads", "1"];

  test.skipIf(!existsSync("/usr/bin/script"))(
    "shows progress on a terminal, and Ctrl-C writes the best so far",
    async () => {
      const words = [process.execPath, MAIN, "solve", ...endless, "--output", files.path("best.json")];
      const command = `exec ${words.map((word) => `'${word}'`).join(" ")}`;
      const terminal = spawn("script", ["-qec", command, "/dev/null"], {
        env: { ...process.env, TERM: "xterm" },
        timeout: 60_000,
      });
      let screen = "";
      terminal.stdout.on("data", (chunk) => {
        screen += chunk;
      });
      const closed = new Promise((resolve) => terminal.on("close", resolve));
      await expect.poll(() => screen, { timeout: 50_000 }).toMatch(/\d s +best \d+ +bound \d+ +gap /);
      terminal.stdin.write("\x03");
      expect(await closed).toBe(130);
      expect(screen).toContain("because the search was interrupted");
      expect(JSON.parse(files.read("best.json"))).toMatchObject({ status: "feasible", stopReason: "interrupted" });
      expect((await targetset("verify", ...input, "--solution", files.path("best.json"))).code).toBe(0);
    },
  );

  test("in a batch, SIGTERM keeps what is done and starts no more", async () => {
    const batch = ["examples/direction.json", ...endless, "examples/karate.json"];
    const child = start("solve", ...batch, "--json", "--output", files.path("cut.json"));
    await once(child.stdout, "readable");
    child.kill("SIGTERM");
    expect((await finish(child)).code).toBe(143);
    const entries = JSON.parse(files.read("cut.json"));
    expect(entries[0].status).toBe("optimal");
    expect(entries.map(({ file }) => file)).not.toContain("examples/karate.json");
  });
});

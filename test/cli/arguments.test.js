import { spawn } from "node:child_process";
import { describe, expect, test } from "vitest";
import { preparedArguments } from "../../src/cli/arguments.js";
import { flagFacts } from "../surface/facts.js";
import { finish, MAIN, scratch } from "./command.js";

const files = scratch();
const PAIR = { nodes: ["a", "b"].map((id) => ({ id, threshold: 1 })), edges: [{ source: "a", target: "b" }] };
for (const name of ["pair.json", "-pair.json", "--quiet=no", "help", "1"]) files.write(name, PAIR);

const run = (line, input) => finish(spawn(process.execPath, [MAIN, ...line.split(" ")], { cwd: files.folder }), input);

describe("a switch", () => {
  test("of any command understands yes and no, and refuses other values", () => {
    const switches = new Set(flagFacts(MAIN).flatMap((fact) => /(--\S+): boolean$/.exec(fact)?.[1] ?? []));
    expect(switches).toContain("--directed");
    const words = { true: ["true", "True", "YES", "y", "on", "1"], false: ["false", "FALSE", "No", "n", "off", "0"] };
    for (const flag of switches) {
      for (const [truth, spellings] of Object.entries(words)) {
        const args = spellings.flatMap((word) => [`${flag}=${word}`, flag, word]);
        expect(new Set(preparedArguments(args))).toEqual(new Set([`${flag}=${truth}`]));
      }
      for (const word of ["", "2", "maybe"]) expect(() => preparedArguments([`${flag}=${word}`])).toThrow(flag);
    }
  });

  test.each([
    ["pair.json --directed=yes", true],
    ["--directed True pair.json", true],
    ["pair.json --directed no", false],
    ["--directed 1", true],
  ])("in analyze %s reads as %s", async (line, directed) => {
    expect(JSON.parse((await run(`analyze ${line} --json=1`)).stdout).instance.directed).toBe(directed);
  });

  test("with another value is a usage error", async () => {
    const { code, stderr } = await run("analyze pair.json --directed=both");
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: --directed "both" is not true or false/)]);
  });
});

describe("the arguments after --", () => {
  test("are files, whatever they look like", async () => {
    const names = ["pair.json", "-pair.json", "--quiet=no", "-", "help"];
    const { code, stdout } = await run(`solve pair.json --json -- ${names.join(" ")}`, JSON.stringify(PAIR));
    const rows = stdout.trim().split("\n");
    expect([code, ...rows.map((row) => JSON.parse(row).file)]).toEqual([0, "pair.json", ...names]);
  });

  test("may be the one file of a command", async () => {
    expect(JSON.parse((await run("simulate --seeds a --json -- -pair.json")).stdout).active).toBe(2);
  });

  test.each([
    ["analyze pair.json -- --json", /Unknown argument: --json /],
    ["simulate pair.json --seeds -- a", /following: seeds/],
  ])("are not dropped or taken for a flag's value in %s", async (line, message) => {
    const { code, stderr } = await run(line);
    expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

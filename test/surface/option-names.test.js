import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { unknownOptionWarnings } from "../../src/util/option-names.js";
import { ROOT, scratch, targetset } from "../cli/command.js";

const files = scratch();
const KNOWN = { maxRounds: true, timeLimit: true, require: true, forbid: true, seed: true, threads: true };

test.each([
  ["max_rounds", "maxRounds"],
  ["MAX-ROUNDS", "maxRounds"],
  ["rounds", "maxRounds"],
  ["forbidden", "forbid"],
  ["requiredVertices", "require"],
  ["timeout", "timeLimit"],
  ["treads", "threads"],
  ["seeds", "seed"],
])("%s is taken for %s", (key, likely) => {
  const expected = `option "${key}" is unknown and was ignored; did you mean "${likely}"?`;
  expect(unknownOptionWarnings({ [key]: 1, seed: 2 }, KNOWN)).toEqual([expected]);
});

test.each(["format", "constructor", "e", ""])("%j is like no option, so all are listed", (key) => {
  expect(unknownOptionWarnings({ [key]: 1 }, KNOWN)).toEqual([expect.stringMatching(/the options are maxRounds, /)]);
});

test("a key without a value is not reported", () => {
  expect(unknownOptionWarnings({ forbidden: undefined }, KNOWN)).toEqual([]);
});

const DATA = { nodes: ["a", "b"].map((id) => ({ id, threshold: 1 })), edges: [{ source: "a", target: "b" }] };
const pair = library.createInstance(DATA);
const SEEDS = { seeds: ["a"] };

test.each([
  ["readInstance", [join(ROOT, "examples/karate.json")], "notes", { format: "json" }],
  ["parseInstance", [JSON.stringify(DATA)], "notes", { threshold: "majority" }],
  ["createInstance", [DATA], "notes", { directed: true }],
  ["fromGraphology", [library.toGraphology(pair)], "notes", { unweighted: true }],
  ["generate", ["path"], "notes", { maxWeight: 3 }],
  ["exportModel", [pair], "notes", { formulation: "rounds" }],
  ["simulate", [pair, SEEDS], "warnings", { maxRounds: 0 }],
  ["stress", [pair, SEEDS], "warnings", { dropout: 0.5 }],
  ["verify", [pair, SEEDS], "warnings", { forbid: ["a"] }],
  ["solveAcyclic", [library.createInstance(DATA, { directed: true })], "warnings", { problem: "otvw" }],
  ["solvePathsAndCycles", [pair], "warnings", { problem: "otvw" }],
  ["solveForest", [pair], "warnings", { problem: "otvw" }],
  ["solveComplete", [pair], "warnings", { problem: "otvw" }],
  ["explain", [pair, SEEDS], "warnings", { maxRounds: 0 }],
  ["solutionFromVariables", [pair, new Map([["x0", 1]])], "warnings", { coverage: 1 }],
])("%s names a misspelt option, and is silent about a right one", async (name, args, channel, options) => {
  const call = new Map(Object.entries(library)).get(name);
  const said = async (given) => (await call(...args, given))[channel] ?? [];
  const [[key, value]] = Object.entries(options);
  expect(await said(options)).toEqual([]);
  expect(await said({ [`${key}s`]: value })).toEqual([expect.stringContaining(`did you mean "${key}"?`)]);
});

test.each([
  "solve GRAPH --max-rounds 2 --time-limit 9 --threads 1 --threshold majority --json",
  "simulate GRAPH --seeds a --max-rounds 1 --json",
  "verify GRAPH --seeds a --coverage 1 --forbid b --json",
  "stress GRAPH --seeds a --noise 0.1 --trials 5 --seed 1 --max-rounds 1 --json",
  "analyze GRAPH --directed --json",
  "export GRAPH --max-rounds 1 --output MODEL",
])("the command passes no unknown option in %s", async (line) => {
  const paths = { GRAPH: files.write("pair.json", DATA), MODEL: files.path("model.lp") };
  const { code, stdout, stderr } = await targetset(...line.split(" ").map((word) => paths[word] ?? word));
  expect([code, stdout + stderr]).toEqual([0, expect.not.stringContaining("is unknown")]);
});

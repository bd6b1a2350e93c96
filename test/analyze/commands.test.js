// The commands analyze, reduce and generate, run through the real parser in this process.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { analyzeCommand } from "../../src/cli/analyze.js";
import { generateCommand } from "../../src/cli/generate.js";
import { createParser } from "../../src/cli/parser.js";
import { reduceCommand } from "../../src/cli/reduce.js";
import { readInstance } from "../../src/formats/index.js";
import { verify } from "../../src/instance/spread/verify.js";
import { generate } from "../../src/paper/generate/index.js";
import { InputError } from "../../src/util/errors.js";

const folder = mkdtempSync(join(tmpdir(), "targetset-paper-"));
afterAll(() => rmSync(folder, { recursive: true }));

const at = (name) => join(folder, name);
const jsonAt = (name) => JSON.parse(readFileSync(at(name), "utf8"));

/** Runs a command line whose file names are in the test's folder, and returns what it printed. */
async function targetset(line) {
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    vi.spyOn(process[stream], "write").mockImplementation((text, done) => {
      printed[stream] += text;
      done?.();
    });
  }
  const args = line.split(" ").map((word) => (/\.(json|csv)$/.test(word) ? at(word) : word));
  try {
    await createParser(args).command([analyzeCommand, reduceCommand, generateCommand]).parseAsync();
  } finally {
    vi.restoreAllMocks();
  }
  return printed;
}

writeFileSync(at("triangle.csv"), "source,target\na,b\nb,c\na,c\n");

test("generate writes the instance that the library makes", async () => {
  const flags = "--graph small-world --vertices 30 --degree 6 --rewire 0.5 --max-weight 9 --seed 7";
  const { stdout, stderr } = await targetset(`generate degenerate ${flags} --output made.json`);
  expect([stdout, stderr]).toEqual(["", `note: wrote ${at("made.json")}: 30 vertices, 90 edges\n`]);
  const options = { graph: "small-world", vertices: 30, degree: 6, rewire: 0.5, maxWeight: 9, seed: 7 };
  const contentOf = (instance) =>
    JSON.stringify([[...instance.edges()], instance.ids.map((id) => instance.threshold(id))]);
  expect(contentOf(await readInstance(at("made.json")))).toBe(contentOf(generate("degenerate", options)));
});

test("analyze prints a summary, or JSON", async () => {
  const { stdout } = await targetset("analyze triangle.csv --threshold majority");
  expect(stdout).toMatch(/^network +3 vertices, 3 edges, total weight 3$/m);
  expect(stdout).toMatch(/^degenerate +no: 3 vertices/m);
  expect(stdout).toMatch(/^seeds \(tssw\) +the optimum is 1$/m);
  expect(stdout).toMatch(/^ {2}complete +applies$/m);
  expect(JSON.parse((await targetset("analyze triangle.csv --threshold unanimous --json")).stdout)).toMatchObject({
    instance: { vertices: 3, edges: 3, directed: false, totalWeight: "3" },
    degenerate: true,
  });
});

test("analyze keeps control characters in ids from the terminal", async () => {
  writeFileSync(at("odd.json"), JSON.stringify({ nodes: [{ id: "a\u001b[2J", threshold: "1/2" }], edges: [] }));
  expect((await targetset("analyze odd.json")).stdout).toContain("a\\u001b[2J (short by ");
});

test.each([
  ["complete", "", { vertices: 3, edges: 3, directed: false }],
  ["degenerate-complete", "", { vertices: 4, edges: 6, directed: false }],
  ["bidirected", "", { vertices: 3, edges: 6, directed: true }],
  ["tournament", " --directed", { vertices: 3, edges: 3, directed: true }],
])("reduce --to %s writes an instance that reads back", async (to, flags, summary) => {
  await targetset(`reduce triangle.csv --threshold majority${flags} --to ${to} --output reduced.json`);
  expect((await readInstance(at("reduced.json"))).summary()).toMatchObject(summary);
});

test("reduce --solution maps a solution back", async () => {
  writeFileSync(at("result.json"), JSON.stringify({ seeds: ["apex", "b"] }));
  await targetset(
    "reduce triangle.csv --threshold majority --to degenerate-complete --solution result.json --output back.json",
  );
  expect(jsonAt("back.json")).toMatchObject({ problem: "tssw", seeds: ["b"], objective: "1" });
  expect(verify(await readInstance(at("triangle.csv"), { threshold: "majority" }), jsonAt("back.json")).valid).toBe(
    true,
  );
});

test.each([
  ["generate tree --vertices many", 'vertices "many" is not a whole number from 1 up'],
  ["generate tree --vertices 3 --vertices 4", "--vertices is given more than once"],
  ["generate grid --degree 3", "grid takes no option degree"],
  ["generate lattice", "lattice"],
  ["reduce triangle.csv --threshold majority --to tournament", "needs a directed graph"],
  ["reduce triangle.csv --threshold fraction:1/3 --to complete", 'but "a" has a fraction'],
])("%s is refused, and writes nothing", async (line, message) => {
  const error = await targetset(`${line} --output never.json`).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
  expect(existsSync(at("never.json"))).toBe(false);
});

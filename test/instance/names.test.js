import { describe, expect, test } from "vitest";
import { createInstance, curve, exportModel, solve, solveForest } from "../../dist/index.js";
import { PROBLEM } from "../../src/cli/flags.js";
import { createParser } from "../../src/cli/parser.js";

const nodes = [{ id: "amara" }, { id: "amaru-2" }, { id: "17", label: "Zoë O’Neil" }, { id: "007" }];
const instance = createInstance({ nodes, edges: [["amara", "17", 2]] }, { threshold: "majority" });

test.each([
  ["Amara", '; did you mean "amara"?'],
  ["amaru2", '; did you mean "amaru-2"?'],
  ["zoe o'neill", '; did you mean "17", whose label is "Zoë O’Neil"?'],
  ["7", '; did you mean "007"?'],
  ["17.0", '; did you mean "17"?'],
  ["18", ""],
  ["nobody", ""],
])("the unknown id %j gets the hint %j", (id, hint) => {
  expect(() => instance.indexOf(id)).toThrow(
    expect.objectContaining({ message: `vertex "${id}" is not in the graph${hint}` }),
  );
});

describe.each([
  ["seeds", "tssw"],
  ["incentives", "otvw"],
])("the problem %s is %s", (name, problem) => {
  test("in the library", async () => {
    const options = { problem: name, threads: 1 };
    const results = [
      await solve(instance, options),
      await curve(instance, options),
      solveForest(instance, { problem: name }),
    ];
    expect(results.map((result) => result.problem)).toEqual([problem, problem, problem]);
    expect(exportModel(instance, { problem: name })).toEqual(exportModel(instance, { problem }));
  });

  test("in the command", async () => {
    const argv = await createParser(["--problem", name]).options({ problem: PROBLEM }).parseAsync();
    expect(argv.problem).toBe(problem);
  });
});

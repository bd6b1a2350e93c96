import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { parseSolverOutput } from "../../src/cli/solver-output.js";
import { verify } from "../../src/instance/spread/verify.js";
import { PROBLEMS } from "../../src/instance/task.js";
import { exportModel, solutionFromVariables } from "../../src/solver/milp/export.js";
import { scratch } from "../cli/command.js";
import { forSeeds, instanceOf, randomCase } from "../support/cases.js";
import { CONDITIONS, conditionedCase, objectiveOf, optionsOf } from "./conditions.js";

const files = scratch();

/** Each runs a solver on a model file. It gives the optimum and a solution file, or nothing if there is no solution. */
const SOLVERS = {
  cbc(model) {
    const { stdout } = spawnSync("cbc", [model, "solve", "solution", files.write("answer", "")], { encoding: "utf8" });
    const text = files.read("answer");
    expect(text, stdout).toMatch(/^(Optimal|Infeasible|Integer infeasible) - /);
    return text.startsWith("Optimal") ? { value: Number(/objective value (\S+)/.exec(text)[1]), text } : undefined;
  },
  /** GLPK writes a report for people, which is rewritten here as `name value` lines. */
  glpsol(model) {
    const args = [model.endsWith(".lp") ? "--lp" : "--freemps", model, "--output", files.write("answer", "")];
    const { stdout } = spawnSync("glpsol", args, { encoding: "utf8" });
    const report = files.read("answer");
    if (/HAS NO \w+ FEASIBLE SOLUTION/.test(stdout)) return undefined;
    expect(report, stdout).toMatch(/^Status: +(INTEGER )?OPTIMAL/m);
    const columns = report.slice(report.indexOf("Column name")).matchAll(/^ +\d+ (\S+) +(?:[*A-Z]+ +)?(\S+)/gm);
    const text = Array.from(columns, ([, name, value]) => `${name} ${value}\n`).join("");
    return { value: Number(/loss = (\S+)/.exec(report)[1]), text };
  },
};

/** Checks a solver's optimum for an exported case, and its solution, against exhaustive search. */
function expectOptimum({ solver, problem, ...choices }, graph, conditions = {}) {
  const instance = instanceOf(graph);
  const options = optionsOf(problem, graph, conditions);
  const expected = objectiveOf(problem, graph, conditions);
  const model = exportModel(instance, { ...options, ...choices });
  const answer = SOLVERS[solver](files.write(`model.${choices.format}`, model.text));
  expect(answer === undefined, model.text).toBe(expected === undefined);
  if (!answer) return;
  const value = conditions.budget === undefined ? answer.value : graph.thresholds.length - answer.value;
  expect(Math.abs(value - expected.valueOf()), model.text).toBeLessThanOrEqual(1e-6 * Math.max(1, value));
  const { values } = parseSolverOutput(answer.text, "answer");
  const solution = solutionFromVariables(instance, values, options);
  expect(verify(instance, { ...solution, objective: expected }, options).violations).toEqual([]);
  // As from a solver that leaves out zeros, and a user who does not name the problem again.
  const { problem: _, ...unnamed } = options;
  const terse = solutionFromVariables(instance, new Map([...values].filter(([, value]) => value !== 0)), unnamed);
  expect(verify(instance, { ...terse, objective: expected }, unnamed).violations, answer.text).toEqual([]);
}

const MODELS = ["rounds", "order"].flatMap((formulation) => PROBLEMS.map((problem) => ({ formulation, problem })));
const inFractions = (graph, random) => ({ ...graph, scale: [1n, 3n, 10n, 84n][random.below(4)] });

describe.each(Object.keys(SOLVERS))("in %s", (solver) => {
  const missing = spawnSync(solver, [solver === "cbc" ? "-quit" : "--version"]).error;

  describe.skipIf(missing).each(MODELS)("the exported $formulation model for $problem", (model) => {
    // The formats take turns, since starting a solver is what takes the time.
    let turn = 0;
    const check = (...args) => expectOptimum({ solver, ...model, format: turn++ % 2 ? "mps" : "lp" }, ...args);

    test.each([false, true])("has the exhaustive optimum, with fractions (directed: %s)", (directed) =>
      forSeeds(2, (random) => check(inFractions(randomCase(random, { minSize: 4, maxSize: 5, directed }), random))),
    );

    test.for([...CONDITIONS, CONDITIONS.join(", ")])("has it under %s", (names) =>
      forSeeds(2, (random) => {
        const drawn = conditionedCase(random, model.problem, names.split(", "), { minSize: 4, maxSize: 5 });
        check(inFractions(drawn.graph, random), drawn.conditions);
      }),
    );

    test("can be read when the graph is empty, or asks for nothing", () => {
      for (const thresholds of [[], [], [0n], [0n]]) check({ directed: false, edges: [], thresholds, scale: 1n });
    });

    test.for([
      {},
      { maxRounds: 0, quota: 1 },
      { maxRounds: 1, quota: 2 },
      { maxRounds: 2 },
      { maxRounds: 0, budget: 0n },
      { maxRounds: 1, budget: 0n },
      { require: [0] },
      { require: [0], quota: 0 },
      { quota: 0 },
    ])("has it on a chain that starts by itself, where nothing need be paid (%#)", (conditions) => {
      const edges = [0, 1].map((u) => [u, u + 1, 1n]);
      check({ directed: true, edges, thresholds: [0n, 1n, 1n], scale: 1n }, conditions);
    });

    test("has no solution when a vertex is out of reach", () => {
      for (const directed of [false, true])
        check({ directed, edges: [[0, 1, 1n]], thresholds: [1n, 2n], scale: 1n }, { forbid: [1] });
    });

    test.for([
      { factor: 10n ** 12n, scale: 1n },
      { factor: 1n, scale: 10n ** 12n },
      { factor: 1n, nearTies: 10n ** 6n },
      { factor: 1n, nearTies: 10n ** 18n },
    ])("has the optimum at extreme numbers, or a note that it may not (%#)", ({ factor, scale, nearTies }) =>
      forSeeds(2, (random) => {
        const drawn = randomCase(random, { minSize: 3, maxSize: 4, nearTies });
        const graph = {
          ...drawn,
          scale: scale ?? drawn.scale,
          thresholds: drawn.thresholds.map((threshold) => threshold * factor),
          edges: drawn.edges.map(([u, v, weight]) => [u, v, weight * factor]),
        };
        const { notes } = exportModel(instanceOf(graph), model);
        // Whether a seed is needed does not depend on the unit.
        if (model.problem === "tssw" && !nearTies) expect(notes).toEqual([]);
        if (notes.length === 0) check(graph);
        else expect(notes).toEqual([expect.stringMatching(/tolerances/)]);
      }),
    );
  });
});

describe("another solver's variables", () => {
  // v0 needs nothing, and then v1 needs no more than v0.
  const free = instanceOf({ directed: true, edges: [[0, 1, 1n]], thresholds: [0n, 1n] });
  const read = (values, options) => solutionFromVariables(free, new Map(Object.entries(values)), options);

  test("show the problem even when every incentive is 0 and left out", () => {
    expect(read({ a0_0: 1, a0_1: 1, a1_1: 1 }, { maxRounds: 1 })).toEqual({ incentives: [] });
    expect(read({ a0_1: 1, a0_2: 1, a1_2: 1 })).toEqual({ seeds: [] });
    expect(read({ y0_1: 1, t1: 1 }, { problem: "otvw" })).toEqual({ incentives: [] });
  });

  test("are of OTVW if only its model allows them, and never against the problem that is named", () => {
    expect(read({ y0_1: 1, t1: 1 }, { maxRounds: 1 })).toEqual({ incentives: [] });
    expect(read({ y0_1: 1, t1: 1 }, { require: ["v0"] })).toEqual({ incentives: [] });
    expect(read({ y0_1: 1, t1: 1 }, { maxRounds: 1, problem: "tssw" })).toEqual({ seeds: [] });
    // An answer that fits neither model is not repaired into incentives.
    expect(read({ t1: 1 }, { maxRounds: 1 })).toEqual({ seeds: [] });
  });

  test("give exact incentives, however the solver rounded them", () => {
    const thirds = instanceOf({ directed: true, edges: [[0, 1, 1n]], thresholds: [1n, 3n], scale: 3n });
    const values = new Map(Object.entries({ p0: 0.333333, p1: 0.666666, y0_1: 0.9999999, t1: 1 }));
    expect(JSON.stringify(solutionFromVariables(thirds, values))).toBe(
      '{"incentives":[{"id":"v0","amount":"1/3"},{"id":"v1","amount":"2/3"}]}',
    );
  });

  test("are refused if they are of another model", () => {
    expect(() => read({ x0: 1, x2: 1 })).toThrow(/"x2" is not in this model/);
    expect(() => read({ x0: 1, a1_2: 1 }, { maxRounds: 1 })).toThrow(/same file, problem, options and conditions/);
  });
});

test("a near-tie that turns only on how many neighbours are active is written in small numbers", () => {
  const million = 10n ** 6n;
  const edges = [0, 1].map((u) => [u, 2, million]);
  const { text, notes } = exportModel(instanceOf({ directed: true, edges, thresholds: [1n, 1n, million + 1n] }));
  expect(text).toContain("+ 2 x2 + 1 y0_2 + 1 y1_2 >= 2");
  expect(notes).toEqual([]);
});

import { describe, expect, test } from "vitest";
import { isResultTable, parseResultTable } from "../../src/cli/result-table.js";
import { parseSolverOutput } from "../../src/cli/solver-output.js";
import { idList, seconds, wholeNumber } from "../../src/cli/values.js";
import { createInstance } from "../../src/formats/index.js";
import { explain } from "../../src/report/explain.js";
import { vertexTable } from "../../src/report/text/tables.js";

const ids = ["007", "7", "0.10", "a", "b", "a,b", "Valjean, Jean", " x ", 'say "hi"', "=1+1", "'=1+1", "p;q", "r\ns"];
const instance = createInstance({ nodes: ids.map((id) => ({ id, threshold: "1/3" })), edges: [] });

describe("values of flags", () => {
  test.each([
    [["007,0.10"], ["007", "0.10"]],
    [
      ["a, 7", "b"],
      ["a", "7", "b"],
    ],
    [["Valjean, Jean"], ["Valjean, Jean"]],
    [['"a,b",7'], ["a,b", "7"]],
    [[" x "], [" x "]],
    [['say "hi",a'], ['say "hi"', "a"]],
    [[""], []],
  ])("the ids in %j are %j", (values, expected) => {
    expect(idList(instance, values, "--seeds")).toEqual(expected);
  });

  test("a value that is both an id and a list of ids is refused", () => {
    expect(() => idList(instance, ["a,b"], "--seeds")).toThrow(/both one id and a list/);
    expect(() => idList(instance, ['a,"b'], "--seeds")).toThrow(/double quote/);
  });

  test("numbers are read whole, or refused", () => {
    expect(["inf", "0", "1.5", "1e3"].map((text) => seconds(text, "--t"))).toEqual([Infinity, 0, 1.5, 1000]);
    for (const text of ["", "10s", "-1", "0x10"]) expect(() => seconds(text, "--t")).toThrow(/--t .* seconds/);
    for (const text of ["", "1.5", "9007199254740993"]) expect(() => wholeNumber(text, "--n")).toThrow(/whole number/);
  });
});

describe("the result CSV", () => {
  test.each([
    ["tssw", { seeds: ids.slice(1) }],
    ["otvw", { incentives: ids.map((id, v) => ({ id, amount: v % 2 ? "1/3" : "0.25" })) }],
  ])("gives back its %s solution, and holds no formula", (problem, solution) => {
    const text = vertexTable(instance, problem, explain(instance, solution));
    expect(isResultTable(text)).toBe(true);
    expect(parseResultTable(text, "r.csv")).toEqual(solution);
    expect(text).not.toMatch(/(^|,)"?=/m);
  });

  test("is read as a spreadsheet saves it, and refused when it is unclear", () => {
    expect(parseResultTable("ID;Seed\r\na;TRUE\r\nb;FALSE\r\n", "r.csv")).toEqual({ seeds: ["a"] });
    expect(() => parseResultTable("id,seed\na,maybe\n", "r.csv")).toThrow('r.csv: seed "maybe" of "a"');
    expect(() => parseResultTable("id,seed,incentive\na,1,2\n", "r.csv")).toThrow(/exactly one/);
    expect(() => parseResultTable(vertexTable(instance, "tssw", []), "r.csv")).toThrow(/no solution/);
  });
});

describe("other solvers' files", () => {
  test.each([
    ["CBC", "Optimal - objective value 2.00000000\n      0 s0     1     1\n**    7 t1   2.5e-1   0\n"],
    ["CBC stopped", "Stopped on time - objective value 2\n 0 s0 1 1\n 7 t1 0.25 0\n"],
    ["CBC with rows", "Optimal - objective value 2\n 0 r0 3 0\n 1 r1 1 0\n 0 s0 1 1\n 1 t1 0.25 0\n"],
    ["CBC with rows and no zeros", "Optimal - objective value 2\n 0 r0 3 0\n 4 s0 1 1\n 7 t1 0.25 0\n"],
    ["Gurobi", "# Solution for model infeasible-ish\r\n# Objective value = 2\r\ns0 1\r\nt1 2.5e-01\r\n"],
    ["SCIP", "solution status: optimal solution found\nobjective value:   2\ns0   1 \t(obj:1)\nt1  0.25 \t(obj:0)\n"],
  ])("%s", (_, text) => {
    const { values, objective, failure } = parseSolverOutput(text, "x.sol");
    expect([Object.fromEntries(values), objective, failure]).toEqual([{ s0: 1, t1: 0.25 }, 2, undefined]);
  });

  test.each([
    "Infeasible - objective value 1.5\n 0 s0 0.5 0\n",
    "Integer infeasible - objective value 1.5\n",
    "Stopped on time (no integer solution - continuous used) - objective value 0.3\n 0 s0 0.3 0\n",
    "solution status: time limit reached\nno solution available\n",
  ])("%j holds no solution", (text) => {
    expect(parseSolverOutput(text, "x.sol").failure).toMatch(/infeasible|no /i);
  });

  test("a line that cannot be read is named", () => {
    expect(() => parseSolverOutput("s0 1\ns1 one\n", "x.sol")).toThrow('x.sol:2: "s1 one"');
    expect(() => parseSolverOutput("s0 1\ns0 0\n", "x.sol")).toThrow(/x.sol:2: .* second value/);
    expect(() => parseSolverOutput("\n", "x.sol")).toThrow(/empty/);
  });
});

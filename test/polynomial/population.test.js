import { expect, test } from "vitest";
import { createInstance } from "../../src/formats/index.js";
import * as hardness from "../../src/paper/hardness/index.js";
import * as paper from "../../src/paper/polynomial/index.js";
import { NotApplicableError } from "../../src/util/errors.js";

/** The edge from a to b, where b has these fields. Every function of the paper takes it when they are empty. */
function pair(fields, directed = false) {
  const nodes = [{ id: "a" }, { id: "b", ...fields }];
  return createInstance({ formatVersion: 3, directed, nodes, edges: [["a", "b"]] }, { threshold: "unanimous" });
}

const { degeneracy, generalizedDegeneracy, ...algorithms } = paper;
const { reduceToBidirected, ...completions } = hardness;

test.each(Object.entries({ ...algorithms, ...completions }))(
  "%s refuses an active vertex and a reward of 0",
  (name, run) => {
    const directed = /Acyclic|Tournament/.test(name);
    expect(run(pair({}, directed))).toBeDefined();
    for (const fields of [{ active: true }, { reward: 0 }]) {
      expect(() => run(pair(fields, directed))).toThrow(NotApplicableError);
      expect(() => run(pair(fields, directed))).toThrow(/but "b" (is|has 0); use solve/);
    }
  },
);

test("the test of a target set counts an active vertex as a seed", () => {
  expect([{}, { active: true }].map((fields) => generalizedDegeneracy(pair(fields), []).degenerate)).toEqual([
    false,
    true,
  ]);
  expect(degeneracy(pair({ active: true }))).toEqual(degeneracy(pair({})));
});

test("a reduction keeps rewards and groups, or refuses them", () => {
  const fields = { reward: 3, group: "x" };
  for (const reduce of [reduceToBidirected, completions.reduceToComplete]) {
    const { instance } = reduce(pair(fields));
    expect([instance.reward("b").toFraction(), instance.group("b")]).toEqual(["3", "x"]);
  }
  expect(reduceToBidirected(pair({ active: true })).instance.isActive("b")).toBe(true);
  expect(() => completions.reduceToDegenerateComplete(pair(fields))).toThrow(/without rewards or groups/);
});

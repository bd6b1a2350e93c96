import { Fraction } from "fraction.js";
import { expect, test } from "vitest";
import { createInstance } from "../../src/formats/index.js";
import { explain } from "../../src/report/explain.js";
import { exactText, gapPercent, shortText } from "../../src/report/text/numbers.js";
import { forSeeds, instanceOf, randomCase } from "../support/cases.js";
import { arcsOf } from "../support/oracle.js";

const chain = createInstance({
  nodes: [
    { id: "a", threshold: 1, label: "First" },
    { id: "b", threshold: "1/3" },
    { id: "c", threshold: 1 },
  ],
  edges: [
    { source: "b", target: "c", weight: 0.7 },
    { source: "a", target: "b", weight: "1/3" },
    { source: "a", target: "c", weight: 0.1 },
  ],
});
const plain = (value) => JSON.parse(JSON.stringify(value));

test("an explanation names the incentive and the neighbours, earliest first", () => {
  const incentives = [
    { id: "a", amount: 1 },
    { id: "c", amount: 0.2 },
  ];
  const [a, , c] = plain(explain(chain, { incentives }));
  expect(a).toMatchObject({ label: "First", round: 0, seed: false, incentive: "1", influencers: [] });
  expect(c).toEqual({
    id: "c",
    round: 2,
    price: "1/5",
    threshold: "1",
    seed: false,
    incentive: "1/5",
    influence: "4/5",
    influencers: [
      { id: "a", weight: "1/10" },
      { id: "b", weight: "7/10" },
    ],
  });
});

test("the limit on the rounds in a result applies, unless another is given", () => {
  const result = { seeds: ["a"], conditions: { maxRounds: 0 } };
  expect(explain(chain, result).map(({ round }) => round)).toEqual([0, undefined, undefined]);
  expect(explain(chain, result, { maxRounds: 1 }).map(({ round }) => round)).toEqual([0, 1, undefined]);
});

test("influencers are enough, the last of them were needed, and an inactive vertex falls short", () =>
  forSeeds(300, (random) => {
    const graph = randomCase(random);
    const instance = instanceOf(graph);
    const chosen = instance.ids.filter(() => random.next() < 0.4);
    const incentives = chosen.map((id) => ({ id, amount: random.below(5) }));
    const maxRounds = [undefined, 1, 2][random.below(3)];
    const vertices = explain(instance, random.next() < 0.5 ? { seeds: chosen } : { incentives }, { maxRounds });
    for (const [v, { round, seed, threshold, incentive, influence, influencers }] of vertices.entries()) {
      const arcsBefore = (limit) =>
        arcsOf(graph).filter(([u, to, w]) => to === v && w > 0n && vertices[u].round < limit);
      const weightBefore = (limit) => arcsBefore(limit).reduce((total, arc) => total + arc[2], 0n);
      const limit = round ?? maxRounds ?? Infinity;
      const expected = arcsBefore(limit).map(([u]) => `v${u}`);
      expect(influencers.map(({ id }) => id).sort()).toEqual(expected.sort());
      expect(influence.n).toBe(weightBefore(limit));
      if (!seed) expect(incentive.add(influence).gte(threshold)).toBe(round !== undefined);
      if (round > 1) expect(incentive.n + weightBefore(round - 1)).toBeLessThan(threshold.n);
    }
  }));

test.each([
  [0n, 1n, "0", "0"],
  [5n, 2n, "2.5", "2.5"],
  [1n, 1024n, "0.0009765625", "0.0009765625"],
  [1n, 3n, "1/3", "1/3"],
  [100000n, 300001n, "100000/300001", "≈0.3333323"],
  [10n ** 18n + 1n, 10n ** 18n, "1.000000000000000001", "1.000000000000000001"],
])("%s/%s is written exactly as %s, and for people as %s", (numerator, denominator, exact, short) => {
  const value = new Fraction(numerator, denominator);
  expect([exactText(value), shortText(value)]).toEqual([exact, short]);
});

test("only a proof shows a gap of 0", () => {
  const gap = (objective, bound) => gapPercent(new Fraction(objective), new Fraction(bound));
  expect([gap(0n, 0n), gap(10n ** 30n, 10n ** 30n - 1n), gap(4n, 3n), gap(3n, 4n)]).toEqual([0, 0.1, 25, 25]);
});

test.each([{ seeds: [] }, { incentives: [] }])("a vertex that is already active is told as such (%j)", (plan) => {
  const nodes = [
    { id: "a", threshold: 5, active: true },
    { id: "b", threshold: 1 },
  ];
  const [a, b] = plain(
    explain(createInstance({ formatVersion: 3, nodes, edges: [{ source: "a", target: "b" }] }), plan),
  );
  expect(a).toEqual({
    id: "a",
    round: 0,
    alreadyActive: true,
    threshold: "5",
    seed: false,
    incentive: "0",
    influencers: [],
    influence: "0",
  });
  expect([b.round, b.alreadyActive]).toEqual([1, undefined]);
});

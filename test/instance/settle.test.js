import { Fraction } from "fraction.js";
import { describe, expect, test } from "vitest";
import { IdIndex } from "../../src/formats/building/id-index.js";
import { createInstance } from "../../src/formats/index.js";
import { edgesOf, read, refusal, thresholdsOf } from "../formats/support.js";
import { forSeeds } from "../support/cases.js";

describe("threshold rules", () => {
  const star = {
    nodes: [..."abcdz"].map((id) => ({ id, threshold: "n/a" })),
    edges: [
      ["a", "b", 0.5],
      ["a", "c", 1],
      ["a", "d", 1],
    ],
  };

  test.each([
    ["majority", "a=3/2 b=1/2 c=1/2 d=1/2 z=0"],
    ["strict-majority", "a=3/2 b=1/2 c=1 d=1 z=1/2"],
    ["unanimous", "a=5/2 b=1/2 c=1 d=1 z=0"],
    ["fraction:1/3", "a=5/6 b=1/6 c=1/3 d=1/3 z=0"],
    ["constant:1.1", "a=11/10 b=11/10 c=11/10 d=11/10 z=11/10"],
  ])("%s replaces the thresholds", (threshold, thresholds) => {
    expect(thresholdsOf(createInstance(star, { threshold }))).toBe(thresholds);
  });

  test("without a positive weight, a strict majority is 1", () => {
    expect(thresholdsOf(createInstance({ edges: [["a", "b", 0]] }, { threshold: "strict-majority" }))).toBe("a=1 b=1");
  });

  test("each rule meets its definition, with repeats summed and fractions past 64 bits", () =>
    forSeeds(150, (random) => {
      const amounts = ["0", "2", "6", "4.0", "1/3", "0.30000000000000004", "1e-30", "12345678901234567890123.5"];
      const some = random.shuffle(amounts).slice(0, 1 + random.below(4));
      const edges = Array.from({ length: 8 }, () => [
        `${random.below(5)}`,
        `${random.below(5)}`,
        some[random.below(some.length)],
      ]);
      const directed = random.next() < 0.5;
      const exact = (text) => (text === "1e-30" ? new Fraction(1n, 10n ** 30n) : new Fraction(text));
      const merged = new Map();
      for (const [u, v, weight] of edges.filter(([source, target]) => source !== target)) {
        const pair = directed || u < v ? u + v : v + u;
        merged.set(pair, exact(weight).add(merged.get(pair) ?? 0));
      }
      const divisor = [...merged.values()].reduce((g, weight) => g.gcd(weight), new Fraction(0));
      const step = divisor.equals(0) ? new Fraction(1) : divisor;
      const definitions = {
        majority: (d) => d.div(2).div(step).ceil().mul(step),
        "strict-majority": (d) => d.div(2).div(step).floor().add(1).mul(step),
        "fraction:2/7": (d) => d.mul("2/7"),
      };
      for (const [threshold, definition] of Object.entries(definitions)) {
        const instance = createInstance({ directed, edges }, { threshold, parallel: "sum" });
        for (const id of instance.ids) {
          const incoming = [...merged].filter(([pair]) => (directed ? pair[1] === id : pair.includes(id)));
          const degree = incoming.reduce((total, [, weight]) => total.add(weight), new Fraction(0));
          expect(instance.threshold(id).toFraction()).toBe(definition(degree).toFraction());
        }
      }
    }));

  test("a missing threshold is an error that lists the rules", () => {
    const data = { nodes: [{ id: "a", threshold: 1 }, { id: "b" }], edges: [] };
    expect(() => createInstance(data)).toThrow(
      /^nodes\[1\]: vertex "b" has no threshold.*unanimous, fraction:Q or constant:Q/,
    );
  });
});

describe("repeats and loops", () => {
  test.each([
    ["a b 2\nb a 2.0\nb c 1\nb c 1\n", {}, "a-b:2 b-c:1", /^2 repeated edges counted once/],
    ["a b 2\na b 3\nb c 1\nb c 1\n", {}, "a-b:5 b-c:2", /^2 repeated edges added/],
    ["a b 2\nb a 3\n", { undirected: true }, "a-b:5", /^1 repeated edge added/],
    ["a b 2\nb a 3\n", { parallel: "max" }, "a-b:3", /largest/],
    ["a b 2\nb a 3\n", { parallel: "first" }, "a-b:2", /keeping the first/],
    ["a b 2\na b 2\n", { parallel: "sum" }, "a-b:4", /added/],
    ["a b 2\nb a 3\n", { unweighted: true }, "a-b:1", /counted once/],
    ["a b 2\nb a 3\na b 2\n", { directed: true }, "a>b:2 b>a:3", /^1 repeated edge counted once/],
    ["% asym\n1 2 2\n2 1 2\n", { undirected: true }, "1-2:2", /counted once/],
    ["% sym\n1 2\n", { directed: true }, "1>2:1", /only from its source to its target/],
    [`a b ${2n ** 62n}\na b ${2n ** 62n + 1n}\n`, {}, `a-b:${2n ** 63n + 1n}`, /added/],
    ["a a 5\nb b 5\nb c 1\n", {}, "b-c:1", /^dropped 2 self-loops/],
  ])("%j under %j", async (text, options, edges, note) => {
    const instance = await read(text, options);
    expect([edgesOf(instance), instance.notes]).toEqual([edges, [expect.stringMatching(note)]]);
  });

  test("a loop leaves its vertex, and no weight", async () => {
    expect(thresholdsOf(await read("a a 0.5\nb c 2\n", { threshold: "unanimous" }))).toBe("a=0 b=2 c=2");
  });

  test("uneven directions stop a file that does not state its direction", async () => {
    expect(await refusal(read("a b 2\nb c 1\nb a 3\n"))).toMatch(/^input:3: .*"b" to "a".*--directed.*--parallel/);
  });

  test("parallel error names the repeat", async () => {
    expect(await refusal(read("a b\nb c\nb a\n", { parallel: "error" }))).toMatch(
      /^input:3: the edge from "b" to "a" is repeated/,
    );
  });
});

test("the scale is the least that makes every value whole", async () => {
  expect((await read("a b 2.000\nb c 4.50\na a 1/7\n", { threshold: "fraction:2/3" })).scale).toBe(6n);
});

test("createInstance takes every kind of exact value", () => {
  const nodes = [0.1, 1e-8, 2n ** 70n, new Fraction(1, 3), " 3/4 "].map((threshold, id) => ({ id, threshold }));
  expect(thresholdsOf(createInstance({ nodes, edges: [] }))).toBe(`0=1/10 1=1/100000000 2=${2n ** 70n} 3=1/3 4=3/4`);
  expect(edgesOf(createInstance({ edges: [["a", "b", new Fraction(1, 3)]] }, { threshold: "majority" }))).toBe(
    "a-b:1/3",
  );
  expect(createInstance({ nodes: [], edges: [] }).ids).toEqual([]);
});

test("the index of ids agrees with a Map", () =>
  forSeeds(5, (random) => {
    const [index, map] = [new IdIndex(), new Map()];
    const [found, wanted] = [[], []];
    for (let step = 0; step < 5000; step++) {
      const id = ["", "0", "v", "9999"][random.below(4)] + random.below(2000);
      found.push(index.find(id) < 0 ? index.add(id) : index.find(id));
      wanted.push(map.get(id) ?? map.set(id, map.size).size - 1);
    }
    expect(found).toEqual(wanted);
  }));

// Each kind of step is taken where it holds, and refused where a small change makes it false.
import { describe, expect, test } from "vitest";
import { checkSteps } from "./support.js";

/** Edges as `0-1` or with a weight `0-1:3`, and arcs as `0>1`. */
function graphOf(text, thresholds, rest = {}) {
  const edges = text.split(" ").map((edge) => edge.split(/[->:]/).map(Number));
  return {
    directed: text.includes(">"),
    edges: edges.map(([u, v, w = 1]) => [u, v, BigInt(w)]),
    thresholds: thresholds.map(BigInt),
    ...rest,
    costs: rest.costs?.map(BigInt),
  };
}

const triangle = (thresholds, rest) => graphOf("0-1 1-2 0-2", thresholds, rest);
const path = (thresholds, rest) => graphOf("0-1 1-2", thresholds, rest);
const square = (thresholds, rest) => graphOf("0-1 1-2 2-3 3-0", thresholds, rest);
const part = (size, claim, steps, choosing = []) => [
  ["part", [...Array(size).keys()]],
  ["claim", claim, choosing],
  ...steps,
  ["end", claim],
];
const byRow = (size, claim, row, weight = 1) => part(size, claim, [row, ["sum", 1, [0], [weight]]]);
const offers = (amount) => [[{ amount, cost: 5n }], undefined, undefined];

/** Problem, a graph on which the steps hold, and one on which the step of that kind does not. */
const BY_GRAPH = [
  [
    "first",
    "no offer is enough",
    "otvw",
    [
      ["first", 0],
      ["end", 5],
    ],
    path([3, 1, 1], { offers: offers(2n) }),
    path([3, 1, 1], { offers: offers(1n) }),
  ],
  [
    "pay",
    "of any size",
    "otvw",
    [
      ["pay", 0],
      ["end", 2],
    ],
    path([3, 1, 1]),
    path([3, 1, 1], { offers: offers(3n) }),
  ],
  [
    "last",
    "cannot use all",
    "otvw",
    [
      ["last", 1],
      ["end", 0],
    ],
    path([1, 2, 1]),
    path([1, 1, 1]),
  ],
  [
    "last",
    "may lose more",
    "otvw",
    [
      ["last", 1],
      ["end", 0],
    ],
    path([1, 2, 1]),
    path([1, 2, 1], { costs: [2, 1, 1] }),
  ],
  [
    "last",
    "may lose more",
    "otvw",
    [
      ["last", 1],
      ["end", 0],
    ],
    path([1, 2, 1]),
    path([1, 2, 1], { offers: offers(1n) }),
  ],
  [
    "merge",
    "heir costs more",
    "tssw",
    [
      ["merge", 0, 1],
      ["end", 0],
    ],
    path([1, 2, 1]),
    path([1, 2, 1], { costs: [1, 2, 1] }),
  ],
  [
    "merge",
    "needs no help",
    "tssw",
    [
      ["merge", 0, 1],
      ["end", 0],
    ],
    path([1, 2, 1]),
    path([0, 2, 1]),
  ],
  [
    "relay",
    "more than one other",
    "tssw",
    [
      ["relay", 1, 0],
      ["end", 0],
    ],
    square([2, 1, 2, 2]),
    graphOf("0-1 1-2 1-3", [1, 1, 1, 1]),
  ],
  [
    "seed",
    "no fort",
    "tssw",
    [
      ["seed", 1, [0, 1]],
      ["end", 1],
    ],
    path([1, 2, 1]),
    path([1, 1, 1]),
  ],
  [
    "seed",
    "does not dominate",
    "tssw",
    [
      ["seed", 1, [0, 1]],
      ["end", 1],
    ],
    triangle([2, 2, 2]),
    graphOf("0-1 1-2 0-2:2", [3, 2, 3]),
  ],
  [
    "seed",
    "does not dominate",
    "tssw",
    [
      ["seed", 1, [0, 1]],
      ["end", 1],
    ],
    triangle([2, 2, 2]),
    triangle([2, 2, 2], { costs: [1, 2, 1] }),
  ],
  [
    "seed",
    "does not dominate",
    "tssw",
    [
      ["seed", 1, [0, 1]],
      ["end", 1],
    ],
    path([1, 2, 1]),
    path([2, 2, 1]),
  ],
  [
    "cost",
    "raises",
    "tssw",
    [
      ["part", [0]],
      ["cost", 0, 2],
      ["claim", 0],
      ["sum", 1, [], []],
      ["end", 0],
    ],
    path([1, 1, 1], { costs: [2, 1, 1] }),
    path([1, 1, 1]),
  ],
  [
    "scale",
    "divisor is zero",
    "tssw",
    [
      ["part", [0, 1, 2]],
      ["scale", 1, [0, 1, 1]],
      ["claim", 1],
      ["tree", [0]],
      ["end", 1],
    ],
    path([2, 1, 1]),
    path([1, 1, 1]),
  ],
  [
    "reverse",
    "of any size",
    "otvw",
    [["part", [0, 1, 2]], ["reverse"], ["claim", 0], ["whole"], ["end", 3]],
    triangle([2, 2, 2]),
    triangle([2, 2, 2], { offers: offers(2n) }),
  ],
  ["cluster", "needs nothing", "otvw", byRow(3, 1, ["cluster", [0, 1], []]), triangle([2, 2, 2]), triangle([1, 2, 2])],
  [
    "anchored",
    "activate a member",
    "tssw",
    byRow(3, 1, ["anchored", [0, 1], [], []]),
    triangle([2, 2, 2]),
    triangle([2, 1, 2]),
  ],
  ["rank", "no fort", "tssw", byRow(3, 2, ["rank", [0, 1, 2], 2, [], []]), triangle([2, 2, 2]), triangle([2, 2, 1])],
  [
    "rank",
    "activate enough",
    "tssw",
    byRow(4, 2, ["rank", [0, 1, 2, 3], 2, [], [], [0]]),
    square([2, 2, 2, 2]),
    square([2, 1, 2, 1]),
  ],
  [
    "sum",
    "below the claim",
    "otvw",
    byRow(3, 3, ["count"]),
    triangle([2, 2, 2]),
    triangle([2, 2, 1], { costs: [1, 1, 0] }),
  ],
  [
    "sum",
    "below the claim",
    "otvw",
    part(3, 3, [
      ["threshold", 0],
      ["threshold", 1],
      ["threshold", 2],
      ["sum", 1, [0, 1, 2], [1, 1, 1]],
    ]),
    triangle([2, 2, 2]),
    triangle([2, 2, 1]),
  ],
  ["tree", "activate enough", "otvw", part(3, 3, [["tree", [0]]]), triangle([2, 2, 2]), triangle([2, 1, 2])],
  [
    "remainder",
    "less than the bound",
    "otvw",
    part(3, 2, [["remainder", "7", 2], ["whole"]]),
    path([1, 2, 1]),
    path([1, 1, 1]),
  ],
  ["whole", "less than the claim", "otvw", part(3, 3, [["whole"]]), triangle([2, 2, 2]), triangle([2, 2, 1])],
  [
    "end",
    "less than its bound",
    "tssw",
    [
      ["split", [0]],
      ["first", 0],
      ["end", 1],
    ],
    path([2, 1, 1]),
    path([1, 1, 1]),
  ],
];

test.each(BY_GRAPH)("%s is refused with: %s", async (kind, reason, problem, steps, good, bad) => {
  expect((await checkSteps(problem, good, steps)).violations).toEqual([]);
  const { valid, violations, certifiedBound } = await checkSteps(problem, bad, steps);
  const step = steps.findLastIndex(([own]) => own === kind) + 2;
  expect([valid, certifiedBound]).toEqual([false, undefined]);
  expect(violations).toEqual([expect.stringMatching(new RegExp(`at step ${step} \\(${kind}\\): .*${reason}`))]);
});

describe("cases", () => {
  const graph = triangle([2, 2, 2]);
  const pairs = [
    [0, 1],
    [1, 2],
    [0, 2],
  ].map((members) => ["rank", members, 1, [], []]);
  const [seeded, unseeded] = [
    ["sum", 1, [1], [1]],
    ["sum", 1, [0, 2], [1, 1]],
  ];
  const reasonOf = async (...steps) =>
    (await checkSteps("tssw", graph, part(3, 2, [...pairs, ...steps]))).violations.join();

  test("each side of a branch needs a sum of its own", async () => {
    expect(await reasonOf(["branch", "paid", 0, 1], seeded, unseeded)).toBe("");
    expect(await reasonOf(["branch", "paid", 0, 1], seeded, seeded)).toMatch(/step 9 \(sum\)/);
    expect(await reasonOf(["branch", "paid", 0, 1], seeded)).toMatch(/\(end\): it cannot come in the proof/);
  });

  test("narrowing rules out only what would reach the claim", async () => {
    expect(await reasonOf(["narrow", ...seeded.slice(1)], unseeded)).toBe("");
    expect(await reasonOf(["narrow", 2, [1], [1]], unseeded)).toBe("");
    expect(await reasonOf(["narrow", 1, [], []], unseeded)).toMatch(/\(sum\): the sum stays below/);
  });

  test.each([
    [["sum", 1, [0, 0], [1, 1]], "rising order"],
    [["sum", 1, [3], [1]], "row that does not exist"],
    [["sum", 1, [0], [-1]], "whole number"],
    [["sum", 1, [0], [0.5]], "whole number"],
    [["sum", 0, [0], [1]], "divisor is zero"],
    [["sum", 1, [0], ["1".repeat(50_001)]], "50,000 digits"],
    [["branch", "relies", 0, 1], "no question"],
    [["branch", "after", 0, 0], "two different"],
    [["cluster", [0, 1], [0, 2]], "rival is no member"],
    [["anchored", [0, 1], [1, 0], []], "from outside"],
    [["rank", [0, 0], 1, [], []], "twice"],
    [["rank", [0], 2, [], []], "no fort"],
    [["rank", [0, 1, 2], 2, [], [], [1]], "not complete"],
    [["constructor"], "cannot come"],
  ])("%j is refused", async (step, reason) => expect(await reasonOf(step)).toContain(reason));

  test("an incentive of any size is neither branched on nor narrowed", async () => {
    const check = (...steps) => checkSteps("otvw", graphOf("0-1", [5, 5]), part(2, 10, steps));
    expect((await check(["branch", "paid", 0, 1])).violations.join()).toMatch(/has no cases/);
    // The optimum is 9, at the payments 5 and 4. Ruling out the ends of 4's range would leave nothing.
    const rows = [
      ["cluster", [0], []],
      ["cluster", [1], []],
    ];
    const narrowed = await check(...rows, ["narrow", 1, [0, 1], [9, 9]], ["sum", 1, [], []]);
    expect(narrowed.violations.join()).toMatch(/stays below/);
  });
});

describe("a tree", () => {
  const reasonOf = async (tokens, claim = 3, conditions = {}) =>
    (
      await checkSteps(
        "tssw",
        graphOf("0-1 2-3 4-5", [1, 1, 1, 1, 1, 1]),
        part(6, claim, [["tree", tokens]]),
        conditions,
      )
    ).violations.join();

  test("must branch until the rest cannot be enough", async () => {
    expect(await reasonOf([1, 0, 0])).toBe("");
    expect(await reasonOf([-1, 2, 0, 0])).toBe("");
    expect(await reasonOf([0])).toMatch(/activate enough/);
    expect(await reasonOf([1, 0, 0], 4)).toMatch(/activate enough/);
    expect(await reasonOf([-1, 3, 0, 0])).toMatch(/activate enough/);
  });

  test("counts to the coverage", async () => {
    expect(await reasonOf([1, 0, 0], 3, { coverage: "2/3" })).toMatch(/activate enough/);
    expect(await reasonOf([0], 2, { coverage: "2/3" })).toBe("");
  });

  test.each([
    [[1, 2], "is active"],
    [[7], "does not exist"],
    [[-1, 0], "has no branch"],
    [[1, 0, 0, 0], "does not belong"],
    [[1, 0], "cannot come"],
  ])("%j is refused", async (tokens, reason) => expect(await reasonOf(tokens)).toContain(reason));
});

test.each([
  [[["first", 0]], "everyone must activate"],
  [byRow(3, 1, ["count"]), "only a tree"],
  [[["part", [0, 1, 2]], ["reverse"]], "for everyone"],
  [part(3, 1, [["whole"]]), "less than the claim"],
])("under a coverage, %j is refused", async (steps, reason) => {
  expect((await checkSteps("otvw", triangle([2, 2, 2]), steps, { coverage: "1/3" })).violations.join()).toContain(
    reason,
  );
});

test.each([
  ["merge", 0, 1],
  ["relay", 0, 1],
  ["seed", 0, [0, 1]],
])("%s is refused for incentives", async (...step) => {
  expect((await checkSteps("otvw", triangle([2, 2, 2]), [step])).violations.join()).toContain("seeds only");
});

test("a vertex counts once, in one part or one reduction", async () => {
  const graph = path([2, 1, 1]);
  const twice = [
    ["first", 0],
    ["first", 0],
    ["end", 2],
  ];
  expect((await checkSteps("tssw", graph, twice)).violations.join()).toMatch(/step 3 \(first\).*removed/);
  const own = [
    ["part", [0]],
    ["claim", 1],
    ["tree", [0]],
  ];
  expect((await checkSteps("tssw", graph, [...own, ["end", 1]])).valid).toBe(true);
  expect((await checkSteps("tssw", graph, [...own, ...own, ["end", 2]])).violations.join()).toMatch(
    /step 5 \(part\).*removed/,
  );
});

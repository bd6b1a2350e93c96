// Every certificate that the solver writes passes, and proves no more than exhaustive search gives.
import { describe, expect, test } from "vitest";
import { verifyCertificate } from "../../src/certificate/verify-certificate.js";
import { createTask } from "../../src/instance/task.js";
import { obstacleTo } from "../../src/solver/portfolio/feasibility.js";
import { CLASSES } from "../polynomial/classes.js";
import { forSeeds, instanceOf, majorityCase, mixedCase, withOffers } from "../support/cases.js";
import { conditionedCase } from "../support/conditions.js";
import { optimum } from "../support/oracle.js";
import { certificateOf, optionsOf, stepsOf, unitOf } from "./support.js";

/** For a case that is too large for exhaustive search: the best solution that was replayed stands in for the optimum. */
const BEST = "best";

/** Counts the kinds of step, and how often the optimum was reached. */
class Tally {
  kinds = new Set();
  cases = 0;
  optimal = 0;

  async check(problem, graph, conditions = {}, options = {}, value = optimum(problem, graph, conditions)) {
    if (
      value === undefined ||
      obstacleTo(createTask(instanceOf(graph), problem, optionsOf(problem, graph, conditions)))
    )
      return;
    const { instance, text, certified, best } = await certificateOf(problem, graph, conditions, options);
    const check = await verifyCertificate(instance, [text]);
    expect(check.violations).toEqual([]);
    const size = BigInt(graph.thresholds.length);
    const isBudget = conditions.budget !== undefined;
    expect(check.certifiedBound.mul(isBudget ? 1n : unitOf(problem, graph)).toFraction()).toBe(
      `${isBudget ? size - certified : certified}`,
    );
    const objective = value === BEST ? best : isBudget ? size - value : value;
    expect(certified).toBeLessThanOrEqual(objective);
    for (const [kind, detail, , , , tree] of stepsOf(text)) {
      this.kinds.add(kind === "branch" ? `branch ${detail}` : kind === "rank" && tree ? "rank with a tree" : kind);
    }
    this.cases++;
    if (certified === objective) this.optimal++;
  }

  expect(share, kinds = []) {
    expect(this.optimal).toBeGreaterThanOrEqual(Math.max(1, share * this.cases));
    expect([...this.kinds]).toEqual(expect.arrayContaining(kinds));
  }
}

describe("the portfolio", () => {
  test.each([
    ["tssw", ["first", "split", "merge", "relay", "seed", "tree"]],
    ["otvw", ["first", "split", "pay", "last", "count"]],
  ])("certifies %s, with costs, direction and near-ties", async (problem, kinds) => {
    const tally = new Tally();
    await forSeeds(250, (random) => tally.check(problem, mixedCase(random), {}, { slices: 40 }));
    tally.expect(0.8, kinds);
  });

  test("certifies offers", async () => {
    const tally = new Tally();
    await forSeeds(150, (random) => tally.check("otvw", withOffers(random, mixedCase(random)), {}, { slices: 40 }));
    tally.expect(0.8, ["first", "hubs"]);
  });

  test.each([
    ["tssw", "tree", undefined],
    ["otvw", "hubs", undefined],
    ["otvw", "tree", ["payment search", "greedy"]],
  ])(
    "certifies %s under a coverage, a budget, and required and forbidden vertices, by %s",
    async (problem, kind, only) => {
      const tally = new Tally();
      await forSeeds(200, (random) => {
        const names = ["costs", "offers", "coverage", "budget", "require", "forbid"].filter(() => random.next() < 0.4);
        const { graph, conditions, value } = conditionedCase(random, problem, names);
        return tally.check(problem, graph, conditions, { slices: 60, only }, value);
      });
      tally.expect(0.9, [kind]);
    },
  );

  test("writes a certificate that holds wherever it is stopped", async () => {
    const tally = new Tally();
    await forSeeds(40, (random) => {
      const graph = majorityCase(random, { minSize: 10, maxSize: 11, density: 0.5, costs: true });
      return tally.check(random.next() < 0.5 ? "tssw" : "otvw", graph, {}, { slices: random.below(6) });
    });
    expect(tally.optimal).toBeLessThan(tally.cases);
  });
});

test.each(["degenerate", "near-unanimous", "one-or-all", "acyclic"])(
  "the fast path %s is certified without a search",
  async (name) => {
    const tally = new Tally();
    await forSeeds(60, (random) =>
      tally.check("otvw", CLASSES[name](random, "otvw", { size: 1 + random.below(8) }), {}, { slices: 0 }),
    );
    tally.expect(1);
  },
);

describe("alone and without presolve", () => {
  const hard = (random, options) =>
    (random.next() < 0.7 ? majorityCase : mixedCase)(random, {
      minSize: 8,
      maxSize: 11,
      costs: random.next() < 0.5,
      ...options,
    });
  const offered = (random, options) => withOffers(random, hard(random, options));
  /** Vertices of this many arcs have too many choices to list. */
  const dense = { minSize: 12, maxSize: 12, density: 0.95, maxWeight: 9, directed: true };
  const sparse = { density: 0.4 };

  test.each([
    ["payment search", "tssw", hard, {}, 60, ["tree"]],
    ["payment search", "otvw", hard, { maxSize: 9, nearTies: undefined }, 40, ["tree"]],
    ["payment search", "otvw", offered, { maxSize: 9 }, 60, ["tree"]],
    ["hub search", "otvw", hard, { maxSize: 10, costs: false }, 50, ["hubs", "cut", "reverse", "whole"]],
    ["cluster cuts", "tssw", hard, sparse, 15, ["cluster", "sum"]],
    ["cluster cuts", "otvw", hard, sparse, 15, ["cluster", "sum"]],
    ["cluster cuts", "otvw", offered, sparse, 15, ["cluster", "sum"]],
  ])("%s certifies %s (%#)", async (name, problem, make, shape, runs, kinds) => {
    const tally = new Tally();
    await forSeeds(runs, (random) =>
      tally.check(problem, make(random, shape), {}, { only: [name, "annealing"], whole: true }),
    );
    tally.expect(0.7, kinds);
  });

  test.each([
    ["cluster cuts", "tssw", { minSize: 14, maxSize: 14, density: 0.35, maxWeight: 9 }, ["branch paid", "narrow"]],
    ["cluster cuts", "otvw", { minSize: 18, maxSize: 18, density: 0.4, maxWeight: 9 }, ["branch relies", "narrow"]],
  ])("%s certify their branches in %s", async (name, problem, shape, kinds) => {
    const tally = new Tally();
    const options = { only: [name], whole: true, slices: 70 };
    await forSeeds(3, (random) => tally.check(problem, majorityCase(random, shape), {}, options, BEST));
    expect([...tally.kinds]).toEqual(expect.arrayContaining(kinds));
  });

  test("cluster cuts certify what they have on vertices with arc variables", async () => {
    const tally = new Tally();
    const options = { only: ["cluster cuts"], whole: true, slices: 25 };
    await forSeeds(4, (random) =>
      tally.check("otvw", (random.next() < 0.5 ? offered : hard)(random, dense), {}, options),
    );
    expect([...tally.kinds]).toEqual(expect.arrayContaining(["threshold", "cluster", "branch after"]));
  });

  // The gradient method runs from 60 vertices, so the case is several small ones side by side.
  test("anchored rows certify a bound near the optimum", async () => {
    const tally = new Tally();
    await forSeeds(6, async (random) => {
      const directed = random.next() < 0.3;
      const pieces = Array.from({ length: 6 }, () =>
        hard(random, { minSize: 10, maxSize: 10, density: 0.45, directed, nearTies: undefined }),
      );
      const graph = {
        directed,
        thresholds: pieces.flatMap(({ thresholds }) => thresholds),
        costs: pieces.flatMap(({ thresholds, costs }) => costs ?? thresholds.map(() => 1n)),
        edges: pieces.flatMap(({ edges }, k) => edges.map(([u, v, w]) => [u + 10 * k, v + 10 * k, w])),
      };
      const value = pieces.reduce((total, piece) => total + optimum("tssw", piece), 0n);
      await tally.check("tssw", graph, {}, { only: ["linear bound"], whole: true, slices: 25 }, value);
    });
    tally.expect(0.15, ["anchored", "rank", "rank with a tree"]);
  });
});

// Every subsolver of the table, alone, against exhaustive search, on every kind of task that it supports.
// Each must be right, and must also do the work of its role.
import { describe, expect, test } from "vitest";
import { SUBSOLVERS } from "../../src/solver/portfolio/table.js";
import { ANY_SCENARIOS, featuresOf, isSupported } from "../../src/solver/subsolver/features.js";
import { forSeeds } from "../support/cases.js";
import { COMBINATIONS, conditionedCase } from "../support/conditions.js";
import { runAlone, subsolver } from "../support/subsolvers.js";

/** So coarse that nearly every case is rounded. */
const COARSE = { threshold: 20n, cost: 3n, total: 2n ** 20n };

/**
 * `share`: of the cases with something to find, those in which it must do its work. A heuristic must come within a
 * hundredth of the optimum, and a bound within a tenth.
 */
const BY_ROLE = {
  heuristic: { runs: 100, ticks: 3e6, share: 0.85 },
  bound: { runs: 100, ticks: 4e6, share: 0.7 },
  exact: { runs: 100, share: 0.8 },
};

/** A solver's own branch and bound gets coarser numbers than the others, and so cannot decide every near-tie. */
const WHOLE_MODEL = { runs: 25, maxSize: 5, decidesNearTies: false, share: 0.7 };

const BY_NAME = {
  neighbourhoods: { ticks: 2e7, share: 0.7 },
  components: { runs: 30, ticks: 3e8, maxSize: 6, decidesNearTies: false },
  greedy: { share: 0.7 },
  // It activates everyone in one round, whatever the deadline.
  "row weighting": { share: 0.3 },
  "plain repair": { share: 0.7 },
  "plain bound": { runs: 400, share: 0.3 },
  "counting bound": { runs: 400, share: 0.4 },
  "linear bound": { share: 0.6 },
  "prefix bound": { share: 0.2, maxSize: 9 },
  "block bound": { runs: 200, share: 0.4 },
  "cover search": { runs: 300, share: 0.2 },
  "hitting search": { runs: 400, maxSize: 9 },
  "hub search": { runs: 400, maxSize: 9 },
  "payment search": { runs: 600, maxSize: 8 },
  "subset search": { runs: 250 },
  // It counts incentives unit by unit, so long numbers reach it only when they are rounded to short ones.
  "core search": { runs: 300, nearTieLimits: COARSE },
  "forts model": WHOLE_MODEL,
  "clusters model": WHOLE_MODEL,
  "one-round model": { ...WHOLE_MODEL, runs: 50 },
  "rounds model": WHOLE_MODEL,
  "order model": WHOLE_MODEL,
};

const KINDS = [
  { name: "TSSW", problem: "tssw", offers: [] },
  { name: "OTVW", problem: "otvw", offers: [] },
  { name: "OTVW with offers", problem: "otvw", offers: ["offers"] },
];

function drawCase(random, problem, offers, entry, { maxSize = 7, nearTieLimits }) {
  const isPlainOnly = !["deadline", "coverage", "restrictions"].some((name) => entry.supports.includes(name));
  for (;;) {
    const nearTies = [undefined, undefined, undefined, 10n ** 6n, 10n ** 18n][random.below(5)];
    const names =
      isPlainOnly || random.next() < 0.2
        ? ["costs"].slice(random.below(2))
        : COMBINATIONS[random.below(COMBINATIONS.length)];
    const drawn = conditionedCase(random, problem, [...names.filter((name) => name !== "offers"), ...offers], {
      maxSize,
      nearTies,
    });
    const limits = random.next() < 0.1 ? COARSE : nearTies && nearTieLimits;
    if (isSupported(featuresOf(drawn.task), entry)) return { ...drawn, nearTies, limits };
  }
}

function isClose(role, { start, objective, bound }, optimum) {
  if (role !== "heuristic") return optimum > 0n ? 10n * bound >= 9n * optimum : undefined;
  return start === optimum ? undefined : 100n * objective <= 101n * optimum || 10_000n * (objective - optimum) < start;
}

test("names are unique", () => {
  expect(new Set(SUBSOLVERS.map(({ name }) => name)).size).toBe(SUBSOLVERS.length);
});

// Goals and scenarios have their own oracle, in goals.test.js.
const ON_COUNTS = SUBSOLVERS.filter(({ needs = [] }) => !needs.some((name) => ANY_SCENARIOS.includes(name)));

describe.each(ON_COUNTS)("$name", (entry) => {
  const { role, supports } = entry;
  const demands = { decidesNearTies: true, ...BY_ROLE[role], ...BY_NAME[entry.name] };
  const kinds = KINDS.filter(({ problem, offers }) => [problem, ...offers].every((name) => supports.includes(name)));

  test.each(kinds)("is never wrong, and does its work, in $name", async ({ problem, offers }) => {
    const close = { exact: [], rounded: [] };
    await forSeeds(demands.runs, async (random) => {
      const { task, objective: optimum, nearTies, limits } = drawCase(random, problem, offers, entry, demands);
      const found = await runAlone(task, entry, { ticks: demands.ticks, limits });
      const mustProve = role === "exact" && found.exact && (demands.decidesNearTies || !nearTies);
      if (optimum === undefined) {
        expect(found.objective).toBeUndefined();
        if (mustProve) expect(found.infeasible).toBe(true);
        return;
      }
      expect(found.bound).toBeLessThanOrEqual(optimum);
      expect(found.objective ?? optimum).toBeGreaterThanOrEqual(optimum);
      if (mustProve) expect([found.bound, found.objective]).toEqual([optimum, optimum]);
      if (found.objective === undefined && role === "heuristic") close.exact.push(false);
      else close[found.exact ? "exact" : "rounded"].push(isClose(role, found, optimum));
    });
    const count = (list, value) => list.filter((entry) => entry === value).length;
    const all = [...close.exact, ...close.rounded];
    // Most bounds relax offers to a price for each unit.
    const share = demands.share * (offers.length > 0 && role !== "heuristic" ? 0.7 : 1);
    expect(count(all, true) / (count(all, true) + count(all, false))).toBeGreaterThan(share);
    expect(count(close.rounded, true), "rounded cases in which it did its work").toBeGreaterThan(0);
  });
});

test.each(KINDS)(
  "greedy finds a solution whenever there is one, in $name, unless both a budget and a coverage bind",
  ({ problem, offers }) =>
    forSeeds(200, async (random) => {
      const names = [...COMBINATIONS[random.below(COMBINATIONS.length)].filter((name) => name !== "offers"), ...offers];
      const { task, objective } = conditionedCase(random, problem, names);
      if (task.budget !== undefined && Number(task.goal.quota) > 0) return;
      const found = await runAlone(task, subsolver("greedy"), { unstarted: true });
      expect(found.objective !== undefined).toBe(objective !== undefined);
    }),
);

test("the block bound comes within a tenth of most plain optima", async () => {
  const close = [];
  await forSeeds(150, async (random) => {
    const { task, objective } = conditionedCase(random, "otvw", ["costs"].slice(random.below(2)));
    if (objective > 0n)
      close.push(isClose("bound", await runAlone(task, subsolver("block bound"), { ticks: 4e6 }), objective));
  });
  expect(close.filter(Boolean).length / close.length).toBeGreaterThan(0.7);
});

test.each(["glpk", "highs"])("a model under conditions runs on %s when that is asked for", (backend) =>
  forSeeds(5, async (random) => {
    const { task, objective } = conditionedCase(random, "tssw", ["maxRounds"], { minSize: 4, maxSize: 5 });
    const found = await runAlone(task, subsolver("rounds model"), { backend });
    expect([found.bound, found.prover]).toEqual([objective, objective > 0n ? `rounds on ${backend}` : undefined]);
  }),
);

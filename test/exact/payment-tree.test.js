// The tree of payments: on vectors and on lists, whole and shared out.
import { describe, expect, test } from "vitest";
import { assessSchedule } from "../../src/instance/spread/assess.js";
import { WHOLE_TREE } from "../../src/solver/search/payments/enumeration.js";
import { SharedSearch } from "../../src/solver/search/payments/shared-search.js";
import { Outcome } from "../../src/solver/search/payments/tree.js";
import { closedSetTree, scalarTree } from "../../src/solver/search/payments/trees.js";
import { VectorTree } from "../../src/solver/search/payments/vector-tree.js";
import { bestSchedule } from "../../src/solver/search/subsets.js";
import { scaleTask } from "../../src/solver/subsolver/context.js";
import { Purchases } from "../../src/solver/subsolver/purchases.js";
import { finish } from "../../src/util/work.js";
import { forSeeds, majorityCase, withOffers } from "../support/cases.js";
import { conditionedCase } from "../support/conditions.js";
import { taskOf } from "../support/milp.js";
import { runAlone, subsolver } from "../support/subsolvers.js";

const KINDS = [
  { name: "seeds", problem: "tssw", size: 34 },
  { name: "incentives", problem: "otvw", size: 16 },
  { name: "offers", problem: "otvw", offers: true, size: 20 },
];

function treesOf(task) {
  const { network, exact, unit } = scaleTask(task);
  const purchases = new Purchases(task, network);
  return { purchases, unit, exact, make: (path) => (path === "scalar" ? scalarTree : closedSetTree)(purchases) };
}

/** Runs in short turns, so that pauses fall everywhere. Gives `Paused` if it takes more than `maxNodes`. */
function decide(tree, question, maxNodes = Infinity) {
  const first = tree.nodes;
  let outcome = tree.start(question, WHOLE_TREE) ? Outcome.Found : Outcome.Paused;
  while (outcome === Outcome.Paused && tree.nodes - first < maxNodes) outcome = tree.run(3000);
  return outcome;
}

function drawTask(random, { problem, offers }, options) {
  const bare = majorityCase(random, { costs: random.next() < 0.3, ...options });
  const size = bare.thresholds.length;
  const [required, forbidden] = random.shuffle([...bare.thresholds.keys()]);
  const conditions = { quota: random.next() < 0.5 ? size : 1 + random.below(size) };
  if (random.next() < 0.2) Object.assign(conditions, { require: offers ? [] : [required], forbid: [forbidden] });
  return taskOf(problem, offers ? withOffers(random, bare) : bare, conditions);
}

describe.each(KINDS)("with $name", (kind) => {
  test("the kernel and the scalar path search the same tree, in every width of lanes and number of blocks", async () => {
    const seen = { found: 0, refuted: 0, wide: 0, blocks: new Set() };
    await forSeeds(60, (random) => {
      const size = [12, 20, 63, 64, 65, 129, 200, 256][random.below(8)];
      const maxWeight = [1, 5, 150][random.below(3)];
      const task = drawTask(random, kind, { minSize: size, maxSize: size, density: 5 / size, maxWeight });
      const { purchases, make } = treesOf(task);
      const [vector, scalar] = [make(), make("scalar")];
      expect(vector).toBeInstanceOf(VectorTree);
      // Up to 1,024, the kernel's table of prices is not rounded.
      for (let limit = 0; limit <= 1024; limit = Math.ceil(1.3 * limit + 1)) {
        const question = { quota: Number(task.goal.quota), limit };
        const outcome = decide(vector, question, 3000);
        if (outcome === Outcome.Paused) break;
        expect([decide(scalar, question), scalar.nodes]).toEqual([outcome, vector.nodes]);
        seen[outcome === Outcome.Found ? "found" : "refuted"]++;
        if (outcome === Outcome.Refuted) continue;
        expect(vector.solution().spent).toBe(scalar.solution().spent);
        break;
      }
      seen.wide += purchases.threshold.some((own) => own > 255);
      seen.blocks.add(Math.ceil(size / 64));
    });
    expect(Math.min(seen.found, seen.refuted, seen.wide)).toBeGreaterThan(3);
    expect(seen.blocks.size).toBe(4);
  });

  test.each(["vector", "scalar"])("the %s path finds the optimum and nothing below, even with fine prices", (path) =>
    forSeeds(100, (random) => {
      const names = ["coverage", ...(kind.offers ? ["offers"] : [])];
      const costs = Array.from({ length: 9 }, () => BigInt(1 + random.below(random.next() < 0.5 ? 3000 : 100_000)));
      const { task, objective } = conditionedCase(random, kind.problem, names, { minSize: 6, maxSize: 9 }, costs);
      if (objective === undefined) return;
      const { make, unit } = treesOf(task);
      const [tree, limit] = [make(path), Number(objective / unit)];
      if (limit > 0) expect(decide(tree, { quota: Number(task.goal.quota), limit: limit - 1 })).toBe(Outcome.Refuted);
      expect(decide(tree, { quota: Number(task.goal.quota), limit })).toBe(Outcome.Found);
      expect(assessSchedule(task, tree.solution().proposal).objective).toBe(objective);
    }),
  );

  test("threads that share a tree find a solution just if there is one, however late their news", async () => {
    const jobsByThread = [0, 0, 0];
    await forSeeds(40, async (random) => {
      const task = drawTask(random, kind, { minSize: kind.size, maxSize: kind.size, density: 0.3, maxWeight: 3 });
      const { objective } = await runAlone(task, subsolver("payment search"));
      const { make, unit, purchases, exact } = treesOf(task);
      if (objective === undefined || !exact) return;
      const optimum = Number(objective / unit) - purchases.spent;
      for (const limit of optimum > 0 ? [optimum - 1, optimum] : []) {
        const inboxes = Array.from({ length: 3 }, () => []);
        const runs = inboxes.map((inbox, thread) => {
          const send = (news) => {
            jobsByThread[thread]++;
            for (const other of inboxes) if (other !== inbox) other.push(news);
          };
          const receive = () => (random.next() < 0.7 ? inbox.splice(0) : []);
          const search = new SharedSearch(make(), { threads: inboxes.length, thread, send, receive });
          return { search, work: search.answer({ quota: Number(task.goal.quota), limit }) };
        });
        let step = { done: false };
        while (!step.done) {
          const { search, work } = runs[random.below(runs.length)];
          search.openQuestion(() => true);
          step = work.next();
        }
        expect(step.value).toBe(limit < optimum ? Outcome.Refuted : Outcome.Found);
      }
    });
    expect(Math.min(...jobsByThread)).toBeGreaterThan(20);
  });
});

test("groups lose no solution on graphs beyond the oracle's reach", () =>
  forSeeds(80, (random) => {
    const options = { minSize: 13, maxSize: 14, density: 0.15 + 0.3 * random.next(), maxWeight: 1 + random.below(4) };
    const task = drawTask(random, KINDS[random.below(KINDS.length)], options);
    const schedule = finish(bestSchedule(task));
    if (!schedule) return;
    const { make, unit, purchases } = treesOf(task);
    const limit = Number(assessSchedule(task, schedule).objective / unit) - purchases.spent;
    expect(decide(make(), { quota: Number(task.goal.quota), limit })).toBe(Outcome.Found);
    if (limit > 0) expect(decide(make(), { quota: Number(task.goal.quota), limit: limit - 1 })).toBe(Outcome.Refuted);
  }));

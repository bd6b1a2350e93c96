// The hub search, its curve and their certificates, against exhaustive search and for several sizes of piece.

import { describe, expect, test } from "vitest";
import { Checker } from "../../src/certificate/check/checker.js";
import { Flaw } from "../../src/certificate/check/fields.js";
import { proofOf } from "../../src/certificate/steps.js";
import { scaleNetwork } from "../../src/instance/scaling.js";
import { assessSchedule } from "../../src/instance/spread/assess.js";
import { asking } from "../../src/instance/task.js";
import { CurveSearch } from "../../src/solver/search/hubs/curve-search.js";
import { remainderProof } from "../../src/solver/search/hubs/proof.js";
import { Kind } from "../../src/solver/search/hubs/remainder-graph.js";
import { RemainderSearch } from "../../src/solver/search/hubs/remainder-search.js";
import { Terrain } from "../../src/solver/search/hubs/terrain.js";
import { claimSteps } from "../../src/solver/subsolver/claim-steps.js";
import { Purchases } from "../../src/solver/subsolver/purchases.js";
import { certificateOf } from "../certificate/support.js";
import { forSeeds, majorityCase, randomCase, withOffers } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";

const PIECES = [0, 1, 2, 3, 5, 9];
const BEYOND = 2 ** 50;

const KINDS = [
  { name: "incentives on undirected graphs", problem: "otvw", shape: { directed: false } },
  { name: "incentives with direction and costs", problem: "otvw", shape: { costs: true } },
  { name: "near-cliques, whose members are twins", problem: "otvw", shape: { density: 0.93, maxWeight: 1 } },
  { name: "offers", problem: "otvw", shape: {}, offers: true },
  { name: "required and forbidden vertices", problem: "otvw", shape: { costs: true }, restricted: true },
  { name: "seeds", problem: "tssw", shape: { costs: true } },
];

function draw(random, { problem, shape, offers, restricted }, maxSize = 9) {
  const make = random.next() < 0.6 ? majorityCase : randomCase;
  const bare = make(random, { minSize: 5, maxSize, density: 0.2 + 0.4 * random.next(), ...shape });
  const graph = offers ? withOffers(random, bare) : bare;
  const [a, b, c] = random.shuffle([...graph.thresholds.keys()]);
  const conditions = restricted ? { require: [a].slice(random.below(2)), forbid: [b, c] } : {};
  const task = taskOf(problem, graph, conditions);
  const scaled = scaleNetwork(problem, task.network);
  const purchases = new Purchases(task, scaled.network);
  const objectiveOf = (cost) => (cost < BEYOND ? BigInt(purchases.spent + cost) * scaled.unit : undefined);
  return { problem, graph, conditions, task, scaled, terrain: new Terrain(purchases), objectiveOf };
}

function solved(terrain, pieceSize) {
  const search = new RemainderSearch(terrain, undefined, pieceSize);
  while (search.isOpen(BEYOND)) search.advance(BEYOND);
  return search;
}

function swept(terrain, pieceSize) {
  const search = new CurveSearch(terrain, pieceSize);
  while (search.reached < BEYOND) search.run(BEYOND);
  return search;
}

/** Whether a checker accepts these steps as the proof of a part that is the whole network. */
async function checkerFor({ problem, graph, conditions, task, scaled }, quota) {
  const { instance, text } = await certificateOf(problem, graph, { ...conditions, quota }, { whole: true, slices: 0 });
  return (claim, proof) => {
    const checker = new Checker(instance);
    const start = proofOf([["part", [...graph.thresholds.keys()]], ...claimSteps(task, scaled, claim)]);
    try {
      for (const line of `${text.split("\n")[0]}\n${start}${proof}["end",0]`.split("\n")) checker.take(line);
      return true;
    } catch (error) {
      if (error instanceof Flaw) return false;
      throw error;
    }
  };
}

describe.each(KINDS)("for $name", (kind) => {
  test("the search finds the optimum and an order that has it", () =>
    forSeeds(120, (random) => {
      const { problem, graph, conditions, task, terrain, objectiveOf } = draw(random, kind);
      const best = optimum(problem, graph, conditions);
      for (const pieceSize of PIECES) {
        const search = solved(terrain, pieceSize);
        expect(objectiveOf(search.known())).toBe(best);
        if (best !== undefined) expect(assessSchedule(task, search.schedule()).objective).toBe(best);
      }
    }));

  test("one curve search finds the optimum for every count", () =>
    forSeeds(40, (random) => {
      const { problem, graph, conditions, task, terrain, objectiveOf } = draw(random, kind, 8);
      const searches = PIECES.map((pieceSize) => swept(terrain, pieceSize));
      for (let quota = 0; quota <= terrain.size; quota++) {
        const best = optimum(problem, graph, { ...conditions, quota });
        for (const search of searches) {
          expect(objectiveOf(search.least[quota])).toBe(best);
          if (best !== undefined)
            expect(assessSchedule(asking(task, BigInt(quota)), search.schedule(quota)).objective).toBe(best);
        }
      }
    }));

  test("the checker follows both searches to the optimum, and no further with any hubs or cuts", async () => {
    const kinds = new Set();
    await forSeeds(60, async (random) => {
      const drawn = draw(random, kind);
      const { terrain } = drawn;
      const pieceSize = PIECES[random.below(PIECES.length)];
      const quota = random.next() < 0.5 ? terrain.size : 1 + random.below(terrain.size - 1);
      const search = quota === terrain.size ? solved(terrain, pieceSize) : swept(terrain, pieceSize);
      const best = quota === terrain.size ? search.known() : search.least[quota];
      if (best === 0 || best >= BEYOND) return;
      const proof = quota === terrain.size ? remainderProof(search, best) : search.proof(best);
      const accepts = await checkerFor(drawn, quota);
      expect(accepts(best, proof)).toBe(true);

      // A forger raises every bound by one, and tries other witnesses.
      const steps = proof.trim().split("\n").map(JSON.parse);
      for (let trial = 0; trial < 4; trial++) {
        const forged = steps.map(([name, set, bound, witness]) => {
          kinds.add(name);
          if (name === "whole") return [name];
          const hubs = name === "hubs" && witness.filter(() => trial === 0 || random.next() < 0.6);
          return [name, set, bound + 1, hubs || (trial === 0 ? witness : random.below(512).toString(16))];
        });
        expect(accepts(best + 1, proofOf(forged))).toBe(false);
      }
    });
    expect([...kinds]).toContain("hubs");
  });
});

test("for every remainder and any hubs, the checker accepts the optimum and refuses one more", () =>
  forSeeds(60, async (random) => {
    const drawn = draw(random, KINDS[random.below(4)], 7);
    const search = solved(drawn.terrain, 0);
    const all = [...drawn.graph.thresholds.keys()];
    const lines = [];
    // Sets come after their subsets, so each step finds the optimum of every remainder that its moves leave.
    const accepts = await checkerFor(drawn, all.length);
    for (let set = 1; set < 1 << all.length; set++) {
      const members = all.filter((v) => set & (1 << v));
      const node = search.graph.nodeOf(members);
      while (search.isOpen(BEYOND, node)) search.advance(BEYOND, node);
      if (search.graph.kind.values[node] === Kind.Sum || search.known(node) >= BEYOND) continue;
      lines.push(["hubs", set.toString(16), search.known(node), members.filter(() => random.next() < 0.35)]);
    }
    const best = search.known();
    if (best === 0 || best >= BEYOND) return;
    expect(accepts(best, proofOf([...lines, ["whole"]]))).toBe(true);
    const raised = lines.with(-1, lines.at(-1).with(2, lines.at(-1)[2] + 1));
    expect(accepts(best + 1, proofOf([...raised, ["whole"]]))).toBe(false);
  }));

test("every size of piece gives the same optimum beyond the oracle's reach, and larger pieces need fewer remainders", async () => {
  const remainders = { 0: 0, 4: 0, 12: 0 };
  await forSeeds(6, (random) => {
    // More than 32 vertices, so that a set takes two words.
    const { terrain } = draw(
      random,
      { problem: "otvw", shape: { minSize: 34, density: 0.08, directed: false, maxWeight: 9 } },
      36,
    );
    const optima = Object.keys(remainders).map((pieceSize) => {
      const search = solved(terrain, Number(pieceSize));
      remainders[pieceSize] += search.graph.table.count;
      return search.known();
    });
    expect(new Set(optima).size).toBe(1);
  });
  expect(remainders[12]).toBeLessThan(remainders[0] / 2);
});

test("two threads reach the optimum with fewer expansions each than one needs alone", async () => {
  const steps = { alone: 0, together: 0 };
  await forSeeds(3, (random) => {
    const shape = { minSize: 30, density: 0.2, directed: false, maxWeight: 9 };
    const { terrain, task, objectiveOf } = draw(random, { problem: "otvw", shape }, 30);
    const alone = solved(terrain, 2);
    const inboxes = [[], []];
    const pair = inboxes.map((inbox, thread) => {
      const send = (expansions) => inboxes[1 - thread].push(structuredClone(expansions));
      return new RemainderSearch(terrain, { threads: 2, thread, send, receive: () => inbox.splice(0) }, 2);
    });
    while (pair.every((search) => search.isOpen(BEYOND))) for (const search of pair) search.advance(BEYOND);
    const first = pair.find((search) => !search.isOpen(BEYOND));
    expect(assessSchedule(task, first.schedule()).objective).toBe(objectiveOf(alone.known()));
    steps.alone += alone.graph.remainder.steps;
    steps.together += first.graph.remainder.steps;
  });
  expect(steps.together).toBeLessThan(steps.alone);
});

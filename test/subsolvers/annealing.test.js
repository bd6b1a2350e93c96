// The parts of annealing: the walk's kernel against exact prices, and the searches that are built on it.
import { describe, expect, test } from "vitest";
import { price } from "../../src/instance/price.js";
import { NEVER } from "../../src/instance/spread/cascade.js";
import { deficitIn, paidVertices } from "../../src/instance/spread/schedule.js";
import { Walk } from "../../src/solver/heuristics/walk.js";
import { seedByWeakNeighbours } from "../../src/solver/heuristics/weak-neighbours.js";
import { scaleTask } from "../../src/solver/subsolver/context.js";
import { Random } from "../../src/util/random.js";
import { finish } from "../../src/util/work.js";
import { forSeeds, randomCase } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { optimum } from "../support/oracle.js";
import { runAlone, subsolver } from "../support/subsolvers.js";

const COLD = 1e-6;

/** A walk at true prices from a random schedule. Up to 60 vertices give both short and long lists of neighbours. */
function drawWalk(random, problem, conditions = {}) {
  const graph = randomCase(random, { minSize: 1, maxSize: random.next() < 0.5 ? 8 : 60, costs: true });
  // Larger offers cost more, and the last is always enough.
  const steps = (threshold) => [1n, 3n, threshold + 4n].map((amount, k) => ({ amount, cost: BigInt(2 * k + 1) }));
  if (problem === "offers") graph.offers = graph.thresholds.map((own, v) => (v % 3 > 0 ? steps(own) : undefined));
  const task = taskOf(problem === "tssw" ? "tssw" : "otvw", graph, conditions);
  const { network } = scaleTask(task);
  const walk = new Walk(task, network, new Random(random.below(1e9)));
  walk.fixedPart = problem === "otvw" ? 0 : 1;
  finish(walk.load(new Int32Array(network.size).map(() => random.below((task.deadline ?? network.size) + 1))));
  const exactPrice = () => {
    const schedule = walk.schedule();
    let total = 0;
    for (const [v, time] of schedule.entries()) {
      const isSeed = problem === "tssw" && task.deadline !== undefined && time === 0;
      if (time < NEVER) total += price(task.problem, network, v, isSeed ? 1 : deficitIn(network, schedule, v));
    }
    return total;
  };
  return { walk, network, exactPrice };
}

describe.each(["tssw", "otvw", "offers"])("the walk with %s", (problem) => {
  test.each([undefined, 1, 6])("keeps its price and its count true, with the deadline %s", (maxRounds) =>
    forSeeds(30, (random) => {
      const { walk, network, exactPrice } = drawWalk(random, problem, { maxRounds });
      for (let sweep = 0; sweep < 36; sweep++) {
        finish(walk.sweep(2, sweep < 20 ? undefined : { price: 1, stiffness: 0.5, wanted: network.size / 2 }));
        expect(walk.price).toBe(exactPrice());
        expect(walk.count).toBe(walk.schedule().filter((time) => time < NEVER).length);
      }
    }),
  );

  test.each([undefined, 1, 6])("only descends when it is cold, with the deadline %s", async (maxRounds) => {
    let gains = 0;
    await forSeeds(30, (random) => {
      const { walk } = drawWalk(random, problem, { maxRounds });
      for (let sweep = 0; sweep < 5; sweep++) {
        const before = walk.price;
        finish(walk.sweep(COLD));
        expect(walk.price).toBeLessThanOrEqual(before);
        if (walk.price < before) gains++;
      }
    });
    expect(gains).toBeGreaterThan(15);
  });

  test.each([
    ["reordering", (walk) => walk.reorder()],
    ["reheating", (walk, centre) => walk.reheat({ centre, size: 6, sweeps: 4, hot: 9, cold: 0.5 })],
  ])("gains by %s, and never loses", async (_, improve) => {
    let gains = 0;
    await forSeeds(30, (random) => {
      const { walk, network, exactPrice } = drawWalk(random, problem);
      for (let round = 0; round < 10; round++) {
        const before = walk.price;
        improve(walk, random.below(network.size));
        expect(walk.price).toBe(exactPrice());
        expect(walk.price).toBeLessThanOrEqual(before);
        if (walk.price < before) gains++;
      }
    });
    expect(gains).toBeGreaterThan(10);
  });
});

test("a move draws its place by Boltzmann weight", () => {
  const task = taskOf("otvw", { directed: true, edges: [[0, 1, 1n]], thresholds: [0n, 1n] });
  const walk = new Walk(task, scaleTask(task).network, new Random(1));
  finish(walk.load(Int32Array.of(0, 1)));
  let paid = 0;
  for (let sweep = 0; sweep < 5000; sweep++) {
    finish(walk.sweep(1));
    paid += walk.price;
  }
  expect(paid / 5000).toBeCloseTo(1 / (1 + Math.E), 1);
});

test("walks that take turns in one memory go as each does alone", () => {
  const start = () => [1, 2, 3].map((seed) => drawWalk(new Random(seed), "otvw").walk);
  const [alone, together] = [start(), start()];
  for (const walk of alone) for (let sweep = 0; sweep < 40; sweep++) finish(walk.sweep(1));
  for (let sweep = 0; sweep < 40; sweep++) for (const walk of together) finish(walk.sweep(1));
  expect(together.map((walk) => walk.schedule())).toEqual(alone.map((walk) => walk.schedule()));
});

test("the weak-neighbour greedy seeds the vertex that finishes its neighbours", () => {
  // Vertex 0 lacks the most, but helps nobody. Vertex 1 activates 2 and 3, and the three together activate vertex 0.
  const arcs = ["10", "20", "30", "12", "13", "21", "31"].map(([u, v]) => [Number(u), Number(v), 1n]);
  const { network } = scaleTask(taskOf("tssw", { directed: true, edges: arcs, thresholds: [3n, 2n, 1n, 1n] }));
  expect(paidVertices(network, finish(seedByWeakNeighbours(network, new Random(1))))).toEqual([1]);
});

test("annealing does not look at the clock with one thread", async () => {
  const task = taskOf("otvw", randomCase(new Random(1), { minSize: 30, maxSize: 30 }));
  const secondsLeft = () => expect.fail("it looked at the clock");
  const run = (context, environment) => subsolver("annealing").run(context, { ...environment, secondsLeft });
  const { start, objective } = await runAlone(task, { run }, { ticks: 1e7 });
  expect(objective).toBeLessThan(start);
});

test("row weighting finds the cheapest seeds for one round", () =>
  forSeeds(60, async (random) => {
    const graph = randomCase(random, { minSize: 1, costs: random.next() < 0.5 });
    const task = taskOf("tssw", graph, { maxRounds: 1 });
    const { objective } = await runAlone(task, subsolver("row weighting"), { ticks: 3e6 });
    expect(objective).toBe(optimum("tssw", graph, { maxRounds: 1 }));
  }));

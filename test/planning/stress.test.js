import { describe, expect, test } from "vitest";
import { createInstance } from "../../src/formats/index.js";
import { readSolution, simulate } from "../../src/instance/spread/simulate.js";
import { MAX_LEVELS as NOISE_STEPS } from "../../src/instance/uncertainty/options.js";
import { Delays } from "../../src/planning/delays.js";
import { dropoutCheck } from "../../src/planning/dropout-check.js";
import { meanInterval, quantilesOf } from "../../src/planning/estimates.js";
import { stress } from "../../src/planning/stress.js";
import { Trials } from "../../src/planning/trials.js";
import { rational } from "../../src/util/rational.js";
import { forSeeds, instanceOf, mixedCase, randomCase } from "../support/cases.js";
import { arcsOf } from "../support/oracle.js";

/** Random seeds or incentives, as `solution` and as `paid`: [vertex, amount in thirds of the case's unit]. */
function randomPlan(random, graph) {
  const seeding = random.next() < 0.5;
  const paid = [...graph.thresholds.keys()]
    .filter(() => random.next() < 0.5)
    .map((v) => [v, 1n + graph.thresholds[v] * BigInt(random.below(4)) + BigInt(random.below(3))]);
  const solutionOf = (list) =>
    seeding
      ? { seeds: list.map(([v]) => `v${v}`) }
      : { incentives: list.map(([v, amount]) => ({ id: `v${v}`, amount: `${amount}/${3n * graph.scale}` })) };
  const maxRounds = random.next() < 0.4 ? random.below(3) : undefined;
  return { seeding, paid, solutionOf, solution: solutionOf(paid), maxRounds };
}

const degreeOf = (graph, v) => arcsOf(graph).reduce((total, [, to, weight]) => (to === v ? total + weight : total), 0n);

/**
 * Each vertex's exact chance, for whole weights and noise of 1/2 or none. Thresholds matter only to the next sixth, and
 * weigh in by how much of their range lies in that sixth. The cascade is run from its definition.
 */
function exactChances(graph, { seeding, paid, maxRounds = Infinity }, dropout, noisy) {
  const arcs = arcsOf(graph).map(([u, v, weight]) => [u, v, 6 * Number(weight)]);
  const cases = graph.thresholds.map((value, v) => {
    const [threshold, degree] = [6 * Number(value), 6 * Number(degreeOf(graph, v))];
    const gift = paid.find(([u]) => u === v)?.[1];
    const drawn =
      noisy && threshold > 0 ? Array.from({ length: threshold }, (_, k) => threshold / 2 + k + 1) : [threshold];
    const weights = new Map();
    for (const tau of drawn.map((top) => Math.min(top, Math.max(threshold, degree)))) {
      for (const [isPaid, chance] of gift
        ? [
            [true, 1 - dropout],
            [false, dropout],
          ]
        : [[false, 1]]) {
        // Whole weights decide the same for every need up to the next whole number.
        const need =
          isPaid && seeding ? "seed" : Math.max(0, 6 * Math.ceil((tau - (isPaid ? 2 * Number(gift) : 0)) / 6));
        weights.set(need, (weights.get(need) ?? 0) + chance / drawn.length);
      }
    }
    return [...weights];
  });
  const chances = cases.map(() => 0);
  const visit = (needs, chance) => {
    if (needs.length < cases.length) {
      for (const [need, weight] of cases[needs.length]) visit([...needs, need], chance * weight);
      return;
    }
    let active = needs.map((need) => need === (seeding ? "seed" : 0));
    for (let round = 1; round <= Math.min(maxRounds, needs.length); round++) {
      const felt = (v) => arcs.reduce((sum, [u, to, weight]) => (to === v && active[u] ? sum + weight : sum), 0);
      active = active.map((already, v) => already || felt(v) >= needs[v]);
    }
    for (const [v, isActive] of active.entries()) if (isActive) chances[v] += chance;
  };
  visit([], 1);
  return chances;
}

test("estimates agree with the exact chances, and the interval nearly always holds the exact mean", async () => {
  const trials = 4000;
  const covered = [];
  await forSeeds(120, async (random) => {
    const graph = randomCase(random, { minSize: 1, maxSize: 5, maxWeight: 1 + random.below(2) });
    const plan = randomPlan(random, graph);
    const [dropout, noise] = [
      [0.25, 0],
      [0, 0.5],
      [0.125, 0.5],
    ][random.below(3)];
    const options = { dropout, noise, trials, seed: random.below(1000), maxRounds: plan.maxRounds };
    const result = await stress(instanceOf(graph), plan.solution, options);
    const exact = exactChances(graph, plan, dropout, noise > 0);
    for (const [v, chance] of exact.entries()) {
      const deviation = Math.sqrt(Math.abs(chance * (1 - chance)) / trials);
      const slack = deviation < 1e-7 ? 1e-9 : 5 * deviation + 3 / trials;
      expect(Math.abs(result.chances[v].chance - chance)).toBeLessThanOrEqual(slack);
    }
    const mean = exact.reduce((total, chance) => total + chance);
    const { low, high } = result.confidenceInterval;
    expect(result.meanActive).toBeCloseTo(result.chances.reduce((total, { chance }) => total + chance, 0));
    if (low < high) covered.push(low <= mean && mean <= high);
    else expect(mean).toBeCloseTo(low);
  });
  expect(covered.filter(Boolean).length).toBeGreaterThan(0.88 * covered.length);
});

test("a trial is the exact cascade of the thresholds that it drew, in doubles and in bigints", () =>
  forSeeds(300, (random) => {
    const graph = mixedCase(random);
    const { solution, maxRounds } = randomPlan(random, graph);
    const [p, q] = [
      [1n, 10n],
      [1n, 1n],
      [1n, 10n ** 6n],
      [1n, 10n ** 18n],
    ][random.below(4)];
    const steps = graph.thresholds.map(() => random.below(NOISE_STEPS));
    const unit = q * BigInt(NOISE_STEPS);
    const thresholds = graph.thresholds.map((threshold, v) => {
      const drawn = threshold * (unit - p * BigInt(NOISE_STEPS - 2 * steps[v] - 1));
      const [, ceiling] = [threshold * unit, degreeOf(graph, v) * unit].sort((a, b) => Number(a - b));
      return [drawn, ceiling].sort((a, b) => Number(a - b))[0];
    });
    const edges = graph.edges.map(([u, v, weight]) => [u, v, weight * unit]);
    const run = simulate(instanceOf({ ...graph, edges, thresholds, scale: graph.scale * unit }), solution, {
      maxRounds,
    });
    const settings = {
      dropout: rational(0n),
      variation: { kind: "noise", noise: rational(p, q) },
      seed: 0,
      deadline: maxRounds,
    };
    const { cascade, tallies } = new Trials(instanceOf(graph), [run], settings);
    cascade.setThresholds(steps);
    const count = cascade.run(tallies[0].plan);
    expect(Array.from(cascade.trail.subarray(0, count), (v) => `v${v}`).sort()).toEqual(run.rounds.flat().sort());
  }));

test("each loss is what a simulation without that seed or payment loses, largest first", () =>
  forSeeds(200, async (random) => {
    const graph = mixedCase(random, { maxSize: 14, density: 0.3 });
    const { paid, solution, solutionOf, maxRounds } = randomPlan(random, graph);
    const instance = instanceOf(graph);
    const reach = (list) => simulate(instance, solutionOf(list), { maxRounds }).active;
    const expected = paid.map(([v]) => ({ id: `v${v}`, lost: reach(paid) - reach(paid.filter(([u]) => u !== v)) }));
    const { losses } = await stress(instance, { ...solution, conditions: { maxRounds } }, { trials: 1, noise: 0.3 });
    expect(losses).toMatchObject(expected.sort((a, b) => b.lost - a.lost));
  }));

test("following the delays of one failure gives its loss under a deadline", () =>
  forSeeds(300, (random) => {
    const graph = mixedCase(random, { maxSize: 14, density: 0.3 });
    const { seeding, paid, solution, solutionOf } = randomPlan(random, graph);
    const [instance, maxRounds] = [instanceOf(graph), random.below(5)];
    const reach = (list) => simulate(instance, solutionOf(list), { maxRounds }).active;
    const { payments } = readSolution(instance, solution);
    const delays = new Delays(seeding ? "tssw" : "otvw", instance.network, payments, maxRounds);
    for (const [v] of paid) {
      const lost = reach(paid) - reach(paid.filter(([u]) => u !== v));
      expect([lost, undefined]).toContain(delays.lateWithout(v, 3)?.length);
      expect(delays.lateWithout(v, Infinity).length).toBe(lost);
    }
  }));

test("quantiles are reaches that occurred", () => {
  const histogram = Object.entries({ 1: 1, 4: 9, 7: 10 }).map(([active, trials]) => ({ active: +active, trials }));
  expect(quantilesOf(histogram).map(({ active }) => active)).toEqual([1, 1, 4, 4, 7, 7, 7]);
});

test("the interval allows for a collapse that no trial showed", () => {
  // Agresti–Coull for 100 successes in 100 starts at 0.9556.
  const { low, high } = meanInterval([{ active: 1000, trials: 100 }], [0, 1000]);
  expect([low, high]).toEqual([expect.closeTo(955.6, 1), 1000]);
});

describe("on a path", () => {
  const ids = ["a", "b", "c"];
  const edges = ["a", "c"].map((source) => ({ source, target: "b" }));
  const path = createInstance({ nodes: ids.map((id) => ({ id, threshold: 1 })), edges });
  const SEED = { seeds: ["a"] };

  test("the default is 1,000 trials at 5% dropout, which the report's check repeats, and noise replaces", async () => {
    const result = await stress(path, SEED);
    expect(JSON.parse(JSON.stringify(result))).toMatchObject({ trials: 1000, dropout: "1/20", noise: "0" });
    expect(dropoutCheck(path, result)).toMatchObject({ meanActive: result.meanActive, collapses: false });
    expect((await stress(path, SEED, { noise: 0.1 })).dropout.toFraction()).toBe("0");
  });

  test("a seed decides the trials", async () => {
    const [first, again, other] = await Promise.all([7, 7, 8].map((seed) => stress(path, SEED, { noise: 0.1, seed })));
    expect(again).toEqual(first);
    expect(other.histogram).not.toEqual(first.histogram);
  });

  test("noise leaves a leaf following its neighbour, and a dropout of 1 leaves nothing", async () => {
    const certain = (low) => ({ meanActive: low, confidenceInterval: { low, high: low } });
    expect(await stress(path, { seeds: ["b"] }, { noise: 1 })).toMatchObject(certain(3));
    expect(await stress(path, SEED, { dropout: 1 })).toMatchObject(certain(0));
  });

  test("an abort keeps the trials so far, which are those of a shorter run", async () => {
    const controller = new AbortController();
    const onProgress = ({ trials }) => trials > 1 && controller.abort();
    const cut = await stress(path, SEED, { trials: 2 ** 50, signal: controller.signal, onProgress });
    const whole = await stress(path, SEED, { trials: cut.trials });
    expect(whole.stopReason).toBe("finished");
    expect(cut).toEqual({
      ...whole,
      stopReason: "interrupted",
      lossesComplete: false,
      substitutesComplete: false,
      losses: [],
    });
    expect((await stress(path, SEED, { signal: AbortSignal.abort() })).trials).toBe(1);
  });

  test("an offer gives its amount, and no other amount is tried", async () => {
    const offers = [{ amount: 3, cost: 2 }];
    const instance = createInstance({ nodes: ids.map((id) => ({ id, threshold: 1, offers })), edges });
    const paying = (amount) => stress(instance, { incentives: [{ id: "b", amount }] }, { noise: 1 });
    const { meanActive, cost } = await paying(3);
    expect([meanActive, cost.toFraction()]).toEqual([3, "2"]);
    await expect(paying(2)).rejects.toThrow("not one of its offers");
  });

  test.each([
    [{ dropout: 5 }, /dropout 5 is above 1; give a share/],
    [{ noise: -0.1 }, /noise -1\/10 is negative/],
    [{ noise: "much" }, /noise "much" is not a number/],
    [{ noise: "1e-31" }, /more than 30 decimals/],
    [{ trials: 0 }, /trials "0" is not a whole number from 1 up/],
    [{ seed: 0.5 }, /seed "0.5" is not a whole number/],
    [{ maxRounds: -1 }, /max-rounds "-1"/],
  ])("%j is refused", (options, message) => expect(stress(path, SEED, options)).rejects.toThrow(message));
});

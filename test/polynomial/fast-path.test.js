import { describe, expect, test } from "vitest";
import { activeCount, cascade, spending } from "../../src/instance/spread/cascade.js";
import { paymentsFor } from "../../src/instance/spread/schedule.js";
import { paperLowerBound, quickLowerBound } from "../../src/paper/polynomial/bounds.js";
import { fastPath, POLYNOMIAL_CASES } from "../../src/paper/polynomial/fast-path.js";
import { Refusal } from "../../src/paper/polynomial/refusal.js";
import { forSeeds, networkOf, randomCase } from "../support/cases.js";
import { optimum } from "../support/oracle.js";
import { CLASSES, range } from "./classes.js";

function replayedCost(problem, network, schedule) {
  expect([...schedule].sort((a, b) => a - b)).toEqual(range(network.size));
  const payments = paymentsFor(problem, network, schedule);
  expect(activeCount(cascade(problem, network, payments))).toBe(network.size);
  return spending(problem, network, payments);
}

const someNearTies = (random) => [undefined, undefined, 10n ** 6n, 10n ** 18n, 10n ** 30n][random.below(5)];

const anyCase = (random) =>
  randomCase(random, {
    maxSize: 6,
    density: random.next(),
    costs: random.next() < 0.4,
    nearTies: someNearTies(random),
  });

describe.each(POLYNOMIAL_CASES)("$name", ({ name, problems, schedule }) => {
  test.each(problems)("accepts its class and equals exhaustive search for %s", (problem) =>
    forSeeds(150, (random) => {
      const graph = CLASSES[name](random, problem, { size: random.below(8), nearTies: someNearTies(random) });
      const network = networkOf(graph);
      expect(replayedCost(problem, network, schedule(network, problem))).toBe(optimum(problem, graph));
    }),
  );
});

test.each(["tssw", "otvw"])(
  "whatever a case accepts among arbitrary networks, it solves exactly: %s",
  async (problem) => {
    const cases = POLYNOMIAL_CASES.filter(({ problems }) => problems.includes(problem));
    const outcomes = new Set();
    await forSeeds(1000, (random) => {
      const graph = anyCase(random);
      const network = networkOf(graph);
      const accepting = cases.filter(({ name, schedule }) => {
        const outcome = schedule(network, problem);
        const refused = outcome instanceof Refusal;
        if (network.size > 2) outcomes.add(`${name} ${refused}`);
        if (!refused) expect(replayedCost(problem, network, outcome), name).toBe(optimum(problem, graph));
        return !refused;
      });
      const first = accepting[0];
      expect(fastPath(problem, network)).toEqual(
        first && { method: first.method, schedule: first.schedule(network, problem) },
      );
    });
    expect(outcomes.size).toBe(2 * cases.length);
  },
);

test.each(["tssw", "otvw"])("paper's bound ≤ quick bound ≤ optimum, with direction and costs: %s", async (problem) => {
  const seen = new Set();
  await forSeeds(800, (random) => {
    const graph = anyCase(random);
    const network = networkOf(graph);
    const [paper, quick, best] = [
      paperLowerBound(problem, network),
      quickLowerBound(problem, network),
      optimum(problem, graph),
    ];
    expect(paper).toBeLessThanOrEqual(quick);
    expect(quick).toBeLessThanOrEqual(best);
    if (paper > 0n) seen.add(paper === best ? "paper tight" : quick === best ? "quick tight" : "gap");
  });
  expect(seen.size).toBe(3);
});

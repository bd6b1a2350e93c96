import { describe, expect, test } from "vitest";
import { cascade, NEVER, spending } from "../../src/instance/spread/cascade.js";
import { paymentsFor, scheduleOf } from "../../src/instance/spread/schedule.js";
import { simulate } from "../../src/instance/spread/simulate.js";
import { verify } from "../../src/instance/spread/verify.js";
import { forSeeds, instanceOf, networkOf, randomCase } from "../support/cases.js";
import { arcsOf, optimum } from "../support/oracle.js";

const path = instanceOf({
  directed: false,
  edges: [
    [0, 1, 1n],
    [1, 2, 1n],
  ],
  thresholds: [1n, 1n, 1n],
  scale: 2n,
});

describe("simulate", () => {
  test("gives the rounds of the definition, round by round", () =>
    forSeeds(300, (random) => {
      const graph = randomCase(random, { nearTies: [undefined, 10n ** 18n, 10n ** 30n][random.below(3)] });
      const problem = random.next() < 0.5 ? "tssw" : "otvw";
      const paid = graph.thresholds.map((t) => (problem === "tssw" ? 1n : t) / BigInt(1 + random.below(3)));
      const round = paid.map((p, v) => ((problem === "tssw" ? p > 0n : p >= graph.thresholds[v]) ? 0 : NEVER));
      for (let t = 1; t <= round.length; t++) {
        graph.thresholds.forEach((threshold, v) => {
          const felt = arcsOf(graph).reduce((sum, [u, to, w]) => (to === v && round[u] < t ? sum + w : sum), paid[v]);
          if (round[v] === NEVER && felt >= threshold) round[v] = t;
        });
      }
      expect([...cascade(problem, networkOf(graph), paid)]).toEqual(round);
    }));

  test("the payments for any order activate everyone, at no less than the optimum", () =>
    forSeeds(200, (random) => {
      const graph = randomCase(random, { costs: true });
      const network = networkOf(graph);
      for (const problem of ["tssw", "otvw"]) {
        const payments = paymentsFor(problem, network, scheduleOf(random.shuffle([...graph.thresholds.keys()])));
        expect([...cascade(problem, network, payments)]).not.toContain(NEVER);
        expect(spending(problem, network, payments)).toBeGreaterThanOrEqual(optimum(problem, graph));
      }
    }));

  test("an incentive just short of the threshold tips nobody, and is still paid for", () => {
    const run = simulate(path, { incentives: [{ id: "v0", amount: "0.499999999999999999999" }] });
    expect(run.active).toBe(0);
    expect(run.cost.toFraction()).toBe("499999999999999999999/1000000000000000000000");
    expect(simulate(path, { incentives: [{ id: "v0", amount: 0.5 }] }).rounds).toEqual([["v0"], ["v1"], ["v2"]]);
  });

  test.each([
    [{ seeds: ["nobody"] }, /seed "nobody" is not in the graph/],
    [{}, /either a "seeds" list or/],
    [{ incentives: [{ id: "v0", amount: -1 }] }, /negative/],
    [
      {
        incentives: [
          { id: "v0", amount: 1 },
          { id: "v0", amount: 1 },
        ],
      },
      /two incentives/,
    ],
  ])("refuses %j", (solution, message) => {
    expect(() => simulate(path, solution)).toThrow(message);
  });
});

describe("verify", () => {
  test("accepts a target set", () => {
    expect(verify(path, { seeds: ["v0"], objective: "1" })).toMatchObject({ valid: true, violations: [] });
  });

  test.each([
    [{ seeds: [] }, {}, /0 vertices activate, and 3 must/],
    [{ seeds: ["v0"] }, { maxRounds: 1 }, /by round 1.*"v2"/],
    [{ seeds: ["v0"], conditions: { maxRounds: 1 } }, { maxRounds: undefined }, /by round 1/],
    [{ seeds: ["v0"] }, { budget: "1/2" }, /above the budget 1\/2/],
    [{ seeds: ["v0"] }, { require: ["v1"] }, /required.*"v1"/],
    [{ seeds: ["v0"] }, { forbid: ["v0"] }, /forbidden.*"v0"/],
    [{ seeds: ["v0"], objective: "0" }, {}, /not the stated 0/],
  ])("rejects %j under %j", (claim, conditions, message) => {
    const { valid, violations } = verify(path, claim, conditions);
    expect(valid).toBe(false);
    expect(violations.join()).toMatch(message);
  });
});

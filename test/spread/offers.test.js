import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { Instance } from "../../src/instance/instance.js";
import { simulate } from "../../src/instance/spread/simulate.js";
import { verify } from "../../src/instance/spread/verify.js";
import { explain } from "../../src/report/explain.js";
import { htmlReport } from "../../src/report/html/html.js";
import { resultSummary, simulationSummary } from "../../src/report/text/summary.js";
import { vertexTable } from "../../src/report/text/tables.js";
import { networkOf } from "../support/cases.js";

// In halves: a has the threshold 9, the cost 3, and offers of 5 at 4 and 10 at 6.5. b takes any amount, and c none.
const edges = [0, 1].map((v) => [v, v + 1, 2n]);
const network = networkOf({ directed: true, edges, thresholds: [18n, 4n, 2n], costs: [3n, 2n, 1n] });
const offered = [
  { amount: 10n, cost: 8n },
  { amount: 20n, cost: 13n },
];
const offers = [offered, undefined, []];
const instance = new Instance({ ids: ["a", "b", "c"], network: { ...network, offers }, scale: 2n });
const paying = (amounts) => ({ incentives: Object.entries(amounts).map(([id, amount]) => ({ id, amount })) });
const PLAN = paying({ a: "10.0", b: 1, c: 0 });

test("an offer costs its own cost times the vertex's, and a free amount is priced by the unit", () => {
  const run = simulate(instance, PLAN);
  expect([run.cost.toFraction(), run.rounds]).toEqual(["43/2", [["a"], ["b"], ["c"]]]);
  expect(verify(instance, { ...PLAN, objective: "21.5" }, { require: ["a"] }).violations).toEqual([]);
  expect(verify(instance, PLAN, { budget: 21 }).violations).toEqual(["it costs 43/2, above the budget 21"]);
  expect(simulate(instance, { seeds: ["a", "c"] }).cost.toFraction()).toBe("4");
});

test.each([
  [{ a: 9, b: 1 }, 'the incentive 9 of "a" is not one of its offers; the amounts on offer are 5, 10'],
  [{ a: 10.1, b: 1 }, 'the incentive 101/10 of "a" is not one of its offers; the amounts on offer are 5, 10'],
  [{ a: 10, b: 1, c: 1 }, 'the incentive 1 of "c" is not one of its offers; it cannot be paid'],
])("simulate refuses %j, and verify calls it a violation", (amounts, message) => {
  expect(() => simulate(instance, paying(amounts))).toThrow(message);
  expect(verify(instance, paying(amounts))).toMatchObject({ valid: false, violations: [message] });
});

test("an offer below the threshold does not start a required vertex", () => {
  const { violations } = verify(instance, paying({ a: 5 }), { coverage: 0, require: ["a"] });
  expect(violations).toEqual(['required vertices do not start active: "a"']);
});

test("the summary, the table and the page show the offer and its price", async () => {
  const run = simulate(instance, PLAN);
  expect(simulationSummary(instance, run)).toMatch(/at a cost of 21.5,.*\n\npay +a: 10 \(offer at 19.5\), b: 1\n/);
  expect(parse(vertexTable(instance, "otvw", explain(instance, run)), { columns: true })).toMatchObject([
    { incentive: "10", offerCost: "6.5", price: "19.5" },
    { incentive: "1", offerCost: "", price: "2" },
    { incentive: "0", offerCost: "", price: "" },
  ]);
  const page = await htmlReport(instance, run, { title: "offers" });
  expect(page).toMatch(/<td>a<\/td><td>10<\/td><td>19.5<\/td>.*?<td>offers of 5 at 12, 10 at 19.5<\/td>/);
  expect(page).toContain('"incentive":"10 (offer at 19.5)"');
});

test("a result with seeds says that the offers did not count", () => {
  const summaryOf = (solution) => {
    const run = simulate(instance, solution);
    const proof = { status: "optimal", objective: run.cost, bound: run.cost };
    return resultSummary(instance, { ...run, ...proof, conditions: {}, method: "greedy", seconds: 0 });
  };
  expect(summaryOf({ seeds: ["a", "b"] })).toMatch(/^note +the offers count only under --problem otvw$/m);
  expect(summaryOf(PLAN)).not.toMatch(/^note/m);
});

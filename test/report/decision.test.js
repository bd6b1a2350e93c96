import { expect, test } from "vitest";
import { createInstance, curve, parseInstance, simulate, solve, stress } from "../../src/index.js";
import { cascadeAnswer, curveAnswer, stressAnswer } from "../../src/report/text/answers.js";

// Hub 1 tips a and b, and hub 2 tips c. Spare tips a. Old has adopted, and tips its friend.
const people = [
  ["hub 1", "ward 10", 2, 1],
  ["hub 2", "ward 9", 1, 1],
  ["spare", "ward 10", 2, 0],
  ["a", "ward 10", 9, 5],
  ["b", "ward 10", 9, 1],
  ["c", "ward 9", 9, 2],
  ["old", "ward 9", 9, 3],
  ["friend", "ward 9", 9, 4],
];
const arcs = ["hub 1>a", "hub 1>b", "hub 2>c", "spare>a", "old>friend"].map((arc) => arc.split(">"));
const instance = createInstance({
  formatVersion: 3,
  directed: true,
  nodes: people.map(([id, group, cost, reward]) => ({ id, group, cost, reward, threshold: 1, active: id === "old" })),
  edges: arcs.map(([source, target]) => ({ source, target })),
});
const QUICK = { threads: 1, timeLimit: 20 };

const bodyOf = (page) => page.slice(page.indexOf("<body>"), page.indexOf("<footer"));
const reportOf = async (subject, network = instance) => bodyOf(await cascadeAnswer(network, subject).report("wards"));

function rowsOf(page, id) {
  const body = new RegExp(`<tbody id="${id}">(.*?)</tbody>`, "s").exec(page)[1];
  return body.match(/<tr>.*?<\/tr>/g).map((row) => [...row.matchAll(/<td>(.*?)<\/td>/g)].map(([, cell]) => cell));
}

test("a solve's report opens with the plan by group, its substitutes and the baselines, and ends with the solver", async () => {
  const page = await reportOf(await solve(instance, { ...QUICK, solutions: 5 }));
  expect(rowsOf(page, "chosen")).toEqual([
    ["ward 9", "hub 2", "1", "3", "none", "", "yes"],
    ["ward 10", "hub 1", "2", "7", "spare", "15", "yes"],
  ]);
  const plans = rowsOf(page, "comparisons");
  expect(plans.slice(0, 2)).toEqual([
    ["this plan", "3", "17"],
    ["doing nothing", "0", "7"],
  ]);
  expect(plans.slice(2).map(([name, , reward]) => `${name} ${reward}`)).toEqual([
    "by degree 17",
    "by PageRank 17",
    "greedy 17",
  ]);
  expect(page).toContain("<dt>already active</dt><dd>old</dd>");
  expect(page).toContain('<span class="adopted">already active</span>');
  const places = ["Whom to approach", "What it reaches", "Assumptions", 'id="network"', "<dt>bound"].map((text) =>
    page.indexOf(text),
  );
  expect(places).toEqual(places.toSorted((a, b) => a - b));
  expect(places[0]).toBeGreaterThan(0);
});

test("the baselines of a simulation spend at most what its plan costs", async () => {
  const plans = rowsOf(await reportOf(simulate(instance, { seeds: ["spare"] })), "comparisons");
  expect(plans[0]).toEqual(["this plan", "2", "12"]);
  expect(plans.at(-1)).toEqual(["greedy", "2", "14"]);
  expect(Math.max(...plans.map(([, cost]) => Number(cost)))).toBe(2);
});

test("under uncertainty the plans are compared on fresh scenarios, and optimal is said of the planning scenarios", async () => {
  const result = await solve(instance, { ...QUICK, budget: 2, dropout: 0.25, scenarios: 16 });
  const page = await reportOf(result);
  expect(rowsOf(page, "comparisons")[0].slice(0, 3)).toEqual(["this plan", "2", result.estimate.meanReward.toFixed(1)]);
  expect(page).toContain("Proved optimal for the 16 planning scenarios");
  expect(page).toContain("<dt>status for the 16 planning scenarios</dt>");
});

test("a table of scenarios has the baselines' means over its columns", async () => {
  const scenarioTable = { rows: people.map(([id]) => ({ id, thresholds: [1, id === "friend" ? 2 : 1] })) };
  const plans = rowsOf(await reportOf(await solve(instance, { ...QUICK, budget: 2, scenarioTable })), "comparisons");
  expect([plans[0], plans[1], plans.at(-1)]).toEqual([
    ["this plan", "2", "12"],
    ["doing nothing", "0", "5"],
    ["greedy", "2", "12"],
  ]);
});

test("every report gives the reading and the rule in words, and names no flag once its notes are reworded", async () => {
  const options = { format: "csv", threshold: "fraction:40e-2", offers: [{ amount: 1, cost: 1 }] };
  const read = await parseInstance("source,target\na,b\nb,c\n", options);
  const result = await solve(read, QUICK);
  const answers = [
    cascadeAnswer(read, result),
    curveAnswer(read, await curve(read, QUICK)),
    stressAnswer(read, await stress(read, result)),
  ];
  expect(bodyOf(await answers[0].report("t"))).toContain("--problem");
  for (const answer of answers) {
    const page = bodyOf(await answer.report("t", { reword: (text) => text.replaceAll("--", "") }));
    expect(page).toMatch(/<dt>read as<\/dt><dd>csv, undirected.*<dd>40% of a vertex/);
    expect(page).not.toMatch(/--[a-z]|fraction:/);
  }
});

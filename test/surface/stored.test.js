// Files that the release c0941f3 wrote. They stand for those that users have kept, so they are never edited.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { curve, readInstance, stress, verify, verifyCertificate } from "../../dist/index.js";
import { targetset } from "../cli/command.js";
import { RECORDS } from "./facts.js";

const path = (name) => join(RECORDS, "c0941f3/stored", name);
const stored = (name) => JSON.parse(readFileSync(path(name), "utf8"));
const asJson = (value) => JSON.parse(JSON.stringify(value));
const weighted = await readInstance(path("weighted.json"));

async function verified(network, solution) {
  const { code, stdout } = await targetset("verify", path(network), "--solution", path(solution), "--json");
  expect(code).toBe(0);
  return JSON.parse(stdout);
}

test("a result of version 2 holds on its instance of version 2, with its margin", async () => {
  const { formatVersion, objective, rounds } = stored("result-margin.json");
  expect([formatVersion, stored("instance-offers.json").formatVersion]).toEqual([2, 2]);
  expect(await verified("instance-offers.json", "result-margin.json")).toMatchObject({
    objective,
    rounds,
    margin: "1/4",
  });
});

test("a result CSV holds, at the cost of the curve's last point", async () => {
  expect((await verified("weighted.json", "result.csv")).objective).toBe(stored("curve.json").points.at(-1).cost);
});

test("a certificate of version 1 with remainders proves its result optimal", async () => {
  expect(readFileSync(path("remainders.jsonl"), "utf8")).toMatch(/"version":1,.*\["remainder",/s);
  const check = await verifyCertificate(weighted, path("remainders.jsonl"), { solution: stored("result-otvw.json") });
  expect(asJson(check)).toMatchObject({ valid: true, optimal: true, certifiedBound: "27" });
});

test("each point of a curve holds, and today's curve has the same steps", async () => {
  const { points } = stored("curve.json");
  const steps = (list) => asJson(list).map(({ cost, active }) => [cost, active]);
  expect(steps(points.map((point) => verify(weighted, point)))).toEqual(steps(points));
  expect(steps((await curve(weighted, { threads: 1 })).points)).toEqual(steps(points));
});

test("a stress result opens as a solution, and its seed repeats its trials", async () => {
  const old = stored("stress.json");
  const { dropout, noise, trials, seed } = old;
  expect((await verified("weighted.json", "stress.json")).objective).toBe(old.cost);
  expect(asJson(await stress(weighted, old, { dropout, noise, trials, seed }))).toMatchObject(old);
});

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import {
  createInstance,
  fromGraphology,
  parseInstance,
  readInstance,
  toGraphology,
  writeInstance,
} from "../../src/formats/index.js";
import { runCommand } from "./command.js";
import { meaningOf, read, refusal, scratchFolder } from "./support.js";

const { file } = scratchFolder();
// Never edit this file: it stands for those that users have kept.
const frozen = fileURLToPath(new URL("../fixtures/instance-v2.json", import.meta.url));
const FROZEN_OFFERS = { a: "1/3:0 10:15/2", b: "", c: undefined };

function offersOf(instance) {
  const text = (offers) => offers?.map(({ amount, cost }) => `${amount.toFraction()}:${cost.toFraction()}`).join(" ");
  return Object.fromEntries(instance.ids.map((id) => [id, text(instance.offers(id))]));
}

const withOffers = (offers, formatVersion) =>
  parseInstance(JSON.stringify({ formatVersion, nodes: [{ id: "a", threshold: 3, offers }], edges: [] }));

test("version 2 keeps its meaning, and is written again byte for byte", async () => {
  const instance = await readInstance(frozen);
  expect([offersOf(instance), instance.notes]).toEqual([FROZEN_OFFERS, []]);
  writeInstance(instance, file("again.json"));
  expect(readFileSync(file("again.json"), "utf8")).toBe(readFileSync(frozen, "utf8"));
});

test.each(["csv", "graphml", "gexf"])("%s keeps offers, the empty list and no attribute apart", async (extension) => {
  const instance = await readInstance(frozen);
  writeInstance(instance, file(`trip.${extension}`));
  const back = await readInstance(file(`trip.${extension}`));
  expect([offersOf(back), meaningOf(back), back.notes]).toEqual([FROZEN_OFFERS, meaningOf(instance), []]);
});

test("so does graphology", async () => {
  expect(offersOf(fromGraphology(toGraphology(await readInstance(frozen))))).toEqual(FROZEN_OFFERS);
});

test.each([
  ["10:7, 5:4", "5:4 10:7"],
  ["50%:1/7;0.1:0", "1/10:0 3/2:1/7"],
  ["3:2,100%:1,3:5", "3:1"],
  ["0:1,0%:2", ""],
  ["1:9,2:1", "1:9 2:1"],
  ["None", ""],
  [[{ amount: "12.5%", cost: 0.1 }], "3/8:1/10"],
])("%j on a threshold of 3 is %j", async (offers, expected) => {
  expect(offersOf(await withOffers(offers))).toEqual({ a: expected });
});

describe("the option", () => {
  test("replaces the file's offers, and takes percentages of a rule's thresholds", async () => {
    const instance = await readInstance(frozen, { offers: "50%:1", threshold: "fraction:1/3" });
    expect(offersOf(instance)).toEqual({ a: "1/6:1", b: "1/2:1", c: "1/3:1" });
  });

  test("leaves the scale in lowest terms, and vertices share their lists", async () => {
    const { network, scale } = await read("a b 4\nb c 4\n", { offers: "50%:2" });
    expect([scale, network.offers[0]]).toEqual([1n, [{ amount: 2n, cost: 2n }]]);
    expect(network.offers[2]).toBe(network.offers[0]);
  });

  test("takes a list", () => {
    const options = { threshold: "majority", offers: [{ amount: 1n, cost: "1/2" }] };
    expect(offersOf(createInstance({ edges: [["a", "b"]] }, options))).toEqual({ a: "1:1/2", b: "1:1/2" });
  });

  test.each([
    ["5", /^--offers: "5" is not an offer; write AMOUNT:COST/],
    ["5:x", /^--offers: the cost "x" is not a number/],
    ["-5:1", /^--offers: the amount .*negative/],
    ["", /is not an offer/],
    [7, /must be a list/],
  ])("refuses %j", async (offers, message) => {
    expect(await refusal(read("a b", { offers }))).toMatch(message);
  });

  test("reaches convert, which needs thresholds for percentages", async () => {
    const args = ["convert", file("g.txt", "a b 4\n"), "--output", file("g.json"), "--offers", "50%:7", "--quiet"];
    expect(await refusal(runCommand(args))).toMatch(/"a" has an offer in percent, and no threshold; give --threshold/);
    await runCommand([...args, "--threshold", "unanimous"]);
    expect(offersOf(await readInstance(file("g.json")))).toEqual({ a: "2:7", b: "2:7" });
  });
});

test("a node table and GML hold the text", async () => {
  const nodes = file("nodes.csv", 'id,threshold,Offers\na,4,"1:1,50%:3"\nb,1,none\nc,1,\n');
  expect(offersOf(await parseInstance("a b\nb c\n", { nodes }))).toEqual({ a: "1:1 2:3", b: "", c: undefined });
  expect(offersOf(await read('graph [ node [ id 1 offers "2:3" ] ]'))).toEqual({ 1: "2:3" });
  const twice = file("twice.csv", "id,offers\na,1:1\na,1:2\n");
  expect(await refusal(read("a b", { nodes: twice }))).toMatch(/twice\.csv:3: offers "1:2" of vertex "a" differ/);
});

test.each([[3], ["two jobs"], [["x"]], [{ amount: 1, cost: 1 }], [[{ amount: 1 }]]])(
  "%j is ignored with a note in version 1, and refused in version 2",
  async (offers) => {
    const instance = await withOffers(offers, 1);
    expect(instance.network).not.toHaveProperty("offers");
    expect(instance.notes).toEqual([expect.stringMatching(/^ignored the attribute "offers" of 1 vertex/)]);
    expect(await refusal(withOffers(offers, 2))).toMatch(/nodes\[0\]: the offers of vertex "a"/);
  },
);

test("an empty list among the user's own lists is ignored with them", () => {
  const nodes = [
    { id: "a", threshold: 1, offers: ["job"] },
    { id: "b", threshold: 1, offers: [] },
  ];
  expect(offersOf(createInstance({ nodes, edges: [] }))).toEqual({ a: undefined, b: undefined });
});

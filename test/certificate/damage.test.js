// Whatever the steps are, the checker never accepts a bound above the optimum.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { Checker } from "../../src/certificate/check/checker.js";
import { Flaw } from "../../src/certificate/check/fields.js";
import { ONE, ROWS } from "../../src/certificate/check/rows.js";
import { Variables } from "../../src/certificate/check/variables.js";
import { verifyCertificate } from "../../src/certificate/verify-certificate.js";
import { ROOT } from "../cli/command.js";
import { forSeeds, majorityCase, randomCase, withOffers } from "../support/cases.js";
import { optimum } from "../support/oracle.js";
import { certificateOf } from "./support.js";

function drawCase(random, sizes) {
  const problem = random.next() < 0.5 ? "tssw" : "otvw";
  const bare = (random.next() < 0.5 ? majorityCase : randomCase)(random, { ...sizes, costs: random.next() < 0.5 });
  const graph = problem === "otvw" && random.next() < 0.4 ? withOffers(random, bare) : bare;
  return { problem, graph, value: optimum(problem, graph) };
}

/** A checker that has read the header of this case. */
async function started({ problem, graph }) {
  const { instance, text } = await certificateOf(problem, graph, {}, { slices: 0 });
  const checker = new Checker(instance);
  checker.take(text.slice(0, text.indexOf("\n")));
  return checker;
}

/** Changes one number or drops one item, somewhere in a nested list. */
function damaged(random, value) {
  if (!Array.isArray(value)) return typeof value === "number" ? value + [-1, 1, 1, value][random.below(4)] : value;
  const at = random.below(value.length || 1);
  return random.next() < 0.15
    ? value.toSpliced(at, 1)
    : value.map((item, i) => (i === at ? damaged(random, item) : item));
}

test("a damaged certificate never proves more than the optimum", async () => {
  const outcomes = { refused: 0, accepted: 0 };
  await forSeeds(60, async (random) => {
    const { problem, graph, value } = drawCase(random, { minSize: 6, maxSize: 9 });
    if (value === undefined) return;
    const only = [
      [problem === "tssw" ? "linear bound" : "hub search", "cluster cuts"],
      ["cluster cuts"],
      ["payment search"],
    ][random.below(3)];
    const { instance, text } = await certificateOf(
      problem,
      graph,
      {},
      { only, whole: random.next() < 0.6, slices: 20 },
    );
    const [header, ...lines] = text.trim().split("\n");
    for (let trial = 0; trial < 60; trial++) {
      let steps = lines.slice(0, -1).map((line) => JSON.parse(line));
      // A forger raises a claim, and then tries to make the rest fit.
      if (random.next() < 0.7) steps = steps.map((step) => (step[0] === "claim" ? step.with(1, step[1] + 1) : step));
      for (let count = random.below(4); count > 0; count--) steps = damaged(random, steps);
      const ending = (bound) =>
        [header, ...[...steps, ["end", bound]].map((step) => JSON.stringify(step))].map((line) => `${line}\n`);
      expect((await verifyCertificate(instance, ending(`${value + 1n}`))).valid).toBe(false);
      outcomes[(await verifyCertificate(instance, ending(0))).valid ? "accepted" : "refused"]++;
    }
  });
  expect(Math.min(outcomes.refused, outcomes.accepted)).toBeGreaterThan(200);
});

/** The checker's graph in the oracle's form, with removed vertices as isolated ones that need nothing. */
function caseOfGraph(graph) {
  const isThere = (v) => {
    try {
      return graph.vertex(v) === v;
    } catch {
      return false;
    }
  };
  return {
    directed: true,
    thresholds: graph.threshold.map((own, v) => (isThere(v) ? own : 0n)),
    costs: graph.cost.map((own, v) => (graph.offers[v] ? 1n : own)),
    offers: graph.offers.map((own) => own?.map(({ amount, price }) => ({ amount, cost: price }))),
    edges: graph.threshold.flatMap((_, v) => graph.arcsInto(v).map(([u, w]) => [u, v, w])),
  };
}

test("random reductions that are accepted never raise the optimum", async () => {
  const accepted = {};
  await forSeeds(400, async (random) => {
    const drawn = drawCase(random, { minSize: 3, maxSize: 6 });
    if (drawn.value === undefined) return;
    const checker = await started(drawn);
    const { graph } = checker.question;
    const vertex = () => random.below(graph.size);
    const set = () => [...new Set(Array.from({ length: 1 + random.below(4) }, vertex))];
    for (let trial = 0; trial < 25; trial++) {
      const rare = [
        ["split", set()],
        ["first", vertex()],
      ];
      const usual = [
        ["pay", vertex()],
        ["last", vertex()],
        ["merge", vertex(), vertex()],
        ["relay", vertex(), vertex()],
      ];
      const steps = random.next() < 0.05 ? rare : random.next() < 0.3 ? usual : [["seed", vertex(), set()], usual[1]];
      const step = steps[random.below(steps.length)];
      try {
        checker.take(JSON.stringify(step));
      } catch (error) {
        if (error instanceof Flaw) continue;
        throw error;
      }
      accepted[step[0]] = (accepted[step[0]] ?? 0) + 1;
      expect(graph.offset + optimum(drawn.problem, caseOfGraph(graph)), `${step}`).toBeLessThanOrEqual(drawn.value);
    }
  });
  for (const kind of ["split", "first", "pay", "last", "merge", "relay", "seed"])
    expect(accepted[kind], kind).toBeGreaterThan(10);
});

/** The coefficient that each option counts for in the solution of an order: 1, or a share of an incentive's range. */
function activityOf(row, variables, order) {
  const { graph } = variables;
  const taken = new Map();
  for (const [i, v] of order.entries()) {
    const earlier = order.slice(0, i);
    for (const u of earlier) taken.set(variables.before(u, v), [1n, 1n]);
    const payment = graph.payment(
      v,
      graph.deficit(v, (u) => earlier.includes(u)),
    );
    if (!payment) return undefined;
    const { options, isRange } = variables.all[v];
    const fits = ({ amount, sources }) => amount === payment.amount && sources.every((u) => earlier.includes(u));
    if (isRange && options.length > 1) taken.set(options[1], [payment.amount, graph.threshold[v]]);
    else taken.set(options.find(fits) ?? expect.unreachable("an order has no option"), [1n, 1n]);
  }
  return row.options.reduce((total, option, k) => {
    const [part, whole] = taken.get(option) ?? [0n, 1n];
    return total + (row.coefficients[k] * part + whole - 1n) / whole;
  }, 0n);
}

test("random rows that are accepted hold for every order", async () => {
  const tight = {};
  await forSeeds(300, async (random) => {
    const drawn = drawCase(random, { minSize: 3, maxSize: 6 });
    if (drawn.value === undefined) return;
    const { graph } = (await started(drawn)).question;
    const everyone = [...graph.threshold.keys()];
    const some = (items) => items.filter(() => random.next() < 0.5);
    const variables = new Variables(graph, new Set(some(everyone)));
    for (let trial = 0; trial < 6; trial++) {
      const members = some(everyone);
      const anyMember = () => members[random.below(members.length)];
      const arcs = () => some(everyone.filter((u) => !members.includes(u))).flatMap((u) => [u, anyMember()]);
      const [kind, ...fields] = [
        ["threshold", anyMember()],
        ["count"],
        ["cluster", members, random.next() < 0.3 ? [anyMember(), anyMember()] : []],
        ["anchored", members, arcs(), arcs()],
        ["rank", members, 1 + random.below(2), arcs(), arcs()],
        ["rank", members, 1 + random.below(2), arcs(), arcs(), [0]],
      ][trial];
      let row;
      try {
        row = ROWS[kind](variables, fields);
      } catch (error) {
        if (error instanceof Flaw) continue;
        throw error;
      }
      for (let draw = 0; draw < 40; draw++) {
        const activity = activityOf(row, variables, random.shuffle([...everyone])) ?? row.least + ONE;
        expect(activity >= row.least, `${kind} ${JSON.stringify(fields)}`).toBe(true);
        if (activity < row.least + ONE / 100n) tight[kind] = (tight[kind] ?? 0) + 1;
      }
    }
  });
  for (const kind of Object.keys(ROWS)) expect(tight[kind], kind).toBeGreaterThan(50);
});

test("the checker imports the instance and small helpers, and nothing of the solver", () => {
  const source = join(ROOT, "src");
  const own = join(source, "certificate/check");
  const reached = new Set(readdirSync(own).map((name) => join(own, name)));
  for (const file of reached) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]+)\.js"/g)) {
      reached.add(join(dirname(file), `${path}.ts`));
    }
  }
  const folders = new Set([...reached].map((file) => dirname(relative(source, file)).replaceAll("\\", "/")));
  expect([...folders].sort()).toEqual(["certificate/check", "instance", "instance/uncertainty", "util"]);
});

// Every generated row, from any point at all, must hold in every solution.
import { expect, test } from "vitest";
import { scaledTask } from "../../src/instance/scaled-task.js";
import { scaleNetwork } from "../../src/instance/scaling.js";
import { activity } from "../../src/solver/engines/model.js";
import { CliqueFinder } from "../../src/solver/milp/cuts/pair-forts.js";
import { RankRowFinder } from "../../src/solver/milp/cuts/rank-rows.js";
import { clustersFormulation } from "../../src/solver/milp/formulations/clusters.js";
import { fortsFormulation } from "../../src/solver/milp/formulations/forts.js";
import { influenceFormulation } from "../../src/solver/milp/formulations/influence.js";
import { finish } from "../../src/util/work.js";
import { caseOf, forSeeds, mixedCase, networkOf } from "../support/cases.js";
import { taskOf } from "../support/milp.js";
import { arcsOf, optimum } from "../support/oracle.js";

/** For every target set, an order that has the seeds first and is otherwise drawn at random. */
function* seedings(graph, random) {
  const vertices = [...graph.thresholds.keys()];
  const arcs = arcsOf(graph);
  for (let set = 0; set < 1 << vertices.length; set++) {
    const order = random.shuffle(vertices.filter((v) => set & (1 << v)));
    const received = (v) => arcs.reduce((sum, [u, to, w]) => (to === v && order.includes(u) ? sum + w : sum), 0n);
    for (;;) {
      const ready = vertices.filter((v) => !order.includes(v) && received(v) >= graph.thresholds[v]);
      if (ready.length === 0) break;
      order.push(ready[random.below(ready.length)]);
    }
    if (order.length === vertices.length) yield { set, order };
  }
}

function rowsFromRandomPoints({ model, separate }, random) {
  return [0.1, 0.3, 0.6, 1].flatMap((scale) => {
    const draw = ({ meaning }) => random.next() * (meaning.kind === "seed" ? scale * random.next() : 1);
    return finish(separate(Float64Array.from(model.columns, draw)));
  });
}

test.each([
  ["fort rows, with raised right-hand sides", fortsFormulation, (row) => row.bound > 1],
  [
    "anchored rows",
    (subject, random) => finish(influenceFormulation(subject, random)),
    (row, size) => [...row.columns].filter((j) => j < size).length > 2,
  ],
])("%s hold for every target set", async (_, build, isNotable) => {
  let notable = 0;
  await forSeeds(120, (random) => {
    const graph = mixedCase(random, { minSize: 4, maxSize: 7 });
    const task = taskOf("tssw", graph);
    const formulation = build({ task, network: scaleNetwork("tssw", task.network).network }, random);
    const rows = rowsFromRandomPoints(formulation, random);
    notable += rows.filter((row) => isNotable(row, task.network.size)).length;
    for (const { set, order } of seedings(graph, random)) {
      const point = formulation.model.columns.map(({ meaning: { kind, vertex, source, target } }) =>
        kind === "seed" ? (set >> vertex) & 1 : Number(order.indexOf(source) < order.indexOf(target)),
      );
      expect(rows.filter((row) => activity(row, point) < row.bound)).toEqual([]);
    }
  });
  expect(notable).toBeGreaterThan(50);
});

test("a clique of pair forts holds all but one of its members as seeds", async () => {
  let large = 0;
  await forSeeds(150, (random) => {
    const graph = mixedCase(random, { minSize: 4, maxSize: 7 });
    const arcs = arcsOf(graph);
    const degree = (v) => arcs.reduce((sum, [, to, w]) => (to === v ? sum + w : sum), 0n);
    graph.thresholds = graph.thresholds.map((given, v) => (random.next() < 0.8 ? degree(v) : given));
    const { network } = scaleNetwork("tssw", networkOf(graph));
    const { members, demand } = new CliqueFinder(network, random).grow(0, new Float64Array(network.size));
    if (demand > 1) large++;
    const held = [...seedings(graph, random)].map(({ set }) => members.filter((v) => set & (1 << v)).length);
    expect(Math.min(...held)).toBeGreaterThanOrEqual(demand);
  });
  expect(large).toBeGreaterThan(20);
});

test("rank rows hold for every target set, also where they withhold arcs", async () => {
  const seen = { deep: 0, withholding: 0 };
  await forSeeds(150, (random) => {
    const graph = mixedCase(random, { minSize: 6, maxSize: 8 });
    const { network } = scaleNetwork("tssw", networkOf(graph));
    const { start, vertex } = network.in;
    const finder = new RankRowFinder(network, random, [2, 9]);
    const draw = (length, most) => Float64Array.from({ length }, () => most * random.next());
    const roots = [...graph.thresholds.keys()];
    const rows = roots.flatMap((root) => finder.find(root, draw(network.size, 0.6), draw(vertex.length, 0.3)) ?? []);
    seen.deep += rows.filter(({ seeds }) => seeds[0][1] < 1).length;
    seen.withholding += rows.filter(({ arcs }) => arcs.length > 0).length;
    for (const { set, order } of seedings(graph, random)) {
      const isSeed = (v) => (set >> v) & 1;
      const helps = (a) => {
        const head = start.findIndex((first) => first > a) - 1;
        return Number(!isSeed(head) && order.indexOf(vertex[a]) < order.indexOf(head));
      };
      const weigh = (terms, value) => terms.reduce((sum, [index, share]) => sum + share * value(index), 0);
      expect(rows.filter(({ seeds, arcs }) => weigh(seeds, isSeed) + weigh(arcs, helps) < 1 - 1e-9)).toEqual([]);
    }
  });
  expect(Math.min(seen.deep, seen.withholding)).toBeGreaterThan(30);
});

test("cluster rows on arc variables hold for every order", async () => {
  let count = 0;
  await forSeeds(100, (random) => {
    const task = taskOf("otvw", mixedCase(random, { minSize: 4, maxSize: 7, nearTies: undefined }));
    const { network, goal } = scaledTask(task, task.network);
    const formulation = clustersFormulation({ task, network, goal }, random, 0);
    const rows = [...formulation.model.rows, ...rowsFromRandomPoints(formulation, random)];
    count += rows.length - formulation.model.rows.length;
    const arcs = arcsOf(caseOf(network));
    for (let draw = 0; draw < 60; draw++) {
      const time = random.shuffle([...Array(network.size).keys()]);
      const received = (v) =>
        arcs.reduce((sum, [u, to, w]) => (to === v && time[u] < time[v] ? sum + Number(w) : sum), 0);
      const point = formulation.model.columns.map(({ meaning: { kind, vertex, source, target } }) =>
        kind === "arc"
          ? Number(time[source] < time[target])
          : Math.max(0, network.threshold[vertex] - received(vertex)),
      );
      expect(rows.filter((row) => activity(row, point) < row.bound - 1e-9)).toEqual([]);
    }
  });
  expect(count).toBeGreaterThan(100);
});

test.each(["tssw", "otvw"])("the rounded network never makes %s dearer, and is the same when it says so", (problem) =>
  forSeeds(200, (random) => {
    const graph = mixedCase(random, { maxSize: 6 });
    const limits = random.next() < 0.5 ? undefined : { threshold: 5n, cost: 3n, total: 40n };
    const { network, unit, exact } = scaleNetwork(problem, networkOf(graph), limits);
    const relaxed = optimum(problem, caseOf(network)) * unit;
    expect(relaxed).toBeLessThanOrEqual(optimum(problem, graph));
    if (exact) expect(relaxed).toBe(optimum(problem, graph));
  }),
);

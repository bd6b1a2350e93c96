// Certificates from the portfolio in the test's own thread, and made by hand.

import { checksum } from "../../src/certificate/check/header.js";
import { verifyCertificate } from "../../src/certificate/verify-certificate.js";
import { networkFor } from "../../src/instance/network.js";
import { recordedConditions } from "../../src/instance/recorded-conditions.js";
import { createTask } from "../../src/instance/task.js";
import { certificateText } from "../../src/solver/portfolio/certificate.js";
import { settingsOf } from "../../src/solver/portfolio/options.js";
import { makePlan } from "../../src/solver/portfolio/plan.js";
import { runPortfolio } from "../../src/solver/portfolio/portfolio.js";
import { SolutionManager } from "../../src/solver/portfolio/solution-manager.js";
import { SUBSOLVERS } from "../../src/solver/portfolio/table.js";
import { instanceOf } from "../support/cases.js";

/** The library's options for conditions in the oracle's form. */
export function optionsOf(problem, graph, { quota, budget, require, forbid, maxRounds } = {}) {
  const named = (vertices) => vertices?.map((v) => `v${v}`);
  return {
    maxRounds,
    coverage: quota === undefined ? undefined : `${quota}/${graph.thresholds.length}`,
    budget: budget === undefined ? undefined : `${budget}/${unitOf(problem, graph)}`,
    require: named(require),
    forbid: named(forbid),
  };
}

/** The oracle's costs are the real ones times this. */
export const unitOf = (problem, graph) => (problem === "otvw" ? (graph.scale ?? 1n) : 1n);

/** Runs `slices` turns of the portfolio, or of the subsolvers in `only`. With `whole`, presolve is left out. */
export async function certificateOf(problem, graph, conditions, { only, whole, slices = 40 } = {}) {
  const [instance, options] = [instanceOf(graph), optionsOf(problem, graph, conditions)];
  const task = createTask(instance, problem, options);
  const manager = new SolutionManager(task, true);
  const planned = makePlan(task, { certifying: true, onImprovement: (improvement) => manager.whole.take(improvement) });
  const plan = whole ? unreduced(task) : planned;
  manager.adopt(plan);
  const failures = [];
  const send = (message) => {
    if (message.kind === "improved") manager.take(message);
    else if (message.kind === "failure") failures.push(message.message);
  };
  let left = slices;
  const link = {
    send,
    receive: async () => void left-- ?? [],
    secondsLeft: () => (left > 0 && !manager.finished ? 100 : 0),
  };
  const without = SUBSOLVERS.map(({ name }) => name).filter((name) => only && !only.includes(name));
  await runPortfolio({ plan, thread: 0 }, settingsOf({ threads: 1, without }), link);
  if (failures.length > 0) throw new Error(failures.join());
  const text = [...certificateText(instance, recordedConditions(options), manager)].join("");
  return { instance, text, certified: manager.certified, best: manager.objective };
}

function unreduced(task) {
  const vertices = Int32Array.from(task.network.threshold, (_, v) => v);
  return {
    task,
    base: Array.from(vertices, () => 0n),
    parts: [{ id: 0, task, vertices, known: [] }],
    methods: [],
    proof: "",
  };
}

/** Checks these steps under a true header. */
export function checkSteps(problem, graph, steps, conditions = {}) {
  const instance = instanceOf(graph);
  const header = {
    format: "target-set-certificate",
    version: 1,
    problem,
    conditions,
    scale: 1,
    costScale: 1,
    penalty: 0,
    checksum: `${checksum(networkFor(problem, instance.network), [...instance.ids.keys()])}`,
    vertices: instance.ids,
  };
  return verifyCertificate(
    instance,
    [header, ...steps].map((line) => `${JSON.stringify(line)}\n`),
  );
}

export function stepsOf(text) {
  return text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => JSON.parse(line));
}

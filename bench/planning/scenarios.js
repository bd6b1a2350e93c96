import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readInstance } from "../../dist/index.js";
import { pose } from "../../dist/instance/pose.js";
import { LaneBlocks } from "../../dist/solver/subsolver/campaigns/lane-blocks.js";
import { ScalarBlocks } from "../../dist/solver/subsolver/campaigns/scalar-blocks.js";
import { ScenarioCampaign } from "../../dist/solver/subsolver/campaigns/scenario-campaign.js";
import { scaleTask } from "../../dist/solver/subsolver/context.js";
import { Random } from "../../dist/util/random.js";
import { targetset } from "../command.js";
import { data, figure, solved, stressed, VILLAGES, words } from "./runs.js";

const HOSPITAL = fileURLToPath(new URL("../../examples/hospital.csv", import.meta.url));
const comparison = ({ estimate }, name) => estimate.comparisons.find((other) => other.name === name)?.meanReward;
const optional = (value, decimals) => (value === undefined ? "" : figure(value, decimals));

/** `prototype` is what a scalar prototype of the same method reached. */
const scenarios = {
  columns: ["network, budget", "uncertainty", "scenarios", "nominal plan", "by degree", "our plan"],
  cases: () => [
    ...[
      ["hospital", [HOSPITAL, "--weight", "Shared shifts"], 10, 41.5],
      ["dolphins", [data("majority/dolphins.dimacs")], 8, 29.4],
      ["lesmis", [data("formats/lesmis.gml")], 10, 57.5],
      ["football", [data("majority/football.dimacs")], 26, 60.8],
      ["jazz", [data("majority/jazz.dimacs")], 24, 99.4],
      ["CA-GrQc", [data("majority/CA-GrQc.dimacs")], 1000, 4030, "--noise 0.1 --dropout 0.05"],
    ].map(([name, graph, budget, prototype, doubt = "--noise 0.2 --dropout 0.1"]) => ({
      name: `${name}, ${figure(budget)}`,
      input: [...graph, "--threshold", "majority"],
      doubt,
      question: `--budget ${budget} --time-limit 20`,
      least: 0.99 * prototype,
      trials: budget < 1000 ? 20_000 : 2000,
    })),
    {
      name: "villages, 50",
      input: VILLAGES(),
      doubt: "--draw choice:1,2,2,3",
      question: "--budget 50 --group-seeds 2..3 --time-limit 30",
      least: 488,
      trials: 20_000,
    },
  ],
  measure({ input, doubt, question, least, trials }, folder) {
    const result = solved([...input, ...words(`${doubt} ${question}`)], folder);
    const mean = stressed([...input, ...words(doubt)], result, trials);
    const means = [comparison(result, "nominal"), comparison(result, "degree"), mean].map((value) =>
      optional(value, mean < 1000 ? 1 : 0),
    );
    return {
      cells: [`\`${doubt}\``, figure(result.conditions.scenarios), ...means],
      target: figure(least, 1),
      met: mean >= least,
    };
  },
};

const margin = {
  columns: ["planned with", "mean reach"],
  cases: () =>
    ["", "--margin 0.1", "--noise 0.1 --dropout 0.05"].map((flags) => ({
      name: flags ? `\`${flags}\`` : "neither",
      flags,
    })),
  measure({ flags }, folder) {
    const input = [data("majority/CA-GrQc.dimacs"), "--threshold", "majority"];
    const result = solved([...input, ...words(`--budget 1000 --time-limit 20 ${flags}`.trim())], folder);
    const mean = stressed([...input, ...words("--noise 0.1 --dropout 0.05")], result, 2000);
    return { cells: [figure(mean)], target: "none", met: true };
  },
  page: "uncertainty.md",
};

/** `opim` is what OPIM reached with two million reverse reachable sets. */
const uniform = {
  columns: ["graph", "mean reach", "OPIM", "no plan is above", "time", "memory"],
  cases: () => [
    { name: "CA-GrQc", opim: 969, gap: 0.05, trials: 40_000 },
    { name: "CA-HepTh", opim: 1343, gap: 0.05, trials: 25_000 },
    { name: "Email-Enron", opim: 16_762, trials: 4000 },
  ],
  measure({ name, opim, gap = Infinity, trials }, folder) {
    const input = [data(`majority/${name}.dimacs`), "--draw", "uniform"];
    const result = solved([...input, ...words("--budget 50 --time-limit 10")], folder);
    const [mean, { upperBound }] = [stressed(input, result, trials), result.estimate];
    return {
      cells: [
        ...[mean, opim, upperBound].map((value) => figure(value)),
        `${result.seconds.toFixed(1)} s`,
        `${figure(result.mebibytes)} MiB`,
      ],
      target: `${figure(0.995 * opim)} in 2 GiB${gap < Infinity ? ", and a bound within 5%" : ""}`,
      met: mean >= 0.995 * opim && upperBound <= (1 + gap) * mean && result.mebibytes <= 2048,
    };
  },
};

const million = {
  columns: ["network", "scenarios", "estimate", "time", "memory"],
  cases: () => [{ name: "scale-free, a million edges" }],
  measure(_, folder) {
    const file = join(folder, "graph.json");
    targetset([
      "generate",
      ...words("scale-free --vertices 200005 --degree 10 --threshold majority"),
      "--output",
      file,
    ]);
    const { conditions, estimate, seconds, mebibytes } = solved(
      [file, ...words("--noise 0.1 --budget 100 --time-limit 30")],
      folder,
    );
    return {
      cells: [conditions.scenarios, figure(estimate.meanReward), `${seconds.toFixed(1)} s`, `${figure(mebibytes)} MiB`],
      target: "30 s and 3 GiB",
      met: seconds <= 31 && mebibytes <= 3072,
    };
  },
};

/** Both paths make the same swaps of a seed for another vertex, in 128 scenarios, and undo each. */
const lanes = {
  columns: ["graph, seeds", "scalar, swaps a second", "lanes, swaps a second", "ratio"],
  cases: () =>
    Object.entries({ dolphins: 8, jazz: 24, "CA-GrQc": 1000 }).map(([graph, seeds]) => ({
      name: `${graph}, ${figure(seeds)}`,
      graph,
      seeds,
    })),
  async measure({ graph, seeds }) {
    const instance = await readInstance(data(`majority/${graph}.dimacs`), { threshold: "majority" });
    const { task } = pose(instance, "tssw", { noise: 0.2, dropout: 0.1, scenarios: 128, budget: seeds });
    const scaled = scaleTask(task);
    const { start } = task.network.out;
    const hubs = [...instance.ids.keys()].sort((u, v) => start[v + 1] - start[v] - (start[u + 1] - start[u]));
    const rateOf = (blocksFor) => {
      const campaign = new ScenarioCampaign(task, scaled, (tally) => blocksFor(task, task.scenarios, scaled, tally));
      for (const v of hubs.slice(0, seeds)) campaign.pay(v, 1);
      campaign.commit();
      const [random, startedAt] = [new Random(1), performance.now()];
      let swaps = 0;
      for (; performance.now() < startedAt + 1500; swaps++) {
        campaign.pay(hubs[random.below(seeds)], 0);
        campaign.pay(hubs[seeds + random.below(seeds)], 1);
        campaign.undo();
      }
      return swaps / 1.5;
    };
    const [scalar, vector] = [rateOf((...parts) => new ScalarBlocks(...parts)), rateOf(LaneBlocks.of)];
    return {
      cells: [figure(scalar), figure(vector), figure(vector / scalar, 1)],
      target: "a gain",
      met: vector > scalar,
    };
  },
};

export const SCENARIO_GROUPS = { scenarios, margin, uniform, million, lanes };

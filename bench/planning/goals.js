import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { readInstance } from "../../dist/index.js";
import { Random } from "../../dist/util/random.js";
import { targetset } from "../command.js";
import { data, figure, number, solved, VILLAGES, words } from "./runs.js";

const goals = {
  columns: ["question", "answer", "time"],
  cases: () => [
    ...parse(readFileSync(data("rewards/published.csv")), { columns: true }).map(({ instance, budget, reward }) => ({
      name: `${instance}: the most reward for ${budget}`,
      args: [
        data(`rewards/${instance}.csv`),
        "--nodes",
        data(`rewards/${instance}-nodes.csv`),
        ...words(`--directed --reward beta --budget ${budget}`),
      ],
      value: reward,
      limit: 1,
    })),
    {
      name: "villages: 50 seeds, two or three in each",
      args: [...VILLAGES(), ...words("--threshold constant:2 --budget 50 --group-seeds 2..3")],
      limit: 20,
    },
    ...Object.entries({ karate: 15, dolphins: 12 }).map(([graph, sets]) => ({
      name: `${graph}: every optimal seed set`,
      args: [data(`majority/${graph}.dimacs`), ...words("--threshold majority --solutions 100")],
      sets,
      limit: 5,
    })),
  ],
  measure({ args, value, sets, limit }, folder) {
    const { status, objective, solutions, solutionsComplete, seconds } = solved(args, folder);
    const isRight = sets
      ? solutionsComplete && solutions.length === sets
      : status === "optimal" && (value ?? objective) === objective;
    return {
      cells: [sets ? `${solutions.length} sets` : `${objective}, ${status}`, `${seconds.toFixed(1)} s`],
      target: `${sets ?? value ?? "a proof"} in ${limit} s`,
      met: isRight && seconds <= limit,
    };
  },
};

const rewards = {
  columns: [
    "graph",
    "reach, no rewards",
    "reach, rewards of 3",
    "random rewards: ignored",
    "random rewards: used",
    "gain",
  ],
  cases: () => ["CA-GrQc", "Email-Enron"].map((name) => ({ name })),
  async measure({ name }, folder) {
    const graph = [data(`majority/${name}.dimacs`), "--threshold", "majority"];
    const { ids } = await readInstance(graph[0], { threshold: "majority" });
    const [table, random] = [join(folder, "rewards.csv"), new Random(1)];
    writeFileSync(table, `id,equal,random\n${ids.map((id) => `${id},3,${1 + random.below(10)}\n`).join("")}`);
    const rewarded = (column) => [...graph, "--nodes", table, "--reward", column];
    const run = (input) => solved([...input, ...words("--budget 50 --time-limit 15")], folder);
    const plain = run(graph);
    const ignored = number(
      JSON.parse(targetset(["simulate", ...rewarded("random"), "--solution", plain.file, "--json"]).stdout).reward,
    );
    const [equal, used] = [run(rewarded("equal")).active, number(run(rewarded("random")).reward)];
    return {
      cells: [
        ...[plain.active, equal, ignored, used].map((value) => figure(value)),
        `${figure(100 * (used / ignored - 1), 1)}%`,
      ],
      target: "equal rewards within 1%, and a gain",
      met: equal >= 0.99 * plain.active && used > ignored,
    };
  },
};

export const GOAL_GROUPS = { goals, rewards };

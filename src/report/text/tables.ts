import { csvText } from "../../formats/text.js";
import type { Instance } from "../../instance/instance.js";
import type { Problem } from "../../instance/task.js";
import type { CurveResult } from "../../planning/curve/curve-result.js";
import type { StressResult } from "../../planning/stress-result.js";
import type { SolveResult } from "../../solver/portfolio/result.js";
import type { Explanation } from "../explain.js";
import { BASELINE_NAMES, baselinesAt } from "./curve-wording.js";
import { hasRewards } from "./goal-wording.js";
import { exactText, gapPercent } from "./numbers.js";
import { lastRound } from "./wording.js";

/** What a batch records for one file. */
export type BatchEntry = { readonly file: string } & (
  | SolveResult
  | { readonly status: "error"; readonly error: string }
);

const VERTEX_COLUMNS = ["id", "label", "round", "threshold", "seed", "incentive", "influence", "influencers"];
const CHANCE_COLUMNS = ["id", "label", "seed", "incentive", "chance", "lost", "substitute", "substituteActive"];
const OFFER_COLUMNS = ["offerCost", "price"];

const BATCH_COLUMNS = [
  "file",
  "problem",
  "status",
  "stopReason",
  "objective",
  "bound",
  "gapPercent",
  "cost",
  "active",
  "rounds",
  "vertices",
  "edges",
  "seconds",
  "method",
  "error",
  "version",
  "seed",
  "threads",
  "timeLimit",
  "input",
  "reward",
  "estimate",
] as const;

type BatchCells = Partial<Record<(typeof BATCH_COLUMNS)[number], string | number>>;

/**
 * The result CSV: a row for each vertex. Of `seed` and `incentive`, only the problem's own column is filled.
 * Where offers count, two more columns say what each incentive costs.
 */
export function vertexTable(instance: Instance, problem: Problem, explanations: readonly Explanation[]): string {
  const offering = problem === "otvw" && instance.network.offers !== undefined;
  const people = populationColumns(instance);
  const rows = explanations.map((vertex) => [
    vertex.id,
    vertex.label ?? "",
    `${vertex.round ?? ""}`,
    exactText(vertex.threshold),
    problem === "tssw" ? `${Number(vertex.seed)}` : "",
    problem === "otvw" ? exactText(vertex.incentive) : "",
    exactText(vertex.influence),
    vertex.influencers.map(({ id }) => listItem(id)).join(";"),
    ...(offering ? [vertex.offer?.cost, vertex.price].map((value) => (value ? exactText(value) : "")) : []),
    ...people.cells(vertex.id),
  ]);
  return csvText([[...VERTEX_COLUMNS, ...(offering ? OFFER_COLUMNS : []), ...people.columns], ...rows]);
}

/** The columns for what the instance has of groups, rewards and vertices that have adopted. */
function populationColumns(instance: Instance): { columns: string[]; cells: (id: string) => string[] } {
  const { groups, reward, active } = instance.population;
  const adopted = new Set(active.map((v) => instance.ids[v]));
  const all: [string, unknown, (id: string) => string][] = [
    ["group", groups, (id) => instance.group(id) ?? ""],
    ["reward", reward, (id) => exactText(instance.reward(id))],
    ["active", active.length > 0, (id) => `${Number(adopted.has(id))}`],
  ];
  const present = all.filter(([, has]) => has);
  return { columns: present.map(([name]) => name), cells: (id) => present.map(([, , cell]) => cell(id)) };
}

/** A cell with a list is itself a CSV row, with semicolons. */
function listItem(id: string): string {
  return /[;"\r\n]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id;
}

/** The CSV of a stress test: a row for each vertex. Its `seed` and `incentive` are as in the result CSV. */
export function chanceTable(instance: Instance, result: StressResult): string {
  const seeds = new Set(result.seeds);
  const incentives = new Map(result.incentives?.map(({ id, amount }) => [id, exactText(amount)]));
  const losses = new Map(result.losses.map((loss) => [loss.id, loss]));
  const people = populationColumns(instance);
  const rows = result.chances.map(({ id, chance }, v) => [
    id,
    instance.labels[v] ?? "",
    result.problem === "tssw" ? `${Number(seeds.has(id))}` : "",
    result.problem === "otvw" ? (incentives.get(id) ?? "0") : "",
    `${chance}`,
    `${losses.get(id)?.lost ?? ""}`,
    losses.get(id)?.substitute?.id ?? "",
    `${losses.get(id)?.substitute?.active ?? ""}`,
    ...people.cells(id),
  ]);
  return csvText([[...CHANCE_COLUMNS, ...people.columns], ...rows]);
}

/** The CSV of a curve: a row for each point, with what the baselines reach at its cost. */
export function curveTable(instance: Instance, result: CurveResult): string {
  const hasReward = hasRewards(instance);
  const more = [...(hasReward ? ["reward"] : []), ...(result.points[0]?.estimate ? ["estimate"] : [])];
  const rows = result.points.map((point) => [
    exactText(point.cost),
    `${point.active}`,
    ...[point.rewardBound, ...baselinesAt(result, point)].map((reward) => (reward ? exactText(reward) : "")),
    (point.seeds ?? point.incentives.map(({ id, amount }) => `${id}=${exactText(amount)}`)).map(listItem).join(";"),
    ...(hasReward ? [exactText(point.reward)] : []),
    ...(point.estimate ? [`${point.estimate.meanReward}`] : []),
  ]);
  return csvText([
    ["cost", "active", "bound", ...BASELINE_NAMES, result.problem === "tssw" ? "seeds" : "incentives", ...more],
    ...rows,
  ]);
}

export const BATCH_HEADER = csvText([BATCH_COLUMNS]);

export function batchRow(entry: BatchEntry): string {
  const cells: BatchCells = entry.status === "error" ? entry : { file: entry.file, ...resultCells(entry) };
  return csvText([BATCH_COLUMNS.map((column) => `${cells[column] ?? ""}`)]);
}

function resultCells(result: SolveResult): BatchCells {
  const solved = result.rounds && result;
  return {
    problem: result.problem,
    status: result.status,
    stopReason: result.stopReason,
    objective: solved && exactText(solved.objective),
    bound: result.bound && exactText(result.bound),
    gapPercent: solved && gapPercent(solved.objective, solved.bound),
    cost: solved && exactText(solved.cost),
    active: solved?.active,
    reward: solved && exactText(solved.reward),
    estimate: solved?.estimate?.meanReward,
    rounds: solved && lastRound(solved),
    vertices: result.instance.vertices,
    edges: result.instance.edges,
    seconds: result.seconds.toFixed(3),
    method: result.method,
    ...result.run,
    timeLimit: result.run.timeLimit ?? "inf",
    input: JSON.stringify(result.run.input),
  };
}

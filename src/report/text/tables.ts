import { csvText } from "../../formats/text.js";
import type { Instance } from "../../instance/instance.js";
import type { Problem } from "../../instance/task.js";
import type { CurveResult } from "../../planning/curve/curve-result.js";
import type { StressResult } from "../../planning/stress-result.js";
import type { SolveResult } from "../../solver/portfolio/result.js";
import type { Explanation } from "../explain.js";
import { BASELINE_NAMES, baselinesAt } from "./curve-wording.js";
import { exactText, gapPercent } from "./numbers.js";
import { lastRound } from "./wording.js";

/** What a batch records for one file. */
export type BatchEntry = { readonly file: string } & (
  | SolveResult
  | { readonly status: "error"; readonly error: string }
);

const VERTEX_COLUMNS = ["id", "label", "round", "threshold", "seed", "incentive", "influence", "influencers"];
const CHANCE_COLUMNS = ["id", "label", "seed", "incentive", "chance", "lost"];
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
] as const;

type BatchCells = Partial<Record<(typeof BATCH_COLUMNS)[number], string | number>>;

/**
 * The result CSV: a row for each vertex. Of `seed` and `incentive`, only the problem's own column is filled.
 * Where offers count, two more columns say what each incentive costs.
 */
export function vertexTable(instance: Instance, problem: Problem, explanations: readonly Explanation[]): string {
  const offering = problem === "otvw" && instance.network.offers !== undefined;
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
  ]);
  return csvText([[...VERTEX_COLUMNS, ...(offering ? OFFER_COLUMNS : [])], ...rows]);
}

/** A cell with a list is itself a CSV row, with semicolons. */
function listItem(id: string): string {
  return /[;"\r\n]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id;
}

/** The CSV of a stress test: a row for each vertex. Its `seed` and `incentive` are as in the result CSV. */
export function chanceTable(instance: Instance, result: StressResult): string {
  const seeds = new Set(result.seeds);
  const incentives = new Map(result.incentives?.map(({ id, amount }) => [id, exactText(amount)]));
  const losses = new Map(result.losses.map(({ id, lost }) => [id, lost]));
  const rows = result.chances.map(({ id, chance }, v) => [
    id,
    instance.labels[v] ?? "",
    result.problem === "tssw" ? `${Number(seeds.has(id))}` : "",
    result.problem === "otvw" ? (incentives.get(id) ?? "0") : "",
    `${chance}`,
    `${losses.get(id) ?? ""}`,
  ]);
  return csvText([CHANCE_COLUMNS, ...rows]);
}

/** The CSV of a curve: a row for each point, with what the baselines activate at its cost. */
export function curveTable(result: CurveResult): string {
  const rows = result.points.map((point) => [
    exactText(point.cost),
    ...[point.active, point.bound, ...baselinesAt(result, point)].map((count) => `${count ?? ""}`),
    (point.seeds ?? point.incentives.map(({ id, amount }) => `${id}=${exactText(amount)}`)).map(listItem).join(";"),
  ]);
  return csvText([
    ["cost", "active", "bound", ...BASELINE_NAMES, result.problem === "tssw" ? "seeds" : "incentives"],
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

import type { Fraction } from "fraction.js";
import type { Instance, InstanceSummary } from "../../instance/instance.js";
import type { RecordedConditions } from "../../instance/recorded-conditions.js";
import type { Simulation } from "../../instance/spread/simulate.js";
import { type Incentive, priceOf } from "../../instance/spread/solution.js";
import type { Problem } from "../../instance/task.js";
import type { SolvedResult, SolveResult, StopReason } from "../../solver/portfolio/result.js";
import { gapPercent, shortText } from "./numbers.js";

/** A solution with its cascade, from a solve or from a simulation. */
export type Run = SolvedResult | Simulation;

export const STOPS: Record<StopReason, string> = {
  proved: "the proof was complete",
  gap: "the gap was as small as was asked",
  "time-limit": "the time limit was reached",
  interrupted: "the search was interrupted",
  numerics: "floating point could not settle the rest",
  memory: "memory ran out",
  heuristic: "the method does not try for a proof",
  "solver-error": "a solver failed",
};

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

function vertices(count: number): string {
  return counted(count, "vertex", "vertices");
}

export function nameOf(id: string, label: string | undefined): string {
  return label === undefined || label === "" || label === id ? id : `${id} (${label})`;
}

export function networkText({ vertices: size, edges, directed }: InstanceSummary): string {
  return `${vertices(size)}, ${counted(edges, directed ? "arc" : "edge")}`;
}

/** The amount, and for an offer its price too, which the amount does not tell. */
export function incentiveText(instance: Instance, incentive: Incentive): string {
  const { offer, price } = priceOf(instance, incentive);
  return `${shortText(incentive.amount)}${offer ? ` (offer at ${shortText(price)})` : ""}`;
}

/** What to tell someone who chose seeds in a network with offers. */
export function offersNote(instance: Instance, problem: Problem): string | undefined {
  return problem === "tssw" && instance.network.offers ? "the offers count only under --problem otvw" : undefined;
}

export function lastRound(run: Run): number {
  return Math.max(0, run.rounds.length - 1);
}

/** What the solution does, as a sentence. */
export function outcomeText(run: Run): string {
  const total = run.instance.vertices;
  const reach = run.active === total && total > 1 ? `all ${total}` : `${run.active} of ${total}`;
  const speed = run.active === 0 ? "" : lastRound(run) === 0 ? " at once" : ` in ${counted(lastRound(run), "round")}`;
  return `${actionText(run)} activates ${reach}${speed}.`;
}

function actionText(run: Run): string {
  const cost = shortText(run.cost);
  if (run.problem === "otvw") {
    const amounts = run.incentives.reduce((total, { amount }) => total.add(amount), run.cost.mul(0n));
    const paying = `Paying ${vertices(run.incentives.length)} a total of ${shortText(amounts)}`;
    return amounts.equals(run.cost) ? paying : `${paying}, at a cost of ${cost},`;
  }
  const seeding = `Seeding ${vertices(run.seeds.length)}`;
  return run.cost.equals(BigInt(run.seeds.length)) ? seeding : `${seeding} at a cost of ${cost}`;
}

/** What is proved, in plain words. */
export function verdictText(result: SolveResult): string {
  if (result.status === "infeasible") return `No solution exists. ${sentence(result.reason)}`;
  const limit = boundText(result.bound, result.conditions);
  const stop = STOPS[result.stopReason];
  if (result.status === "unknown") return `No solution was found, because ${stop}. One may exist, but ${limit}.`;
  if (result.status === "optimal") return `Proved optimal: ${limit}.`;
  const gap = gapPercent(result.objective, result.bound);
  return `Not proved optimal, because ${stop}. The gap is ${gap}%: ${limit}.`;
}

export function boundText(bound: Fraction, { budget }: RecordedConditions): string {
  if (budget === undefined) return `no solution costs less than ${shortText(bound)}`;
  return `no solution within the budget activates more than ${shortText(bound)}`;
}

export function sentence(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}${text.endsWith(".") ? "" : "."}`;
}

/** The side conditions as a phrase, empty if there are none. */
export function conditionsText({ maxRounds, coverage, budget, require, forbid, margin }: RecordedConditions): string {
  const phrases = [
    maxRounds !== undefined && `at most ${counted(maxRounds, "round")}`,
    coverage && `coverage ${shortText(coverage)}`,
    budget && `budget ${shortText(budget)}`,
    require?.length && `${require.length} required`,
    forbid?.length && `${forbid.length} forbidden`,
    margin && `thresholds raised by a margin of ${shortText(margin)}`,
  ];
  return phrases.filter(Boolean).join(", ");
}

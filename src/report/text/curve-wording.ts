import type { CurvePoint, CurveResult } from "../../planning/curve/curve-result.js";
import { shortText } from "./numbers.js";
import { counted, STOPS, sentence } from "./wording.js";

export const BASELINE_TITLES = { degree: "by degree", pagerank: "by PageRank", greedy: "greedy" } as const;
export const BASELINE_NAMES = Object.keys(BASELINE_TITLES) as (keyof typeof BASELINE_TITLES)[];

/** A sentence on what it costs to activate half of the vertices, and what it costs to activate all. */
export function curveOutcomeText({ points, instance: { vertices } }: CurveResult): string {
  const last = points.at(-1);
  if (!last) return "No solution";
  const all = last.active === vertices ? `all ${vertices}` : `${last.active} of ${vertices}, which is all that can be`;
  const half = points.find(({ active }) => 2 * active >= vertices);
  const before = half && half !== last ? `, and ${priceText(half)} ${half.active}` : "";
  return sentence(`${priceText(last)} ${all}${before}`);
}

function priceText({ cost, seeds }: CurvePoint): string {
  if (!seeds || !cost.equals(BigInt(seeds.length))) return `a cost of ${shortText(cost)} activates`;
  return `${counted(seeds.length, "seed")} ${seeds.length === 1 ? "activates" : "activate"}`;
}

export function curveVerdictText({
  status,
  stopReason,
  reason = "",
  points,
  everyStep,
  costBound,
}: CurveResult): string {
  if (status === "infeasible") return `No solution exists. ${sentence(reason)}`;
  if (status === "optimal")
    return `Proved optimal: no solution ${everyStep ? "at any cost" : "at the cost of a point"} activates more.`;
  const proved = points.filter(({ active, bound }) => active === bound).length;
  const dearest = costBound ? ` The last point's reach costs at least ${shortText(costBound)}.` : "";
  return `Not all is proved, because ${STOPS[stopReason]}: ${proved} of ${points.length} points meet their bound.${dearest}`;
}

/** What each baseline activates at a point's cost, if it got that far. */
export function baselinesAt({ baselines }: CurveResult, point: CurvePoint): (number | undefined)[] {
  return BASELINE_NAMES.map((name) => baselines[name].find(({ cost }) => cost.equals(point.cost))?.active);
}

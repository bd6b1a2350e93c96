import { type Step, wholeField } from "../../certificate/steps.js";
import type { ScaledNetwork } from "../../instance/scaling.js";
import type { Task } from "../../instance/task.js";
import { withCappedPrices } from "./price-cap.js";

/** Restates a part as a subsolver sees it, and claims a bound in those units. `choosing` is as in `Formulation`. */
export function claimSteps(task: Task, scaled: ScaledNetwork, claim: number, choosing: readonly number[] = []): Step[] {
  const [{ cost }, forbidden] = [withCappedPrices(task), new Set(task.forbidden)];
  const capped = [...cost.keys()].filter((v) => cost[v] < task.network.cost[v] && !forbidden.has(v));
  const { unit, divisors } = scaled;
  // To a checker, a required vertex has the threshold 0.
  const required = new Set(task.required);
  const byVertex = (divisor: bigint, v: number): number | string => (required.has(v) ? 1 : wholeField(divisor));
  return [
    ...capped.map((v): Step => ["cost", v, wholeField(cost[v])]),
    ["scale", wholeField(unit), typeof divisors === "bigint" ? wholeField(divisors) : divisors.map(byVertex)],
    ["claim", claim, choosing],
  ];
}

// What the solver's side of a certificate is made of. docs/certificates.md describes each step.
import type { ScaledNetwork } from "../instance/scaling.js";
import type { Task } from "../instance/task.js";
import { withCappedPrices } from "../solver/subsolver/price-cap.js";

export type Step = readonly [kind: string, ...fields: unknown[]];

/** Steps as JSON, a line each. Text is what passes between threads at least cost. */
export type Proof = string;

export function proofOf(steps: readonly Step[]): Proof {
  return steps.map((step) => `${JSON.stringify(step)}\n`).join("");
}

/** A number where a double holds it, and otherwise its digits. */
export function wholeField(value: bigint): number | string {
  return value <= Number.MAX_SAFE_INTEGER ? Number(value) : `${value}`;
}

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

const TOKENS_PER_LINE = 1 << 16;

/** The log of a `PaymentTree`, in lines. */
export function treeSteps(log: Int16Array): Proof {
  const lines: string[] = [];
  for (let from = 0; from < log.length; from += TOKENS_PER_LINE) {
    lines.push(`["tree",[${log.subarray(from, from + TOKENS_PER_LINE).join()}]]\n`);
  }
  return lines.join("");
}

// The answers of this visit. Each keeps the settings that it was made from.
import { PLACES, type Values } from "../controls.js";
import type { Outcome, PlanFigures, Trial } from "../messages.js";
import { differing, valuesFor, valuesForStress } from "./settings.js";

export interface Origin {
  readonly kind: "solve" | "curve" | "stress";
  /** The settings that the answer was made with. A stress test has those of its plan in `from`. */
  readonly values: Values;
  /** The answer that this answer was made from, on the same network: a curve, or a plan. */
  readonly from?: Answer;
}

export interface Answer extends Origin {
  /** Such as "Plan 2". No two answers of a visit have the same name. */
  readonly name: string;
  readonly outcome: Outcome;
  report?: string;
  /** A plan's latest stress test, with its settings. */
  trial?: Trial & { readonly values: Values };
}

export type Plan = Answer & { readonly outcome: { readonly plan: PlanFigures } };

export const answers: Answer[] = [];

export function isPlan(answer: Answer | undefined): answer is Plan {
  return answer?.outcome.plan !== undefined;
}

export function addAnswer(origin: Origin, outcome: Outcome): Answer {
  const { kind, from } = origin;
  const isSibling = (other: Answer): boolean => other.kind === kind && (kind !== "stress" || other.from === from);
  const number = answers.filter(isSibling).length + 1;
  const name = { solve: "Plan", curve: "Curve", stress: `${from?.name}, stress` }[kind];
  const answer = { ...origin, name: `${name} ${number}`, outcome };
  answers.push(answer);
  return answer;
}

/**
 * The controls that have changed since they were used for an answer, or for the answers that it was made from. An answer is
 * stale if there are any. How long a search may run does not change the question.
 */
export function changedSince({ kind, values, from }: Answer, now: Values): string[] {
  const own = kind === "stress" ? valuesForStress(now) : from ? values : valuesFor(kind, now);
  const changed = differing(values, own).filter((id) => !(id in PLACES.search));
  return [...new Set([...(from ? changedSince(from, now) : []), ...changed])];
}

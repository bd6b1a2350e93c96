import { NEVER } from "../../../instance/spread/cascade.js";
import type { Term } from "../../engines/model.js";
import { CascadeModel } from "../cascade-model.js";
import type { Formulation, Subject } from "./formulation.js";
import { addFinal, addGoal, addOffers, paymentAdder, paymentTerm } from "./goal.js";

/** For each vertex, the rounds in which it may activate, in rising order. NEVER, as the last, lets it stay inactive. */
export type AllowedRounds = readonly (readonly number[])[];

/** Stands for a variable a(v,t) that is fixed at 1. */
const CERTAIN = -1;

/**
 * The round-indexed model with most variables fixed, and substituted out. A vertex keeps a(v,t) for its allowed rounds
 * only: before the first it is 0, between two it keeps its value, and from the last on it is 1. The rows are those of
 * `roundsFormulation` for the allowed rounds, so every point is a solution. The other solutions are missing, so no bound
 * of this model holds for the task.
 */
export function restrictedRoundsFormulation(subject: Subject, allowed: AllowedRounds): Formulation {
  const { task, network } = subject;
  const { start, vertex: tail, weight } = network.in;
  const model = new CascadeModel();
  const addPayment = paymentAdder(model, subject);
  // Most vertices are sure of enough help, and need no column for a payment.
  const payments: number[] = [];
  const payment = (v: number): number => {
    if (payments[v] === undefined) {
      payments[v] = addPayment(v);
      addOffers(model, subject, v, payments[v]);
    }
    return payments[v];
  };
  for (const v of task.goal.groups?.minPaid ? allowed.keys() : task.required) payment(v);
  const final = addFinal(model, subject);
  const active = allowed.map((rounds, vertex) => {
    const steps = rounds.slice(0, -1).map((round) => model.binary({ kind: "round", vertex, round }));
    return rounds.at(-1) === NEVER ? steps : [...steps, CERTAIN];
  });
  const activeBefore = (u: number, round: number): number | undefined => {
    let count = 0;
    while (count < active[u].length && allowed[u][count] < round) count++;
    return count === 0 ? undefined : active[u][count - 1];
  };
  for (const [v, steps] of active.entries()) {
    for (const [k, now] of steps.entries()) {
      const round = allowed[v][k];
      // Help that is certain lowers the threshold. No other term then needs to count for more than the rest.
      let needed = network.threshold[v];
      const helpers: Term[] = [];
      for (let a = start[v]; a < start[v + 1]; a++) {
        const before = activeBefore(tail[a], round);
        if (before === CERTAIN) needed -= weight[a];
        else if (before !== undefined) helpers.push([before, weight[a]]);
      }
      // Under a deadline, even a zero threshold needs a seed to be in round 0.
      if (round === 0 && task.problem === "tssw" && task.deadline !== undefined) needed ||= 1;
      if (needed > 0) {
        const capped = helpers.map(([column, help]): Term => [column, Math.min(help, needed)]);
        addAtLeast(model, [paymentTerm(subject, payment(v), needed), ...capped], needed, now);
      }
      if (k > 0 && now !== CERTAIN) addAtLeast(model, [[now, 1]], 1, steps[k - 1]);
    }
    // Only a vertex that has activated counts towards the goal.
    const last = steps.at(-1);
    if (final && last !== CERTAIN) addAtLeast(model, last === undefined ? [] : [[last, 1]], 1, final[v]);
  }
  // No solver takes a model without a column.
  if (model.columns.length === 0) payment(0);
  if (final) addGoal(model, subject, final);
  return {
    model,
    schedule: (point) =>
      Int32Array.from(
        active,
        (steps, v) => allowed[v][steps.findIndex((j) => j === CERTAIN || point[j] > 0.5)] ?? NEVER,
      ),
  };
}

/** Adds Σ terms ≥ factor · a, where `a` is a column or CERTAIN. */
function addAtLeast(model: CascadeModel, terms: readonly Term[], factor: number, a: number): void {
  if (a === CERTAIN) model.atLeast(terms, factor);
  else model.atLeast([...terms, [a, -factor]], 0);
}

import { NEVER } from "../../../instance/spread/cascade.js";
import type { Task } from "../../../instance/task.js";
import { meets } from "../../../instance/validity.js";
import type { Term } from "../../engines/model.js";
import { CascadeModel } from "../cascade-model.js";
import type { Formulation, Subject } from "./formulation.js";
import { addGoal, addPayments, finalRange, paymentTerm } from "./goal.js";

const PARAMETERS = {
  /** Above this in-degree, the rows of `addLeaveOneOut` cost more than they gain. */
  maxTightenedDegree: 12,
} as const;

export interface RoundsFormulation extends Formulation {
  /** Each vertex's column x(v) or p(v). */
  readonly payment: readonly number[];
  /** Each vertex's column for the last round. */
  readonly final: readonly number[];
}

/**
 * The last round of the model. Every round after the first activation adds a vertex or ends the cascade, so n − 1
 * more cut off no solution. The first activation is in round 0, or in round 1 when a zero threshold needs no seed.
 */
export function horizon({ problem, network, deadline }: Task): number {
  const startsLate = problem === "tssw" && network.threshold.includes(0n);
  return deadline ?? (startsLate ? network.size : Math.max(0, network.size - 1));
}

/** Whether everyone must be active after round 1, which makes the model a covering problem over the payments. */
export function isOneRound(task: Task): boolean {
  return task.deadline === 1 && meets(task, ["everyone"]);
}

/**
 * The round-indexed model: a binary a(v,t) says that v is active after round t. It is exact at the task's horizon.
 * With an earlier `last` round it holds only the solutions that are done by then. See models/rounds.md.
 */
export function roundsFormulation(
  subject: Subject,
  last: number = horizon(subject.task),
  tightened: boolean = subject.task.deadline !== undefined,
): RoundsFormulation {
  const { task, network } = subject;
  const model = new CascadeModel();
  const payment = addPayments(model, subject);
  const seeding = task.problem === "tssw";
  const active: number[][] = [];
  for (let round = 0; round <= last; round++) {
    const range = round === last ? finalRange(subject) : {};
    // In TSSW round 0 is the seeds themselves, unless it is also the last round and carries the goal.
    const isSeeds = seeding && round === 0 && last > 0;
    active.push(isSeeds ? payment : payment.map((_, vertex) => model.binary({ kind: "round", vertex, round }, range)));
  }
  for (let v = 0; v < network.size; v++) {
    const own = paymentTerm(subject, payment[v], network.threshold[v]);
    if (!seeding) model.atLeast([own, [active[0][v], -network.threshold[v]]], 0);
    else if (last === 0)
      model.atLeast(
        [
          [payment[v], 1],
          [active[0][v], -1],
        ],
        0,
      );
    for (let t = 1; t <= last; t++) {
      model.atLeast(
        [
          [active[t][v], 1],
          [active[t - 1][v], -1],
        ],
        0,
      );
      model.atLeast([own, ...influence(subject, active[t - 1], v), [active[t][v], -network.threshold[v]]], 0);
      if (tightened) addLeaveOneOut(model, subject, payment[v], active[t][v], active[t - 1], v);
    }
  }
  addGoal(model, subject, active[last]);
  return {
    model,
    payment,
    final: active[last],
    schedule: (point) =>
      Int32Array.from(payment, (_, v) => {
        const first = active.findIndex((columns) => point[columns[v]] > 0.5);
        return first < 0 ? NEVER : first;
      }),
  };
}

/** Σ w(u,v)·a(u), without the arc `skipped`. No arc needs to count for more than `cap`, the weight that is needed. */
export function influence(
  { network }: Subject,
  before: readonly number[],
  v: number,
  cap = network.threshold[v],
  skipped = -1,
): Term[] {
  const { start, vertex, weight } = network.in;
  const terms: Term[] = [];
  for (let a = start[v]; a < start[v + 1]; a++)
    if (a !== skipped) terms.push([before[vertex[a]], Math.min(weight[a], cap)]);
  return terms;
}

/**
 * Whatever one in-neighbour does, an active vertex gets the rest of its threshold from its payment and the others.
 * This stops a fractional vertex from drawing all that it needs from one fully active neighbour.
 */
function addLeaveOneOut(
  model: CascadeModel,
  subject: Subject,
  payment: number,
  now: number,
  before: number[],
  v: number,
): void {
  const { start, weight } = subject.network.in;
  if (start[v + 1] - start[v] > PARAMETERS.maxTightenedDegree) return;
  for (let a = start[v]; a < start[v + 1]; a++) {
    const rest = subject.network.threshold[v] - weight[a];
    if (rest <= 0 || weight[a] === 0) continue;
    const own = paymentTerm(subject, payment, rest);
    model.atLeast([own, ...influence(subject, before, v, rest, a), [now, -rest]], 0);
  }
}

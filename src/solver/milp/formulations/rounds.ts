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
  /** A solver's value may be this far below the whole number that it stands for. */
  wholeTolerance: 0.01,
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
export function horizon({ problem, network, deadline, scenarios }: Task): number {
  const startsLate = problem === "tssw" && (scenarios !== undefined || network.threshold.includes(0n));
  return deadline ?? (startsLate ? network.size : Math.max(0, network.size - 1));
}

/** Whether everyone must be active after round 1, which makes the model a covering problem over the payments. */
export function isOneRound(task: Task): boolean {
  return task.deadline === 1 && meets(task, ["everyone"]);
}

/**
 * The round-indexed model: a binary a(v,t) says that v is active after round t. It is exact at the task's horizon.
 * With an earlier `last` round it holds only the solutions that are done by then. Scenarios share the payments, and each has
 * its own copy of the rest. See models/rounds.md.
 */
export function roundsFormulation(
  subject: Subject,
  last: number = horizon(subject.task),
  tightened: boolean = subject.task.deadline !== undefined,
): RoundsFormulation {
  const { task, network, thresholdsIn, incentiveWeight = 1 } = subject;
  const { scenarios } = task;
  const model = new CascadeModel();
  const payment = addPayments(model, subject);
  const copies =
    scenarios?.kind === "thresholds" && thresholdsIn
      ? Array.from({ length: scenarios.count }, (_, scenario) => {
          const own = { ...subject, network: { ...network, threshold: thresholdsIn(scenario) } };
          const holds = (v: number): boolean => scenarios.fails[scenario * network.size + v] === 0;
          return addRounds(model, own, { payment, last, tightened, scenario, holds });
        })
      : [addRounds(model, subject, { payment, last, tightened, holds: () => true })];
  addGoal(
    model,
    subject,
    copies.flatMap((active) => active[last]),
  );
  const [active] = copies;
  // Thresholds and weights are whole, so the whole part of an incentive does as much.
  const payments = (point: ArrayLike<number>): Float64Array =>
    Float64Array.from(payment, (j) =>
      Math.floor(point[j] * (task.problem === "tssw" ? 1 : incentiveWeight) + PARAMETERS.wholeTolerance),
    );
  return {
    model,
    payment,
    final: active[last],
    payments: scenarios && payments,
    schedule: (point) =>
      Int32Array.from(payment, (_, v) => {
        const first = active.findIndex((columns) => point[columns[v]] > 0.5);
        return first < 0 ? NEVER : first;
      }),
  };
}

interface Copy {
  readonly payment: readonly number[];
  readonly last: number;
  readonly tightened: boolean;
  readonly scenario?: number;
  /** Whether the payment of a vertex has its effect. */
  readonly holds: (v: number) => boolean;
}

/** Adds the columns a(v,t) and their rows, and returns the columns by round. */
function addRounds(
  model: CascadeModel,
  subject: Subject,
  { payment, last, tightened, scenario, holds }: Copy,
): (readonly number[])[] {
  const { task, network } = subject;
  const seeding = task.problem === "tssw";
  // In TSSW round 0 is the seeds themselves, unless it carries the goal or some of them fail.
  const startsWithSeeds = seeding && last > 0 && payment.every((_, v) => holds(v));
  const active = Array.from({ length: last + 1 }, (_, round) => {
    if (round === 0 && startsWithSeeds) return payment;
    return payment.map((_, vertex) =>
      model.binary({ kind: "round", vertex, round, scenario }, round === last ? finalRange(subject, vertex) : {}),
    );
  });
  for (let v = 0; v < network.size; v++) {
    const own = (needed: number): Term[] => (holds(v) ? [paymentTerm(subject, payment[v], needed)] : []);
    const needed = network.threshold[v];
    if (!startsWithSeeds) model.atLeast([...own(seeding ? 1 : needed), [active[0][v], seeding ? -1 : -needed]], 0);
    for (let t = 1; t <= last; t++) {
      model.atLeast(
        [
          [active[t][v], 1],
          [active[t - 1][v], -1],
        ],
        0,
      );
      model.atLeast([...own(needed), ...influence(subject, active[t - 1], v), [active[t][v], -needed]], 0);
      if (tightened) addLeaveOneOut(model, subject, own, active[t][v], active[t - 1], v);
    }
  }
  return active;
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
  own: (needed: number) => Term[],
  now: number,
  before: readonly number[],
  v: number,
): void {
  const { start, weight } = subject.network.in;
  if (start[v + 1] - start[v] > PARAMETERS.maxTightenedDegree) return;
  for (let a = start[v]; a < start[v + 1]; a++) {
    const rest = subject.network.threshold[v] - weight[a];
    if (rest <= 0 || weight[a] === 0) continue;
    model.atLeast([...own(rest), ...influence(subject, before, v, rest, a), [now, -rest]], 0);
  }
}

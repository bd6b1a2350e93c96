import { NEVER } from "../../../instance/spread/cascade.js";
import type { Schedule } from "../../../instance/spread/schedule.js";
import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import { Model, type Row } from "../../engines/model.js";
import { DeficitForts } from "../cuts/deficit-forts.js";
import { EdgeCounting } from "../cuts/edge-counting.js";
import { FortSeparator } from "../cuts/fort-separation.js";
import type { Formulation, Subject } from "./formulation.js";
import { coverRow } from "./forts.js";
import { addFinal, addGoal, addPayments, paymentTerm } from "./goal.js";
import { addLevels } from "./levels.js";
import { influence } from "./rounds.js";

/** A payment within this of a whole number is read as that number. */
const WHOLE = 1e-6;

/**
 * What the round-indexed models of all horizons have in common: the payments in columns 0 to n − 1, their offers, who is active in
 * the end if not everyone must be, the levels of incentives, and rows over these that every cascade satisfies, however
 * long. It is a relaxation, so its bounds hold.
 */
export function anyHorizonFormulation(subject: Subject, random: Random): Required<Formulation> {
  const { task, network } = subject;
  const model = new Model();
  const payment = addPayments(model, subject);
  const final = addFinal(model, subject);
  const everyone = !final;
  const edges = new EdgeCounting(subject, random);
  if (final) {
    for (const [v, needed] of network.threshold.entries()) {
      // A vertex that is active in the end has met its threshold, from those that are active in the end.
      const own = paymentTerm(subject, payment[v], needed);
      if (needed > 0) model.atLeast([own, ...influence(subject, final, v), [final[v], -needed]], 0);
    }
    addGoal(model, subject, final);
  }
  model.rows.push(edges.overall(final));

  const seedForts = everyone && task.problem === "tssw" ? new FortSeparator(network, random) : undefined;
  const deficitForts = new DeficitForts(subject, addLevels(model, subject), random, final);
  function* separate(point: Float64Array): Work<Row[]> {
    const forts = seedForts ? (yield* seedForts.violated(point)).map(coverRow) : deficitForts.violated(point);
    return everyone ? [...forts, ...edges.violated(point)] : forts;
  }
  return { model, separate, schedule: (point) => roundsOfPayments(subject, point) };
}

/** The rounds of the cascade that a point's own payments start. Nothing is added: whom they miss stays inactive. */
function roundsOfPayments({ task, network }: Subject, point: ArrayLike<number>): Schedule {
  const { start, vertex, weight } = network.out;
  const seeding = task.problem === "tssw";
  const paid = network.threshold.map((_, v) => Math.floor(point[v] + WHOLE));
  const missing = network.threshold.map((needed, v) => (seeding ? needed : needed - paid[v]));
  const round = new Int32Array(network.size).fill(NEVER);
  const queue: number[] = [];
  const activate = (v: number, when: number): void => {
    if (round[v] !== NEVER) return;
    round[v] = when;
    queue.push(v);
  };
  for (let v = 0; v < network.size; v++) if (seeding ? paid[v] > 0 : missing[v] <= 0) activate(v, 0);
  for (let v = 0; v < network.size; v++) if (missing[v] <= 0) activate(v, 1);
  for (const u of queue) {
    for (let a = start[u]; a < start[u + 1]; a++) {
      missing[vertex[a]] -= weight[a];
      if (missing[vertex[a]] <= 0) activate(vertex[a], round[u] + 1);
    }
  }
  return round;
}

import type { Random } from "../../../util/random.js";
import type { Work } from "../../../util/work.js";
import type { Row } from "../../engines/model.js";
import { CascadeModel } from "../cascade-model.js";
import { DeficitForts } from "../cuts/deficit-forts.js";
import { EdgeCounting } from "../cuts/edge-counting.js";
import { FortSeparator } from "../cuts/fort-separation.js";
import type { Separating, Subject } from "./formulation.js";
import { coverRow } from "./forts.js";
import { addFinal, addGoal, addPayments, paymentTerm } from "./goal.js";
import { addLevels } from "./levels.js";
import { cascadeAt } from "./point-cascade.js";
import { influence } from "./rounds.js";

/**
 * What the round-indexed models of all horizons have in common: the payments in columns 0 to n − 1, their offers, who is active in
 * the end if not everyone must be, the levels of incentives, and rows over these that every cascade satisfies, however
 * long. It is a relaxation, so its bounds hold.
 */
export function anyHorizonFormulation(subject: Subject, random: Random): Separating {
  const { task, network } = subject;
  const model = new CascadeModel();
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
  return { model, separate, schedule: (point) => cascadeAt(subject, point) };
}

import { NEVER } from "../../../instance/spread/cascade.js";
import type { Schedule } from "../../../instance/spread/schedule.js";
import type { Term } from "../../engines/model.js";
import { CascadeModel } from "../cascade-model.js";
import type { Formulation, Subject } from "./formulation.js";
import { addFinal, addGoal, addPayments, paymentTerm } from "./goal.js";
import { horizon } from "./rounds.js";

/** The compact arc model: a binary y(u,v) says that v relies on u, and positions forbid cycles. See models/order.md. */
export function orderFormulation(subject: Subject): Formulation {
  const { task, network } = subject;
  const { start, vertex: tail, weight } = network.in;
  const model = new CascadeModel();
  const last = horizon(task);
  const payment = addPayments(model, subject);
  const final = addFinal(model, subject);
  const position = payment.map((_, vertex) => model.continuous({ kind: "position", vertex }, { upper: last }));
  const relies = payment.map(() => new Map<number, number>());
  const atLeastIfActive = (v: number, terms: Term[], amount: number): void =>
    final ? model.atLeast([...terms, [final[v], -amount]], 0) : model.atLeast(terms, amount);

  for (let v = 0; v < network.size; v++) {
    const received = [paymentTerm(subject, payment[v], network.threshold[v])];
    for (let a = start[v]; a < start[v + 1]; a++) {
      const [u, useful] = [tail[a], Math.min(weight[a], network.threshold[v])];
      if (useful === 0) continue;
      const arc = model.binary({ kind: "arc", source: u, target: v });
      relies[v].set(u, arc);
      received.push([arc, useful]);
      model.atLeast(
        [
          [position[v], 1],
          [position[u], -1],
          [arc, -(last + 1)],
        ],
        -last,
      );
      const back = relies[u].get(v);
      if (back !== undefined)
        model.atLeast(
          [
            [arc, -1],
            [back, -1],
          ],
          -1,
        );
      if (final)
        model.atLeast(
          [
            [final[u], 1],
            [arc, -1],
          ],
          0,
        );
    }
    if (network.threshold[v] > 0) atLeastIfActive(v, received, network.threshold[v]);
    // Positions are rounds under a deadline, and only seeds are in round 0.
    if (task.problem === "tssw" && task.deadline !== undefined)
      atLeastIfActive(
        v,
        [
          [position[v], 1],
          [payment[v], 1],
        ],
        1,
      );
  }
  addGoal(model, subject, final ?? []);

  const schedule = (point: ArrayLike<number>): Schedule => {
    const isSeed = (v: number): boolean => task.problem === "tssw" && point[payment[v]] > 0.5;
    const sources = relies.map((arcs, v) =>
      isSeed(v) ? [] : [...arcs].filter(([, y]) => point[y] > 0.5).map(([u]) => u),
    );
    const times = layers(sources, (v) => (task.problem === "tssw" && !isSeed(v) ? 1 : 0));
    return times.map((time, v) => (!final || point[final[v]] > 0.5 ? time : NEVER));
  };
  return { model, schedule };
}

/** The earliest time of each vertex after all its sources. A vertex on or behind a cycle gets a time all the same. */
function layers(sources: readonly number[][], earliest: (v: number) => number): Schedule {
  const time = Int32Array.from(sources, (_, v) => earliest(v));
  const waiting = sources.map((list) => list.length);
  const followers = sources.map((): number[] => []);
  for (const [v, list] of sources.entries()) for (const u of list) followers[u].push(v);
  const ready = [...sources.keys()].filter((v) => waiting[v] === 0);
  for (const u of ready) {
    for (const v of followers[u]) {
      time[v] = Math.max(time[v], time[u] + 1);
      if (--waiting[v] === 0) ready.push(v);
    }
  }
  return time;
}

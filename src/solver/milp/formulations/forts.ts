import type { FastNetwork } from "../../../instance/scaling.js";
import type { Schedule } from "../../../instance/spread/schedule.js";
import type { Random } from "../../../util/random.js";
import type { Row } from "../../engines/model.js";
import { spreadGreedily } from "../../heuristics/greedy.js";
import { CascadeModel } from "../cascade-model.js";
import type { Cover } from "../cuts/cover.js";
import { FortSeparator } from "../cuts/fort-separation.js";
import type { Separating, Subject } from "./formulation.js";
import { addPayments } from "./goal.js";

/** In rounding, ties go to the higher degree, which adds at most this to a vertex's mass. */
const TIE_BREAK = 1e-3;

/** TSSW as a covering problem: column v is x(v), and every fort holds a seed. See models/forts.md. */
export function fortsFormulation(subject: Subject, random: Random): Separating {
  const { network } = subject;
  const model = new CascadeModel();
  addPayments(model, subject);
  const separator = new FortSeparator(network, random);
  return {
    model,
    schedule: (point) => seedByMass(network, point),
    *separate(point) {
      return (yield* separator.violated(point)).map(coverRow);
    },
  };
}

export function coverRow({ members, demand }: Cover): Row {
  return { columns: members, values: new Float64Array(members.length).fill(1), bound: demand };
}

export function witnessedCoverRow(cover: Cover): Row {
  const { members, demand } = cover;
  return { ...coverRow(cover), witness: { step: ["rank", Array.from(members), demand, [], []], least: demand } };
}

/** Seeds the vertices of most mass, and among equals those with most arcs, until all are active. */
export function seedByMass(network: FastNetwork, mass: ArrayLike<number>): Schedule {
  const degree = (v: number): number => network.out.start[v + 1] - network.out.start[v];
  return spreadGreedily(network, (v) => -mass[v] - (TIE_BREAK * degree(v)) / (1 + degree(v)));
}

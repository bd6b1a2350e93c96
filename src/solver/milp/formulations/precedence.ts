import { opposites } from "../../../instance/opposites.js";
import type { CascadeModel } from "../cascade-model.js";
import type { InfluenceColumns } from "../cuts/influence-rows.js";
import type { Subject } from "./formulation.js";
import { addPayments } from "./goal.js";

/**
 * The influence formulation's columns for TSSW without conditions, where most of them can be substituted out. Whoever is
 * no seed follows, and of two neighbours exactly one comes first. That leaves x(v) as column v, one column for each pair
 * of neighbours, and no row to begin with.
 */
export function addPrecedences(model: CascadeModel, subject: Subject): InfluenceColumns {
  const { start, vertex } = subject.network.in;
  const starts = addPayments(model, subject);
  const opposite = opposites(subject.network);
  const before = new Int32Array(vertex.length);
  for (let target = 0; target < starts.length; target++) {
    for (let a = start[target]; a < start[target + 1]; a++) {
      const isNew = opposite[a] < 0 || opposite[a] > a;
      before[a] = isNew ? model.binary({ kind: "arc", source: vertex[a], target }) : ~before[opposite[a]];
    }
  }
  return { starts, follows: starts.map((column) => ~column), share: [], before };
}

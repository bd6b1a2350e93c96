import type { Step } from "../../certificate/steps.js";
import type { Network } from "../../instance/network.js";
import type { Payments } from "../../instance/spread/cascade.js";
import type { Problem } from "../../instance/task.js";
import { tabulate } from "../../util/integers.js";
import { capArcs } from "./cap.js";
import { contract } from "./contract.js";
import { seedDominant } from "./dominant-seeds.js";
import { peel } from "./peel.js";
import type { Note, Pay, Reduced } from "./reduced.js";
import { split } from "./split.js";

/** The optimum is the price of `base` plus the optima of the residuals: the pieces that no rule shrinks further. */
export interface Presolved {
  readonly base: Payments;
  readonly residuals: Reduced[];
}

/** Optimal payments for a piece, if they are quick to find. */
export type Shortcut = (network: Network) => Payments | undefined;

/**
 * A pass takes time in proportion to the arcs, so a piece that does not split gets another pass only if the last
 * removed more than one vertex for this many arcs.
 */
const ARCS_PER_REMOVED_VERTEX = 5_000;

/**
 * Shrinks and splits a network, for full coverage and no deadline. Each component is offered to `shortcut` first.
 * Each use of a rule is added to `steps`.
 */
export function presolve(
  problem: Problem,
  network: Network,
  shortcut: Shortcut = () => undefined,
  steps?: Step[],
): Presolved {
  const base = new Array<bigint>(network.size).fill(0n);
  const payer =
    ({ vertices }: Reduced): Pay =>
    (v, amount) => {
      base[vertices[v]] += amount;
    };
  const noter = ({ vertices }: Reduced): Note | undefined => {
    const named = (field: number | Iterable<number>): number | number[] =>
      typeof field === "number" ? vertices[field] : Array.from(field, (v) => vertices[v]);
    return steps && ((rule, ...witness) => steps.push([rule, ...witness.map(named)]));
  };
  const whole = { network, vertices: new Int32Array(network.size).map((_, v) => v) };
  const pending: (Reduced & { readonly settled?: boolean })[] = split(problem, network, payer(whole), noter(whole));
  const residuals: Reduced[] = [];
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    const known = shortcut(piece.network);
    if (known) {
      const pay = payer(piece);
      for (let v = 0; v < known.length; v++) pay(v, known[v]);
      continue;
    }
    if (piece.settled) {
      residuals.push(piece);
      continue;
    }
    let rest = within(piece, peel(problem, capArcs(piece.network), payer(piece), noter(piece)));
    if (problem === "tssw") rest = within(rest, seedDominant(rest.network, payer(rest), noter(rest)));
    if (problem === "tssw") rest = within(rest, contract(rest.network, noter(rest)));
    const removed = piece.network.size - rest.network.size;
    for (const part of split(problem, rest.network, payer(rest), noter(rest))) {
      const settled =
        part.network.size === rest.network.size && removed * ARCS_PER_REMOVED_VERTEX <= part.network.in.vertex.length;
      pending.push({ ...within(rest, part), settled });
    }
  }
  return { base: tabulate(network.size, (v) => base[v]), residuals };
}

/** The payments on the whole network, given payments for each residual. */
export function lift(
  base: Payments,
  residuals: readonly Pick<Reduced, "vertices">[],
  payments: readonly Payments[],
): Payments {
  const total = Array.from(base);
  for (const [k, { vertices }] of residuals.entries()) {
    for (let v = 0; v < vertices.length; v++) total[vertices[v]] += payments[k][v];
  }
  return tabulate(total.length, (v) => total[v]);
}

function within(outer: Reduced, inner: Reduced): Reduced {
  return { network: inner.network, vertices: inner.vertices.map((v) => outer.vertices[v]) };
}

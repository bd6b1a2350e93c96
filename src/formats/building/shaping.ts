// `--reverse` and `--normalize`, and the signs that an input needs them.

import { counted } from "../../instance/limits.js";
import type { EdgeList, Network } from "../../instance/network.js";
import { quote } from "../../util/errors.js";
import { gcd, sum } from "../../util/integers.js";
import { AmountList } from "./amount-list.js";
import type { Draft } from "./draft.js";

/** Incoming weights whose sum is within 1 / `NEAR_ONE` of 1 were meant to sum to 1. Six decimals are common. */
const NEAR_ONE = 100_000n;

export function reversed(edges: EdgeList): EdgeList {
  return { source: edges.target, target: edges.source, weight: edges.weight };
}

/** Arcs, each with its share of the weight that comes into its target. */
export interface SharedArcs extends Omit<EdgeList, "weight"> {
  readonly shares: AmountList;
}

/** An undirected edge becomes two arcs. Weights that sum to 0 stay 0. */
export function normalized(size: number, directed: boolean, edges: EdgeList): SharedArcs {
  const count = edges.source.length;
  const joined = (first: ArrayLike<number>, second: ArrayLike<number>): ArrayLike<number> =>
    directed ? first : Int32Array.from({ length: 2 * count }, (_, a) => (a < count ? first[a] : second[a - count]));
  const [source, target] = [joined(edges.source, edges.target), joined(edges.target, edges.source)];
  const [totals, divisors] = [new Array<bigint>(size).fill(0n), new Array<bigint>(size).fill(0n)];
  for (let a = 0; a < target.length; a++) {
    const [v, weight] = [target[a], edges.weight[a % count]];
    totals[v] += weight;
    if (divisors[v] !== 1n) divisors[v] = gcd(weight, divisors[v]);
  }
  const denominators = totals.map((total, v) => (total === 0n ? 1n : total / divisors[v]));
  const shares = new AmountList();
  for (let a = 0; a < target.length; a++) {
    const v = target[a];
    shares.push({ numerator: edges.weight[a % count] / (divisors[v] || 1n), denominator: denominators[v] });
  }
  return { source, target, shares };
}

/** Warns if the incoming weights of most vertices sum to 1 or nearly, and some of those sums miss 1. */
export function checkRoundedShares(draft: Draft, network: Network, scale: bigint): void {
  if (scale < NEAR_ONE) return;
  const { start, weight } = network.in;
  const tolerance = scale / NEAR_ONE;
  let [exact, near, far, first] = [0, 0, 0, -1];
  for (let v = 0; v < network.size && 2 * far <= network.size; v++) {
    if (start[v] === start[v + 1]) continue;
    const excess = sum(weight, start[v], start[v + 1]) - scale;
    if (excess === 0n) exact++;
    else if (excess > tolerance || excess < -tolerance) far++;
    else if (near++ === 0) first = v;
  }
  if (near === 0 || exact + near <= far) return;
  draft.warn(
    `the weights look normalised and then rounded: into ${counted(near, "vertex", "vertices")}, such as ` +
      `${quote(draft.ids[first])}, they sum to nearly 1 but not to 1, so a plan may hinge on tiny payments; ` +
      "give --normalize to make each sum exactly 1, best on the weights before rounding",
  );
}

/** Says which way influence runs in a table of nominations, unless an option has settled it. */
export function noteNominations({ listsNominations, settings, notes }: Draft, directed: boolean): void {
  if (!listsNominations || settings.reverse || settings.directed === false) return;
  const way = directed ? "from each respondent to those whom they name" : "both ways along each nomination";
  notes.push(`influence runs ${way}; if people named those who influence them, give --reverse`);
}

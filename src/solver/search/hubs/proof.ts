// Writes what the hub search has proved as steps of a certificate. docs/certificates.md describes them.
import { type Proof, proofOf, type Step } from "../../../certificate/steps.js";
import { bitCount } from "../../../util/bits.js";
import type { SetTable } from "../set-table.js";
import type { Hubs } from "./hubs.js";
import { Kind } from "./remainder-graph.js";
import type { RemainderSearch } from "./remainder-search.js";

/**
 * The steps that prove `claim`. Bounds never fall, so each node's bound still follows from the bounds of its halves or
 * its moves, which are smaller sets. Going down from the root finds how much of each bound the claim needs. The steps
 * state the needed nodes by rising size.
 */
export function remainderProof({ graph, root }: RemainderSearch, claim: number): Proof {
  const { table, remainder, moves } = graph;
  const [bound, target, price] = [graph.bound.values, graph.target.values, graph.price.values];
  const needed = new Map<number, number>();
  const bySize: number[][] = Array.from({ length: graph.terrain.size + 1 }, () => []);
  const need = (node: number, amount: number): void => {
    if (amount <= (needed.get(node) ?? 0)) return;
    if (!needed.has(node)) bySize[sizeOf(table, node)].push(node);
    needed.set(node, amount);
  };
  const needTogether = (parts: Int32Array, amount: number): void => {
    let left = amount;
    for (const part of parts) {
      need(part, Math.min(left, bound[part]));
      left -= Math.min(left, bound[part]);
    }
  };
  const steps: Step[] = [["whole"]];
  need(root, claim);
  for (const nodes of bySize.toReversed()) {
    for (const node of nodes) {
      const [amount, first, end] = [needed.get(node) as number, graph.first.values[node], graph.end.values[node]];
      if (graph.kind.values[node] === Kind.Sum) {
        needTogether(target.subarray(first, end), amount);
        continue;
      }
      graph.load(node);
      if (remainder.cheapestPrice() >= amount) continue;
      const halves = graph.halves.values.subarray(2 * node, 2 * node + 2);
      if (bound[halves[0]] + bound[halves[1]] >= amount) {
        needTogether(halves, amount);
        steps.push(["cut", hexOf(table, node), amount, hexOf(table, halves[0])]);
        continue;
      }
      for (let e = first; e < end; e++) need(target[e], amount - price[e]);
      moves.hubs.choose(graph.pieceSize.values[node]);
      steps.push(hubStep(table, node, amount, moves.hubs));
    }
  }
  return proofOf(steps.reverse());
}

/** States a bound for one set of a table, by the moves of the hubs that were chosen last. */
export function hubStep(table: SetTable, entry: number, bound: number, { list, count }: Hubs): Step {
  return ["hubs", hexOf(table, entry), bound, Array.from(list.subarray(0, count))];
}

export function sizeOf(table: SetTable, entry: number): number {
  return table.wordsOf(entry).reduce((size, word) => size + bitCount(word), 0);
}

function hexOf(table: SetTable, entry: number): string {
  const digits = Array.from(table.wordsOf(entry), (word) => (word >>> 0).toString(16).padStart(8, "0"));
  return digits.reverse().join("").replace(/^0+/, "");
}

// The exports of the vector kernel, in AssemblyScript. `../vector-tree.ts` calls them.
import { PaymentTree } from "../tree.js";
import { VectorSpread } from "./vector-spread.js";

let spread!: VectorSpread;
let tree!: PaymentTree<VectorSpread>;

export function create(size: i32, wide: bool, entries: i32, maxSteps: i32): void {
  heap.reset();
  spread = new VectorSpread(size, wide, entries, maxSteps);
}

export function plant(cheapest: i32, dearest: i32, fortBudget: i32, logs: bool): void {
  tree = new PaymentTree<VectorSpread>(spread, cheapest, dearest, fortBudget, logs);
}

/** The address of a table: the rows, the reach, the first entries, the prices, the cheaper deficits, or the root. */
export function address(table: i32): usize {
  if (table < 3) return table === 0 ? spread.rows : table === 1 ? spread.reach : spread.firstEntry;
  return table === 3 ? spread.prices : table === 4 ? spread.cheaper : spread.states;
}

export function setSteps(shift: i32, lastStep: i32): void {
  spread.shift = shift;
  spread.lastStep = lastStep;
}

export function start(quota: i32, limit: i32, sharedDepth: i32, batch: i32, job: i32, jobs: i32): void {
  spread.reset(quota);
  tree.start(limit, sharedDepth, batch, job, jobs);
}

export function run(ticks: f64): i32 {
  return tree.run(ticks);
}

export function paidAt(depth: i32): i32 {
  return tree.paidAt(depth);
}

export function spent(): i32 {
  return tree.spent;
}

export function ticks(): f64 {
  return spread.ticks;
}

export function nodes(): f64 {
  return tree.nodes;
}

export function sharedBatches(): i32 {
  return tree.sharedBatches;
}

export function logAddress(): usize {
  return tree.log.dataStart;
}

export function logged(): i32 {
  return tree.logged;
}

import { degrees, type FastNetwork } from "../../instance/scaling.js";
import type { Schedule } from "../../instance/spread/schedule.js";
import { Spreader } from "../../instance/spread/spreader.js";
import { Heap } from "../../util/heap.js";
import type { Random } from "../../util/random.js";
import type { Work } from "../../util/work.js";

const PARAMETERS = {
  /** A vertex tells its in-neighbours what it lacks only once that has fallen to this share, which bounds a hub's work. */
  notice: 0.75,
  /** Ties are broken by noise of this size. */
  noise: 0.001,
  ticksPerStep: 15,
  stepsPerYield: 3e4,
} as const;

/**
 * Seeds greedily until everyone is active, after the weak-neighbour heuristic of Schmidt, Pfister and Zdeborová. A
 * vertex is worth the number of its arcs that it still lacks, and for each inactive out-neighbour the square of the
 * share that it would give of what that neighbour lacks. The most worth for the cost is seeded first.
 */
export function* seedByWeakNeighbours(network: FastNetwork, random: Random): Work<Schedule> {
  const { size, cost, out } = network;
  const spreader = new Spreader(network);
  const { active, missing, trail } = spreader;
  const meanWeight = degrees(network).map((d, v) => d / (network.in.start[v + 1] - network.in.start[v]) || 1);
  /** What each vertex last told its in-neighbours that it lacks. An active vertex tells `Infinity`. */
  const told = new Float64Array(size).fill(Infinity);
  const worthToOthers = told.map(() => PARAMETERS.noise * random.next());
  const keyOf = (v: number): number => -(missing[v] / meanWeight[v] + worthToOthers[v]) / (cost[v] + 1e-9);
  const queue = new Heap(size);
  let steps = 0;

  // A worth that rises is put right in the queue at once, and one that falls only when it comes to the top.
  const tell = (v: number, lacks: number): void => {
    const { start, vertex, weight } = network.in;
    for (let a = start[v]; a < start[v + 1]; a++) {
      const u = vertex[a];
      if (active[u]) continue;
      const now = Math.min(1, weight[a] / lacks);
      const before = Math.min(1, weight[a] / told[v]);
      worthToOthers[u] += now * now - before * before;
      if (queue.has(u) && keyOf(u) < queue.key[u]) queue.set(u, keyOf(u));
    }
    told[v] = lacks;
    steps += 2 + start[v + 1] - start[v];
  };
  const takeTicks = (): number => {
    const ticks = PARAMETERS.ticksPerStep * steps;
    steps = 0;
    return ticks;
  };

  for (let v = 0; v < size; v++) {
    if (!active[v]) tell(v, missing[v]);
    if (steps > PARAMETERS.stepsPerYield) yield takeTicks();
  }
  for (let v = 0; v < size; v++) queue.set(v, keyOf(v));
  while (!spreader.complete) {
    const seed = queue.pop();
    steps += 10;
    if (active[seed]) continue;
    if (keyOf(seed) > queue.key[seed]) {
      queue.set(seed, keyOf(seed));
      continue;
    }
    const before = spreader.count;
    spreader.activate(seed);
    for (let i = before; i < spreader.count; i++) {
      const u = trail[i];
      tell(u, Infinity);
      for (let a = out.start[u]; a < out.start[u + 1]; a++) {
        const v = out.vertex[a];
        if (!active[v] && missing[v] <= PARAMETERS.notice * told[v]) tell(v, missing[v]);
      }
      if (steps > PARAMETERS.stepsPerYield) yield takeTicks();
    }
  }
  yield takeTicks();
  return spreader.schedule();
}

import { NEVER } from "../../../instance/spread/cascade.js";
import type { Schedule } from "../../../instance/spread/schedule.js";
import type { Random } from "../../../util/random.js";
import type { Subject } from "./formulation.js";

/** A payment within this of a whole number is read as that number. */
const WHOLE = 1e-6;

/**
 * The rounds of the cascade that a point's payments, in columns 0 to n − 1, start. Nothing is added: whom they miss
 * stays inactive. With `random` the cascade is asynchronous: each round activates one vertex, drawn from those that are ready.
 */
export function cascadeAt({ task, network }: Subject, point: ArrayLike<number>, random?: Random): Schedule {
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
  for (let head = 0; head < queue.length; head++) {
    if (random) {
      const drawn = head + random.below(queue.length - head);
      [queue[head], queue[drawn]] = [queue[drawn], queue[head]];
      round[queue[head]] = head;
    }
    const u = queue[head];
    for (let a = start[u]; a < start[u + 1]; a++) {
      missing[vertex[a]] -= weight[a];
      if (missing[vertex[a]] <= 0) activate(vertex[a], round[u] + 1);
    }
  }
  return round;
}

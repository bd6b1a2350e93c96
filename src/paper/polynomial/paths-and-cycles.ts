import { partitionBy } from "../../instance/components.js";
import type { Network } from "../../instance/network.js";
import { price } from "../../instance/price.js";
import { scheduleOf } from "../../instance/spread/schedule.js";
import { PROBLEMS, type Problem } from "../../instance/task.js";
import { min } from "../../util/integers.js";
import type { PolynomialCase } from "./polynomial-case.js";
import { Refusal, refusalAt } from "./refusal.js";
import { isDense, type Skeleton, skeletonOf } from "./skeleton.js";

/**
 * What a vertex costs depends only on the directions of its two edges, and directions come from an order unless they
 * all run the same way round. A dynamic program walks each ring and finds the cheapest other choice, for any weights
 * and costs. A path is a ring whose closing edge weighs nothing.
 */
export const PATHS_AND_CYCLES: PolynomialCase = {
  name: "paths-and-cycles",
  method: "paths and cycles",
  problems: PROBLEMS,
  anyPrices: true,
  schedule(network, problem) {
    if (isDense(network)) return new Refusal(TWO_NEIGHBOURS);
    const skeleton = skeletonOf(network);
    for (let v = 0; v < network.size; v++) {
      if (skeleton.start[v + 1] - skeleton.start[v] > 2) return refusalAt(v, TWO_NEIGHBOURS, "has more");
    }
    const time = new Int32Array(network.size);
    for (const ring of rings(skeleton)) {
      if (ring.length === 1) continue;
      const costAt = ringCosts(problem, network, skeleton, ring);
      const [one, other] = [true, false].map((closing) => cheapestDirections(ring.length, closing, costAt));
      assignTimes(ring, (one.cost <= other.cost ? one : other).forward, time);
    }
    return scheduleOf(partitionBy(time, 2 * network.size).members);
  },
};

const TWO_NEIGHBOURS = "at most two neighbours for each vertex";

/** The cost of the vertex at a position, given whether the edges behind and ahead of it point forward. */
type CostAt = (position: number, behind: boolean, ahead: boolean) => bigint;

interface Directions {
  readonly cost: bigint;
  /** 1 where the vertex at this position goes before the next one round the ring. */
  readonly forward: Uint8Array;
}

/** The vertices of each component in walking order: the paths, each from one end, and then the cycles. */
function* rings({ start, vertex }: Skeleton): Generator<Int32Array> {
  const size = start.length - 1;
  const walk = new Int32Array(size);
  const seen = new Uint8Array(size);
  const unseenNeighbour = (v: number): number => {
    for (let a = start[v]; a < start[v + 1]; a++) if (!seen[vertex[a]]) return vertex[a];
    return -1;
  };
  let end = 0;
  for (const maxDegree of [1, 2]) {
    for (let first = 0; first < size; first++) {
      if (seen[first] || start[first + 1] - start[first] > maxDegree) continue;
      const from = end;
      for (let v = first; v >= 0; v = unseenNeighbour(v)) {
        seen[v] = 1;
        walk[end++] = v;
      }
      yield walk.subarray(from, end);
    }
  }
}

function ringCosts(problem: Problem, network: Network, skeleton: Skeleton, ring: Int32Array): CostAt {
  const { start, vertex, inward } = skeleton;
  return (position, behind, ahead) => {
    const v = ring[position];
    let missing = network.threshold[v];
    for (let a = start[v]; a < start[v + 1]; a++) {
      const isBehind = position === 0 ? vertex[a] !== ring[1] : vertex[a] === ring[position - 1];
      if (isBehind ? behind : !ahead) missing -= inward[a];
    }
    return price(problem, network, v, missing);
  };
}

// The states of an edge in the walk, relative to the closing edge.
const UNTURNED = 0; // It and all edges before it agree with the closing edge.
const AGAINST = 1;
const RETURNED = 2; // It agrees, and an earlier edge does not.

/** The best directions for a ring of at least two vertices in which some edge opposes the closing one. */
function cheapestDirections(length: number, closing: boolean, costAt: CostAt): Directions {
  const stateBefore = new Uint8Array(3 * length);
  let unturned = costAt(0, closing, closing);
  let against = costAt(0, closing, !closing);
  let returned: bigint | undefined;
  for (let i = 1; i < length; i++) {
    const agreeing = returned !== undefined && returned < unturned ? returned : unturned;
    const agreeingState = agreeing === unturned ? UNTURNED : RETURNED;
    const keepAgreeing = costAt(i, closing, closing);
    const turn = agreeing + costAt(i, closing, !closing);
    const keepAgainst = against + costAt(i, !closing, !closing);
    const turnBack = against + costAt(i, !closing, closing);
    const stayBack: bigint = returned === undefined ? turnBack : returned + keepAgreeing;
    stateBefore[3 * i + AGAINST] = turn < keepAgainst ? agreeingState : AGAINST;
    stateBefore[3 * i + RETURNED] = stayBack < turnBack ? RETURNED : AGAINST;
    unturned += keepAgreeing;
    against = min(turn, keepAgainst);
    returned = min(stayBack, turnBack);
  }
  const forward = new Uint8Array(length);
  for (let i = length - 1, state = RETURNED; i >= 0; state = stateBefore[3 * i + state], i--) {
    forward[i] = Number(state === AGAINST ? !closing : closing);
  }
  return { cost: returned as bigint, forward };
}

/** Gives time 0 to a vertex that goes before both its neighbours. The rest is a path, with a step along each edge. */
function assignTimes(ring: Int32Array, forward: Uint8Array, time: Int32Array): void {
  const { length } = ring;
  const source = forward.findIndex((ahead, i) => ahead > forward[(i + length - 1) % length]);
  for (let step = 1, now = length; step < length; step++) {
    const position = (source + step) % length;
    time[ring[position]] = now;
    now += forward[position] ? 1 : -1;
  }
}

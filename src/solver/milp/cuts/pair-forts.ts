import { opposites } from "../../../instance/opposites.js";
import { degrees, type FastNetwork } from "../../../instance/scaling.js";
import type { Random } from "../../../util/random.js";
import type { Cover } from "./cover.js";

/** Up to this much mass is added at random to each candidate, so that ties fall differently each time. */
const PARAMETERS = { noise: 0.1 } as const;

/** For each vertex, the neighbours with which it is a fort, because neither can do without the other. */
export function pairForts(network: FastNetwork): number[][] {
  const { start, vertex, weight } = network.in;
  const opposite = opposites(network);
  const slack = degrees(network).map((degree, v) => degree - network.threshold[v]);
  return Array.from(slack, (own, v) => {
    const partners: number[] = [];
    for (let a = start[v]; a < start[v + 1]; a++) {
      if (weight[a] > own && opposite[a] >= 0 && weight[opposite[a]] > slack[vertex[a]]) partners.push(vertex[a]);
    }
    return partners;
  });
}

/**
 * Finds the clique rows of vertex cover. If every two members of a set are a fort, a member that activates unseeded
 * comes after all the others, which are therefore seeds.
 */
export class CliqueFinder {
  /** Arcs visited so far. */
  steps = 0;
  readonly partners: number[][];
  private readonly latest: Int32Array;

  constructor(
    network: FastNetwork,
    private readonly random: Random,
  ) {
    this.partners = pairForts(network);
    this.latest = new Int32Array(network.size).fill(-1);
  }

  /** A maximal clique around `root`, grown by the candidates of least mass. */
  grow(root: number, mass: Float64Array): Cover {
    const { partners, latest, random } = this;
    const members = [root];
    let candidates = partners[root]
      .map((v) => ({ v, score: mass[v] + PARAMETERS.noise * random.next() }))
      .sort((a, b) => a.score - b.score);
    this.steps += 10 * candidates.length;
    while (candidates.length > 0) {
      const next = candidates[0].v;
      members.push(next);
      for (const u of partners[next]) latest[u] = next;
      this.steps += partners[next].length;
      candidates = candidates.filter(({ v }) => latest[v] === next);
    }
    return { members: Int32Array.from(members).sort(), demand: members.length - 1 };
  }
}

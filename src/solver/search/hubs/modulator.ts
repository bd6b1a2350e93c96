import { Random } from "../../../util/random.js";
import type { Terrain } from "./terrain.js";

const PARAMETERS = {
  tries: 30,
  /** A vertex's degree is raised at random by up to this share, so that the tries differ. */
  noise: 0.6,
} as const;

/**
 * A small set of vertices without which no component is larger than `maxPiece`: a vertex integrity modulator. Each try
 * takes out vertices of high degree from the components that are too large, and puts back the vertices that were not
 * needed after all.
 */
export function modulatorOf(terrain: Terrain, maxPiece: number): number[] {
  const { size, start, vertex } = terrain;
  const random = new Random(0);
  const isOut = new Uint8Array(size);
  const componentOf = (root: number): number[] => {
    const members = new Set([root]);
    for (const v of members)
      for (let a = start[v]; a < start[v + 1]; a++) if (!isOut[vertex[a]]) members.add(vertex[a]);
    return [...members];
  };
  const score = (v: number): number => {
    let degree = 0;
    for (let a = start[v]; a < start[v + 1]; a++) degree += 1 - isOut[vertex[a]];
    return degree * (1 + PARAMETERS.noise * random.next());
  };
  let best: number[] | undefined;
  for (let attempt = 0; attempt < PARAMETERS.tries; attempt++) {
    // A vertex that needs nothing is active from the start, and joins no components.
    for (let v = 0; v < size; v++) isOut[v] = Number(terrain.threshold[v] <= 0);
    const taken: number[] = [];
    for (let root = 0; root < size; root++) {
      for (let members = componentOf(root); !isOut[root] && members.length > maxPiece; members = componentOf(root)) {
        const scores = members.map(score);
        taken.push(members[scores.indexOf(Math.max(...scores))]);
        isOut[taken[taken.length - 1]] = 1;
      }
    }
    const needed = taken.reverse().filter((v) => {
      isOut[v] = Number(componentOf(v).length > maxPiece);
      return isOut[v];
    });
    if (!best || needed.length < best.length) best = needed;
  }
  return best ?? [];
}

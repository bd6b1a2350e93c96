import classic from "graphology-generators/classic/index.js";
import sampled from "graphology-generators/random/index.js";
import type { Random } from "../../util/random.js";
import { Pairs, recordedPairs } from "./pairs.js";

/** Erdős–Rényi: each pair is an edge with the probability that gives this average degree. */
export function randomGraph(size: number, degree: number, random: Random): Pairs {
  const options = { order: size, probability: degree / (size - 1), rng: (): number => random.next() };
  return recordedPairs(size, (Graph) => sampled.erdosRenyi.sparse(Graph, options));
}

/** Watts–Strogatz: a ring of vertices joined to their nearest `degree`, with each edge's far end moved at this rate. */
export function smallWorld(size: number, degree: number, rewire: number, random: Random): Pairs {
  const reach = degree / 2;
  const pairs = new Pairs(size);
  for (let u = 0; u < size; u++) for (let step = 1; step <= reach; step++) pairs.add(u, (u + step) % size);
  // Edge `reach * u + i` keeps u as its source, so an edge between two vertices is among the `reach` edges of one of
  // them.
  const owns = (u: number, v: number): boolean => {
    for (let e = reach * u; e < reach * (u + 1); e++) if (pairs.target[e] === v) return true;
    return false;
  };
  pairs.source.forEach((u, e) => {
    if (random.next() >= rewire) return;
    const v = random.below(size);
    if (v !== u && !owns(u, v) && !owns(v, u)) pairs.target[e] = v;
  });
  return pairs;
}

/** Barabási–Albert: after a star, each vertex joins `degree / 2` earlier ones, chosen in proportion to their degrees. */
export function scaleFree(size: number, degree: number, random: Random): Pairs {
  const links = degree / 2;
  const pairs = new Pairs(size);
  for (let v = 0; v < links; v++) pairs.add(v, links);
  for (let v = links + 1; v < size; v++) {
    const chosen = new Set<number>();
    while (chosen.size < links) {
      const ends = random.next() < 0.5 ? pairs.source : pairs.target;
      chosen.add(ends[random.below(ends.length)]);
    }
    for (const u of chosen) pairs.add(u, v);
  }
  return pairs;
}

export function grid(rows: number, columns: number): Pairs {
  const pairs = new Pairs(rows * columns);
  for (let v = 0; v < pairs.size; v++) {
    if ((v + 1) % columns !== 0) pairs.add(v, v + 1);
    if (v + columns < pairs.size) pairs.add(v, v + columns);
  }
  return pairs;
}

export function hypercube(dimension: number): Pairs {
  const pairs = new Pairs(2 ** dimension);
  for (let v = 0; v < pairs.size; v++) {
    for (let bit = 1; bit < pairs.size; bit *= 2) if ((v & bit) === 0) pairs.add(v, v | bit);
  }
  return pairs;
}

/** The first `trees` vertices are roots, and every other vertex hangs from a random earlier one. */
export function forest(size: number, trees: number, random: Random): Pairs {
  const pairs = new Pairs(size);
  for (let v = trees; v < size; v++) pairs.add(random.below(v), v);
  return pairs;
}

export function path(size: number): Pairs {
  return recordedPairs(size, (Graph) => classic.path(Graph, size));
}

export function cycle(size: number): Pairs {
  const pairs = path(size);
  pairs.add(size - 1, 0);
  return pairs;
}

export function complete(size: number): Pairs {
  return recordedPairs(size, (Graph) => classic.complete(Graph, size));
}

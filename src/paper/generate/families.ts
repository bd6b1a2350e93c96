import { InputError } from "../../util/errors.js";
import type { Random } from "../../util/random.js";
import { complete, cycle, forest, grid, hypercube, path, randomGraph, scaleFree, smallWorld } from "./graphs.js";
import type { OptionReader } from "./option-reader.js";
import type { Pairs } from "./pairs.js";

/** A graph that is checked but not yet built, so that its size can be refused first. */
export interface Blueprint {
  readonly vertices: number;
  /** The number of edges: exact, expected or an upper bound, depending on the family. */
  readonly edges: number;
  readonly build: (random: Random) => Pairs;
}

export const GRAPHS = {
  random(given) {
    const { vertices, degree, edges } = sparse(given, 1);
    return { vertices, edges, build: (random) => randomGraph(vertices, degree, random) };
  },
  "small-world"(given) {
    const { vertices, degree, edges } = sparse(given, 2);
    const rewire = given.probability("rewire", 0.1);
    return { vertices, edges, build: (random) => smallWorld(vertices, degree, rewire, random) };
  },
  "scale-free"(given) {
    const { vertices, degree, edges } = sparse(given, 2);
    return { vertices, edges, build: (random) => scaleFree(vertices, degree, random) };
  },
  grid(given) {
    const rows = given.whole("rows", 1, 10);
    const columns = given.whole("columns", 1, rows);
    return { vertices: rows * columns, edges: 2 * rows * columns - rows - columns, build: () => grid(rows, columns) };
  },
  hypercube(given) {
    const dimension = given.whole("dimension", 0, 4);
    return { vertices: 2 ** dimension, edges: dimension * 2 ** (dimension - 1), build: () => hypercube(dimension) };
  },
  tree(given) {
    const vertices = vertexCount(given, 1);
    return { vertices, edges: vertices - 1, build: (random) => forest(vertices, 1, random) };
  },
  forest(given) {
    const vertices = vertexCount(given, 1);
    const trees = given.whole("trees", 1, Math.ceil(vertices / 20), vertices);
    return { vertices, edges: vertices - trees, build: (random) => forest(vertices, trees, random) };
  },
  path(given) {
    const vertices = vertexCount(given, 1);
    return { vertices, edges: vertices - 1, build: () => path(vertices) };
  },
  cycle(given) {
    const vertices = vertexCount(given, 3);
    return { vertices, edges: vertices, build: () => cycle(vertices) };
  },
  complete(given) {
    const vertices = vertexCount(given, 1);
    return { vertices, edges: (vertices * (vertices - 1)) / 2, build: () => complete(vertices) };
  },
} satisfies Record<string, (given: OptionReader) => Blueprint>;

/** A kind of graph that takes any threshold rule. */
export type GraphFamily = keyof typeof GRAPHS;

function vertexCount(given: OptionReader, least: number): number {
  return given.whole("vertices", least, 100);
}

/** The size of a family with an average degree, which must be a multiple of `step`. */
function sparse(given: OptionReader, step: 1 | 2): { vertices: number; degree: number; edges: number } {
  const vertices = vertexCount(given, step + 1);
  const most = vertices - 1 - ((vertices - 1) % step);
  const degree = given.whole("degree", step, Math.min(4, most), most);
  if (degree % step !== 0) throw new InputError(`degree ${degree} is odd; this family needs an even one`);
  return { vertices, degree, edges: Math.ceil((vertices * degree) / 2) };
}

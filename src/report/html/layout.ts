import { UndirectedGraph } from "graphology";
import forceAtlas2Module from "graphology-layout-forceatlas2";
import { membersOf, weakComponents } from "../../instance/components.js";
import { forEachEdge, type Network } from "../../instance/network.js";
import { Random } from "../../util/random.js";
import { type Point, pivotPositions } from "./pivots.js";

// The package is CommonJS but declares an ES default export, which is the module itself at run time.
const forceAtlas2 = forceAtlas2Module as unknown as typeof forceAtlas2Module.default;

/** Vertices times iterations for the whole layout. Counting work, not time, gives the same picture on every run. */
const WORK = 400_000;
const ITERATIONS = { least: 12, most: 400 };
const BARNES_HUT_FROM = 400;
const REPULSION = 10;
const GRAVITY = 0.15;
/** The width of the picture over its height. */
const ASPECT = 1.75;
/** How far the picture may be stretched sideways to reach the ratio `ASPECT`. */
const MOST_STRETCH = 1.6;

/** Positions for drawing: ForceAtlas2 on each component, and the components side by side, largest first. */
export function layOutNetwork(network: Network): Point[] {
  const components = weakComponents(network);
  const neighbours = Array.from({ length: network.size }, (): number[] => []);
  forEachEdge(network, (source, target) => {
    neighbours[source].push(components.rank[target]);
    neighbours[target].push(components.rank[source]);
  });
  const groups = Array.from({ length: components.count }, (_, group) => [...membersOf(components, group)]);
  groups.sort((a, b) => b.length - a.length);
  const iterations = Math.max(ITERATIONS.least, Math.min(ITERATIONS.most, Math.floor(WORK / network.size)));
  const cells = packSquares(groups.map((members) => Math.sqrt(members.length)));
  const random = new Random(0);
  const positions = new Array<Point>(network.size);
  for (const [group, members] of groups.entries()) {
    const lists = members.map((v) => neighbours[v]);
    const points = fitInto(cells[group], relax(lists, pivotPositions(lists, random), iterations));
    for (const [rank, v] of members.entries()) positions[v] = points[rank];
  }
  return widened(positions);
}

/** Stretches the layout sideways, since screens are wide, and so are labels. */
function widened(points: readonly Point[]): Point[] {
  const [left, right] = extent(points.map(({ x }) => x));
  const [bottom, top] = extent(points.map(({ y }) => y));
  const stretch = Math.max(1, Math.min(MOST_STRETCH, (ASPECT * (top - bottom)) / (right - left || 1)));
  return points.map(({ x, y }) => ({ x: x * stretch, y }));
}

/** Runs ForceAtlas2 on a connected graph, from positions around the origin at a mean distance of about 1. */
function relax(neighbours: readonly number[][], start: Point[], iterations: number): Point[] {
  if (start.length <= 2) return start;
  // Starting near the size at which repulsion and attraction balance saves the iterations that would get there.
  const radius = 2 * Math.sqrt(REPULSION * start.length);
  const graph = new UndirectedGraph<Point>();
  for (const [v, { x, y }] of start.entries()) graph.addNode(v, { x: x * radius, y: y * radius });
  for (const [v, list] of neighbours.entries()) for (const u of list) if (v < u) graph.mergeEdge(v, u);
  const settings = {
    scalingRatio: REPULSION,
    gravity: GRAVITY,
    strongGravityMode: true,
    barnesHutOptimize: start.length >= BARNES_HUT_FROM,
    barnesHutTheta: 1.2,
  };
  forceAtlas2.assign(graph, { iterations, settings, getEdgeWeight: null });
  return graph.mapNodes((_, point) => point);
}

interface Square extends Point {
  readonly side: number;
}

/** Stacks squares of falling sides in columns, from the left. */
function packSquares(sides: readonly number[]): Square[] {
  const area = sides.reduce((total, side) => total + side * side, 0);
  const height = Math.max(sides[0], Math.sqrt(area / ASPECT));
  let column = { x: 0, width: sides[0], filled: 0 };
  return sides.map((side) => {
    if (column.filled + side > height) column = { x: column.x + column.width, width: side, filled: 0 };
    column.filled += side;
    return { x: column.x + column.width / 2, y: side / 2 - column.filled, side };
  });
}

/** Centres points on a square and scales them to fill it, less a margin. */
function fitInto(cell: Square, points: readonly Point[]): Point[] {
  const [left, right] = extent(points.map(({ x }) => x));
  const [bottom, top] = extent(points.map(({ y }) => y));
  const factor = (cell.side - 1) / (Math.max(right - left, top - bottom) || 1);
  return points.map(({ x, y }) => ({
    x: cell.x + (x - (left + right) / 2) * factor,
    y: cell.y + (y - (bottom + top) / 2) * factor,
  }));
}

function extent(values: readonly number[]): [number, number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

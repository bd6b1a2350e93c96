import type { Random } from "../../util/random.js";

export interface Point {
  readonly x: number;
  readonly y: number;
}

const PIVOTS = 30;
const POWER_STEPS = 20;
/** The random offset that separates vertices which are equally far from every pivot. */
const JITTER = 0.1;

/**
 * Rough positions for a connected graph, by pivot multidimensional scaling (Brandes and Pich, 2006): the two principal
 * axes of the distances to a few pivots. A force layout untangles a graph slowly, and these positions spare it that.
 * The points lie around the origin, with a standard deviation of about 1 on each axis.
 */
export function pivotPositions(neighbours: readonly number[][], random: Random): Point[] {
  const columns = doubleCentred(squaredDistancesToPivots(neighbours));
  const xs = principalAxis(columns, [], random);
  const ys = principalAxis(columns, [xs], random);
  const place = (value: number): number => value * Math.sqrt(xs.length) + JITTER * (random.next() - 0.5);
  return neighbours.map((_, v) => ({ x: place(xs[v]), y: place(ys[v]) }));
}

/** Each pivot is the vertex farthest from the earlier ones. */
function squaredDistancesToPivots(neighbours: readonly number[][]): Float64Array[] {
  const nearest = new Float64Array(neighbours.length).fill(Infinity);
  const columns: Float64Array[] = [];
  for (let pivot = 0; columns.length < Math.min(PIVOTS, neighbours.length); ) {
    const distance = distancesFrom(neighbours, pivot);
    columns.push(distance.map((steps) => steps * steps));
    for (let v = 0; v < nearest.length; v++) nearest[v] = Math.min(nearest[v], distance[v]);
    for (let v = 0; v < nearest.length; v++) if (nearest[v] > nearest[pivot]) pivot = v;
  }
  return columns;
}

function distancesFrom(neighbours: readonly number[][], root: number): Float64Array {
  const distance = new Float64Array(neighbours.length).fill(Infinity);
  distance[root] = 0;
  const queue = [root];
  for (const v of queue) {
    for (const u of neighbours[v]) {
      if (distance[u] < Infinity) continue;
      distance[u] = distance[v] + 1;
      queue.push(u);
    }
  }
  return distance;
}

function doubleCentred(columns: readonly Float64Array[]): Float64Array[] {
  const centred = columns.map((column) => {
    const mean = column.reduce((total, value) => total + value) / column.length;
    return column.map((value) => value - mean);
  });
  const rowMeans = new Float64Array(columns[0].length);
  for (const column of centred) addMultiple(rowMeans, column, 1 / columns.length);
  for (const column of centred) addMultiple(column, rowMeans, -1);
  return centred;
}

/** The unit vector along which the columns vary most, orthogonal to `earlier` axes, by power iteration. */
function principalAxis(columns: Float64Array[], earlier: Float64Array[], random: Random): Float64Array {
  let axis = columns[0].map(() => random.next() - 0.5);
  for (let step = 0; step < POWER_STEPS; step++) {
    const next = new Float64Array(axis.length);
    for (const column of columns) addMultiple(next, column, dot(column, axis));
    for (const other of earlier) addMultiple(next, other, -dot(other, next));
    const length = Math.sqrt(dot(next, next)) || 1;
    axis = next.map((value) => value / length);
  }
  return axis;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function addMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] += source[i] * factor;
}

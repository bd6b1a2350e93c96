import type { Work } from "../../../util/work.js";

/** This many rows are factored together, so that each earlier row is fetched once for all of them. */
const BAND = 8;

/** Where row i begins in a lower triangle that is stored row after row. */
export function rowStart(i: number): number {
  return (i * (i + 1)) >> 1;
}

/** Factors a symmetric matrix in place, in n³/6 steps with pauses between, and says whether that succeeded. */
export function* hasCholesky(triangle: Float64Array, size: number): Work<boolean> {
  for (let first = 0; first < size; first += BAND) {
    const end = Math.min(first + BAND, size);
    if (!factorRows(triangle, first, end)) return false;
    yield (end - first) * rowStart(end);
  }
  return true;
}

function factorRows(triangle: Float64Array, first: number, end: number): boolean {
  for (let j = 0; j < end; j++) {
    const other = rowStart(j);
    if (j >= first) {
      const pivot = triangle[other + j] - product(triangle, other, other, j);
      if (!(pivot > 0)) return false;
      triangle[other + j] = Math.sqrt(pivot);
    }
    let i = Math.max(first, j + 1);
    for (; i + 4 <= end; i += 4) eliminateFour(triangle, i, j);
    for (; i < end; i++) {
      const row = rowStart(i);
      triangle[row + j] = (triangle[row + j] - product(triangle, row, other, j)) / triangle[other + j];
    }
  }
  return true;
}

/** Entry j of the four rows from i on. Four sums side by side share their loads, and keep the processor's adders busy. */
function eliminateFour(triangle: Float64Array, i: number, j: number): void {
  const other = rowStart(j);
  const p = rowStart(i);
  const q = p + i + 1;
  const r = q + i + 2;
  const s = r + i + 3;
  let a = triangle[p + j];
  let b = triangle[q + j];
  let c = triangle[r + j];
  let d = triangle[s + j];
  for (let k = 0; k < j; k++) {
    const factor = triangle[other + k];
    a -= factor * triangle[p + k];
    b -= factor * triangle[q + k];
    c -= factor * triangle[r + k];
    d -= factor * triangle[s + k];
  }
  const pivot = triangle[other + j];
  triangle[p + j] = a / pivot;
  triangle[q + j] = b / pivot;
  triangle[r + j] = c / pivot;
  triangle[s + j] = d / pivot;
}

function product(values: Float64Array, first: number, second: number, length: number): number {
  let total = 0;
  for (let k = 0; k < length; k++) total += values[first + k] * values[second + k];
  return total;
}

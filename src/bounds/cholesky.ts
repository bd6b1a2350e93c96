import type { Work } from "../util/work.js";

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
    for (let i = Math.max(first, j + 1); i < end; i++) {
      const row = rowStart(i);
      triangle[row + j] = (triangle[row + j] - product(triangle, row, other, j)) / triangle[other + j];
    }
  }
  return true;
}

/** Four sums side by side keep the processor's adders busy. */
function product(values: Float64Array, first: number, second: number, length: number): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let k = 0;
  for (; k + 3 < length; k += 4) {
    a += values[first + k] * values[second + k];
    b += values[first + k + 1] * values[second + k + 1];
    c += values[first + k + 2] * values[second + k + 2];
    d += values[first + k + 3] * values[second + k + 3];
  }
  for (; k < length; k++) a += values[first + k] * values[second + k];
  return a + b + c + d;
}

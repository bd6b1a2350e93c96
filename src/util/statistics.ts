/** The upper median of the positive values, or 1 if there is none. */
export function typical(values: ArrayLike<number>): number {
  const positive = Float64Array.from(values).filter((value) => value > 0);
  return positive.sort()[positive.length >> 1] ?? 1;
}

export function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

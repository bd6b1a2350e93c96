/**
 * The largest whole number from 0 to `most` that passes, or −1. If a number passes, every smaller number must pass too.
 */
export function largestPassing(most: number, passes: (value: number) => boolean): number {
  let [low, high] = [-1, most];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

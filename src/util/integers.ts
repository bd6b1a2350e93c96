/** Exact integers: a typed array while they fit in 64 bits, a plain array beyond. Both hold `bigint`s. */
export type Integers = BigInt64Array | bigint[];

const INT64_MAX = 2n ** 63n - 1n;
const INT64_MIN = -INT64_MAX;

/** Zeros with room for any value from `-largest` to `largest`. A typed array wraps silently past that. */
export function zeros(length: number, largest: bigint): Integers {
  return largest <= INT64_MAX ? new BigInt64Array(length) : new Array<bigint>(length).fill(0n);
}

/** Zeros with room for any value that `like` has room for. */
export function zerosLike(like: Integers, length: number = like.length): Integers {
  return like instanceof BigInt64Array ? new BigInt64Array(length) : new Array<bigint>(length).fill(0n);
}

/** The values `valueAt(0)` to `valueAt(length - 1)`, in the most compact array that holds them. */
export function tabulate(length: number, valueAt: (index: number) => bigint): Integers {
  let values: Integers = new BigInt64Array(length);
  let wide = 0n;
  for (let i = 0; i < length; i++) {
    const value = valueAt(i);
    if (value <= INT64_MAX && value >= INT64_MIN) {
      values[i] = value;
      continue;
    }
    if (wide === 0n) values = Array.from(values);
    // Equal values in a row share one object. With weights of 1/degree, the sums are all equal and very long.
    if (value !== wide) wide = value;
    values[i] = wide;
  }
  return values;
}

export function sum(values: Integers, from = 0, to: number = values.length): bigint {
  let total = 0n;
  for (let i = from; i < to; i++) total += values[i];
  return total;
}

/** The largest value, or 0 if none is positive. */
export function largest(values: Integers): bigint {
  let most = 0n;
  for (let i = 0; i < values.length; i++) most = max(most, values[i]);
  return most;
}

export function max(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

export function min(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** The greatest common divisor of two non-negative integers; `gcd(0, a)` is `a`. */
export function gcd(a: bigint, b: bigint): bigint {
  let [x, y] = [a, b];
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

/** The greatest common divisor of a range of non-negative values, or 0 if all are 0. */
export function commonDivisor(values: Integers, from = 0, to: number = values.length): bigint {
  let divisor = 0n;
  for (let i = from; i < to && divisor !== 1n; i++) divisor = gcd(values[i], divisor);
  return divisor;
}

/** ⌈a / b⌉ for a ≥ 0 and b > 0. */
export function ceilDiv(a: bigint, b: bigint): bigint {
  return (a + b - 1n) / b;
}

/** A copy in rising order. */
export function sorted(values: Integers): Integers {
  return values instanceof BigInt64Array ? values.toSorted() : values.toSorted((a, b) => Number(a - b));
}

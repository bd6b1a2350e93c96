import { grouped, LIMITS } from "../../instance/limits.js";
import { LimitError } from "../../util/errors.js";
import { gcd, type Integers, tabulate } from "../../util/integers.js";
import { IntList } from "../../util/lists.js";
import type { Amount } from "./amounts.js";

const MISSING = -1;
const INT64_MAX = 2n ** 63n - 1n;

/** Amounts, some of which may be missing. A million distinct ones as objects would keep the garbage collector busy. */
export class AmountList {
  /** The distinct denominators. */
  readonly #denominators: bigint[] = [];
  /** For each of them, the greatest factor that it shares with all its numerators: 10 if all are like `3.0`. */
  readonly #shared: bigint[] = [];
  /** A negative entry is the complement of a position in `#wide`. */
  #numerators = new BigInt64Array(64);
  readonly #wide: bigint[] = [];
  /** Positions in `#denominators`. */
  readonly #kinds = new IntList();
  readonly #kindOf = new Map<bigint, number>();
  #missing = 0;

  static of(amounts: readonly (Amount | undefined)[]): AmountList {
    const list = new AmountList();
    for (const amount of amounts) list.push(amount);
    return list;
  }

  get length(): number {
    return this.#kinds.length;
  }

  get missing(): number {
    return this.#missing;
  }

  /** The position of the first missing amount, or -1. */
  firstMissing(): number {
    return this.#kinds.view().indexOf(MISSING);
  }

  push(amount: Amount | undefined): void {
    const position = this.length;
    const kind = amount ? this.#kind(amount.denominator) : MISSING;
    this.#kinds.push(kind);
    if (!amount) {
      this.#missing++;
      return;
    }
    if (position >= this.#numerators.length) {
      const larger = new BigInt64Array(2 * position);
      larger.set(this.#numerators);
      this.#numerators = larger;
    }
    const { numerator } = amount;
    if (this.#shared[kind] !== 1n) this.#shared[kind] = gcd(numerator, this.#shared[kind]);
    this.#numerators[position] = numerator <= INT64_MAX ? numerator : BigInt(-this.#wide.push(numerator));
  }

  /** Denominators with the same least common multiple as those of the amounts in lowest terms. */
  denominators(): bigint[] {
    return this.#denominators.map((denominator, kind) => denominator / this.#shared[kind]);
  }

  /** Makes every amount so far a missing one. */
  forget(): void {
    this.#kinds.view().fill(MISSING);
    this.#missing = this.length;
  }

  /** The amounts at `positions`, or all, times a `scale` that every denominator divides. A missing one is `fallback`. */
  scaled(scale: bigint, fallback: bigint, positions?: Int32Array): Integers {
    const factors = this.denominators().map((denominator) => scale / denominator);
    const [kinds, numerators, scaledFallback] = [this.#kinds.view(), this.#numerators, fallback * scale];
    return tabulate((positions ?? kinds).length, (i) => {
      const position = positions ? positions[i] : i;
      const kind = kinds[position];
      if (kind === MISSING) return scaledFallback;
      const stored = numerators[position] < 0n ? this.#wide[Number(~numerators[position])] : numerators[position];
      const numerator = this.#shared[kind] === 1n ? stored : stored / this.#shared[kind];
      // With weights of 1/degree the factors are huge and few, and this shares them.
      return numerator === 1n ? factors[kind] : numerator * factors[kind];
    });
  }

  #kind(denominator: bigint): number {
    if (denominator === this.#denominators[0]) return 0;
    const known = this.#kindOf.get(denominator);
    if (known !== undefined) return known;
    if (this.#denominators.length === LIMITS.denominators) {
      throw new LimitError(`more than ${grouped(LIMITS.denominators)} different denominators; round to decimals`);
    }
    this.#kindOf.set(denominator, this.#denominators.length);
    this.#shared.push(denominator);
    return this.#denominators.push(denominator) - 1;
  }
}

/** The least common multiple of the denominators. It is refused as soon as it grows past what memory allows. */
export function commonDenominator(lists: readonly AmountList[], what: string): bigint {
  const count = lists.reduce((total, list) => total + list.length, 0);
  const digits = Math.min(LIMITS.denominatorDigits, Math.floor(LIMITS.scaledDigits / count));
  const ceiling = 1n << BigInt(Math.floor(digits * Math.log2(10)));
  let common = 1n;
  for (const denominator of lists.flatMap((list) => list.denominators())) {
    common *= denominator / gcd(common, denominator);
    if (common <= ceiling) continue;
    throw new LimitError(
      `the ${what} have a common denominator of more than ${grouped(digits)} digits, ` +
        `which is the limit for ${grouped(count)} values; round them to decimals`,
    );
  }
  return common;
}

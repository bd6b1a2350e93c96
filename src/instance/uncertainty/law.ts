// The distribution of each vertex's threshold, as a list of equally likely whole numbers.
import { InputError, LimitError, quote, quoteSome } from "../../util/errors.js";
import { gcd, type Integers, largest, min, sorted, tabulate } from "../../util/integers.js";
import { approximate, type ExactValue, nonNegative, type Rational, rational } from "../../util/rational.js";
import type { Instance } from "../instance.js";
import { counted } from "../limits.js";
import { checkFineness, thresholdCeilings, withFinerThresholds } from "../margin.js";
import { incomingWeights } from "../network.js";
import { MAX_LEVELS, type ScenarioTable, type Variation } from "./options.js";

/** Vertex v's k-th threshold is `base[v] + slope[v] · levels[stride · v + k]`, or `ceiling[v]` if that is less. */
export interface Law {
  /** How many thresholds each vertex has. */
  readonly steps: number;
  readonly base: Integers;
  readonly slope: Integers;
  /** With a `stride` of 0, all vertices share the levels, which rise. */
  readonly levels: Integers;
  /** If it is not 0, the levels are a table, and in each scenario all vertices take the same k. */
  readonly stride: number;
  /** Each vertex's highest threshold. */
  readonly ceiling: Integers;
}

/** An instance whose thresholds are the medians of a law, on a scale so fine that all the law's thresholds are whole. */
export interface Varied {
  readonly instance: Instance;
  readonly law: Law;
}

/** A law in a unit `fineness` times finer than the instance's. A `cap` cuts the thresholds. */
interface Draft extends Pick<Law, "levels"> {
  readonly fineness: bigint;
  readonly stride?: number;
  readonly base?: (v: number) => bigint;
  readonly slope: (v: number) => bigint;
  readonly median: (v: number) => bigint;
  readonly cap?: (v: number) => bigint;
}

/** A continuous distribution is cut into `steps` equally likely parts, each of which stands for its middle. */
export function underLaw(instance: Instance, variation: Variation, steps: number): Varied {
  const { fineness, levels, stride = 0, base, slope, median, cap } = draftOf(instance, variation, steps);
  const { size } = instance.network;
  const active = new Set(instance.population.active);
  const forEach = (value?: (v: number) => bigint): Integers =>
    tabulate(size, (v) => (value && !active.has(v) ? value(v) : 0n));
  const shared = { steps: stride || levels.length, levels, stride, base: forEach(base), slope: forEach(slope) };
  const topLevel = (v: number): bigint =>
    stride ? largest(levels.slice(stride * v, stride * (v + 1))) : levels[levels.length - 1];
  const ceiling = forEach((v) => {
    const highest = shared.base[v] + shared.slope[v] * topLevel(v);
    return cap ? min(highest, cap(v)) : highest;
  });
  return { instance: withFinerThresholds(instance, tabulate(size, median), fineness), law: { ...shared, ceiling } };
}

export function thresholdAt({ base, slope, levels, stride, ceiling }: Law, v: number, k: number): bigint {
  return min(base[v] + slope[v] * levels[stride * v + k], ceiling[v]);
}

function draftOf(instance: Instance, variation: Variation, steps: number): Draft {
  const { network, scale } = instance;
  if (variation.kind === "table") return tableDraft(instance, variation.table);
  if (variation.kind === "uniform") {
    const incoming = incomingWeights(network);
    return rangeDraft(
      1n,
      steps,
      () => 0n,
      (v) => incoming[v] || scale,
    );
  }
  if (variation.kind === "noise") {
    const { numerator: p, denominator: q } = variation.noise;
    const { threshold } = network;
    if (p === 0n) return { fineness: 1n, levels: [1n], slope: (v) => threshold[v], median: (v) => threshold[v] };
    const ceilings = thresholdCeilings(network);
    const draft = rangeDraft(
      q,
      steps,
      (v) => threshold[v] * (q - p),
      (v) => threshold[v] * (q + p),
    );
    return { ...draft, cap: (v) => ceilings[v] * draft.fineness };
  }
  const { fineness, wholes } = inCommonUnit(instance, variation.values);
  const [first, second] = wholes;
  if (variation.kind === "range")
    return rangeDraft(
      fineness,
      steps,
      () => first,
      () => second,
    );
  if (variation.kind === "choice") {
    const levels = sorted(wholes);
    return { fineness, levels, slope: () => 1n, median: () => levels[levels.length >> 1] };
  }
  const resolution = 2n * BigInt(steps);
  const levelsOf = (count: number): bigint[] =>
    positiveNormalQuantiles(approximate(first, second), count).map((z) => BigInt(Math.ceil(z * Number(resolution))));
  const [middle] = levelsOf(1);
  return {
    fineness: fineness * resolution,
    levels: levelsOf(steps),
    base: () => first * resolution,
    slope: () => second,
    median: () => first * resolution + second * middle,
  };
}

/** Even between two ends, which are in a unit `fineness` times finer than the instance's. */
function rangeDraft(fineness: bigint, steps: number, low: (v: number) => bigint, high: (v: number) => bigint): Draft {
  const halves = 2n * BigInt(steps);
  return {
    fineness: fineness * halves,
    levels: oddNumbers(steps),
    base: (v) => low(v) * halves,
    slope: (v) => high(v) - low(v),
    median: (v) => (low(v) + high(v)) * BigInt(steps),
  };
}

const ODD_NUMBERS = new Map<number, Integers>();

/** The first `count` odd numbers. A stress test of a small network would spend most of its time on making them anew. */
function oddNumbers(count: number): Integers {
  if (!ODD_NUMBERS.has(count))
    ODD_NUMBERS.set(
      count,
      tabulate(count, (k) => BigInt(2 * k + 1)),
    );
  return ODD_NUMBERS.get(count) as Integers;
}

/** Real values as whole numbers, in a unit `fineness` times finer than the instance's. */
function inCommonUnit(instance: Instance, values: readonly Rational[]): { fineness: bigint; wholes: Integers } {
  const { scale } = instance;
  let fineness = 1n;
  for (const denominator of new Set(values.map((value) => value.denominator))) {
    fineness *= denominator / gcd(scale * fineness, denominator);
    checkFineness(instance, fineness, "the scenarios' common denominator");
  }
  const wholes = tabulate(values.length, (i) => (values[i].numerator * scale * fineness) / values[i].denominator);
  return { fineness, wholes };
}

/** The middles of `count` equally likely parts of the standard normal above −`mean`, by the midpoint rule on its density. */
function positiveNormalQuantiles(mean: number, count: number): number[] {
  const [cells, low, high] = [2 ** 18, Math.max(-mean, -6), 6];
  const width = (high - low) / cells;
  const middleOf = (cell: number): number => low + (cell + 0.5) * width;
  const mass = new Float64Array(cells).map((_, cell) => Math.exp(-(middleOf(cell) ** 2) / 2));
  const total = mass.reduce((all, own) => all + own);
  let [cell, passed] = [0, 0];
  return Array.from({ length: count }, (_, k) => {
    while (passed + mass[cell] < ((k + 0.5) / count) * total) passed += mass[cell++];
    // Without a cut the median is 0, which the grid only comes near.
    return Math.abs(middleOf(cell)) < width ? 0 : middleOf(cell);
  });
}

function tableDraft(instance: Instance, { name = "the scenario table", rows }: ScenarioTable): Draft {
  const stride = rows?.[0]?.thresholds?.length ?? 0;
  if (stride === 0) throw new InputError(`${name} needs a row for each vertex, with a threshold for each scenario`);
  if (stride > MAX_LEVELS) throw new LimitError(`${name} has more than ${MAX_LEVELS} scenarios`);
  const incoming = incomingWeights(instance.network);
  const byVertex = new Array<Rational[] | undefined>(instance.ids.length).fill(undefined);
  for (const { id, thresholds } of rows) {
    const v = instance.indexOf(id, `${name}: vertex`);
    const where = `${name}: ${quote(instance.ids[v])}`;
    if (byVertex[v]) throw new InputError(`${where} has two rows`);
    if (thresholds?.length !== stride) {
      throw new InputError(
        `${where} has ${counted(thresholds?.length ?? 0, "threshold")}, and the first row ${stride}`,
      );
    }
    const degree = rational(incoming[v], instance.scale);
    byVertex[v] = thresholds.map((value, k) => cellOf(value, degree, `${where} in scenario ${k + 1}: the threshold`));
  }
  const absent = instance.ids.filter((_, v) => !byVertex[v]);
  if (absent.length > 0) throw new InputError(`${name} has no row for ${quoteSome(absent)}`);
  const { fineness, wholes: levels } = inCommonUnit(instance, (byVertex as Rational[][]).flat());
  const median = (v: number): bigint => sorted(levels.slice(stride * v, stride * (v + 1)))[stride >> 1];
  return { fineness, levels, stride, slope: () => 1n, median };
}

function cellOf(value: ExactValue, degree: Rational, what: string): Rational {
  const percent = typeof value === "string" ? /^(.*)%\s*$/.exec(value) : null;
  if (!percent) return nonNegative(value, what);
  const { numerator, denominator } = nonNegative(percent[1], what);
  return rational(numerator * degree.numerator, 100n * denominator * degree.denominator);
}

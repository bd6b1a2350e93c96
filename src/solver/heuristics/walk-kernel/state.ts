// AssemblyScript, with WebAssembly's SIMD instructions: the tables of a walk, and the energy of its schedule.
import { BLOCK_BYTES, FIRST_ADDRESS, OUT, RECORD_BYTES, STEP_BYTES } from "./layout.js";

/**
 * The addresses of the tables that `../walk-tables.ts` describes. `firstSteps` is 0 where no vertex has offers, and
 * `scratch` is room for the work of one call.
 */
export let firstBlocks: usize = 0;
export let firstSteps: usize = 0;
export let thresholds: usize = 0;
export let scratch: usize = 0;
export let size: i32 = 0;
/** The last round under a deadline, and otherwise -1. */
export let lastRound: i32 = -1;
/** The share of a vertex's price that is fixed or in steps. The rest grows with its deficit. */
export let fixedPart: f32 = 0;

/** The multiplier of Knuth's linear congruential generator, in two halves since a double cannot hold it. */
const MULTIPLIER: u64 = ((<u64>0x5851f42d) << 32) | 0x4c957f2d;

let randomState: u64 = 0;
let ticks: f64 = 0;

export function attach(
  firstBlocksAt: usize,
  firstStepsAt: usize,
  thresholdsAt: usize,
  scratchAt: usize,
  vertices: i32,
  rounds: i32,
): void {
  firstBlocks = firstBlocksAt;
  firstSteps = firstStepsAt;
  thresholds = thresholdsAt;
  scratch = scratchAt;
  size = vertices;
  lastRound = rounds;
}

/** Sets what the next calls depend on beside the tables, so that walks can take turns in one instance. */
export function prepare(seed: u32, part: f32): void {
  randomState = <u64>seed * MULTIPLIER;
  fixedPart = part;
}

export function spend(amount: i32): void {
  ticks += amount;
}

export function takeTicks(): f64 {
  const taken = ticks;
  ticks = 0;
  return taken;
}

/** The upper half of the generator's next state. */
export function randomBits(): u32 {
  randomState = randomState * MULTIPLIER + 1;
  return <u32>(randomState >> 32);
}

export function randomBelow(count: i32): i32 {
  return <i32>((<u64>randomBits() * <u64>count) >> 32);
}

export function recordOf(v: i32): usize {
  return <usize>(FIRST_ADDRESS + v * RECORD_BYTES);
}

export function timeOf(v: i32): i32 {
  return load<i32>(recordOf(v));
}

export function deficitOf(v: i32): i32 {
  return load<i32>(recordOf(v), 4);
}

export function setDeficit(v: i32, deficit: i32): void {
  store<i32>(recordOf(v), deficit, 4);
}

/** The number for `v` in a table of 32-bit integers. */
export function entry(table: usize, v: i32): i32 {
  return load<i32>(table + <usize>v * 4);
}

export function sumOfLanes(lanes: v128): i32 {
  const pairs = i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

/** The times of the neighbours in a block. */
function timesIn(block: usize): v128 {
  let times = v128.load32_zero(recordOf(load<i32>(block)));
  times = v128.load32_lane(recordOf(load<i32>(block, 4)), times, 1);
  times = v128.load32_lane(recordOf(load<i32>(block, 8)), times, 2);
  return v128.load32_lane(recordOf(load<i32>(block, 12)), times, 3);
}

/** What the offers of `v` charge for each of four deficits. */
export function stepPrices(v: i32, deficits: v128): v128 {
  const amounts = f32x4.convert_i32x4_s(deficits);
  let prices = f32x4.splat(0);
  for (let step = entry(firstSteps, v), end = entry(firstSteps, v + 1); step < end; step += STEP_BYTES) {
    const added = f32x4.add(v128.load32_splat(step, 4), f32x4.mul(v128.load32_splat(step, 8), amounts));
    prices = f32x4.add(prices, v128.and(added, i32x4.gt_s(deficits, v128.load32_splat(step))));
  }
  return prices;
}

/** The energy of `v` at each of four deficits. */
export function energies(v: i32, deficits: v128): v128 {
  const record = recordOf(v);
  const fixed = firstSteps ? stepPrices(v, deficits) : v128.load32_splat(record, 12);
  const linear = f32x4.mul(f32x4.splat((1 - fixedPart) * load<f32>(record, 8)), f32x4.convert_i32x4_s(deficits));
  const energy = f32x4.add(f32x4.mul(f32x4.splat(fixedPart), fixed), linear);
  return v128.and(energy, i32x4.gt_s(deficits, i32x4.splat(0)));
}

/** The energy of `v` where it is now. A vertex that is left out has none. */
export function energyOf(v: i32): f32 {
  return timeOf(v) < OUT ? f32x4.extract_lane(energies(v, i32x4.splat(deficitOf(v))), 0) : 0;
}

/** Gives `v` a time, and works out its deficit and the changes in its neighbours' deficits. */
export function put(v: i32, time: i32): void {
  const from = i32x4.splat(timeOf(v));
  const to = i32x4.splat(time);
  let received = i32x4.splat(0);
  for (let block = entry(firstBlocks, v), end = entry(firstBlocks, v + 1); block < end; block += BLOCK_BYTES) {
    const times = timesIn(block);
    const given = v128.load(block, 16);
    const lost = i32x4.sub(v128.and(given, i32x4.gt_s(times, from)), v128.and(given, i32x4.gt_s(times, to)));
    received = i32x4.add(received, v128.and(v128.load(block, 32), i32x4.gt_s(to, times)));
    addToDeficit(load<i32>(block), i32x4.extract_lane(lost, 0));
    addToDeficit(load<i32>(block, 4), i32x4.extract_lane(lost, 1));
    addToDeficit(load<i32>(block, 8), i32x4.extract_lane(lost, 2));
    addToDeficit(load<i32>(block, 12), i32x4.extract_lane(lost, 3));
  }
  store<i32>(recordOf(v), time);
  setDeficit(v, entry(thresholds, v) - sumOfLanes(received));
}

function addToDeficit(v: i32, amount: i32): void {
  setDeficit(v, deficitOf(v) + amount);
}

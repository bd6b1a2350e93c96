// AssemblyScript, with WebAssembly's SIMD instructions: the heat-bath move, which draws one vertex's time anew.
// A place is a time that the vertex could take. Its energy is the vertex's own, and the losses of the neighbours that
// would not come after it. A neighbour's loss is how much its energy rises without the vertex's help.
import { BLOCK_BYTES, NOISE_ADDRESS, NOISE_LENGTH, OUT } from "./layout.js";
import {
  energies,
  energyOf,
  entry,
  firstBlocks,
  firstSteps,
  fixedPart,
  lastRound,
  put,
  randomBelow,
  randomBits,
  recordOf,
  scratch,
  spend,
  stepPrices,
  thresholds,
  timeOf,
} from "./state.js";

/** Up to this many blocks of neighbours, comparing all pairs of them is as fast as dealing them into buckets. */
const MAX_COMPARED_BLOCKS: i32 = 6;

/** For each block of neighbours, `scratch` has a vector of their times and one of their losses. */
const NOTE_BYTES: usize = 32;

// The draw so far: for each lane, the least score and the place that has it. And where its noise goes on.
let bestScores: v128 = f32x4.splat(0);
let bestPlaces: v128 = i32x4.splat(0);
let noise: usize = 0;

/**
 * Draws the time of `v` by Boltzmann weight, or leaves it out at the price `absence`. The Gumbel-max trick needs no
 * exponentials for that: the place with the least energy wins, after noise in proportion to the temperature.
 */
export function move(v: i32, temperature: f32, absence: f32): void {
  const here = timeOf(v);
  const first = <usize>entry(firstBlocks, v);
  const blocks = <i32>((<usize>entry(firstBlocks, v + 1) - first) / BLOCK_BYTES);
  const notesEnd = scratch + <usize>blocks * NOTE_BYTES;
  const heat = f32x4.splat(temperature);
  const isByGaps = lastRound < 0 && blocks <= MAX_COMPARED_BLOCKS;

  const losses = noteNeighbours(first, notesEnd, here);
  // Two places come first: to be left out, and in an order either the front or the present time, which a grid misses.
  let second: f32 = Infinity;
  if (isByGaps) second = f32x4.extract_lane(energies(v, i32x4.splat(entry(thresholds, v))), 0);
  else if (lastRound < 0 && here < OUT) second = f32x4.extract_lane(losses, 1) + energyOf(v);
  noise = <usize>(randomBits() >> 16) * 4;
  bestScores = scores(f32x4(f32x4.extract_lane(losses, 0) + absence, second, Infinity, Infinity), heat);
  bestPlaces = i32x4(OUT, isByGaps ? 0 : here, OUT, OUT);
  if (isByGaps) tryGaps(v, first, notesEnd, heat);
  else tryGrid(v, first, notesEnd, heat);
  spend(24 + blocks * (isByGaps ? 12 + 4 * blocks : 40));

  const place = winner();
  if (!isByGaps || place === OUT) {
    if (place !== here) put(v, place);
    return;
  }
  const width = nextTime(place, notesEnd) - place;
  if (width === 0) return;
  const time = place + randomBelow(width);
  if (<u32>(here - place) < <u32>width) store<i32>(recordOf(v), time);
  else put(v, time);
}

/** Notes the neighbours' times and losses. Returns the sum of all losses, and then of those not later than `here`. */
function noteNeighbours(first: usize, notesEnd: usize, here: i32): v128 {
  const zero = i32x4.splat(0);
  const fixedParts = f32x4.splat(fixedPart);
  const linearParts = f32x4.splat(1 - fixedPart);
  let ofAll = zero;
  let ofEarlier = zero;
  for (let block = first, note = scratch; note < notesEnd; block += BLOCK_BYTES, note += NOTE_BYTES) {
    // Four records are transposed into a vector for each field.
    const a = v128.load(recordOf(load<i32>(block)));
    const b = v128.load(recordOf(load<i32>(block, 4)));
    const c = v128.load(recordOf(load<i32>(block, 8)));
    const d = v128.load(recordOf(load<i32>(block, 12)));
    const lowAb = v128.shuffle<i32>(a, b, 0, 4, 1, 5);
    const lowCd = v128.shuffle<i32>(c, d, 0, 4, 1, 5);
    const highAb = v128.shuffle<i32>(a, b, 2, 6, 3, 7);
    const highCd = v128.shuffle<i32>(c, d, 2, 6, 3, 7);
    const times = v128.shuffle<i64>(lowAb, lowCd, 0, 2);
    const deficits = v128.shuffle<i64>(lowAb, lowCd, 1, 3);
    const rates = v128.shuffle<i64>(highAb, highCd, 0, 2);
    const prices = v128.shuffle<i64>(highAb, highCd, 1, 3);

    const given = v128.load(block, 16);
    const isLater = i32x4.gt_s(times, i32x4.splat(here));
    const unhelped = i32x4.add(deficits, v128.and(given, isLater));
    const isDecisive = v128.andnot(i32x4.gt_s(unhelped, zero), i32x4.gt_s(unhelped, given));
    const fixed = firstSteps ? stepLosses(block, unhelped, note) : v128.and(prices, isDecisive);
    const linear = f32x4.mul(rates, f32x4.convert_i32x4_s(i32x4.min_s(i32x4.max_s(unhelped, zero), given)));
    const blended = f32x4.add(f32x4.mul(fixedParts, fixed), f32x4.mul(linearParts, linear));
    const losses = v128.and(blended, i32x4.gt_s(i32x4.splat(OUT), times));
    v128.store(note, times);
    v128.store(note, losses, 16);
    ofAll = f32x4.add(ofAll, losses);
    ofEarlier = f32x4.add(ofEarlier, v128.andnot(losses, isLater));
  }
  const halves = f32x4.add(
    v128.shuffle<i32>(ofAll, ofEarlier, 0, 4, 1, 5),
    v128.shuffle<i32>(ofAll, ofEarlier, 2, 6, 3, 7),
  );
  return f32x4.add(halves, v128.shuffle<i64>(halves, halves, 1, 0));
}

/** How much more the offers of a block's neighbours charge without the moving vertex's help. `room` holds a vector. */
function stepLosses(block: usize, unhelped: v128, room: usize): v128 {
  v128.store(room, i32x4.max_s(unhelped, i32x4.splat(0)));
  for (let at: usize = 0; at < 16; at += 4) {
    const deficit = load<i32>(room + at);
    if (deficit === 0) continue;
    const prices = stepPrices(load<i32>(block + at), i32x4(deficit, deficit - load<i32>(block + at, 16), 0, 0));
    store<f32>(room + at, f32x4.extract_lane(prices, 0) - f32x4.extract_lane(prices, 1));
  }
  spend(45);
  return v128.load(room);
}

/** Tries the place just after each neighbour. Comparing every pair needs no sorting, and so no branches. */
function tryGaps(v: i32, first: usize, notesEnd: usize, heat: v128): void {
  for (let own = scratch; own < notesEnd; own += NOTE_BYTES) {
    const places = i32x4.add(v128.load(own), i32x4.splat(1));
    let losses = f32x4.splat(0);
    let deficits = i32x4.splat(entry(thresholds, v));
    for (let block = first, note = scratch; note < notesEnd; block += BLOCK_BYTES, note += NOTE_BYTES) {
      const a = i32x4.gt_s(places, v128.load32_splat(note));
      const b = i32x4.gt_s(places, v128.load32_splat(note, 4));
      const c = i32x4.gt_s(places, v128.load32_splat(note, 8));
      const d = i32x4.gt_s(places, v128.load32_splat(note, 12));
      losses = f32x4.add(losses, f32x4.add(masked(a, note + 16), masked(b, note + 20)));
      losses = f32x4.add(losses, f32x4.add(masked(c, note + 24), masked(d, note + 28)));
      deficits = i32x4.sub(deficits, i32x4.add(masked(a, block + 32), masked(b, block + 36)));
      deficits = i32x4.sub(deficits, i32x4.add(masked(c, block + 40), masked(d, block + 44)));
    }
    consider(places, f32x4.add(losses, energies(v, deficits)), heat, OUT);
  }
}

/** The number at an address in each lane of the mask. */
function masked(mask: v128, address: usize): v128 {
  return v128.and(mask, v128.load32_splat(address));
}

/**
 * Tries evenly spaced places, by dealing the neighbours into the buckets between them. Under a deadline the places are
 * the rounds. In an order they are a grid at a random offset, with two to four for each neighbour.
 */
function tryGrid(v: i32, first: usize, notesEnd: usize, heat: v128): void {
  const isOrder = lastRound < 0;
  const shift = isOrder ? max(clz(<i32>((notesEnd - scratch) / 8) - 1) - 3, 1) : 0;
  const offsets = i32x4.splat(isOrder ? randomBelow(1 << shift) : 0);
  const count = isOrder ? (OUT >> shift) + 1 : lastRound + 1;
  // For each place: the losses that start there, and the weight that starts to arrive there.
  const bytes = <usize>count * 4;
  const starting = notesEnd;
  const arriving = starting + bytes + 32;
  for (let at: usize = 0; at < bytes + 8; at += 16) {
    v128.store(starting + at, i32x4.splat(0));
    v128.store(arriving + at, i32x4.splat(0));
  }
  // A neighbour in the vertex's own round already loses its help. In an order, no neighbour is meant to share a place.
  const startingFrom = starting + (isOrder ? 4 : 0);
  for (let block = first, note = scratch; note < notesEnd; block += BLOCK_BYTES, note += NOTE_BYTES) {
    const buckets = i32x4.shr_u(i32x4.add(v128.load(note), offsets), shift);
    const at = i32x4.shl(i32x4.min_s(buckets, i32x4.splat(count)), 2);
    deal(i32x4.extract_lane(at, 0), startingFrom, arriving, note, block);
    deal(i32x4.extract_lane(at, 1), startingFrom, arriving, note + 4, block + 4);
    deal(i32x4.extract_lane(at, 2), startingFrom, arriving, note + 8, block + 8);
    deal(i32x4.extract_lane(at, 3), startingFrom, arriving, note + 12, block + 12);
  }
  const zero = i32x4.splat(0);
  let places = i32x4.sub(i32x4.shl(i32x4(0, 1, 2, 3), shift), offsets);
  const ofRepeats = f32x4.splat(isOrder ? Infinity : 0);
  let losses = zero;
  let deficits = i32x4.splat(entry(thresholds, v));
  for (let at: usize = 0; at < bytes; at += 16) {
    // Prefix sums, which go on from the last lane of the vector before.
    let more = v128.load(starting + at);
    more = f32x4.add(more, v128.shuffle<i32>(zero, more, 3, 4, 5, 6));
    losses = f32x4.add(lastLane(losses), f32x4.add(more, v128.shuffle<i64>(zero, more, 0, 2)));
    more = v128.load(arriving + at);
    more = i32x4.add(more, v128.shuffle<i32>(zero, more, 3, 4, 5, 6));
    deficits = i32x4.sub(lastLane(deficits), i32x4.add(more, v128.shuffle<i64>(zero, more, 0, 2)));
    // In an order a gap counts once however wide it is, or the narrow gaps of long cascades would seldom be drawn.
    const isEmpty = i32x4.eq(v128.or(v128.load(starting + at), v128.load(arriving + at)), zero);
    const barred = v128.and(ofRepeats, v128.and(isEmpty, i32x4.gt_s(places, zero)));
    consider(places, f32x4.add(f32x4.add(losses, barred), energies(v, deficits)), heat, isOrder ? OUT : count);
    places = i32x4.add(places, i32x4.splat(4 << shift));
  }
  if (!isOrder) spend(2 * count - <i32>((notesEnd - scratch) / 4) * 3);
}

function deal(bucket: usize, starting: usize, arriving: usize, note: usize, block: usize): void {
  store<f32>(starting + bucket, load<f32>(starting + bucket) + load<f32>(note, 16));
  store<i32>(arriving + bucket, load<i32>(arriving + bucket, 4) + load<i32>(block, 32), 4);
}

function lastLane(lanes: v128): v128 {
  return v128.shuffle<i32>(lanes, lanes, 3, 3, 3, 3);
}

/** Four energies, less the next four draws of noise. */
function scores(energy: v128, heat: v128): v128 {
  noise += 16;
  return f32x4.sub(energy, f32x4.mul(heat, v128.load(noise & (4 * NOISE_LENGTH - 1), NOISE_ADDRESS)));
}

/** Enters those of four places that are below `limit` in the draw. */
function consider(places: v128, energy: v128, heat: v128, limit: i32): void {
  const own = scores(energy, heat);
  const wins = v128.and(f32x4.lt(own, bestScores), i32x4.gt_s(i32x4.splat(limit), places));
  bestScores = v128.bitselect(own, bestScores, wins);
  bestPlaces = v128.bitselect(places, bestPlaces, wins);
}

function winner(): i32 {
  let least = f32x4.pmin(bestScores, v128.shuffle<i32>(bestScores, bestScores, 2, 3, 0, 1));
  least = f32x4.pmin(least, v128.shuffle<i32>(least, least, 1, 0, 3, 2));
  return max(0, leastOfLanes(v128.bitselect(bestPlaces, i32x4.splat(OUT), f32x4.eq(bestScores, least))));
}

/** The time of the first neighbour that is not before `place`, where the gap ends. */
function nextTime(place: i32, notesEnd: usize): i32 {
  let next = i32x4.splat(OUT);
  for (let note = scratch; note < notesEnd; note += NOTE_BYTES) {
    const times = v128.load(note);
    next = i32x4.min_u(next, v128.or(times, i32x4.gt_s(i32x4.splat(place), times)));
  }
  return leastOfLanes(next);
}

function leastOfLanes(lanes: v128): i32 {
  const pairs = i32x4.min_s(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_s(pairs, v128.shuffle<i32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

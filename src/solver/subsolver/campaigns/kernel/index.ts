// AssemblyScript: the cascades of eight scenarios at once, in the lanes of two vectors. `lane-blocks.ts` fills the memory.
//
// A vertex has a row of 64 bytes in each block: eight slacks, and then eight times. A slack is the payment, plus the weight
// from vertices with smaller times, less the threshold. An inactive vertex has the time NEVER, and a negative slack.

const NEVER: i32 = i32.MAX_VALUE;
const ROW: u32 = 64;
/** A journal entry has a row as it was, and then its address, its vertex and the clock. */
const ENTRY: u32 = 80;

let size: u32 = 0;
/** Where the arrays start. Arcs are pairs of a vertex and a weight, and `kept` has a bit for each lane whose payments hold. */
let outStart: u32 = 0;
let outArcs: u32 = 0;
let inStart: u32 = 0;
let inArcs: u32 = 0;
let reward: u32 = 0;
let kept: u32 = 0;
let rows: u32 = 0;
/** For each vertex: in how many scenarios it is active, the last call that saved its row, and whether it is queued or dropped. */
let timesActive: u32 = 0;
let savedIn: u32 = 0;
let isQueued: u32 = 0;
let isDropped: u32 = 0;
/** A ring of vertices to look at, and the vertices that a retraction has dropped. */
let queue: u32 = 0;
let dropped: u32 = 0;
let journal: u32 = 0;

let top: u32 = 0;
let head: u32 = 0;
let tail: u32 = 0;
let ring: u32 = 0;
let call: i32 = 0;
let clock: i32 = 0;
let reached: f64 = 0;
let steps: i32 = 0;

export function heapBase(): u32 {
  return u32(__heap_base);
}

/** `table` holds the addresses of the arrays, in the order in which they are declared. `queue` has `ringSize` places, a power of 2. */
export function layOut(vertices: u32, ringSize: u32, table: u32): void {
  size = vertices;
  ring = ringSize - 1;
  outStart = load<u32>(table, 0);
  outArcs = load<u32>(table, 4);
  inStart = load<u32>(table, 8);
  inArcs = load<u32>(table, 12);
  reward = load<u32>(table, 16);
  kept = load<u32>(table, 20);
  rows = load<u32>(table, 24);
  timesActive = load<u32>(table, 28);
  savedIn = load<u32>(table, 32);
  isQueued = load<u32>(table, 36);
  isDropped = load<u32>(table, 40);
  queue = load<u32>(table, 44);
  dropped = load<u32>(table, 48);
  journal = load<u32>(table, 52);
  top = journal;
}

/** The reward in all scenarios together. */
export function reachedReward(): f64 {
  return reached;
}

/** The arcs visited since the last call. */
export function takeSteps(): i32 {
  const taken = steps;
  steps = 0;
  return taken;
}

export function time(): i32 {
  return clock;
}

/** The bytes that the journal holds. */
export function mark(): u32 {
  return top - journal;
}

export function commit(): void {
  top = journal;
}

export function undo(to: u32): void {
  for (; top > journal + to; steps += 2) {
    top -= ENTRY;
    const row = load<u32>(top, 64);
    const gain = inactiveLanes(row) - inactiveLanes(top);
    if (gain !== 0) credit(load<u32>(top, 68), gain);
    copyRow(row, top);
    clock = load<i32>(top, 72);
  }
}

/** Deactivates every vertex of a block, and keeps the payments. `advanceAll` must follow for every block. */
export function clear(block: u32): void {
  const first = rows + block * size * ROW;
  for (let u: u32 = 0; u < size; u++) {
    const row = first + u * ROW;
    const time0 = v128.load(row, 32);
    const time1 = v128.load(row, 48);
    if (inactiveLanes(row) === 8) continue;
    const end = outArcs + 8 * load<u32>(outStart + 4 * u, 4);
    for (let arc = outArcs + 8 * load<u32>(outStart + 4 * u); arc < end; arc += 8) {
      const other = first + load<u32>(arc) * ROW;
      const weight = v128.load_splat<i32>(arc, 4);
      addToSlack(
        other,
        i32x4.neg(weight),
        i32x4.lt_s(time0, v128.load(other, 32)),
        i32x4.lt_s(time1, v128.load(other, 48)),
      );
      steps++;
    }
  }
  for (let u: u32 = 0; u < size; u++) {
    const row = first + u * ROW;
    credit(u, inactiveLanes(row) - 8);
    v128.store(row, i32x4.splat(NEVER), 32);
    v128.store(row, i32x4.splat(NEVER), 48);
  }
  clock = 0;
}

/** Changes a payment in a block that is clear. */
export function grant(block: u32, v: u32, change: i32): void {
  const bits = i32x4.splat(load<u8>(kept + block * size + v));
  const lanes0 = i32x4.ne(v128.and(bits, i32x4(1, 2, 4, 8)), i32x4.splat(0));
  const lanes1 = i32x4.ne(v128.and(bits, i32x4(16, 32, 64, 128)), i32x4.splat(0));
  addToSlack(rows + (block * size + v) * ROW, i32x4.splat(change), lanes0, lanes1);
}

export function advanceAll(block: u32): void {
  begin();
  for (let v: u32 = 0; v < size; v++) push(v);
  advance(rows + block * size * ROW);
  commit();
}

/** Changes a payment, and follows the consequences. */
export function pay(block: u32, v: u32, change: i32): void {
  const first = rows + block * size * ROW;
  begin();
  save(first + v * ROW, v);
  grant(block, v, change);
  push(v);
  if (change < 0) retract(first);
  advance(first);
}

/** Makes room in the journal for every row of one block. */
function begin(): void {
  const needed = i32((u64(top) + u64(size) * ENTRY) >> 16) + 1 - memory.size();
  if (needed > 0 && memory.grow(needed + 16) < 0) unreachable();
  if (call === NEVER) {
    memory.fill(savedIn, 0, 4 * size);
    call = 0;
  }
  call++;
}

/** Deactivates the queued vertices where they lack support, and all that relied on them. It then queues those it dropped. */
function retract(first: u32): void {
  const never = i32x4.splat(NEVER);
  let count: u32 = 0;
  while (head !== tail) {
    const u = pop();
    const row = first + u * ROW;
    const time0 = v128.load(row, 32);
    const time1 = v128.load(row, 48);
    const lanes0 = v128.and(i32x4.ne(time0, never), i32x4.shr_s(v128.load(row), 31));
    const lanes1 = v128.and(i32x4.ne(time1, never), i32x4.shr_s(v128.load(row, 16), 31));
    if (!v128.any_true(v128.or(lanes0, lanes1))) continue;
    // In the other lanes it counts as never active, and so takes nothing from its neighbours.
    const from0 = v128.bitselect(time0, never, lanes0);
    const from1 = v128.bitselect(time1, never, lanes1);
    let end = outArcs + 8 * load<u32>(outStart + 4 * u, 4);
    let arc = outArcs + 8 * load<u32>(outStart + 4 * u);
    steps += 4 + ((end - arc) >> 2);
    for (; arc < end; arc += 8) {
      const v = load<u32>(arc);
      const other = first + v * ROW;
      const later0 = v128.load(other, 32);
      const later1 = v128.load(other, 48);
      const relies0 = i32x4.lt_s(from0, later0);
      const relies1 = i32x4.lt_s(from1, later1);
      if (!v128.any_true(v128.or(relies0, relies1))) continue;
      save(other, v);
      addToSlack(other, i32x4.neg(v128.load_splat<i32>(arc, 4)), relies0, relies1);
      const short0 = v128.and(i32x4.ne(later0, never), v128.load(other));
      const short1 = v128.and(i32x4.ne(later1, never), v128.load(other, 16));
      if (i32x4.bitmask(v128.or(short0, short1)) !== 0) push(v);
    }
    // Once it is inactive, the active neighbours that came after it count too.
    let slack0 = v128.load(row);
    let slack1 = v128.load(row, 16);
    end = inArcs + 8 * load<u32>(inStart + 4 * u, 4);
    for (arc = inArcs + 8 * load<u32>(inStart + 4 * u); arc < end; arc += 8) {
      const other = first + load<u32>(arc) * ROW;
      const weight = v128.load_splat<i32>(arc, 4);
      const theirs0 = v128.load(other, 32);
      const theirs1 = v128.load(other, 48);
      slack0 = i32x4.add(slack0, v128.and(weight, v128.and(i32x4.ge_s(theirs0, from0), i32x4.ne(theirs0, never))));
      slack1 = i32x4.add(slack1, v128.and(weight, v128.and(i32x4.ge_s(theirs1, from1), i32x4.ne(theirs1, never))));
    }
    v128.store(row, slack0);
    v128.store(row, slack1, 16);
    v128.store(row, v128.bitselect(never, time0, lanes0), 32);
    v128.store(row, v128.bitselect(never, time1, lanes1), 48);
    credit(u, -laneCount(lanes0, lanes1));
    if (load<u8>(isDropped + u) === 0) store<u32>(dropped + 4 * count++, u);
    store<u8>(isDropped + u, 1);
  }
  for (let i: u32 = 0; i < count; i++) {
    const u = load<u32>(dropped + 4 * i);
    store<u8>(isDropped + u, 0);
    push(u);
  }
}

/** Activates the queued vertices where they have their thresholds, and all that follows from them. */
function advance(first: u32): void {
  const never = i32x4.splat(NEVER);
  while (head !== tail) {
    const u = pop();
    const row = first + u * ROW;
    const lanes0 = v128.andnot(i32x4.eq(v128.load(row, 32), never), i32x4.shr_s(v128.load(row), 31));
    const lanes1 = v128.andnot(i32x4.eq(v128.load(row, 48), never), i32x4.shr_s(v128.load(row, 16), 31));
    steps++;
    if (!v128.any_true(v128.or(lanes0, lanes1))) continue;
    const now = i32x4.splat(++clock);
    v128.store(row, v128.bitselect(now, v128.load(row, 32), lanes0), 32);
    v128.store(row, v128.bitselect(now, v128.load(row, 48), lanes1), 48);
    credit(u, laneCount(lanes0, lanes1));
    const end = outArcs + 8 * load<u32>(outStart + 4 * u, 4);
    let arc = outArcs + 8 * load<u32>(outStart + 4 * u);
    steps += 3 + ((end - arc) >> 3);
    for (; arc < end; arc += 8) {
      const v = load<u32>(arc);
      const other = first + v * ROW;
      const gains0 = v128.and(lanes0, i32x4.eq(v128.load(other, 32), never));
      const gains1 = v128.and(lanes1, i32x4.eq(v128.load(other, 48), never));
      if (!v128.any_true(v128.or(gains0, gains1))) continue;
      save(other, v);
      addToSlack(other, v128.load_splat<i32>(arc, 4), gains0, gains1);
      const tipped = v128.or(v128.andnot(gains0, v128.load(other)), v128.andnot(gains1, v128.load(other, 16)));
      if (i32x4.bitmask(tipped) !== 0) push(v);
    }
  }
}

/** Writes a row to the journal, once in each call. */
function save(row: u32, v: u32): void {
  if (load<i32>(savedIn + 4 * v) === call) return;
  store<i32>(savedIn + 4 * v, call);
  copyRow(top, row);
  store<u32>(top, row, 64);
  store<u32>(top, v, 68);
  store<i32>(top, clock, 72);
  top += ENTRY;
}

function copyRow(to: u32, from: u32): void {
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
}

function addToSlack(row: u32, amount: v128, lanes0: v128, lanes1: v128): void {
  v128.store(row, i32x4.add(v128.load(row), v128.and(amount, lanes0)));
  v128.store(row, i32x4.add(v128.load(row, 16), v128.and(amount, lanes1)), 16);
}

function laneCount(lanes0: v128, lanes1: v128): i32 {
  return popcnt<i32>(i32x4.bitmask(lanes0) | (i32x4.bitmask(lanes1) << 4));
}

function inactiveLanes(row: u32): i32 {
  const never = i32x4.splat(NEVER);
  return laneCount(i32x4.eq(v128.load(row, 32), never), i32x4.eq(v128.load(row, 48), never));
}

function credit(v: u32, lanes: i32): void {
  store<i32>(timesActive + 4 * v, load<i32>(timesActive + 4 * v) + lanes);
  reached += f64(lanes) * load<f64>(reward + 8 * v);
}

function push(v: u32): void {
  if (load<u8>(isQueued + v) !== 0) return;
  store<u8>(isQueued + v, 1);
  store<u32>(queue + 4 * (tail++ & ring), v);
}

function pop(): u32 {
  const v = load<u32>(queue + 4 * (head++ & ring));
  store<u8>(isQueued + v, 0);
  return v;
}

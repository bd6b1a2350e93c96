// AssemblyScript: builds a walk's order anew by a greedy cascade, as in iterated greedy. A move changes one time, so it
// cannot bring a surplus to a deficit that lies many arcs away. A cascade can.
import { BLOCK_BYTES, OUT } from "./layout.js";
import {
  deficitOf,
  entry,
  firstBlocks,
  randomBits,
  recordOf,
  scratch,
  setDeficit,
  size,
  spend,
  thresholds,
  timeOf,
} from "./state.js";

// For each vertex: its deficit in the old order, and then for a seed its mean weight, and otherwise the weight that can
// still reach it. A queue of the vertices that have activated follows, and a binary heap of keys with their vertices.
let queue: usize = 0;
let heap: usize = 0;
let heapSize: i32 = 0;
let salt: u32 = 0;

/**
 * Runs the cascade from nothing. Where it stalls, a vertex is paid whose price is at most what it was in the old order.
 * The first inactive vertex of the old order is always such a one, so all activate and the price cannot rise.
 * A seed goes first if it lacks much for its cost, and an incentive if it has little to gain by waiting.
 */
export function reorder(isSeeding: bool): void {
  queue = scratch + <usize>size * 8;
  heap = queue + <usize>(size + 1) * 4;
  heapSize = 0;
  salt = randomBits();
  let end = 0;
  for (let v = 0; v < size; v++) {
    const paid = deficitOf(v);
    const threshold = entry(thresholds, v);
    store<i32>(recordOf(v), OUT);
    setDeficit(v, threshold);
    store<i32>(noteOf(v), paid);
    if (threshold <= 0) store<i32>(queue + <usize>(4 * end++), v);
    else if (paid > 0) {
      noteWeight(v, isSeeding);
      if (isSeeding || threshold <= paid) push(v, keyOf(v, isSeeding));
    }
  }
  const spacing = OUT / (size + 1);
  for (let head = 0; head < size; head++) {
    const u = head < end ? entry(queue, head) : nextPaid(isSeeding);
    end = max(end, head + 1);
    store<i32>(recordOf(u), (head + 1) * spacing);
    for (let block = entry(firstBlocks, u), last = entry(firstBlocks, u + 1); block < last; block += BLOCK_BYTES) {
      for (let at = block; at < block + 16; at += 4) {
        const v = load<i32>(at);
        const given = load<i32>(at, 16) & -i32(timeOf(v) === OUT);
        const deficit = deficitOf(v) - given;
        setDeficit(v, deficit);
        // The vertex stays in the queue just if its deficit has now fallen to 0 or below.
        store<i32>(queue + <usize>end * 4, v);
        end += i32(<u32>-deficit < <u32>given);
        if (isSeeding || given === 0 || deficit <= 0) continue;
        store<i32>(noteOf(v), load<i32>(noteOf(v), 4) - given, 4);
        if (deficit <= load<i32>(noteOf(v))) push(v, keyOf(v, false));
      }
    }
  }
  spend(20 * size + (entry(firstBlocks, size) - entry(firstBlocks, 0)) / 4);
}

function noteOf(v: i32): usize {
  return scratch + <usize>v * 8;
}

function noteWeight(v: i32, isSeeding: bool): void {
  let weight = 0;
  let arcs = 0;
  for (let block = entry(firstBlocks, v), last = entry(firstBlocks, v + 1); block < last; block += BLOCK_BYTES) {
    for (let at = block; at < block + 16; at += 4) {
      weight += load<i32>(at, 32);
      arcs += i32(load<i32>(at, 32) > 0);
    }
  }
  store<i32>(noteOf(v), isSeeding ? max(1, weight / max(1, arcs)) : weight, 4);
}

/** The least key is paid first. It is a float that is not negative, so its bits compare as it does. */
function keyOf(v: i32, isSeeding: bool): u32 {
  const hash = (<u32>v ^ salt) * 0x9e3779b1;
  const jitter = <f32>(((hash ^ (hash >> 15)) * 0x85ebca6b) >> 8) / <f32>(1 << 24);
  const weight = load<i32>(noteOf(v), 4);
  if (isSeeding) return reinterpret<u32>(load<f32>(recordOf(v), 12) / (<f32>deficitOf(v) / <f32>weight + jitter));
  return reinterpret<u32>(load<f32>(recordOf(v), 8) * <f32>min(deficitOf(v), weight) * (0.5 + jitter));
}

/** A seed's key rises as its neighbours activate, which is put right only when it comes to the top. */
function nextPaid(isSeeding: bool): i32 {
  let top = pop();
  for (; timeOf(<i32>top) < OUT || keyOf(<i32>top, isSeeding) > <u32>(top >> 32); top = pop()) {
    if (timeOf(<i32>top) === OUT) push(<i32>top, keyOf(<i32>top, isSeeding));
  }
  return <i32>top;
}

function itemAt(place: i32): u64 {
  return load<u64>(heap + <usize>place * 8);
}

function push(v: i32, key: u32): void {
  siftUp(heapSize++, ((<u64>key) << 32) | <u64>v);
  spend(60);
}

function siftUp(from: i32, item: u64): void {
  let place = from;
  for (; place > 0 && itemAt((place - 1) >> 1) > item; place = (place - 1) >> 1) {
    store<u64>(heap + <usize>place * 8, itemAt((place - 1) >> 1));
  }
  store<u64>(heap + <usize>place * 8, item);
}

/** The hole sinks to a leaf, and the last item rises from there, which takes no branch that is hard to predict. */
function pop(): u64 {
  const top = itemAt(0);
  const last = itemAt(--heapSize);
  let place = 0;
  for (let child = 1; child < heapSize; child = 2 * place + 1) {
    child += i32(itemAt(child + 1) < itemAt(child));
    store<u64>(heap + <usize>place * 8, itemAt(child));
    place = child;
  }
  siftUp(place, last);
  return top;
}

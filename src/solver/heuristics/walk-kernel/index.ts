// The exports of the walk's kernel, in AssemblyScript. `../walk.ts` is their other side.
import { BLOCK_BYTES, LANES, OUT } from "./layout.js";
import { move } from "./move.js";
import { energyOf, entry, firstBlocks, put, randomBelow, size, spend, timeOf } from "./state.js";

export { reorder } from "./reorder.js";
export { attach, prepare, takeTicks } from "./state.js";

/**
 * Moves each vertex from `from` up to `to`, and returns how many more are in than before. Leaving a vertex out costs
 * `absence`, less `stiffness` for each vertex that has come in since the call.
 */
export function sweep(from: i32, to: i32, temperature: f32, absence: f32, stiffness: f32): i32 {
  let entered = 0;
  for (let v = from; v < to; v++) {
    const wasIn = timeOf(v) < OUT;
    move(v, temperature, absence - stiffness * <f32>entered);
    entered += i32(timeOf(v) < OUT) - i32(wasIn);
  }
  return entered;
}

/** Works out every deficit from the times. */
export function recount(): void {
  for (let v = 0; v < size; v++) put(v, timeOf(v));
  spend(5 * size + (entry(firstBlocks, size) - entry(firstBlocks, 0)) / 6);
}

export function energy(): f64 {
  let total: f64 = 0;
  for (let v = 0; v < size; v++) total += energyOf(v);
  spend(3 * size);
  return total;
}

/**
 * Anneals the `wanted` vertices nearest to `centre` while all others keep their times, and undoes that if the energy
 * has risen. Each sweep multiplies the temperature by `cooling`. `region` has room for a number and a time for each
 * vertex, and `listed` a byte, which is 0 before and after.
 */
export function reheat(
  centre: i32,
  wanted: i32,
  hot: f32,
  cooling: f32,
  sweeps: i32,
  region: usize,
  listed: usize,
): void {
  // Breadth-first search lists the vertices that move, and after them their other neighbours.
  let count = 1;
  store<i32>(region, centre);
  store<u8>(listed + centre, 1);
  for (let i = 0; i < min(count, wanted); i++) {
    const v = entry(region, 2 * i);
    store<i32>(region + i * 8, timeOf(v), 4);
    const first = entry(firstBlocks, v);
    const slots = ((entry(firstBlocks, v + 1) - first) / BLOCK_BYTES) * LANES;
    for (let k = 0, slot = randomBelow(slots); k < slots; k++, slot = slot + 1 < slots ? slot + 1 : 0) {
      const u = entry(first + (slot / LANES) * BLOCK_BYTES, slot % LANES);
      if (u >= size || load<u8>(listed + u)) continue;
      store<i32>(region + count++ * 8, u);
      store<u8>(listed + u, 1);
    }
    spend(8 * slots);
  }
  const moving = min(count, wanted);
  const before = energyOfRegion(region, count);
  for (let sweep = 0, temperature = hot; sweep < sweeps; sweep++, temperature *= cooling) {
    for (let i = 0; i < moving; i++) move(entry(region, 2 * i), temperature, Infinity);
  }
  for (let i = 0; i < count; i++) store<u8>(listed + entry(region, 2 * i), 0);
  if (energyOfRegion(region, count) <= before) return;
  for (let i = 0; i < moving; i++) put(entry(region, 2 * i), entry(region, 2 * i + 1));
}

function energyOfRegion(region: usize, count: i32): f64 {
  let total: f64 = 0;
  for (let i = 0; i < count; i++) total += energyOf(entry(region, 2 * i));
  return total;
}

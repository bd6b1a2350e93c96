// AssemblyScript, with WebAssembly's SIMD instructions. `scripts/build-kernel.js` compiles it.
import { LIST_LENGTH, SPARE, Spread } from "../tree.js";

/** The vertices of a block have one bit each in a 64-bit mask. */
const BLOCK: i32 = 64;

/** The ticks of a call, and of one block of one row. */
const CALL_TICKS: i32 = 64;
const ROW_TICKS: i32 = 3;

/**
 * Cascades on vectors. A state has each vertex's deficit in a lane of 8 or 16 bits, and 0 for an active one. To activate
 * a vertex is to subtract its dense row with saturation, and a comparison with 0 gives the newly active as a bit mask.
 * States are copied, never undone. A ceiling is held as the largest deficit that may be paid for.
 */
export class VectorSpread implements Spread {
  ticks: f64 = 0;
  /** Each row of `reach` adds 2 to the power `shift` to the price, up to the row `lastStep`. */
  shift: i32 = 0;
  lastStep: i32 = 0;
  private quota: i32 = 0;
  /** The bytes of a row: one lane for each vertex, in whole blocks. */
  readonly stride: usize;
  /**
   * For each vertex, a row of the weights that it gives, with its own lane full. A second copy of the rows follows,
   * without the own lanes.
   */
  readonly rows: usize;
  /** For each number of steps of price, a row of the largest deficits that this price pays for. */
  readonly reach: usize;
  /** Where each vertex's entries start. An entry is a deficit's price, and the largest deficit that costs less. */
  readonly firstEntry: usize;
  readonly prices: usize;
  readonly cheaper: usize;
  /** For each depth: the deficits, the ceilings, the kept ceilings, a mask for each block, and the count. */
  readonly states: usize;
  /** The distance in bytes from a row to its copy without the own lane. */
  private readonly bare: usize;
  private readonly list: Int32Array = new Int32Array(LIST_LENGTH + SPARE);
  private readonly stateBytes: usize;
  private readonly blocks: i32;
  private readonly queue: usize;

  constructor(
    size: i32,
    private readonly wide: bool,
    entries: i32,
    maxSteps: i32,
  ) {
    const blocks = (size + BLOCK - 1) / BLOCK;
    const stride = blocks * BLOCK * (wide ? 2 : 1);
    const stateBytes = 3 * stride + 64;
    this.blocks = blocks;
    this.stride = stride;
    this.stateBytes = stateBytes;
    this.rows = allocate(2 * size * stride);
    this.bare = size * stride;
    this.reach = allocate((maxSteps + 1) * stride);
    this.firstEntry = allocate(4 * size);
    this.prices = allocate(4 * entries);
    this.cheaper = allocate(2 * entries);
    this.states = allocate((size + 2) * stateBytes);
    this.queue = allocate(4 * (size + SPARE));
  }

  /**
   * Starts a search. Call it once the deficits at depth 0 are written. They must be closed under the cascade, and full
   * in the lanes beyond the last vertex.
   */
  reset(quota: i32): void {
    const state = this.states;
    let count = 0;
    for (let block = 0; block < this.blocks; block++) {
      let mask: u64 = 0;
      for (let i = 0; i < BLOCK; i++) if (this.lane(state, BLOCK * block + i) === 0) mask |= (1 as u64) << i;
      store<u64>(this.masksOf(state) + 8 * block, mask);
      count += popcnt(mask) as i32;
    }
    store<i32>(this.masksOf(state), count, 32);
    memory.fill(state + this.stride, 0xff, this.stride);
    this.quota = quota;
  }

  @inline gather(depth: i32, low: i32, high: i32, first: i32, list: Int32Array): i32 {
    if (first > 0) return 0;
    this.ticks += CALL_TICKS >> 1;
    return this.wide ? this.gatherIn<u16>(depth, low, high, list) : this.gatherIn<u8>(depth, low, high, list);
  }

  @inline price(depth: i32, v: i32): i32 {
    return load<i32>(this.prices + 4 * this.entryOf(depth, v));
  }

  @inline isOpen(depth: i32, v: i32): bool {
    const state = this.stateAt(depth);
    return this.lane(state, v) <= this.lane(state + this.stride, v);
  }

  @inline isActive(depth: i32, v: i32): bool {
    return this.lane(this.stateAt(depth), v) === 0;
  }

  @inline enter(depth: i32, list: Int32Array, from: i32, to: i32, goal: i32): bool {
    return this.wide ? this.cascade<u16>(depth, list, from, to, goal) : this.cascade<u8>(depth, list, from, to, goal);
  }

  @inline lastPayment(depth: i32, low: i32, high: i32): i32 {
    return this.wide ? this.lastPaymentIn<u16>(depth, low, high) : this.lastPaymentIn<u8>(depth, low, high);
  }

  @inline inherit(depth: i32, withKept: bool): void {
    const stride = this.stride;
    const own = this.stateAt(depth) + stride;
    const next = own + this.stateBytes;
    const other = withKept ? own + stride : own;
    for (let at: usize = 0; at < stride; at += 16) {
      v128.store(next + at, this.least(v128.load(own + at), v128.load(other + at)));
    }
  }

  keep(depth: i32): void {
    const state = this.stateAt(depth);
    memory.copy(state + 2 * this.stride, state + this.stateBytes + this.stride, this.stride);
  }

  @inline bar(depth: i32, v: i32): void {
    const ceilings = this.stateAt(depth) + this.stride;
    const ceiling = min(this.lane(ceilings, v), load<u16>(this.cheaper + 2 * this.entryOf(depth, v)) as i32);
    if (this.wide) store<u16>(ceilings + 2 * v, ceiling);
    else store<u8>(ceilings + v, ceiling);
  }

  @inline barActivated(depth: i32, price: i32): void {
    const state = this.stateAt(depth);
    const ceilings = state + this.stride;
    const next = state + this.stateBytes;
    const cheaper = this.reachOf(price - 1);
    const zero = i8x16.splat(0);
    for (let at: usize = 0; at < this.stride; at += 16) {
      const deficits = v128.load(next + at);
      const inactive = this.wide ? i16x8.ne(deficits, zero) : i8x16.ne(deficits, zero);
      v128.store(ceilings + at, this.least(v128.load(ceilings + at), v128.or(v128.load(cheaper + at), inactive)));
    }
  }

  /**
   * Only a vertex that activates another can add more than one to the count. Such vertices are tried together, and then
   * one by one.
   */
  private lastPaymentIn<Lane>(depth: i32, low: i32, high: i32): i32 {
    const list = this.list;
    let count = this.gatherIn<Lane>(depth, low, high, list);
    this.ticks += CALL_TICKS + ROW_TICKS * count * ((this.stride >> 6) as i32);
    if (this.quota - load<i32>(this.masksOf(this.stateAt(depth)), 32) > 1)
      count = this.keepTriggers<Lane>(depth, count);
    if (count === 0 || !this.cascade<Lane>(depth, list, 0, count, -1)) return -1;
    for (let i = 0; i < count; i++) {
      if (this.cascade<Lane>(depth, list, i, i + 1, -1) && this.price(depth, list[i]) <= high) return list[i];
    }
    return -1;
  }

  /** Keeps the listed vertices whose row covers some deficit, and counts them. */
  @inline private keepTriggers<Lane>(depth: i32, count: i32): i32 {
    const list = this.list;
    const stride = this.stride;
    const state = this.stateAt(depth);
    const rows = this.rows + this.bare;
    // After subtracting 1, an active vertex's lane wraps round to full, which no weight exceeds.
    const one = v128.splat<Lane>(1);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const v = list[i];
      const row = rows + (v as usize) * stride;
      let excess = i8x16.splat(0);
      for (let at: usize = 0; at < stride; at += 64) {
        const a = v128.sub_sat<Lane>(v128.load(row + at), v128.sub<Lane>(v128.load(state + at), one));
        const b = v128.sub_sat<Lane>(v128.load(row + at, 16), v128.sub<Lane>(v128.load(state + at, 16), one));
        const c = v128.sub_sat<Lane>(v128.load(row + at, 32), v128.sub<Lane>(v128.load(state + at, 32), one));
        const d = v128.sub_sat<Lane>(v128.load(row + at, 48), v128.sub<Lane>(v128.load(state + at, 48), one));
        excess = v128.or(excess, v128.or(v128.or(a, b), v128.or(c, d)));
      }
      list[kept] = v;
      kept += v128.any_true(excess) as i32;
    }
    return kept;
  }

  /**
   * Runs a cascade round by round, with each block's deficits held in registers while the round's rows are subtracted.
   */
  private cascade<Lane>(depth: i32, list: Int32Array, from: i32, to: i32, goal: i32): bool {
    const queue = this.queue;
    const stride = this.stride;
    const rows = this.rows;
    const blocks = this.blocks;
    let source = this.stateAt(depth);
    const state = source + this.stateBytes;
    const masks = state + 3 * stride;
    v128.store(masks, v128.load(source + 3 * stride));
    v128.store(masks, v128.load(source + 3 * stride, 16), 16);
    let end = queue;
    for (let i = from; i < to; i++, end += 4) {
      const v = list[i];
      store<i32>(end, v);
      const mask = masks + 8 * (v >> 6);
      store<u64>(mask, load<u64>(mask) | ((1 as u64) << v));
    }
    const before = load<i32>(source + 3 * stride, 32);
    const enough = queue + 4 * (this.quota - before);
    let head = queue;
    let isReached = end >= enough;
    while (head < end && !isReached) {
      const roundEnd = end;
      for (let block = 0; block < blocks; block++) {
        const offset = block * BLOCK * sizeof<Lane>();
        let zeros = this.subtract<Lane>(source + offset, state + offset, rows + offset, head, roundEnd);
        if (sizeof<Lane>() === 2) {
          zeros |=
            this.subtract<Lane>(source + offset + 64, state + offset + 64, rows + offset + 64, head, roundEnd) << 32;
        }
        end = this.append(end, BLOCK * block, zeros & ~load<u64>(masks + 8 * block));
        store<u64>(masks + 8 * block, zeros);
      }
      head = roundEnd;
      source = state;
      isReached = end >= enough || (goal >= 0 && load<Lane>(state + goal * sizeof<Lane>()) === 0);
    }
    store<i32>(masks, before + (((end - queue) >> 2) as i32), 32);
    this.ticks += CALL_TICKS + ROW_TICKS * (((head - queue) >> 2) as i32) * ((stride >> 6) as i32);
    return isReached;
  }

  /** Subtracts the queued rows from 64 bytes of deficits, and returns a bit for each deficit that is then 0. */
  @inline private subtract<Lane>(source: usize, target: usize, rows: usize, head: usize, end: usize): u64 {
    const stride = this.stride;
    let a = v128.load(source);
    let b = v128.load(source, 16);
    let c = v128.load(source, 32);
    let d = v128.load(source, 48);
    let at = head;
    do {
      const row = rows + load<usize>(at) * stride;
      a = v128.sub_sat<Lane>(a, v128.load(row));
      b = v128.sub_sat<Lane>(b, v128.load(row, 16));
      c = v128.sub_sat<Lane>(c, v128.load(row, 32));
      d = v128.sub_sat<Lane>(d, v128.load(row, 48));
      at += 4;
    } while (at < end);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
    return this.zeroBits<Lane>(a, b, c, d);
  }

  private gatherIn<Lane>(depth: i32, low: i32, high: i32, list: Int32Array): i32 {
    const stride = this.stride;
    const state = this.stateAt(depth);
    const below = this.reachOf(low);
    const within = this.reachOf(high);
    let end = list.dataStart;
    for (let at: usize = 0; at < stride; at += 64) {
      const bits = this.zeroBits<Lane>(
        this.outside<Lane>(state + at, state + stride + at, below + at, within + at),
        this.outside<Lane>(state + at + 16, state + stride + at + 16, below + at + 16, within + at + 16),
        this.outside<Lane>(state + at + 32, state + stride + at + 32, below + at + 32, within + at + 32),
        this.outside<Lane>(state + at + 48, state + stride + at + 48, below + at + 48, within + at + 48),
      );
      end = this.append(end, (at / sizeof<Lane>()) as i32, bits);
    }
    return ((end - list.dataStart) >> 2) as i32;
  }

  /**
   * Writes `first` plus the position of each set bit to the list at `end`, and returns the new end. It writes four at a
   * time whether or not there are so many, as simdjson does, since a branch for each bit would often be mispredicted.
   */
  @inline private append(end: usize, first: i32, bits: u64): usize {
    const stop = end + 4 * (popcnt(bits) as usize);
    let left = bits;
    let at = end;
    do {
      store<i32>(at, first + (ctz(left) as i32));
      left &= left - 1;
      store<i32>(at, first + (ctz(left) as i32), 4);
      left &= left - 1;
      store<i32>(at, first + (ctz(left) as i32), 8);
      left &= left - 1;
      store<i32>(at, first + (ctz(left) as i32), 12);
      left &= left - 1;
      at += 16;
    } while (at < stop);
    return stop;
  }

  /** A vector that is 0 just in the lanes whose deficit is above `below`, and at most both `within` and the ceiling. */
  @inline private outside<Lane>(deficits: usize, ceilings: usize, below: usize, within: usize): v128 {
    const own = v128.load(deficits);
    const excess = v128.sub_sat<Lane>(own, v128.min<Lane>(v128.load(ceilings), v128.load(within)));
    return v128.or(excess, v128.eq<Lane>(v128.min<Lane>(own, v128.load(below)), own));
  }

  @inline private zeroBits<Lane>(a: v128, b: v128, c: v128, d: v128): u64 {
    const zero = i8x16.splat(0);
    if (sizeof<Lane>() === 2) {
      const first = i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(a, zero), i16x8.eq(b, zero)));
      const second = i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(c, zero), i16x8.eq(d, zero)));
      return (first | (second << 16)) as u32 as u64;
    }
    const first = (i8x16.bitmask(i8x16.eq(a, zero)) | (i8x16.bitmask(i8x16.eq(b, zero)) << 16)) as u32;
    const second = (i8x16.bitmask(i8x16.eq(c, zero)) | (i8x16.bitmask(i8x16.eq(d, zero)) << 16)) as u32;
    return (first as u64) | ((second as u64) << 32);
  }

  @inline private least(a: v128, b: v128): v128 {
    return this.wide ? i16x8.min_u(a, b) : i8x16.min_u(a, b);
  }

  @inline private stateAt(depth: i32): usize {
    return this.states + (depth as usize) * this.stateBytes;
  }

  @inline private masksOf(state: usize): usize {
    return state + 3 * this.stride;
  }

  @inline private lane(row: usize, v: i32): i32 {
    return this.wide ? (load<u16>(row + 2 * v) as i32) : (load<u8>(row + v) as i32);
  }

  @inline private entryOf(depth: i32, v: i32): i32 {
    return load<i32>(this.firstEntry + 4 * v) + this.lane(this.stateAt(depth), v);
  }

  /**
   * The row of the deficits that `price` pays for. Prices are rounded up to whole steps, so the row may allow a little
   * more than the price does.
   */
  @inline private reachOf(price: i32): usize {
    return this.reach + (min((price + (1 << this.shift) - 1) >> this.shift, this.lastStep) as usize) * this.stride;
  }
}

/** Zeroed memory on the boundary of a cache line. It is freed all at once, for the next network. */
function allocate(bytes: i32): usize {
  const start = (heap.alloc(bytes + 64) + 63) & ~63;
  memory.fill(start, 0, bytes);
  return start;
}

// What many threads cost in memory, and how that is kept low.
import type { Network } from "../../instance/network.js";
import { coreCount } from "../../platform/threads.js";

const PARAMETERS = {
  /**
   * Each thread's subsolvers hold their own copies of the network, of a few hundred bytes for each vertex and arc. All
   * threads together hold at most `most` of those, and threads beyond the cores, which only take turns, at most `beyondCores`.
   */
  elements: { most: 4e7, beyondCores: 1e6 },
  /** A shorter array is cheaper to copy than to share. */
  minSharedBytes: 1 << 16,
} as const;

/** How many of the threads that were asked for can help on this network. */
export function usefulThreads(wanted: number, { size, in: arcs }: Network): number {
  const { most, beyondCores } = PARAMETERS.elements;
  const elements = size + arcs.vertex.length;
  const fitting = Math.min(Math.max(coreCount(), beyondCores / elements), Math.max(2, most / elements));
  return Math.min(wanted, Math.floor(fitting));
}

/**
 * The same plain data, with its long typed arrays in memory that threads share, where the platform has any. Messages then
 * pass those arrays without a copy, so nothing may write to them.
 */
export function shared<Data>(data: Data, copies: Map<unknown, unknown> = new Map()): Data {
  if (typeof data !== "object" || data === null || typeof SharedArrayBuffer === "undefined") return data;
  if (!copies.has(data)) copies.set(data, sharedCopy(data, copies));
  return copies.get(data) as Data;
}

function sharedCopy(data: object, copies: Map<unknown, unknown>): unknown {
  if (Array.isArray(data)) return typeof data[0] === "bigint" ? data : data.map((item) => shared(item, copies));
  if (!ArrayBuffer.isView(data)) {
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, shared(value, copies)]));
  }
  if (data.byteLength < PARAMETERS.minSharedBytes) return data;
  const buffer = new SharedArrayBuffer(data.byteLength);
  new Uint8Array(buffer).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  return new (data.constructor as new (buffer: SharedArrayBuffer) => unknown)(buffer);
}

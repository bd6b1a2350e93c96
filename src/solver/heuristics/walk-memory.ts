import { Random } from "../../util/random.js";
import { compiledKernel, instantiate, type KernelExports } from "../engines/kernels.js";
import { FIRST_ADDRESS, LANES, NOISE_ADDRESS, NOISE_LENGTH } from "./walk-kernel/layout.js";

const KERNEL_FILE = "solver/heuristics/walk-kernel.base64";
const PAGE_BYTES = 1 << 16;

/** Walks of up to this many bytes share one instance of the kernel. */
const SHARED_BYTES = 1 << 20;

/** What `walk-kernel/index.ts` exports. */
export interface WalkKernel extends KernelExports {
  attach(...addresses: number[]): void;
  prepare(seed: number, fixedPart: number): void;
  sweep(from: number, to: number, temperature: number, absence: number, stiffness: number): number;
  reheat(centre: number, size: number, hot: number, cooling: number, sweeps: number, ...lists: number[]): void;
  reorder(isSeeding: boolean): void;
  recount(): void;
  energy(): number;
  takeTicks(): number;
}

/** An instance of the kernel, with views of its memory. */
interface Host {
  readonly kernel: WalkKernel;
  readonly ints: Int32Array;
  readonly floats: Float32Array;
  resident?: WalkMemory;
}

let shared: Host | undefined;

/** Whether the processor has the vector instructions that a walk needs. */
export function canWalk(): boolean {
  return compiledKernel(KERNEL_FILE) !== null;
}

/**
 * The tables of one walk, which start as zeros. An instance of WebAssembly reserves gigabytes of addresses, and a solve
 * can have thousands of small parts. So small walks take turns in one instance, and are copied out to make room.
 */
export class WalkMemory {
  private readonly host: Host;
  private saved: Int32Array | undefined;

  /** The tables reach up to the address `end`, and scratch space up to `top`. `attach` tells the kernel where they are. */
  constructor(
    private readonly end: number,
    top: number,
    private readonly attach: (kernel: WalkKernel) => void,
  ) {
    shared ??= createHost(SHARED_BYTES);
    this.host = top <= SHARED_BYTES ? shared : createHost(top);
  }

  /** The kernel with this walk's tables in its memory, until another walk enters. Enter again after each yield. */
  enter(): Host {
    const { host } = this;
    const { resident, ints } = host;
    if (resident === this) return host;
    if (resident) resident.saved = ints.slice(FIRST_ADDRESS / 4, resident.end / 4);
    if (this.saved) ints.set(this.saved, FIRST_ADDRESS / 4);
    else if (resident) ints.fill(0, FIRST_ADDRESS / 4, this.end / 4);
    this.saved = undefined;
    this.attach(host.kernel);
    // Ticks that another walk left uncollected would make this walk's count depend on what ran before it.
    host.kernel.takeTicks();
    host.resident = this;
    return host;
  }
}

function createHost(bytes: number): Host {
  const kernel = instantiate<WalkKernel>(KERNEL_FILE);
  kernel.memory.grow(Math.ceil(bytes / PAGE_BYTES));
  const floats = new Float32Array(kernel.memory.buffer);
  const quantiles = Float32Array.from(
    { length: NOISE_LENGTH },
    (_, i) => -Math.log(-Math.log((i + 0.5) / NOISE_LENGTH)),
  );
  floats.set(new Random(1).shuffle(quantiles), NOISE_ADDRESS / 4);
  floats.set(quantiles.subarray(0, LANES), NOISE_ADDRESS / 4 + NOISE_LENGTH);
  return { kernel, ints: new Int32Array(kernel.memory.buffer), floats };
}

// Loads the WebAssembly that `scripts/build-kernel.js` compiles.
import { readBuiltFile } from "../../platform/files.js";

/** What every kernel exports beside its functions. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
}

/** The part of the WebAssembly API that is used. Its types come only with the DOM's. */
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: KernelExports };
};

const modules = new Map<string, object | null>();

/** The kernel in a built file, or null on a processor without vector instructions. */
export function compiledKernel(file: string): object | null {
  if (!modules.has(file)) {
    const bytes = Uint8Array.from(atob(readBuiltFile(file)), (char) => char.charCodeAt(0));
    modules.set(file, WebAssembly.validate(bytes) ? new WebAssembly.Module(bytes) : null);
  }
  return modules.get(file) ?? null;
}

/** A new instance, with a memory of its own, of a kernel that `compiledKernel` accepts. */
export function instantiate<Exports extends KernelExports>(file: string): Exports {
  return new WebAssembly.Instance(compiledKernel(file) as object).exports as Exports;
}

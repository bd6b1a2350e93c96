import type { HighsBinary } from "../highs.js";
import { askOwner } from "./channel.js";

/** Hands HiGHS its WebAssembly through `instantiateWasm`, since its loader ignores the simpler `wasmBinary`. */
export async function highsBinary(): Promise<HighsBinary> {
  const compiled = await WebAssembly.compile((await askOwner("highsBinary")) as Uint8Array<ArrayBuffer>);
  return {
    instantiateWasm: (imports, receive) => receive(new WebAssembly.Instance(compiled, imports as WebAssembly.Imports)),
  };
}

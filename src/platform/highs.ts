// Where HiGHS finds its WebAssembly.
export { highsBinary } from "./node/highs.js";

/** Options for its Emscripten loader. */
export interface HighsBinary {
  readonly instantiateWasm?: (imports: object, receive: (instance: object) => void) => void;
}

// Where HiGHS finds its WebAssembly.
export { type HighsBinary, highsBinary } from "./node/highs.js";

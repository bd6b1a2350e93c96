/** Options for the Emscripten loader of HiGHS. */
export interface HighsBinary {
  readonly instantiateWasm?: (imports: object, receive: (instance: object) => void) => void;
}

/** In Node, the package `highs` reads its own WebAssembly file and needs no options. */
export async function highsBinary(): Promise<HighsBinary> {
  return {};
}

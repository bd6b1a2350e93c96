/** Options for its Emscripten loader. */
export interface HighsBinary {
  readonly instantiateWasm?: (imports: object, receive: (instance: object) => void) => void;
}

/** The package reads its own file. */
export async function highsBinary(): Promise<HighsBinary> {
  return {};
}

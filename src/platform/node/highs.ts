import type { HighsBinary } from "../highs.js";

/** The package reads its own file. */
export async function highsBinary(): Promise<HighsBinary> {
  return {};
}

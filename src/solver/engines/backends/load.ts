import type { Backend, BackendName } from "./backend.js";

/** Loads the named solver and no other: glpk.js is under the GPL, and all three take time to load. */
export async function loadBackend(name: BackendName): Promise<Backend> {
  if (name === "glpk") return (await import("./glpk.js")).loadGlpk();
  if (name === "highs") return (await import("./highs.js")).loadHighs();
  return (await import("./jslp.js")).jslp;
}

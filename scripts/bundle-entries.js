// Replaces the compiled entry points of the command and of the worker threads by bundles, since finding and linking
// their modules takes Node longer than a small solve does. What the source imports with `import()` stays apart, in a
// folder of chunks beside each. The library itself uses the unbundled modules.
import { rmSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { build } from "rolldown";
import { licenceNotices } from "./licence-notices.js";

const DIST = resolve("dist");
/** Loaded only on demand. Besides, glpk.js is under the GPL. */
const EXTERNAL = /^(glpk\.js|highs|javascript-lp-solver|read-excel-file|fflate|saxes)(\/|$)/;

/** A module of ours finds files from its own place in `dist`, so its URL must stay the same in the bundle. */
const ownUrls = {
  name: "own-urls",
  transform(code, id) {
    if (!id.startsWith(DIST + sep) || !code.includes("import.meta.url")) return undefined;
    const path = relative(DIST, id).replaceAll(sep, "/");
    return code.replaceAll("import.meta.url", `new URL(${JSON.stringify(path)}, "DIST_URL").href`);
  },
  renderChunk(code, { fileName }) {
    const up = relative(dirname(resolve(DIST, fileName)), DIST).replaceAll(sep, "/");
    return code.replaceAll('"DIST_URL"', `new URL("${up}/", import.meta.url)`);
  },
};

/** yargs lays out the help on every run, and string-width is slow to set up for emoji. Our help is plain ASCII. */
const asciiWidth = {
  name: "ascii-width",
  resolveId: (source) => (source === "string-width" ? "\0ascii-width" : undefined),
  load: (id) => (id === "\0ascii-width" ? "export default (text) => text.length;" : undefined),
};

async function bundle(entry, external) {
  const chunks = `${dirname(entry)}/chunks`;
  rmSync(resolve(DIST, chunks), { recursive: true, force: true });
  await build({
    input: resolve(DIST, entry),
    platform: "node",
    external,
    plugins: [ownUrls, asciiWidth],
    output: { dir: DIST, entryFileNames: entry, chunkFileNames: `${chunks}/[name].js`, postFooter: licenceNotices },
  });
}

await bundle("cli/main.js", EXTERNAL);
await bundle("solver/portfolio/worker.js", [EXTERNAL, /^graphology/]);

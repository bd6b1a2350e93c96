// Builds what runs in browsers: the library in dist/browser, and the page of `targetset app`. In both, `platform/browser`
// takes the place of the files in `platform`, and the solver's thread is a text that needs no other file.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { licenceNotices, licenceText } from "./licence-notices.js";

const read = (path) => readFileSync(path, "utf8");
const byName = (folder, names) =>
  JSON.stringify(Object.fromEntries(names.map((name) => [name, read(`${folder}/${name}`)])));
const isPackage = (source) => /^[@\w][^:]*$/.test(source) && !source.startsWith("src/");

/** `texts` are the `embedded:` modules. A bundle that never asks for one gets it empty. */
function forBrowsers(texts, { keepsPackages = false } = {}) {
  return {
    name: "for-browsers",
    resolveId(source, importer) {
      const topic = /\/platform\/(\w+)\.js$/.exec(source)?.[1];
      if (topic) return fileURLToPath(new URL(`../src/platform/browser/${topic}.ts`, import.meta.url));
      // These need Node's Buffer, unless their builds for browsers are asked for by name.
      const own = source.replace(/^(csv-parse|csv-stringify)\/sync$/, "$1/browser/esm/sync");
      if (keepsPackages && isPackage(own)) return { id: own, external: true };
      if (own !== source) return this.resolve(own, importer);
      // HiGHS's loader names Node's modules, for use in Node alone. No bundle of ours may hold glpk.js, which is under the GPL.
      return /^(embedded:|node:|glpk\.js$)/.test(source) ? `\0${source}` : undefined;
    },
    load: (id) =>
      /^\0(embedded:|node:|glpk)/.test(id) ? `export default ${JSON.stringify(texts[id.slice(10)] ?? "")};` : undefined,
  };
}

const COMMON = { platform: "browser", tsconfig: "tsconfig.json", checks: { ineffectiveDynamicImport: false } };

/** One classic script, since a page on the disk cannot start a module as a worker. */
async function script(input, texts) {
  const { output } = await build({
    ...COMMON,
    input,
    write: false,
    plugins: [forBrowsers(texts)],
    transform: { define: { "import.meta.url": '""' } },
    output: { format: "iife", codeSplitting: false, minify: true, keepNames: true },
  });
  return output[0];
}

const kernels = [
  "solver/search/payments/kernel.base64",
  "solver/heuristics/walk-kernel.base64",
  "solver/subsolver/campaigns/kernel.base64",
];
const builtFiles = byName("dist", kernels);
const worker = await script("src/solver/portfolio/worker.ts", { "built-files": builtFiles });
const highs = gzipSync(readFileSync(new URL(import.meta.resolve("highs/runtime")))).toString("base64");

rmSync("dist/browser", { recursive: true, force: true });
await build({
  ...COMMON,
  input: "src/index.ts",
  plugins: [
    forBrowsers(
      { "built-files": builtFiles, worker: `${licenceNotices(worker)}\n${worker.code}`, highs },
      { keepsPackages: true },
    ),
  ],
  output: { dir: "dist/browser", chunkFileNames: "chunks/[name].js" },
});

const engine = await script("src/app/engine/main.ts", {
  "built-files": byName("dist", [...kernels, "report/page.js", "report/page.css"]),
  worker: worker.code,
  highs,
});
const template = read("src/app/page/page.html");
const examples = byName("examples", template.match(/(?<=value="[^"]*)\b[\w-]+\.(json|csv)/g));
const page = await script("src/app/page/main.ts", { engine: engine.code, examples });
const parts = {
  style: `<style>${read("dist/report/page.css")}${read("src/app/page/page.css")}</style>`,
  licences: licenceText([worker, engine, page].flatMap(({ moduleIds }) => moduleIds))
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;"),
  // These would end the script, or change how HTML looks for its end. They occur in its strings alone.
  script: `<script>${page.code.replace(/<(?=\/?script|!--)/gi, "\\x3C")}</script>`,
};
mkdirSync("dist/app", { recursive: true });
writeFileSync(
  "dist/app/solver.html",
  template.replace(/<!-- (\w+) -->/g, (_, name) => parts[name]),
);

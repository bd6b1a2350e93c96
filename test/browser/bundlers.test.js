// The packed package in a user's project, under Vite and esbuild.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROOT, scratch } from "../cli/command.js";
import { executablePath, launch } from "../report/browser.js";

const project = scratch();

beforeAll(() => {
  // A copy without scripts, since npm would build again while other tests use the build.
  const { scripts, ...manifest } = JSON.parse(execFileSync("npm", ["pkg", "get"], { cwd: ROOT, encoding: "utf8" }));
  for (const folder of ["source", "node_modules", "plain"]) mkdirSync(project.path(folder));
  project.write("source/package.json", manifest);
  execFileSync("cp", ["-R", ...manifest.files, project.path("source")], { cwd: ROOT });
  const tarball = execFileSync("npm", ["pack", "--silent", "./source"], {
    cwd: project.folder,
    encoding: "utf8",
  }).trim();
  execFileSync("tar", ["-xzf", tarball], { cwd: project.folder });
  renameSync(project.path("package"), project.path("node_modules/target-set-solver"));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((entry) => !entry.startsWith("."))) {
    symlinkSync(join(ROOT, "node_modules", name), project.path(`node_modules/${name}`));
  }
  copyFileSync(new URL("consumer.js", import.meta.url), project.path("main.js"));
  project.write("package.json", { type: "module" });
  const page = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./main.js"></script>';
  for (const path of ["index.html", "plain/index.html"]) project.write(path, page);
}, 120_000);

const VITE = { root: project.folder, logLevel: "error", configFile: false };
const LOCAL = { host: "127.0.0.1", port: 0 };
const serve = (outDir) => vite.preview({ ...VITE, build: { outDir }, preview: LOCAL });

const SERVERS = {
  "Vite's build": () => vite.build(VITE).then(() => serve("dist")),
  "Vite's development server": async () => (await vite.createServer({ ...VITE, server: LOCAL })).listen(),
  async esbuild() {
    const options = { bundle: true, splitting: true, format: "esm", outdir: project.path("plain") };
    expect((await esbuild.build({ entryPoints: [project.path("main.js")], ...options })).warnings).toEqual([]);
    return serve("plain");
  },
};

describe.skipIf(!executablePath).each(Object.keys(SERVERS))("under %s", { timeout: 120_000 }, (name) => {
  const [errors, requests] = [[], []];
  let browser;
  let server;
  let page;
  beforeAll(async () => {
    [browser, server] = [await launch(), await SERVERS[name]()];
    page = await browser.newPage();
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(server.resolvedUrls.local[0], { timeout: 100_000 });
    await page.waitForFunction(() => globalThis.karate);
  }, 180_000);
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  const solved = async (options) =>
    JSON.parse(await page.evaluate((own) => library.solve(karate, own).then(JSON.stringify), options));

  test("each backend proves an optimum on a web worker, and is loaded only then", async () => {
    const loaded = () => requests.filter((url) => /highs/.test(url)).length;
    for (const backend of ["jslp", "glpk", "highs"]) {
      expect(loaded()).toBe(0);
      const result = await solved({ formulation: "forts", backend });
      expect(result).toMatchObject({ status: "optimal", objective: "3", method: `forts on ${backend}`, warnings: [] });
    }
    expect(loaded()).toBe(1);
    expect(await solved({ formulation: "rounds", backend: "glpk" })).toMatchObject({ objective: "3", bound: "3" });
  });

  test("the portfolio proves karate, with a certificate", async () => {
    const found = await page.evaluate(async () => {
      const pieces = [];
      const result = await library.solve(karate, { problem: "otvw", certificate: (text) => void pieces.push(...text) });
      const { optimal } = await library.verifyCertificate(karate, pieces, { solution: result });
      return [`${result.objective}`, result.warnings, optimal];
    });
    expect(found).toEqual(["12", [], true]);
  });

  test("it tells of progress, an abort keeps the best, and no worker is left", async () => {
    const result = await page.evaluate(async () => {
      const instance = library.generate("random", { vertices: 400, degree: 8, threshold: "majority" });
      const controller = new AbortController();
      const onProgress = ({ bound }) => bound?.gt(5) && controller.abort();
      const { stopReason, active } = await library.solve(instance, {
        timeLimit: Infinity,
        signal: controller.signal,
        onProgress,
      });
      return { stopReason, active };
    });
    expect(result).toEqual({ stopReason: "interrupted", active: 400 });
    await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
  });

  test("a File is read, a path is refused, and nothing goes wrong or elsewhere", async () => {
    const [threshold, refusal] = await page.evaluate(async () => {
      const nodes = new File(['id,threshold\n"a, b",1\nc,2\n'], "nodes.csv");
      const instance = await library.readInstance(new File(['from,to\n"a, b",c\n'], "edges.csv"), { nodes });
      return [`${instance.threshold("c")}`, await library.readInstance("edges.csv").catch(({ message }) => message)];
    });
    expect([threshold, refusal]).toEqual(["2", expect.stringContaining("a browser has no paths")]);
    expect([errors, requests.filter((url) => !url.includes(server.resolvedUrls.local[0]))]).toEqual([[], []]);
  });
});

describe.each(["esm", "cjs"])("a Node program that esbuild bundles as %s", { timeout: 120_000 }, (format) => {
  async function run(external) {
    const contents = 'import "./main.js"; library.solve(karate).then((result) => console.log(result.status));';
    const outfile = project.path(`node/program.${format === "esm" ? "mjs" : "cjs"}`);
    const stdin = { contents, resolveDir: project.folder };
    await esbuild.build({ stdin, bundle: true, platform: "node", format, outfile, external, logLevel: "silent" });
    return spawnSync(process.execPath, [outfile], { encoding: "utf8" });
  }

  test("is told what to mark as external, and then works", async () => {
    const { status, stdout, stderr } = await run([]);
    expect([status, stdout]).toEqual([1, ""]);
    const [, name] = stderr.match(/^Error: .*--external:([\w-]+)$/m) ?? [];
    expect(name, stderr).toBeDefined();
    expect((await run([name])).stdout).toBe("optimal\n");
  });
});

test("a bundler that turns the package's URLs into assets, as Next.js does, gets the error and no poor answer", async () => {
  const asset = JSON.stringify(pathToFileURL(project.path("index.html")).href);
  const assets = {
    name: "assets",
    setup: (build) =>
      build.onLoad({ filter: /platform.node.reading\.js$/ }, ({ path }) => ({
        contents: readFileSync(path, "utf8").replace(/new URL\(`.*`, import\.meta\.url\)/, `new URL(${asset})`),
      })),
  };
  const outfile = project.path("node/route.mjs");
  const stdin = { contents: 'import "./main.js"; await library.solve(karate);', resolveDir: project.folder };
  await esbuild.build({ stdin, bundle: true, platform: "node", format: "esm", outfile, plugins: [assets] });
  expect(readFileSync(outfile, "utf8")).toContain(asset);
  const { status, stderr } = spawnSync(process.execPath, [outfile], { encoding: "utf8" });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^Error: .*serverExternalPackages/m)]);
});

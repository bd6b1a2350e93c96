// Compiles the vector kernels from AssemblyScript to WebAssembly. They are stored as Base64 text, which any bundler can hold.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const OPTIONS = ["--enable", "simd", "--runtime", "stub", "--use", "abort=", "--uncheckedBehavior", "always"];

/** Inlines small functions and those with one caller. TypeScript's syntax allows `@inline` on methods only. */
const inlining = {
  afterCompile(module) {
    binaryen.setAlwaysInlineMaxSize(120);
    binaryen.setOneCallerInlineMaxSize(10_000);
    module.runPasses(["inlining"]);
  },
};

async function compile(kernel, transforms) {
  mkdirSync(dirname(`dist/${kernel}`), { recursive: true });
  const words = [`src/${kernel}/index.ts`, "--outFile", "kernel.wasm", "-O3", "--noAssert", "--disableWarning", "112"];
  const { error } = await asc.main([...words, ...OPTIONS], {
    transforms,
    stderr: process.stderr,
    // The sources import each other as TypeScript does, by the name of the compiled file.
    readFile: (name) => (name.startsWith("src") ? readFileSync(name.replace(/\.js\.ts$/, ".ts"), "utf8") : null),
    writeFile: (_, bytes) => writeFileSync(`dist/${kernel}.base64`, Buffer.from(bytes).toString("base64")),
  });
  if (error) throw error;
}

await compile("solver/search/payments/kernel", []);
await compile("solver/heuristics/walk-kernel", [inlining]);
await compile("solver/subsolver/campaigns/kernel", [inlining]);

// Compiles the vector kernel from AssemblyScript to WebAssembly. It is stored as Base64 text, which any bundler can hold.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const options = ["--enable", "simd", "--runtime", "stub", "--use", "abort=", "--uncheckedBehavior", "always"];
const { error } = await asc.main(
  ["src/solver/search/payments/kernel/index.ts", "--outFile", "kernel.wasm", "-O3", "--noAssert", ...options],
  {
    stderr: process.stderr,
    // The sources import each other as TypeScript does, by the name of the compiled file.
    readFile: (name) => (name.startsWith("src") ? readFileSync(name.replace(/\.js\.ts$/, ".ts"), "utf8") : null),
    writeFile: (_, bytes) =>
      writeFileSync("dist/solver/search/payments/kernel.base64", Buffer.from(bytes).toString("base64")),
  },
);
if (error) throw error;

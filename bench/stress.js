// Times 1,000 stress trials on Email-Enron, with the loss of each seed, from start to exit.
// Usage: TARGETSET_DATA=path/to/data node bench/stress.js [RESULT.json]
// Without a result, it first solves for 60 s. The exit code is 1 if a run takes 10 s or more.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { targetset } from "./command.js";

const TARGET_SECONDS = 10;
const RUNS = ["--dropout 0.05", "--dropout 0.05 --noise 0.1", "--dropout 0.05 --max-rounds 4"];

if (!process.env.TARGETSET_DATA) {
  console.error("Set TARGETSET_DATA to the folder that holds majority/Email-Enron.dimacs.");
  process.exit(2);
}
const input = [join(process.env.TARGETSET_DATA, "majority/Email-Enron.dimacs"), "--threshold", "majority"];
const folder = mkdtempSync(join(tmpdir(), "targetset-"));
try {
  const plan = process.argv[2] ?? join(folder, "plan.json");
  if (!process.argv[2]) targetset(["solve", ...input, "--output", plan]);
  console.log("| flags | seeds | as planned | estimated mean | time |\n| --- | --- | --- | --- | --- |");
  for (const flags of RUNS) {
    const { stdout, seconds } = targetset(["stress", ...input, "--solution", plan, ...flags.split(" "), "--json"]);
    const { seeds, plannedActive, meanActive } = JSON.parse(stdout);
    const counts = [seeds.length, plannedActive, Math.round(meanActive)].map((count) => count.toLocaleString("en-US"));
    console.log(`| \`${flags}\` | ${counts.join(" | ")} | ${seconds.toFixed(1)} s |`);
    if (seconds >= TARGET_SECONDS) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

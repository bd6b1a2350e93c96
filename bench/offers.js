// Solves the published settings with offers, one at a time, and compares with the best published bounds.
// Usage: node bench/offers.js [i1] [i2] [--match TEXT] [--limit S] [--docs]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { replaceRegion } from "./docs.js";
import { instanceOf, settingsOf } from "./offers/settings.js";
import { csvOf, summaryOf, verdictOf } from "./offers/summary.js";
import { runSolve } from "./solve/runs.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    match: { type: "string", default: "" },
    limit: { type: "string", default: "20" },
    docs: { type: "boolean" },
  },
});
const data = process.env.TARGETSET_DATA;
if (!data) throw new Error("set TARGETSET_DATA to the folder that holds offers/");
const folder = mkdtempSync(join(tmpdir(), "targetset-bench-"));
const titleOf = ({ file, coverage, exponent }) => `${file} coverage ${coverage} exponent ${exponent}`;

function measure(setting) {
  const path = join(folder, "instance.json");
  writeFileSync(path, JSON.stringify(instanceOf(data, setting)));
  const entry = { path, problem: "otvw", input: [], conditions: ["--coverage", setting.coverage] };
  const run = { ...setting, ...runSolve(entry, Number(values.limit), folder) };
  const { lower, upper } = setting.published;
  const verdict = verdictOf(run);
  console.log(
    `${titleOf(setting)}: ${run.bound} to ${run.value} in ${run.seconds.toFixed(1)} s; published ${lower} to ${upper}; ${verdict}`,
  );
  if (run.value > upper || verdict === "contradicts") process.exitCode = 1;
  return run;
}

try {
  for (const series of positionals.length > 0 ? positionals : ["i1", "i2"]) {
    const settings = settingsOf(data, series).filter((setting) => new RegExp(values.match).test(titleOf(setting)));
    const runs = settings.map(measure);
    console.log(`\n${series}\n\n${summaryOf(runs)}\n`);
    if (!values.docs || values.match) continue;
    replaceRegion(`offers ${series}`, summaryOf(runs));
    writeFileSync(new URL(`../docs/offers-${series}.csv`, import.meta.url), csvOf(runs));
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

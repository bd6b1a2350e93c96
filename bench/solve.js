// Runs `solve` with its defaults on a table of instances, one at a time, and prints the results as Markdown.
// Usage: node bench/solve.js [readme, GROUP or part of a name ...] [--limit S] [--baselines proofs|all|none] [--without SUBSOLVER] [--docs]
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { SUBSOLVERS } from "../dist/solver/portfolio/table.js";
import { replaceRegion } from "./docs.js";
import { GROUPS, pathOf, README_RUNS } from "./solve/cases.js";
import { plot } from "./solve/plot.js";
import { hasCbc, runCbc, runCertified, runSolve } from "./solve/runs.js";
import { LEAD, layout, misses, titleOf } from "./solve/tables.js";

const PLOT = new URL("../docs/progress.svg", import.meta.url);
const PLOTTED = [
  "football, TSSW",
  "CA-GrQc, TSSW",
  "CA-CondMat, TSSW",
  "ego-facebook, TSSW",
  "jazz, OTVW",
  "GRZ-n10000, OTVW",
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    limit: { type: "string" },
    baselines: { type: "string", default: "proofs" },
    without: { type: "string" },
    docs: { type: "boolean" },
  },
});
const data = process.env.TARGETSET_DATA;
const folder = mkdtempSync(join(tmpdir(), "targetset-bench-"));
const hasBaselines = (group) => values.baselines === "all" || values.baselines === group;

/** The same entry, with one subsolver left out of the portfolio. */
function leavingOut(name, entry) {
  const names = SUBSOLVERS.map((subsolver) => subsolver.name);
  if (!names.includes(name)) throw new Error(`no subsolver is named "${name}"; there are ${names.join(", ")}`);
  return { ...entry, flags: [...(entry.flags ?? []), "--without", name] };
}

function isWanted(group, entry) {
  const { name, file } = entry;
  const selects = (word) =>
    word === "readme" ? README_RUNS[group]?.includes(titleOf(entry)) : word === group || name.includes(word);
  if (positionals.length > 0 && !positionals.some(selects)) return false;
  if (!file || (data && existsSync(join(data, file)))) return true;
  console.error(`skipped ${name}: ${file} is not in TARGETSET_DATA`);
  return false;
}

function measure(group, entry) {
  const limit = Number(values.limit ?? entry.limit ?? 60);
  const posed = { ...entry, path: pathOf(entry, data, folder) };
  const auto = runSolve(values.without ? leavingOut(values.without, posed) : posed, limit, folder);
  if (entry.certified) return { limit, auto, certified: runCertified(posed, limit, folder) };
  if (!hasBaselines(group)) return { limit, auto };
  // A baseline that fails shows the lead only if it had that many times as long.
  const allowance = entry.within && auto.proved ? Math.max(limit, Math.ceil(LEAD * auto.seconds)) : limit;
  return { limit, auto, cbc: hasCbc() ? runCbc(posed, allowance, folder) : undefined };
}

function updateDocs(group, table, measured) {
  replaceRegion(group, table);
  if (group !== "records") return;
  const runs = measured.map(({ entry, record }) => ({ ...record.auto, title: titleOf(entry) }));
  writeFileSync(PLOT, plot(runs.filter(({ title }) => PLOTTED.includes(title))));
}

function runGroup(group, entries) {
  const { header, row } = layout(group, hasBaselines(group));
  const lines = [header];
  console.log(`\n${group}\n\n${header}`);
  const measured = entries.map((entry) => {
    const record = measure(group, entry);
    lines.push(row(entry, record));
    console.log(lines.at(-1));
    if (misses(entry, record).length > 0) process.exitCode = 1;
    return { entry, record };
  });
  if (values.docs && !values.without && entries.length === GROUPS[group].length)
    updateDocs(group, lines.join("\n"), measured);
}

try {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
  for (const [group, all] of Object.entries(GROUPS)) {
    const entries = all.filter((entry) => isWanted(group, entry));
    if (entries.length > 0) runGroup(group, entries);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

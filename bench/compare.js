// What a subsolver adds: every benchmark instance on which it runs is solved with it and without it, on one thread and for
// the same number of ticks. Ticks are counted and not timed, so the outcome is the same on any machine.
// Usage: node bench/compare.js SUBSOLVER [GROUP ...] [--ticks N] [--most-vertices N]
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { readInstance } from "../dist/index.js";
import { createTask } from "../dist/instance/task.js";
import { settingsOf } from "../dist/solver/portfolio/options.js";
import { solveWithin } from "../dist/solver/portfolio/portfolio.js";
import { TABLE } from "../dist/solver/portfolio/table.js";
import { runToEnd } from "../dist/solver/subsolver/subsolver.js";
import { targetset } from "./command.js";
import * as offers from "./offers/settings.js";
import { GROUPS, pathOf } from "./solve/cases.js";
import { titleOf } from "./solve/tables.js";

/** Of the settings with offers, every so-manieth is taken. */
const OFFERS_STRIDE = 7;
/** A proof is sooner if the other run takes this many times its ticks. */
const SOONER = 1.5;

const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { ticks: { ...text, default: "1e9" }, "most-vertices": { ...text, default: "Infinity" } },
});
const [name, ...wanted] = positionals;
const data = process.env.TARGETSET_DATA;
if (!data) throw new Error("set TARGETSET_DATA to the folder of the benchmark's data");
if (!TABLE.some(({ subsolver }) => subsolver.name === name)) {
  throw new Error(`name one of ${TABLE.map(({ subsolver }) => subsolver.name).join(", ")}`);
}
const folder = mkdtempSync(join(tmpdir(), "targetset-compare-"));

const offerEntries = offers
  .settingsOf(data, "i1")
  .filter((_, i) => i % OFFERS_STRIDE === 0)
  .map((setting) => ({
    name: `${setting.file} coverage ${setting.coverage} exponent ${setting.exponent}`,
    problem: "otvw",
    file: "offers",
    build: (_, to) => writeFileSync(to, JSON.stringify(offers.instanceOf(data, setting))),
    input: [],
    conditions: ["--coverage", setting.coverage],
  }));

async function taskOf(entry) {
  const options = { "max-rounds": text, coverage: text, budget: text, offers: text };
  const { offers: rule, "max-rounds": rounds, ...rest } = parseArgs({ args: entry.conditions ?? [], options }).values;
  const output = join(folder, "converted.json");
  targetset([
    "convert",
    pathOf(entry, data, folder),
    ...entry.input,
    ...(rule ? ["--offers", rule] : []),
    "--output",
    output,
  ]);
  return createTask(await readInstance(output), entry.problem, { ...rest, maxRounds: rounds && Number(rounds) });
}

/** A model in a solver's own branch and bound cannot keep to ticks, and is left out. */
function solve(task, change) {
  const table = TABLE.filter(({ blocks }) => !blocks).flatMap((row) =>
    row.subsolver.name === name ? change(row) : row,
  );
  const nesting = { settings: settingsOf({}), table, send: () => {}, secondsLeft: () => Infinity };
  return runToEnd(solveWithin(task, Number(values.ticks), {}, nesting));
}

/** Positive if the first answer is better: by its gap, or with two proofs by their ticks. */
function lead(a, b) {
  const [gap, other] = [a, b].map(({ best, bound }) => Number((best?.objective ?? 2n ** 60n) - bound));
  return gap + other > 0 ? other - gap : Number(b.ticks > SOONER * a.ticks) - Number(a.ticks > SOONER * b.ticks);
}

const outcome = ({ best, bound, ticks }) =>
  best?.objective === bound ? `proved in ${ticks.toExponential(1)}` : `${bound} to ${best?.objective}`;

try {
  const tally = { better: 0, same: 0, worse: 0 };
  const groups = Object.entries({ ...GROUPS, offers: offerEntries }).filter(
    ([group]) => wanted.length === 0 || wanted.includes(group),
  );
  for (const entry of groups.flatMap(([, entries]) => entries).filter(({ flags }) => !flags)) {
    const task = await taskOf(entry);
    if (task.network.size > Number(values["most-vertices"])) continue;
    let hasRun = false;
    const watched = ({ subsolver, ...row }) => {
      const run = (...given) => {
        hasRun = true;
        return subsolver.run(...given);
      };
      return { ...row, subsolver: { ...subsolver, run } };
    };
    const own = await solve(task, watched);
    if (!hasRun) continue;
    const without = await solve(task, () => []);
    const verdict = ["worse", "same", "better"][1 + Math.sign(lead(own, without))];
    tally[verdict]++;
    console.log(`${titleOf(entry)}: with ${outcome(own)}, without ${outcome(without)}: ${verdict}`);
  }
  console.log(`\nWith ${name}: ${tally.better} better, ${tally.same} the same, ${tally.worse} worse.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}

// Goals and scenarios, on the built command.
// Usage: TARGETSET_DATA=path/to/data node bench/planning.js [GROUP...] [--only TEXT] [--docs]
// Each row ends with its target and whether it is met. --docs writes the tables, without those two columns, to the docs.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { markdownTable, replaceRegion } from "./docs.js";
import { GOAL_GROUPS } from "./planning/goals.js";
import { SCENARIO_GROUPS } from "./planning/scenarios.js";

const GROUPS = { ...GOAL_GROUPS, ...SCENARIO_GROUPS };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { docs: { type: "boolean" }, only: { type: "string", default: "" } },
});
if (!process.env.TARGETSET_DATA || positionals.some((name) => !(name in GROUPS))) {
  console.error(
    `Set TARGETSET_DATA to the folder of public graphs, and name any of: ${Object.keys(GROUPS).join(", ")}.`,
  );
  process.exit(2);
}
const folder = mkdtempSync(join(tmpdir(), "targetset-"));
try {
  for (const group of positionals.length > 0 ? positionals : Object.keys(GROUPS)) {
    const { columns, cases, measure, page } = GROUPS[group];
    console.log(`\n${markdownTable([...columns, "target", "met"], [])}`);
    const rows = [];
    for (const entry of cases().filter(({ name }) => name.includes(values.only))) {
      const { cells, target, met } = await measure(entry, folder);
      rows.push([entry.name, ...cells]);
      console.log(`| ${[entry.name, ...cells, target, met ? "yes" : "no"].join(" | ")} |`);
      if (!met) process.exitCode = 1;
    }
    if (values.docs) replaceRegion(group, markdownTable(columns, rows), page);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}

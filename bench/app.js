// Solves in the page of `targetset app`, opened from the disk in headless Chromium, and with the command.
// Usage: node bench/app.js [--docs]
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { launch, open } from "../test/report/browser.js";
import { targetset } from "./command.js";
import { markdownTable, replaceRegion, withoutColumns } from "./docs.js";

const TARGETS = { time: 2, value: 1.01 };
const CASES = [
  ["dolphins", "tssw"],
  ["dolphins", "otvw"],
  ["CA-GrQc", "tssw"],
];

const { values } = parseArgs({ options: { docs: { type: "boolean" } } });
const data = process.env.TARGETSET_DATA;
if (!data) throw new Error("set TARGETSET_DATA to the folder that holds majority/");
const folder = mkdtempSync(join(tmpdir(), "targetset-bench-"));
const solver = join(folder, "solver.html");

function byCommand(path, problem) {
  const { stdout, seconds } = targetset(["solve", path, "--threshold", "majority", "--problem", problem, "--json"]);
  return { ...JSON.parse(stdout), seconds };
}

/** The time runs from the press of Solve until the answer is on show. */
async function byPage(path, problem) {
  const browser = await launch();
  try {
    const { page } = await open(browser, solver);
    await page.setInputFiles("#file", path);
    await page.selectOption("#problem", problem === "otvw" ? "incentives" : "seeds");
    await page.waitForSelector("#overview dl");
    const seconds = await page.evaluate(() => {
      const started = performance.now();
      document.getElementById("solve").click();
      return new Promise((resolve) => {
        const observer = new MutationObserver(() => resolve((performance.now() - started) / 1000));
        observer.observe(document.getElementById("headline"), { childList: true });
      });
    });
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download JSON").click()]);
    return { ...JSON.parse(readFileSync(await download.path(), "utf8")), seconds };
  } finally {
    await browser.close();
  }
}

try {
  targetset(["app", "--output", solver]);
  const rows = [];
  for (const [name, problem] of CASES) {
    const path = join(data, `majority/${name}.dimacs`);
    const runs = [byCommand(path, problem), await byPage(path, problem)];
    const [command, page] = runs;
    const isProved = command.status === "optimal";
    const isMet = isProved
      ? page.status === "optimal" && page.seconds <= TARGETS.time * command.seconds
      : Number(page.objective) <= TARGETS.value * Number(command.objective);
    if (!isMet) process.exitCode = 1;
    rows.push([
      `${name}, ${problem.toUpperCase()}`,
      ...runs.map(({ objective, bound, seconds }) => `${objective}, bound ${bound}, ${seconds.toFixed(1)} s`),
      isProved ? "twice the time" : "value within 1%",
      isMet ? "yes" : "**no**",
    ]);
  }
  const table = markdownTable(["instance", "command", "page", "target", "met"], rows);
  console.log(table);
  // The page of benchmarks has the command's figures from `npm run bench`.
  if (values.docs) replaceRegion("app", withoutColumns(table, ["command"]));
} finally {
  rmSync(folder, { recursive: true, force: true });
}

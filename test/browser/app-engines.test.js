// The page of `targetset app`, opened from the disk in each engine.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { generate, solve, writeInstance } from "../../src/index.js";
import { scratch, targetset } from "../cli/command.js";
import { SAMPLES } from "../formats/support.js";
import { WAIT } from "./app-driver.js";
import { ENGINES } from "./engines.js";

const files = scratch();
let reference;

beforeAll(async () => {
  expect((await targetset("app", "--output", files.path("solver.html"))).code).toBe(0);
  const instance = generate("random", { vertices: 40, degree: 5, threshold: "majority" });
  await writeInstance(instance, files.path("random.json"));
  writeFileSync(files.path("path.xlsx"), SAMPLES["path.xlsx"]);
  reference = await solve(instance, { threads: 1 });
});

for (const { name, isPresent, start } of ENGINES) {
  test.skipIf(!isPresent)(`${name} reads files, solves on workers and stresses`, { timeout: 180_000 }, async () => {
    // Only a network that takes a search starts the solver's workers.
    expect(reference.statistics).not.toEqual([]);
    const browser = await start(files.path(name));
    onTestFinished(browser.close);
    const run = (id, member) => browser.run(`return document.getElementById("${id}").${member}`);
    const shown = (id) => expect.poll(() => run(id, "textContent"), { ...WAIT, interval: 250 });
    await browser.open(pathToFileURL(files.path("solver.html")).href);
    await browser.choose("#file", files.path("path.xlsx"));
    await shown("overview").toContain("xlsx");
    await browser.choose("#file", files.path("random.json"));
    await shown("overview").toContain("40 vertices");
    await run("solve", "click()");
    await shown("headline").toMatch(new RegExp(`^Seeding ${reference.objective} vertices .* Proved optimal`));
    expect(await run("warnings", "textContent")).toBe("");
    await run("stress", "click()");
    await shown("headline").toMatch(/^If each seed fails with chance 5%, an estimated [\d.]+ of 40/);
    await shown("downloads").toContain("Download report");
  });
}

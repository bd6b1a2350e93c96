// The plans of a visit to the page of `targetset app`: what they belong to, where they come from, and how they compare.
import { describe, expect, test } from "vitest";
import { parseInstance, readInstance, stress, verify } from "../../src/index.js";
import { scratch } from "../cli/command.js";
import { executablePath } from "../report/browser.js";
import { useApp, WAIT } from "./app-driver.js";

const files = scratch();
const STAR = "from,to\nhub,a\nhub,b\nhub,c\n";
const CYCLE = "from,to\na,b\nb,c\nc,d\nd,e\ne,f\nf,a\n";

describe.skipIf(!executablePath)("in Chromium", { timeout: 120_000 }, () => {
  const app = useApp(files);
  const { shown, press, load, fill, answer } = app;
  const cellsOf = (plan) => app.page.locator("#plan-table tr").nth(plan).locator("td").allInnerTexts();

  test("after a setting changes, a stress test is still about the plan's own thresholds, and says so", async () => {
    await load("cycle.csv", CYCLE);
    const plan = await answer("Solve", "Plan 1");
    expect(await app.page.isVisible("#stale")).toBe(false);
    await fill({ Thresholds: "a share of the weight", "Share, %": "60" });
    await shown("#stale").toContain("Thresholds: a share of the weight · Share: 60%");
    const stressed = await answer("Stress Plan 1", "Plan 1, stress 1");
    const own = await stress(await parseInstance(CYCLE, { threshold: "majority" }), plan);
    expect([stressed.plannedActive, stressed.meanActive]).toEqual([6, own.meanActive]);
    expect(await app.page.isVisible("#stale")).toBe(true);
    expect(await app.page.innerText("#settings")).not.toContain("60%");

    expect((await answer("Solve", "Plan 2")).run.input.threshold).toBe("fraction:0.6");
    expect(await app.page.isVisible("#stale")).toBe(false);
    await fill({ Thresholds: "the file’s, or else majority" });
    await press("Plan 1, stress 1");
    expect(await app.page.isVisible("#stale")).toBe(false);
    await fill({ "Dropout, %": "50" });
    await shown("#stale").toMatch(/has: Dropout: 50%$/);
  });

  test("after the network changes, even under the same name, a plan keeps its own network", async () => {
    await load("ties.csv", STAR);
    await answer("Solve", "Plan 1");
    await load("ties.csv", CYCLE);
    await shown("#overview").toContain("6 vertices");
    expect((await answer("Stress Plan 1", "Plan 1, stress 1")).instance.vertices).toBe(4);
    await shown("#settings").toMatch(/^Made from: Network: ties.csv ·/);
    await shown("#stale").toContain("Network: ties.csv, version 2");
    await load("ties.csv", STAR);
    await expect.poll(() => app.page.isVisible("#stale")).toBe(false);
  });

  test("a point of the curve becomes a plan, to download and to stress", async () => {
    await fill({ "Or an example": "a karate club", "Rounds at most": "3" });
    const { points } = await answer("Trace the curve", "Curve 1");
    await app.page.frameLocator("iframe").locator("#points tr").nth(1).click();
    await expect.poll(() => app.page.inputValue("#candidate"), WAIT).toMatch(/^cost 1:/);
    await fill({ "Rounds at most": "" });
    await app.page.selectOption("#candidate", { index: 2 });
    const plan = await answer("Keep as a plan", "Plan 1");
    expect(plan).toMatchObject({ seeds: points[2].seeds, active: points[2].active, conditions: { maxRounds: 3 } });
    expect(verify(await readInstance("examples/karate.json"), plan).valid).toBe(true);
    expect((await cellsOf(1)).slice(1, 4)).toEqual([
      expect.stringContaining("From Curve 1"),
      "2",
      `${plan.active} of 34`,
    ]);
    await shown("#stale").toContain("Rounds at most: none");
    const stressed = await answer("Stress Plan 1", "Plan 1, stress 1");
    expect(stressed).toMatchObject({ seeds: plan.seeds, plannedActive: plan.active });
  });

  test("two plans stand side by side, and their downloads have different names", async () => {
    await load("star.csv", STAR);
    await fill({ Thresholds: "unanimous" });
    await answer("Solve", "Plan 1");
    const first = await app.download("CSV");
    await fill({ Forbidden: "hub", "Dropout, %": "50" });
    await answer("Solve", "Plan 2");
    expect([first.name, (await app.download("CSV")).name]).toEqual(["star-plan-1.csv", "star-plan-2.csv"]);
    await shown("#overlap").toBe("In both\nnobody\nOnly in Plan 1\nhub\nOnly in Plan 2\na, b, c");
    await shown("#shared").toContain("Thresholds: unanimous");

    const second = await answer("Stress every plan", "Plan 2, stress 1");
    const means = [await answer("Plan 1, stress 1", "Plan 1, stress 1"), second].map(({ meanActive }) => meanActive);
    const stressed = (mean) => `${mean.toPrecision(3)} of 4 collapses\nIf each seed fails with chance 50%`;
    expect([await cellsOf(1), await cellsOf(2)]).toEqual([
      ["Plan 1", "The shared settings", "1", "4 of 4", stressed(means[0])],
      ["Plan 2", "Forbidden: hub", "3", "4 of 4", stressed(means[1])],
    ]);
  });

  test("a plan that collapses offers a sturdier plan at no greater cost", async () => {
    // Only the head reaches everyone. The two deputies cost as much together, and either of them reaches the staff.
    const arcs = ["head,a", "head,b", ...[..."uvwxyz"].flatMap((member) => [`a,${member}`, `b,${member}`])];
    await app.drop({ "ties.csv": `from,to\n${arcs.join("\n")}\n`, "people.csv": "id,cost\nhead,2\na,1\nb,1\n" });
    await fill({ Direction: "directed", Thresholds: "a fixed weight", "Weight needed": "1", "Dropout, %": "50" });
    expect((await answer("Solve", "Plan 1")).seeds).toEqual(["head"]);
    expect(await app.page.isVisible("#collapse")).toBe(false);
    const before = await answer("Stress Plan 1", "Plan 1, stress 1");
    await shown("#collapse").toContain("Plan 1 collapses");
    await load("star.csv", STAR);
    const sturdier = await answer("Find a sturdier plan", "Plan 2");
    expect(sturdier).toMatchObject({ seeds: ["a", "b"], conditions: { budget: "2", dropout: "1/2" } });
    const after = await answer("Plan 2, stress 1", "Plan 2, stress 1");
    expect(after.meanActive).toBeGreaterThan(before.meanActive);
    expect((await cellsOf(2))[1]).toContain("To be sturdier than Plan 1");
  });
});

import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createInstance } from "../../src/formats/index.js";
import { simulate } from "../../src/instance/spread/simulate.js";
import { curve } from "../../src/planning/curve/curve.js";
import { stress } from "../../src/planning/stress.js";
import { curveReport } from "../../src/report/html/curve-html.js";
import { DRAWING_LIMIT } from "../../src/report/html/describe.js";
import { htmlReport } from "../../src/report/html/html.js";
import { layOutNetwork } from "../../src/report/html/layout.js";
import { stressReport } from "../../src/report/html/stress-html.js";
import { percentText } from "../../src/report/page-data.js";
import { scratch, targetset } from "../cli/command.js";
import { forSeeds, networkOf, randomCase } from "../support/cases.js";
import { executablePath, inspectPicture, launch, open } from "./browser.js";

const files = scratch();

function pathOf(ids) {
  const edges = ids.slice(1).map((target, v) => ({ source: ids[v], target }));
  return createInstance({ directed: true, nodes: ids.map((id) => ({ id, threshold: 1 })), edges });
}

/** The report of a directed path through `ids`, seeded at its start. */
function pathReport(ids, title = "path") {
  const instance = pathOf(ids);
  return htmlReport(instance, simulate(instance, { seeds: ids.slice(0, 1) }), { title });
}

test("the layout gives every vertex a place of its own, the same each time", () =>
  forSeeds(25, (random) => {
    const network = networkOf(randomCase(random, { minSize: 1, maxSize: 12, density: random.next() ** 2 }));
    const points = layOutNetwork(network);
    expect(points.every(({ x, y }) => Number.isFinite(x + y))).toBe(true);
    expect(new Set(points.map(({ x, y }) => `${x.toFixed(3)} ${y.toFixed(3)}`)).size).toBe(network.size);
    expect(layOutNetwork(network)).toEqual(points);
  }));

test("the page carries the licences of its libraries, and works for the empty network", async () => {
  const page = await pathReport([]);
  for (const library of ["sigma", "graphology"])
    expect(page).toMatch(new RegExp(`^${library}\\n\\n[^/]*Copyright`, "m"));
  expect(page).toContain("activates 0 of 0");
});

test("the stress report of the empty network has no undefined figure", async () => {
  const page = stressReport(pathOf([]), await stress(pathOf([]), { seeds: [] }), { title: "empty" });
  expect(page).toContain("an estimated 0.0 of 0 activate");
  expect(page.slice(page.indexOf("<body>"), page.indexOf("<script"))).not.toMatch(/NaN|undefined|Infinity/);
});

describe.skipIf(!executablePath)("in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  describe("the report of a solve", () => {
    let result;
    beforeAll(async () => {
      const { stdout } = await targetset(
        "solve",
        "examples/karate.json",
        "--json",
        "--report",
        files.path("karate.html"),
      );
      result = JSON.parse(stdout);
    });

    test("survives a window that is too narrow to show it for a moment", async () => {
      const { page, errors } = await open(browser, files.path("karate.html"));
      for (const width of [1, 1280]) {
        await page.setViewportSize({ width, height: 800 });
        await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      }
      await expect.poll(async () => (await inspectPicture(page)).coloured, { timeout: 30_000 }).toBeGreaterThan(500);
      expect(errors).toEqual([]);
    });

    test.each([true, false])("follows the slider and the pointer, offline (WebGL: %s)", async (webgl) => {
      const { page, errors, requests } = await open(browser, files.path("karate.html"), { webgl });
      expect(await page.textContent("#verdict")).toBe("Proved optimal: no solution costs less than 3.");
      expect(await page.textContent("#dropout")).toMatch(
        /^If each seed fails with chance 5%,\san estimated [\d.]+ of 34/,
      );
      expect(await page.isVisible("canvas.plain")).toBe(!webgl);
      expect((await page.locator("#chosen td:first-child").allTextContents()).sort()).toEqual(result.seeds.toSorted());
      expect(await page.locator("svg.chart").count()).toBe(2);

      const atEnd = await inspectPicture(page);
      await page.focus("#round");
      for (const [round, key] of ["Home", "ArrowRight", "ArrowRight"].entries()) {
        await page.keyboard.press(key);
        const active = result.rounds.slice(0, round + 1).flat().length;
        expect(await page.textContent("#position")).toBe(`Round ${round}: ${active} of 34 active`);
      }
      await page.keyboard.press("Home");
      await expect
        .poll(async () => (await inspectPicture(page)).coloured, { timeout: 20_000 })
        .toBeLessThan(atEnd.coloured / 2);

      await page.hover("#network", { position: atEnd.seed });
      await page.waitForSelector("#details :text('A seed')");
      expect(result.seeds).toContain(await page.textContent("#details h3"));
      expect([errors, requests]).toEqual([[], []]);
      await page.close();
    });
  });

  test("ids stay text, search explains a vertex, and play runs to the end", async () => {
    const ids = ["</script><script>alert(1)</script>", "<img src=x><!--", "__proto__", "Éponine & co"];
    const { page, errors, requests } = await open(
      browser,
      files.write("odd.html", await pathReport(ids, "</title><b>")),
    );
    expect(await page.title()).toMatch(/^<\/title><b>/);
    expect(await page.textContent("#chosen td")).toBe(ids[0]);
    expect(await page.locator("#vertices td:first-child").allTextContents()).toEqual([...ids.slice(1), ids[0]]);

    await page.fill("#search", "epon");
    expect(await page.textContent("#details")).toMatch(/^Éponine & coActivates in round 3\..*__proto__ gives 1/);
    expect(await page.locator("#vertices tr").count()).toBe(1);

    await page.click("#play");
    await page.waitForSelector("#play:text('Pause')");
    await page.waitForSelector("#play:text('Play')");
    expect(await page.textContent("#position")).toBe("Round 3: 4 of 4 active");
    expect([errors, requests]).toEqual([[], []]);
    await page.close();
  });

  test.each([true, false])("a stress report shows the trials and each chance, as text (WebGL: %s)", async (webgl) => {
    const ids = ["</script><img src=x>", "__proto__", "last"];
    const instance = pathOf(ids);
    const result = await stress(instance, { seeds: ids.slice(0, 2) }, { dropout: 0.5 });
    const file = files.write("stress.html", stressReport(instance, result, { title: "</title>" }));
    const { page, errors, requests } = await open(browser, file, { webgl });
    const texts = (selector) => page.locator(selector).allTextContents();
    expect(await page.textContent("h1")).toContain(`an estimated ${result.meanActive.toFixed(1)} of 3`);
    expect((await texts(".bin title")).reverse()).toEqual(
      result.histogram.map(({ active, trials }) => `${active} active: ${trials} of the trials`),
    );
    expect(await texts("#chosen td")).toEqual([ids[0], "1", "1", "none", "", ids[1], "1", "0", "not needed", ""]);
    expect(await texts("#vertices td:nth-child(2)")).toEqual(result.chances.map(({ chance }) => percentText(chance)));
    await expect.poll(async () => (await inspectPicture(page)).coloured, { timeout: 30_000 }).toBeGreaterThan(300);

    await page.fill("#search", "img");
    expect(await page.textContent("#details h3")).toBe(ids[0]);
    expect(await page.textContent("#details p")).toMatch(/^Its estimated chance .* a seed.* falls by 1\.$/);
    expect([errors, requests]).toEqual([[], []]);
    await page.close();
  });

  test.each([true, false])("choosing a point of a curve shows its plan, as text (WebGL: %s)", async (webgl) => {
    const ids = ["</script><img src=x>", "__proto__", "alone"];
    const nodes = ids.map((id) => ({ id, threshold: 1 }));
    const instance = createInstance({ directed: true, nodes, edges: [{ source: ids[0], target: ids[1] }] });
    const file = files.write("curve.html", curveReport(instance, await curve(instance), { title: "</title>" }));
    const { page, errors, requests } = await open(browser, file, { webgl });
    const plan = () => page.locator("#details li").allTextContents();
    const coloured = async () => (await inspectPicture(page)).coloured;
    expect([await page.locator(".baseline").count(), await page.locator(".band").count()]).toEqual([3, 2]);
    expect(await plan()).toEqual([ids[0], ids[2]]);
    await expect.poll(coloured, { timeout: 30_000 }).toBeGreaterThan(300);

    await page.click('[data-point="1"] .dot');
    expect([await plan(), await page.textContent("#position")]).toEqual([
      [ids[0]],
      "Cost 1: 2 of 3 active, which is the most",
    ]);
    await page.press("#point", "ArrowLeft");
    expect(await plan()).toEqual([]);
    await expect.poll(coloured, { timeout: 30_000 }).toBe(0);
    await page.press("#points tr:last-child button", "Enter");
    await page.fill("#search", "proto");
    expect(await page.textContent("#details p")).toBe(
      "In this plan it is active. Its threshold is 1, and 0 of 3 plans choose it.",
    );
    expect([errors, requests]).toEqual([[], []]);
    await page.close();
  });

  test("above the size limit it has the chart and the tables alone", async () => {
    const size = DRAWING_LIMIT.vertices + 1;
    const ids = Array.from({ length: size }, (_, v) => `v${v}`);
    const { page, errors } = await open(browser, files.write("large.html", await pathReport(ids)));
    expect([await page.locator("canvas").count(), await page.locator("svg.chart").count()]).toEqual([0, 1]);
    await page.fill("#round", "99");
    expect(await page.textContent("#position")).toBe(`Round 99: 100 of ${size} active`);
    await page.click("#more");
    expect([await page.locator("#vertices tr").count(), errors]).toEqual([400, []]);
    await page.close();
  });
});

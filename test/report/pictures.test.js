// What the reports look like on a narrow screen and on paper.
import { execFileSync, spawnSync } from "node:child_process";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createInstance, curve, simulate, solve, stress } from "../../src/index.js";
import { cascadeAnswer, curveAnswer, stressAnswer } from "../../src/report/text/answers.js";
import { scratch } from "../cli/command.js";
import { executablePath, inspectPicture, launch, open } from "./browser.js";

const files = scratch();
const hasPoppler = !spawnSync("pdftotext", ["-v"]).error;
const NARROW = { width: 380, height: 800 };
const QUICK = { threads: 1, timeLimit: 20 };

function networkOf(ids, arcs) {
  const nodes = ids.map((id) => ({ id, threshold: 1 }));
  return createInstance({ directed: true, nodes, edges: arcs.map(([u, v]) => ({ source: ids[u], target: ids[v] })) });
}

const pathOf = (ids) =>
  networkOf(
    ids,
    ids.slice(1).map((_, v) => [v, v + 1]),
  );

/** Keeps the texts that each canvas shows, with the boxes that they fill. */
function recordLabels() {
  const { fillText, scale } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.scale = function (...factors) {
    this.canvas.written = [];
    scale.apply(this, factors);
  };
  CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    this.canvas.written.push({ text, left: x, right: x + this.measureText(text).width, top: y - 9, bottom: y + 3 });
    fillText.call(this, text, x, y);
  };
}

describe.skipIf(!executablePath)("in Chromium", () => {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());

  const show = async (answer, options) =>
    open(browser, files.write("report.html", await answer.report("test")), options);
  const seededPath = (ids) => cascadeAnswer(pathOf(ids), simulate(pathOf(ids), { seeds: [ids[0]] }));

  describe.skipIf(!hasPoppler)("printed", () => {
    // Each of 210 leaders tips a follower, so both the plan and the table of vertices are longer than a screen's 200 rows.
    const leaders = Array.from({ length: 210 }, (_, v) => `lead${v}x`);
    const followers = leaders.map((_, v) => `follow${v}x`);
    const pairs = networkOf(
      [...leaders, ...followers],
      leaders.map((_, v) => [v, v + leaders.length]),
    );
    const answers = {
      solve: async () => cascadeAnswer(pairs, await solve(pairs, QUICK)),
      curve: async () => curveAnswer(pairs, await curve(pairs, { ...QUICK, timeLimit: 3 })),
      stress: async () => stressAnswer(pairs, await stress(pairs, { seeds: leaders }, { trials: 20 })),
    };

    const poppler = (tool, ...args) => execFileSync(tool, args.map(String), { maxBuffer: Infinity });

    /** How many pixels have a colour in the 250 points above the legend, at one pixel a point. */
    function colouredAboveLegend(pdf, pageNumber) {
      const pages = ["-f", pageNumber, "-l", pageNumber];
      const words = poppler("pdftotext", ...pages, "-bbox", pdf, "-").toString();
      const [, top] = /yMin="(\d+)[^>]*>(?:inactive|activate:)</.exec(words);
      const bytes = poppler("pdftoppm", ...pages, "-r", 72, "-y", top - 255, "-H", 250, pdf);
      let count = 0;
      for (let i = bytes.length - 3; i > 20; i -= 3) if (Math.abs(bytes[i] - bytes[i + 2]) > 60) count++;
      return count;
    }

    test.each(Object.keys(answers))(
      "the report of a %s has the picture, the legend and every row, and no controls",
      async (kind) => {
        const { page, errors } = await show(await answers[kind]());
        await page.fill("#search", "follow7x");
        const pdf = files.path(`${kind}.pdf`);
        await page.pdf({ path: pdf, format: "A4" });
        const text = poppler("pdftotext", "-layout", pdf, "-").toString();
        const firstCells = (part) =>
          [...part.matchAll(/^[ \f]*((?:lead|follow)\d+x) +\d/gm)].map(([, id]) => id).sort();
        const [decision, details] = text.split("Assumptions");
        expect(firstCells(decision)).toEqual(leaders.toSorted());
        expect(firstCells(details)).toEqual([...leaders, ...followers].sort());
        expect(text).not.toMatch(/Play|Show all|Show more|Search by|Choose a point/);
        const legendPage = 1 + text.split("\f").findIndex((own) => /seed +(active|estimated chance)/.test(own));
        expect(colouredAboveLegend(pdf, legendPage)).toBeGreaterThan(2000);
        expect([await page.locator("#vertices tr").count(), errors]).toEqual([1, []]);
        await page.close();
      },
    );
  });

  test.each([true, false])("at 380 px names are whole and apart, and axes can be read (WebGL: %s)", async (webgl) => {
    const ids = ["שרה כהן", ...Array.from({ length: 24 }, (_, v) => `Somebody with a name ${v}`)];
    const { page, errors } = await show(seededPath(ids), { webgl, viewport: NARROW });
    await page.addInitScript(recordLabels);
    await page.reload();
    const canvas = page.locator(webgl ? "#network .labels" : "#network .plain");
    const { labels, width, height } = await canvas.evaluate(({ written, width, height }) => ({
      labels: written,
      width,
      height,
    }));
    expect(labels.length).toBeGreaterThan(4);
    expect(labels[0].text).toBe(`\u2068${ids[0]}\u2069`);
    expect(
      labels.filter(({ left, right, top, bottom }) => left < 0 || top < 0 || right > width || bottom > height),
    ).toEqual([]);
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    expect(labels.filter((a) => labels.some((b) => overlap(a, b)))).toEqual([]);
    expect((await page.locator(".chart text").first().boundingBox()).height).toBeGreaterThanOrEqual(12);
    expect([await page.evaluate(() => document.documentElement.scrollWidth), errors]).toEqual([NARROW.width, []]);
    await page.close();
  });

  test("search ignores accents and apostrophes, and Play after it has the colours", async () => {
    const ids = ["first", "Siobhán O’Brien", "Łukasz Sørensen", "N'Dour", ..."abcdefgh"];
    const { page } = await show(seededPath(ids), { webgl: false });
    const coloured = async () => (await inspectPicture(page)).coloured;
    const whole = await coloured();
    for (const [query, v] of [
      ["siobhan o'b", 1],
      ["lukasz sorensen", 2],
      ["nʼdour", 3],
    ]) {
      await page.fill("#search", query);
      expect(await page.textContent("#details h3")).toBe(ids[v]);
    }
    await expect.poll(coloured, { timeout: 20_000 }).toBeLessThan(whole / 2);
    await page.fill("#round", "10");
    await page.click("#play");
    await expect.poll(coloured, { timeout: 20_000 }).toBeGreaterThan(0.9 * whole);
    await page.close();
  });

  test("each of a curve's close points can be chosen, and the embedding page is told", async () => {
    // The plans that cost 0, 1 and 2 are a few pixels apart, beside the last plan's cost and reward.
    const nodes = [1, 1, 200].map((cost, v) => ({ id: `v${v}`, threshold: 1, cost, reward: cost }));
    const instance = createInstance({ formatVersion: 3, nodes, edges: [] });
    const result = await curve(instance, QUICK);
    expect(result.points.map(({ cost }) => `${cost}`)).toEqual(["0", "1", "2", "200", "201", "202"]);
    const page = await browser.newPage();
    await page.setContent('<iframe sandbox="allow-scripts" width="900" height="700"></iframe>');
    await page.evaluate(
      (report) => {
        addEventListener("message", ({ data }) => Object.assign(window, { told: data }));
        document.querySelector("iframe").srcdoc = report;
      },
      await curveAnswer(instance, result).report("test"),
    );
    const frame = page.frameLocator("iframe");
    for (const [point, { seeds }] of result.points.entries()) {
      await frame.locator(`[data-point="${point}"] .dot`).click({ force: true });
      await expect
        .poll(() => page.evaluate(() => window.told), { timeout: 20_000 })
        .toEqual({ kind: "targetset-point", point });
      expect(await frame.locator("#chosen td:first-child").allTextContents()).toEqual(seeds);
    }
    await page.close();
  });
});

// The page of `targetset app`, opened from the disk.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { generate, readInstance, verify, writeInstance } from "../../src/index.js";
import { scratch, targetset } from "../cli/command.js";
import { SAMPLES } from "../formats/support.js";
import { executablePath, launch, open } from "../report/browser.js";

const files = scratch();
const WAIT = { timeout: 60_000 };

beforeAll(async () => expect((await targetset("app", "--output", files.path("solver.html"))).code).toBe(0));

test("the page holds no GLPK, says why, and has the licences of what it does hold", () => {
  const text = files.read("solver.html");
  expect(text).not.toMatch(/glp_intopt|GLP_MIN:/);
  expect(text).toMatch(/leaves out\s+glpk\.js[^<]*GPL/);
  for (const library of ["highs", "fraction.js", "saxes", "read-excel-file"])
    expect(text).toContain(`\n${library}\n\n`);
});

test("an output that is no page is refused", async () => {
  expect(await targetset("app", "--output", "solver.txt")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(".html"),
  });
});

describe.skipIf(!executablePath)("in Chromium", { timeout: 120_000 }, () => {
  let browser;
  let page;
  let seen;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());
  beforeEach(async () => {
    ({ page, ...seen } = await open(browser, files.path("solver.html"), { webgl: false }));
  });
  afterEach(async () => {
    await page.close();
    expect({ ...seen, requests: seen.requests.filter((url) => !url.startsWith("blob:")) }).toEqual({
      errors: [],
      requests: [],
    });
  });

  const shown = (selector) => expect.poll(() => page.locator(selector).innerText(), WAIT);
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const load = (name, contents) =>
    page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
  async function downloaded(name) {
    const [download] = await Promise.all([page.waitForEvent("download"), press(`Download ${name}`)]);
    return readFileSync(await download.path(), "utf8");
  }

  test("a CSV is read, solved, traced and stressed, and its ids stay text", async () => {
    const hub = "<img src=x onerror=alert(1)>";
    await load("star.csv", `from,to\n${["a", "007", "</script>"].map((leaf) => `${hub},${leaf}\n`).join("")}`);
    await shown("#overview").toMatch(
      /4 vertices, 3 edges.*csv, undirected.*majority, since the file has none.*<img src=x/s,
    );
    await press("Solve");
    await shown("#headline").toMatch(/^Seeding 1 vertex activates all 4 .* Proved optimal/);
    expect(JSON.parse(await downloaded("JSON"))).toMatchObject({ status: "optimal", seeds: [hub] });
    expect(await downloaded("CSV")).toContain("\n007,");
    expect(await page.frameLocator("iframe").locator("#details li").innerText()).toBe(hub);
    expect(await downloaded("report")).toContain("Proved optimal");

    await press("Trace the curve");
    await shown("#headline").toMatch(/^1 seed activates all 4/);
    await page.getByLabel("Dropout, %").fill("100");
    await press("Stress the plan");
    await shown("#headline").toContain("an estimated 0.0 of 4");
    await press("Plan");
    expect([await page.innerText("#headline"), await page.isVisible("#stale")]).toEqual([
      expect.stringMatching(/^Seeding/),
      false,
    ]);
    await page.getByLabel("Thresholds").selectOption("unanimous");
    expect(await page.isVisible("#stale")).toBe(true);
  });

  test("every format gives what it gives in Node", async () => {
    const samples = {
      ...SAMPLES,
      "packed.csv.gz": Buffer.concat(["a,b\nb,c\n", "c,d\n"].map((part) => gzipSync(part))),
    };
    expect(Object.keys(samples)).toContain("path.xlsx");
    await page.getByLabel("Thresholds").selectOption("unanimous");
    for (const [name, contents] of Object.entries(samples)) {
      const instance = await readInstance(new File([contents], name), { threshold: "unanimous" });
      await load(name, contents);
      const edges = [...instance.edges()].map(({ source, target, weight }) => `${source}\t${target}\t${weight}`);
      await shown("#overview").toContain(edges.join("\n"));
      expect(await page.innerText("#overview")).toContain(instance.reading().format);
    }
  });

  test("a workbook is solved for incentives under conditions, by keyboard", async () => {
    await load("path.xlsx", SAMPLES["path.xlsx"]);
    await shown("#overview").toContain("xlsx");
    await page.focus("#tssw");
    for (const key of ["ArrowDown", "Tab", "Tab", "Tab", "Enter", "Tab", "5", "0"]) await page.keyboard.press(key);
    await page.press("#solve", "Enter");
    await shown("#headline").toMatch(/^Paying/);
    expect(await page.evaluate(() => document.activeElement.id)).toBe("headline");
    expect(JSON.parse(await downloaded("JSON"))).toMatchObject({ problem: "otvw", conditions: { coverage: "1/2" } });
  });

  test("a result with accents has a CSV for Excel beside the plain one", async () => {
    await load("town.csv", "Zoë,José\nJosé,Al\n");
    await shown("#overview").toContain("Zoë");
    await press("Solve");
    await shown("#downloads").toContain("CSV for Excel");
    const plain = await downloaded("CSV");
    expect([plain.slice(0, 3), await downloaded("CSV for Excel")]).toEqual(["id,", `\ufeff${plain}`]);
  });

  test("a long solve shows its value and bound, and stopping keeps the best", async () => {
    const instance = generate("random", { vertices: 500, degree: 8, threshold: "majority" });
    await writeInstance(instance, files.path("hard.json"));
    await load("hard.json", files.read("hard.json"));
    await page.getByLabel("Time limit").fill("");
    await press("Solve");
    await shown("#progress").toMatch(/^([3-9]|\d\d)\.\d s · best \d+ · bound [1-9]/);
    await press("Stop and keep the best");
    await shown("#headline").toContain("the search was interrupted");
    const result = JSON.parse(await downloaded("JSON"));
    expect([result.warnings, verify(instance, result).valid]).toEqual([[], true]);
  });

  test("an ambiguous file gets a button for each reading, and no flags", async () => {
    await load("three.csv", "ann,bob,cat\nbob,cat,dan\ncat,dan,ann\n");
    await shown("#unread").toContain("Which is it?");
    expect(await page.innerText("#unread")).not.toContain("--");
    await page.locator("#unread button").first().click();
    await shown("#overview").toContain("4 vertices");
    expect(await page.innerText("#unread")).toBe("");
  });

  test("bad input names its cause, and the control that mends it", async () => {
    await press("Solve");
    await shown("#refused").toContain("no network has been read");
    const damaged = gzipSync("a,b\nb,c\n");
    damaged[damaged.length - 6] ^= 1;
    await load("damaged.csv.gz", damaged);
    await shown("#unread").toContain("truncated or damaged");
    await load("minus.csv", "source,target,weight\na,b,-1\n");
    await shown("#unread").toContain("“Weights: all 1”");
    await page.getByLabel("Weights", { exact: true }).selectOption("all 1");
    await shown("#overview").toContain("every weight 1");
    await page.getByText("Conditions", { exact: true }).click();
    await page.getByLabel("Required").fill("nobody");
    await press("Solve");
    await shown("#refused").toContain('"nobody" is not in the graph');
  });

  test("each example is read, and the page fits a narrow window", async () => {
    await page.setViewportSize({ width: 340, height: 700 });
    for (const [index, size] of [34, 60, 5].entries()) {
      await page.getByLabel("Or an example").selectOption({ index: index + 1 });
      await shown("#overview").toContain(`${size} vertices`);
    }
    await press("Solve");
    await shown("#headline").toContain("at a cost of 2");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });
});

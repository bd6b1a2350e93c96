// The page of `targetset app`, opened from the disk.
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { generate, readInstance, verify, writeInstance } from "../../src/index.js";
import { scratch, targetset } from "../cli/command.js";
import { SAMPLES, workbook } from "../formats/support.js";
import { executablePath } from "../report/browser.js";
import { useApp } from "./app-driver.js";

const files = scratch();
const TIES = "from,to,hours\nZoë,Al,1\nAl,Bo,2\nBo,Zoë,3\nBo,Cy,1\n";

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
  const app = useApp(files);
  const { shown, press, load, downloaded, fill } = app;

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
    await expect.poll(app.reportText).toContain(hub);
    expect(await downloaded("report")).toContain("Proved optimal");

    await press("Trace the curve");
    await shown("#headline").toMatch(/^1 seed activates all 4/);
    await app.page.getByLabel("Dropout, %").fill("100");
    await press("Stress Plan 1");
    await shown("#headline").toContain("an estimated 0.0 of 4");
  });

  test("every format gives what it gives in Node", async () => {
    const samples = {
      ...SAMPLES,
      "packed.csv.gz": Buffer.concat(["a,b\nb,c\n", "c,d\n"].map((part) => gzipSync(part))),
    };
    expect(Object.keys(samples)).toContain("path.xlsx");
    await fill({ Thresholds: "unanimous" });
    for (const [name, contents] of Object.entries(samples)) {
      const instance = await readInstance(new File([contents], name), { threshold: "unanimous" });
      await load(name, contents);
      const edges = [...instance.edges()].map(({ source, target, weight }) => `${source}\t${target}\t${weight}`);
      await shown("#file-title").toBe(name);
      await shown("#overview:not([aria-busy])").toContain(edges.join("\n"));
      expect(await app.page.innerText("#overview")).toContain(instance.reading().format);
    }
  });

  test("a workbook is solved for incentives under conditions, by keyboard", async () => {
    await load("path.xlsx", SAMPLES["path.xlsx"]);
    await shown("#overview").toContain("xlsx");
    await app.page.focus("#problem");
    for (const key of ["ArrowDown", "Tab", "Tab", "Tab", "5", "0"]) await app.page.keyboard.press(key);
    await app.page.press("#solve", "Enter");
    await shown("#headline").toMatch(/^Paying/);
    expect(await app.page.evaluate(() => document.activeElement.id)).toBe("headline");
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
    await fill({ "Time limit, seconds": "" });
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
    expect(await app.page.innerText("#unread")).not.toContain("--");
    await app.page.locator("#unread button").first().click();
    await shown("#overview").toContain("4 vertices");
    expect(await app.page.innerText("#unread")).toBe("");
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
    await fill({ Weights: "all 1" });
    await shown("#overview").toContain("every weight 1");
  });

  test("an error stands at its control, in the page's words", async () => {
    await load("ties.csv", TIES);
    const cases = [
      [{ Required: "Zoe" }, "require", '“Required”: "Zoe" is not in the graph; did you mean "Zoë"?'],
      [{ Budget: "lots" }, "budget", '“Budget”: "lots" is not a number'],
      [{ "Coverage, %": "140" }, "coverage", "This is above 100."],
      [{ "Rounds at most": "1.5" }, "max-rounds", "This is not a whole number."],
      [{ "Chosen per group, at least": "1" }, "group-seeds", "name their column with “Group column”"],
      [{ "Only the rows with": "village" }, "where", "“Only the rows with” takes"],
    ];
    for (const [settings, id, message] of cases) {
      await fill(settings);
      await press("Solve");
      await shown(`#${id}-error`).toContain(message);
      await fill({ [Object.keys(settings)[0]]: "" });
      await shown(`#${id}-error`).toBe("");
    }
  });

  test("names are completed as they are typed, and a folded condition stays in view", async () => {
    await load("ties.csv", TIES);
    await shown("#overview").toContain("4 vertices");
    await fill({ Forbidden: "Al\nzo", "Margin, %": "10" });
    await press("Zoë");
    expect(await app.page.inputValue("#forbid")).toBe("Al\nZoë\n");
    await app.page.getByText("Conditions", { exact: true }).click();
    await shown("details:has(#forbid)").toBe("Conditions Margin: 10% · Forbidden: Al, Zoë");
  });

  test("two files are the ties and the people in either order, and a mended file keeps its settings", async () => {
    const people = "Person,Ward,Price\nZoë,east,1\nAl,east,2\nBo,west,3\nCy,west,4\nDi,west,5\n";
    await app.drop({ "staff.csv": people, "ties.csv": TIES });
    await shown("#file-title").toBe("ties.csv");
    await shown("#nodes-title").toBe("Remove staff.csv");
    await fill({ "Id column": "Person", "Group column": "Ward", "Cost column": "Price", "Weight column": "hours" });
    await shown("#overview").toMatch(/5 vertices.*weights 1 to 3.*costs 1 to 5.*2 groups/s);
    await load("ties.csv", `${TIES}Cy,Di,9\n`);
    await shown("#overview").toMatch(/weights 1 to 9.*costs 1 to 5.*2 groups/s);
    await load("staff.csv", people.replace("west,5", "north,7"));
    await shown("#overview").toMatch(/weights 1 to 9.*costs 1 to 7.*3 groups/s);
    await app.drop({ "other.csv": TIES, "crew.csv": "id,cost\nZoë,2\nAl,2\nBo,2\nCy,2\n" });
    await shown("#overview").toMatch(/4 vertices.*every weight 1.*every cost 2/s);
    await app.drop({ "a.csv": TIES, "b.csv": TIES, "c.csv": TIES });
    await shown("#file-error").toContain("3 files are too many");
  });

  test("a sheet and an attribute are chosen from menus", async () => {
    const sheets = {
      spring: [
        ["from", "to"],
        ["a", "b"],
      ],
      autumn: [
        ["from", "to"],
        ["a", "b"],
        ["b", "c"],
      ],
    };
    await load("terms.xlsx", workbook(sheets));
    await fill({ "Sheet or file inside": "autumn" });
    await shown("#overview").toContain("3 vertices");
    await load("calls.gml", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 calls 7 ] ]");
    await fill({ "Weight column": "calls" });
    await shown("#overview").toContain("every weight 7");
  });

  test("each way for thresholds to vary reaches the stress test", async () => {
    await load("ties.csv", TIES);
    await press("Solve");
    const ways = [
      [
        { "True thresholds": "drawn from a range", "Lowest threshold": "1", "Highest threshold": "2" },
        "evenly from 1 to 2",
      ],
      [
        { "True thresholds": "drawn around a mean", "Mean threshold": "2", "Standard deviation": "0.5" },
        "around 2 with",
      ],
      [{ "True thresholds": "up to the incoming weight" }, "evenly up to the incoming weight"],
    ];
    for (const [settings, words] of ways) {
      await fill(settings);
      await press("Stress Plan 1");
      await shown("#headline").toContain(words);
    }
    await fill({ "True thresholds": "in a table of scenarios" });
    await press("Stress Plan 1");
    await shown("#scenario-table-error").toBe("This is needed.");
    await load("guesses.csv", "id,low,high\nZoë,1,2\nAl,1,2\nBo,1,2\nCy,1,1\n", "#scenario-table");
    await press("Stress Plan 1");
    await shown("#headline").toContain("taken from guesses.csv");
  });

  test("each example is read, and the page fits a narrow window", async () => {
    await app.page.setViewportSize({ width: 340, height: 700 });
    for (const [index, size] of [34, 60, 5].entries()) {
      await app.page.getByLabel("Or an example").selectOption({ index: index + 1 });
      await shown("#overview").toContain(`${size} vertices`);
    }
    await press("Solve");
    await shown("#headline").toContain("at a cost of 2");
    expect(await app.page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });
});

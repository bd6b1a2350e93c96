// Follows each tutorial in the page alone. What the page shows must be what the tutorial quotes from the command.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { scratch } from "../cli/command.js";
import { executablePath } from "../report/browser.js";
import { useApp } from "./app-driver.js";

const files = scratch();

describe.skipIf(!executablePath)("in Chromium", { timeout: 240_000 }, () => {
  const app = useApp(files);
  const { shown, fill, answer } = app;
  /** The sentences of the headline, each of which ends with a full stop and a space. */
  const sentences = async () => (await app.page.innerText("#headline")).split(/(?<=\.) (?=[A-Z])/);
  const expectQuoted = async (tutorial) => {
    expect((await sentences()).filter((sentence) => !tutorial.includes(sentence))).toEqual([]);
  };
  /** A converted file lists the edges in another order, which may decide between plans that tie. */
  async function convert() {
    const { name, text } = await app.download("as one file");
    await app.load(name, text);
    await shown("#overview").toMatch(/read as\s+json/);
  }

  test("from a spreadsheet to a decision", async () => {
    const tutorial = readFileSync("docs/tutorial.md", "utf8");
    await app.page.setInputFiles("#file", ["examples/hospital-units.csv", "examples/hospital.csv"]);
    await shown("#overview").toContain("60 vertices, 142 edges");
    await fill({ "Weight column": "Shared shifts", Thresholds: "a share of the weight", Threads: "1" });
    await convert();
    const { seeds } = await answer("Solve", "Plan 1");
    await expectQuoted(tutorial);
    expect(tutorial.replace(/\s+/g, " ")).toContain(seeds.join(", "));

    const { points } = await answer("Trace the curve", "Curve 1");
    for (const { cost, active, bound } of [5, 9, 10].map((cost) => points.find((point) => point.cost === `${cost}`)))
      expect(tutorial).toMatch(new RegExp(`\n +${cost} +${active} +${bound} `));

    await fill({ "Dropout, %": "", "True thresholds": "off by some per cent", "Noise, %": "20" });
    await answer("Stress Plan 1", "Plan 1, stress 1");
    await expectQuoted(tutorial);
    await fill({ "Margin, %": "20" });
    await answer("Solve", "Plan 2");
    await expectQuoted(tutorial);
    await fill({ "Dropout, %": "5" });
    await answer("Stress Plan 2", "Plan 2, stress 1");
    await expectQuoted(tutorial);
  });

  test("from a survey to a plan under uncertain thresholds", async () => {
    const tutorial = readFileSync("docs/tutorial-survey.md", "utf8");
    const expectMean = ({ meanReward }) =>
      expect(tutorial).toMatch(new RegExp(`mean reward +${meanReward.toFixed(1)} `));
    await app.page.setInputFiles("#file", "examples/village.csv");
    await fill({
      Nominations: "the named influence the namer",
      "Source column": "Household",
      "Target columns": ["Adviser 1", "Adviser 2", "Adviser 3"],
      "Id column": "Household",
      "Reward column": "People",
      "Group column": "Hamlet",
      "Already active column": "Has filter",
      Thresholds: "a fixed weight",
    });
    await shown("#overview").toMatch(/arcs reversed.*3 groups.*2 already active.*each is 2/s);
    await convert();
    await fill({ Budget: "3", "Equally good plans to list": "50", Threads: "1" });
    const { solutions } = await answer("Solve", "Plan 1");
    expect(tutorial).toContain((await sentences())[1]);
    expect(tutorial).toContain(`optimal sets ${solutions.length}, and there is no other`);

    const tried = /--seeds (\S+)/.exec(tutorial)[1].split(",").sort().join();
    await app.page.selectOption("#candidate", { index: solutions.findIndex((own) => own.toSorted().join() === tried) });
    await answer("Keep as a plan", "Plan 2");
    await fill({ "Dropout, %": "", "True thresholds": "drawn from a list", "Thresholds to draw": "1, 2, 2, 3" });
    expectMean(await answer("Stress Plan 2", "Plan 2, stress 1"));

    await fill({ "Plan for what may go wrong": true, Scenarios: "100" });
    await answer("Solve", "Plan 3");
    await expectQuoted(tutorial);
    await fill({ "Chosen per group, at least": "1", "Chosen per group, at most": "1" });
    await answer("Solve", "Plan 4");
    await expectQuoted(tutorial);
    await app.press("Plan 3");
    await fill({ "Dropout, %": "10" });
    expectMean(await answer("Stress Plan 3", "Plan 3, stress 1"));
  });
});

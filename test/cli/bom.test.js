import { expect, test } from "vitest";
import { scratch, targetset } from "./command.js";

const files = scratch();
const graph = [files.write("town.csv", "Zoë,José\nJosé,李\n"), "--threshold", "majority"];

test.each([["simulate", "--seeds", "Zoë"], ["convert"]])(
  "%s writes CSV with a byte-order mark on request only, and says how to ask",
  async (command, ...flags) => {
    const run = (name, ...more) => targetset(command, ...graph, ...flags, "--output", files.path(name), ...more);
    expect((await run("plain.csv")).stderr).toContain("give --bom");
    expect((await run("marked.csv", "--bom")).stderr).not.toContain("--bom");
    expect(files.read("plain.csv")).toMatch(/^(id|source),.*Zoë/s);
    expect(files.read("marked.csv")).toBe(`\ufeff${files.read("plain.csv")}`);
  },
);

test("a batch has the mark in its CSV and not in its JSON", async () => {
  const outputs = ["--output", files.path("rows.csv"), "--output", files.path("rows.json")];
  const { stdout } = await targetset("solve", ...graph, "--batch", "--bom", ...outputs);
  expect(stdout).toContain("file,problem");
  expect([files.read("rows.csv").slice(0, 5), files.read("rows.json")[0]]).toEqual(["\ufefffile", "["]);
});

test("a result with the mark is read back", async () => {
  await targetset("simulate", ...graph, "--seeds", "José", "--bom", "--output", files.path("plan.csv"));
  expect((await targetset("verify", ...graph, "--solution", files.path("plan.csv"))).code).toBe(0);
});

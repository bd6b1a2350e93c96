import { readFileSync } from "node:fs";
import { join } from "node:path";
import { subset } from "semver";
import { expect, onTestFinished, test, vi } from "vitest";
import { startThread } from "../../src/platform/threads.js";
import { ROOT } from "../cli/command.js";

const jsonAt = (name) => JSON.parse(readFileSync(join(ROOT, name), "utf8"));

test("every Node that the package claims is one that all its dependencies allow", () => {
  const claimed = jsonAt("package.json").engines.node;
  const installed = Object.entries(jsonAt("package-lock.json").packages).filter(([, { dev }]) => !dev);
  expect(installed.map(([name]) => name)).toContain("node_modules/yargs");
  const narrower = installed.filter(([, { engines }]) => !subset(claimed, engines?.node ?? "*"));
  expect(narrower.map(([name, { engines }]) => `${name} needs ${engines.node}`)).toEqual([]);
});

test("a runtime that damages messages, as Bun 1.3 does, is refused", () => {
  vi.stubGlobal("structuredClone", ([number, first]) => [number, first, number]);
  onTestFinished(() => vi.unstubAllGlobals());
  expect(() => startThread({})).toThrow(/damages the messages.*Bun 1\.5/);
});

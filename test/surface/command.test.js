import { expect, test } from "vitest";
import { MAIN, scratch } from "../cli/command.js";
import { flagFacts, outputFacts, releasedFacts } from "./facts.js";

const files = scratch();

test.each([
  ["flags.txt", () => flagFacts(MAIN)],
  ["outputs.txt", () => outputFacts(MAIN, files.folder)],
])("the command keeps all that the release's %s lists", (name, observe) => {
  const current = new Set(observe());
  expect(releasedFacts(name).filter((fact) => !current.has(fact))).toEqual([]);
});

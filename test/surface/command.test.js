import { expect, test } from "vitest";
import { MAIN, scratch } from "../cli/command.js";
import { flagFacts, outputFacts, RELEASES, releasedFacts } from "./facts.js";

const files = scratch();

test.each([
  ["flags.txt", () => flagFacts(MAIN)],
  ["outputs.txt", () => outputFacts(MAIN, files.folder)],
])("the command keeps all that each release's %s lists", (name, observe) => {
  const current = new Set(observe());
  for (const release of RELEASES) {
    const lost = releasedFacts(release, name).filter((fact) => !current.has(fact));
    expect(lost, release).toEqual([]);
  }
});

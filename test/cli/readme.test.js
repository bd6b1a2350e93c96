// Runs every command and code sample of the READMEs, the tutorials and the methods, in order, in a folder where the package looks installed.

import { spawn } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UndirectedGraph } from "graphology";
import karateClub from "graphology-generators/social/karate-club.js";
import { beforeAll, describe, expect, test } from "vitest";
import { fromGraphology, readInstance } from "../../src/formats/index.js";
import { python } from "../support/python.js";
import { finish, MAIN, ROOT, scratch } from "./command.js";
import { linesOf, SETUP, samplesOf, stepsOf } from "./samples.js";

const project = scratch();
const { scripts } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const COMPILE = "npx tsc --strict --skipLibCheck --module nodenext --target es2022";
const RUNNERS = { js: "node sample.js", ts: `${COMPILE} sample.ts && node sample.js`, py: `${python} sample.py` };

beforeAll(() => {
  for (const folder of ["node_modules", "bin"]) mkdirSync(project.path(folder));
  for (const name of readdirSync(join(ROOT, "node_modules")).filter((entry) => !entry.startsWith("."))) {
    symlinkSync(join(ROOT, "node_modules", name), project.path(`node_modules/${name}`));
  }
  symlinkSync(ROOT, project.path("node_modules/target-set-solver"));
  // The real npx adds a second to each command. `scripts/check-install.js` runs it.
  const programs = { npx: "", targetset: `node '${MAIN}'`, tsc: "node node_modules/typescript/bin/tsc" };
  for (const [name, command] of Object.entries(programs)) {
    writeFileSync(project.path(`bin/${name}`), `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  }
  cpSync(join(ROOT, "examples"), project.path("examples"), { recursive: true });
  project.write("package.json", { type: "module" });
});

/** A line of `...` in the `output` stands for any lines. */
async function expectToRun(command, output = "") {
  const options = { cwd: project.folder, env: { ...process.env, PATH: `${project.path("bin")}:${process.env.PATH}` } };
  const { code, stderr, stdout } = await finish(spawn("bash", ["-eo", "pipefail", "-c", command], options));
  expect(code, stderr + stdout).toBe(0);
  for (const lines of output.split("...\n")) expect(stdout).toContain(lines);
}

const pages = ["README.md", "examples/README.md", "docs/tutorial.md", "docs/tutorial-survey.md", "docs/methods.md"];

describe.skipIf(process.platform === "win32").each(pages)("%s", (page) => {
  const samples = samplesOf(readFileSync(join(ROOT, page), "utf8"));
  const steps = samples.flatMap(({ language, code }) => (language === "sh" ? linesOf(code).flatMap(stepsOf) : []));

  test("has commands, and names only npm scripts that exist", () => {
    expect(steps.filter((step) => step.startsWith("npx targetset"))).not.toEqual([]);
    for (const [, name] of steps.join("\n").matchAll(/npm run ([\w:-]+)/g)) expect(scripts).toHaveProperty([name]);
  });

  for (const [index, { language, code, output }] of samples.entries()) {
    if (language === "sh") {
      const commands = linesOf(code)
        .flatMap(stepsOf)
        .filter((step) => !SETUP.test(step));
      for (const command of commands) test(command, () => expectToRun(command, output));
      continue;
    }
    test.skipIf(language === "py" && !python)(`the ${language} sample in block ${index + 1}`, async () => {
      project.write(`sample.${language}`, code);
      await expectToRun(RUNNERS[language]);
    });
  }
});

test("examples/karate.json is the karate club of graphology-generators, with majority thresholds", async () => {
  const contents = (instance) =>
    JSON.stringify([[...instance.edges()], instance.ids.map((id) => instance.threshold(id))]);
  const original = fromGraphology(karateClub(UndirectedGraph), { threshold: "majority" });
  expect(contents(await readInstance(join(ROOT, "examples/karate.json")))).toBe(contents(original));
});

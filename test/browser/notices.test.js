// The built page, without a browser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch, targetset } from "../cli/command.js";

const files = scratch();

test("the page quotes the licences that no installed package supplies", async () => {
  expect((await targetset("app", "--output", files.path("solver.html"))).code).toBe(0);
  const page = files.read("solver.html").replaceAll("&lt;", "<").replaceAll("&amp;", "&");
  for (const name of ["saxes", "saxen", "buffer-es6", "base64-js", "cuPDLP-C"]) {
    const licence = readFileSync(join(ROOT, `scripts/licences/${name}.txt`), "utf8").trim();
    expect(page.includes(`\n${name}\n\n${licence}`), name).toBe(true);
  }
});

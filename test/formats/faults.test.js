// Files shaped as other programs save them, with their right graphs, from the folder beside the public data.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { AmbiguityError } from "../../src/formats/index.js";
import { loadWithFlags } from "./command.js";

const root = join(process.env.TARGETSET_DATA ?? "", "../faults");
const listed = process.env.TARGETSET_DATA !== undefined && existsSync(root);

describe.skipIf(!listed).each(["files", "tables"])("the %s of other programs", (name) => {
  const folder = join(root, name);
  const cases = listed ? parse(readFileSync(join(folder, "expected.csv")), { columns: true }) : [];

  test("are listed", () => expect(cases).not.toEqual([]));

  test.each(cases)("$file", async ({ file, flags, ifAmbiguous, ...sizes }) => {
    const expected = Object.fromEntries(Object.entries(sizes).filter(([, value]) => value !== ""));
    const sizeOf = (instance) => {
      const { totalWeight, ...counts } = instance.summary();
      const all = { ...counts, totalWeight: totalWeight.toFraction() };
      return Object.fromEntries(Object.keys(expected).map((key) => [key, String(all[key])]));
    };
    const plain = await loadWithFlags(join(folder, file), flags).catch((error) => error);
    // A release's reading stays where nothing in the file speaks against it, and a warning names the other.
    const isWarned = plain.warnings?.some((warning) => warning.endsWith(`, give ${ifAmbiguous}`));
    if (!ifAmbiguous || !(plain instanceof AmbiguityError || isWarned)) expect(sizeOf(plain)).toEqual(expected);
    if (ifAmbiguous)
      expect(sizeOf(await loadWithFlags(join(folder, file), `${flags} ${ifAmbiguous}`))).toEqual(expected);
  });
});

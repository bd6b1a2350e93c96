// Files shaped as other programs save them, with their right graphs, from the folder beside the public data.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { AmbiguityError } from "../../src/formats/index.js";
import { loadWithFlags } from "./command.js";

const folder = join(process.env.TARGETSET_DATA ?? "", "../faults/files");
const listed = process.env.TARGETSET_DATA !== undefined && existsSync(folder);
const cases = listed ? parse(readFileSync(join(folder, "expected.csv")), { columns: true }) : [];

describe.skipIf(!listed)("files of other programs", () => {
  test("are listed", () => expect(cases).not.toEqual([]));

  test.each(cases)("$file", async ({ file, flags, ifAmbiguous, ...expected }) => {
    const sizeOf = async (given) => {
      const summary = (await loadWithFlags(join(folder, file), given)).summary();
      return Object.fromEntries(Object.entries(summary).map(([key, value]) => [key, String(value)]));
    };
    const plain = await sizeOf(flags).catch((error) => error);
    if (!ifAmbiguous || !(plain instanceof AmbiguityError)) expect(plain).toEqual(expected);
    if (ifAmbiguous) expect(await sizeOf(ifAmbiguous)).toEqual(expected);
  });
});

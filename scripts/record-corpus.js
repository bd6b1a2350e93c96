// Records which tables of the corpus each release reads rightly, for test/formats/corpus.test.js.
// Usage: node scripts/record-corpus.js NAME=FOLDER..., where each folder holds a built release. Build this tree first.
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Random } from "../dist/util/random.js";
import { checksumOf, outcomeOf, RECORD, tablesOf } from "../test/formats/corpus/corpus.js";
import { SHAPES } from "../test/formats/corpus/shapes.js";

const LETTERS = { right: "R", wrong: "w", refused: "-" };
const record = {};
for (const shape of Object.keys(SHAPES)) {
  const tables = tablesOf(shape, Random);
  record[shape] = { checksum: checksumOf(tables), releases: {} };
  for (const [name, folder] of process.argv.slice(2).map((argument) => argument.split("="))) {
    const { parseInstance } = await import(pathToFileURL(resolve(folder, "dist/index.js")));
    const outcomes = await Promise.all(tables.map((table) => outcomeOf(parseInstance, table)));
    record[shape].releases[name] = outcomes.map(({ verdict }) => LETTERS[verdict]).join("");
  }
}
const lines = Object.entries(record).map(([shape, entry]) => `  ${JSON.stringify(shape)}: ${JSON.stringify(entry)}`);
writeFileSync(RECORD, `{\n${lines.join(",\n")}\n}\n`);

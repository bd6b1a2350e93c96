// Every table of the corpus that a release read rightly must still be read so, and no other may be misread in silence.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseInstance } from "../../src/formats/index.js";
import { Random } from "../../src/util/random.js";
import { checksumOf, outcomeOf, RECORD, tablesOf } from "./corpus/corpus.js";
import { SHAPES } from "./corpus/shapes.js";

const record = JSON.parse(readFileSync(RECORD, "utf8"));

/** Whether the options that a refusal offers lead to the true network, perhaps through a second refusal. */
async function isRemedied(table, { error }, given = {}) {
  for (const { options } of error?.readings ?? []) {
    const more = { ...given, ...options };
    if (Object.keys(more).length === Object.keys(given).length) continue;
    const outcome = await outcomeOf(parseInstance, table, more);
    if (outcome.verdict === "right" || (await isRemedied(table, outcome, more))) return true;
  }
  return false;
}

test.each(Object.keys(SHAPES))("%s", async (shape) => {
  const tables = tablesOf(shape, Random);
  const { checksum, releases } = record[shape];
  expect(checksumOf(tables), "the tables differ from those that the releases were tried on").toBe(checksum);
  const faults = { broken: [], silent: [], withoutRemedy: [] };
  let unread = 0;
  for (const [i, table] of tables.entries()) {
    const outcome = await outcomeOf(parseInstance, table);
    if (outcome.verdict === "right") continue;
    unread++;
    if (Object.values(releases).some((verdicts) => verdicts[i] === "R")) faults.broken.push(table.text);
    const isWarned = outcome.instance?.warnings.some((warning) => warning.includes("; it is read as "));
    if (outcome.verdict === "wrong" && !isWarned) faults.silent.push(table.text);
    const offersReadings = outcome.error?.message.includes("; for ");
    if (offersReadings && !(await isRemedied(table, outcome))) faults.withoutRemedy.push(table.text);
  }
  expect(faults).toEqual({ broken: [], silent: [], withoutRemedy: [] });
  expect(unread).toBeLessThan(tables.length / 2);
});

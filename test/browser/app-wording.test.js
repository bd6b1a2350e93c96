// The page's words for the library's messages.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inPageWords, pageText } from "../../src/app/wording.js";
import { THRESHOLD_REMEDY } from "../../src/formats/building/scaled-thresholds.js";
import { parseInstance, solve } from "../../src/index.js";
import { INTERNAL_FORM } from "./app-driver.js";

/** The source whose messages can reach the page. */
const FOLDERS = ["formats", "instance", "planning", "solver/portfolio", "report/html"];

test("every flag that the library's messages name has a control", () => {
  const paths = FOLDERS.flatMap((folder) =>
    readdirSync(`src/${folder}`, { recursive: true }).map((name) => `src/${folder}/${name}`),
  );
  const code = [...paths.filter((path) => path.endsWith(".ts")), "src/report/text/wording.ts"]
    .map((path) => readFileSync(path, "utf8").replace(/\/\*\*.*?\*\/|^\s*\/\/[^\n]*/gms, ""))
    .join("\n");
  const flags = new Set(code.match(/(?<=[ "`])--[a-z][a-z-]*\b(?![.[])(?! (?:[<>]|=))/g));
  expect(flags).toContain("--reverse");
  expect([...flags].filter((flag) => INTERNAL_FORM.test(pageText(flag)))).toEqual([]);
});

test.each([
  [THRESHOLD_REMEDY, "give thresholds in the input or with “Table of people”, or choose a rule under “Thresholds”"],
  [
    'for edges, give --source 1 --target "Works with" --unweighted; or not',
    "for edges, use “Source column: 1” and “Target columns: Works with” and “Weights: all 1”; or not",
  ],
  ["give --comments=false", "use “Lines that start with #: are edges”"],
  ["give it as --source instead", "give it as “Source column” instead"],
  ["--weight N chooses another, and --unweighted none", "“Weight column” chooses another, and “Weights: all 1” none"],
  ["the offers count only under --problem otvw", "the offers count only under “Choose: incentives”"],
  ['vertex "a --weight \\" --undirected" has no tie', 'vertex "a --weight \\" --undirected" has no tie'],
])("%s", (message, words) => expect(pageText(message)).toBe(words));

test.each([
  [{ threshold: "column:Need" }, {}, "threshold-column"],
  [{ threshold: "constant:two" }, {}, "constant"],
  [{ weight: "hours" }, {}, "weight"],
  [{ offers: "5" }, {}, "offers"],
  [{}, { threads: 99 }, "threads"],
  [{}, { forbid: ["z"] }, "forbid"],
  [{}, { groupSeeds: "3..2" }, "group-seeds"],
  [{}, { groupCoverage: "0.5" }, "group-coverage"],
  [{}, { scenarios: 5 }, "scenarios"],
  [{}, { budget: 1, draw: "choice:1,x" }, "choice"],
  [{}, { budget: 1, draw: "uniform:3,1" }, "lowest"],
  [{}, { budget: 1, dropout: "0.1", margin: "0.1" }, "margin"],
])("the refusal of %j and %j is about the control %s", async (reading, options, control) => {
  const error = await parseInstance("from,to\na,b\n", { threshold: "majority", ...reading })
    .then((instance) => solve(instance, options))
    .catch((error) => error);
  const { text, subject } = inPageWords(error.message);
  expect([subject, text]).toEqual([control, expect.not.stringMatching(INTERNAL_FORM)]);
});

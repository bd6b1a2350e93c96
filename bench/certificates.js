// Solves with and without a certificate, and checks each certificate with the built command.
// Usage: node bench/certificates.js [proofs] [bounds] [offers] [--match TEXT] [--keep FOLDER] [--docs]
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { targetset } from "./command.js";
import { markdownTable, replaceRegion, withoutColumns } from "./docs.js";
import { instanceOf, settingsOf } from "./offers/settings.js";
import { GROUPS } from "./solve/cases.js";

const TARGETS = { factor: 3, extraSeconds: 5, boundShare: 0.97, checkSeconds: 30, closed: 10 };
/** The open settings of the `i1` graphs with this exponent, each with this many seconds. */
const OFFERS = { exponent: 1.1, limit: 20 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { match: { type: "string", default: "" }, keep: { type: "string" }, docs: { type: "boolean" } },
});
const data = process.env.TARGETSET_DATA;
if (!data) throw new Error("set TARGETSET_DATA to the folder that holds the benchmark's graphs");
const folder = values.keep ?? mkdtempSync(join(tmpdir(), "targetset-bench-"));
mkdirSync(folder, { recursive: true });

const secondsText = (seconds) => `${seconds.toFixed(1)} s`;
const sizeText = (bytes) => (bytes < 1e5 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`);
const titleOf = ({ name, problem }) => `${name}, ${problem.toUpperCase()}`;

function judged(holds) {
  if (!holds) process.exitCode = 1;
  return holds ? "yes" : "**no**";
}

function run(args) {
  const { stdout, seconds } = targetset([...args, "--json"]);
  return { ...JSON.parse(stdout), seconds };
}

/** `verify` gets the network, the result and the certificate, and nothing else. */
function certify(stem, input, flags) {
  const [proof, result] = [".jsonl.gz", ".result.json"].map((ending) => join(folder, stem + ending));
  const solved = run(["solve", ...input, ...flags, "--certificate", proof, "--output", result]);
  const checked = run(["verify", ...input, "--solution", result, "--certificate", proof]);
  if (checked.certifiedBound !== solved.certifiedBound) throw new Error(`${stem}: solve and verify differ`);
  const cells = [secondsText(solved.seconds), secondsText(checked.seconds), sizeText(statSync(proof).size)];
  return { solved, checked, cells };
}

function compare({ name, problem, file, input }) {
  const network = [join(data, file), ...input];
  const plain = run(["solve", ...network, "--problem", problem]);
  return { plain, ...certify(`${name}-${problem}`, network, ["--problem", problem]) };
}

function proofRow(entry) {
  const { plain, solved, checked, cells } = compare(entry);
  const allowed = TARGETS.factor * plain.seconds + TARGETS.extraSeconds;
  const isMet = checked.optimal && Math.max(solved.seconds, checked.seconds) <= allowed;
  return [titleOf(entry), checked.certifiedBound, secondsText(plain.seconds), ...cells, judged(isMet)];
}

function boundRow(entry) {
  const { plain, checked, cells } = compare(entry);
  const share = checked.certifiedBound / plain.bound;
  const isMet = share >= TARGETS.boundShare && checked.seconds <= TARGETS.checkSeconds;
  return [
    titleOf(entry),
    plain.bound,
    checked.certifiedBound,
    `${(100 * share).toFixed(1)}%`,
    ...cells.slice(1),
    judged(isMet),
  ];
}

function offerRow(setting) {
  const stem = `${setting.file}-${setting.coverage}`;
  const path = join(folder, `${stem}.json`);
  writeFileSync(path, JSON.stringify(instanceOf(data, setting)));
  const flags = ["--problem", "otvw", "--coverage", setting.coverage, "--time-limit", `${OFFERS.limit}`];
  const { checked, cells } = certify(stem, [path], flags);
  const { lower, upper } = setting.published;
  return [setting.name, `${lower} to ${upper}`, checked.certifiedBound, ...cells, checked.optimal ? "yes" : "no"];
}

const open = settingsOf(data, "i1")
  .filter(({ exponent, published }) => exponent === OFFERS.exponent && published.lower < published.upper)
  .map((setting) => ({ ...setting, name: `${setting.file.replace(/-d1.*/, "")}, coverage ${setting.coverage}` }));
const large = GROUPS.records.filter(({ name, problem }) => problem === "tssw" && /GrQc|HepTh|power/.test(name));

const TABLES = {
  proofs: [
    GROUPS.proofs,
    proofRow,
    ["instance", "certified", "plain solve", "with certificate", "check", "gzipped", "met"],
  ],
  bounds: [large, boundRow, ["instance", "plain bound", "certified", "share", "check", "gzipped", "met"]],
  offers: [open, offerRow, ["setting", "published", "certified", "solve", "check", "gzipped", "optimal"]],
};

/** The columns that repeat what `npm run bench` measures. */
const REPEATED = { proofs: ["certified", "plain solve"], bounds: ["plain bound", "certified"], offers: [] };

try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(TABLES)) {
    const [entries, measure, headings] = TABLES[name];
    const rows = entries.filter((entry) => entry.name.includes(values.match)).map(measure);
    console.log(`${markdownTable(headings, rows)}\n`);
    if (values.match) continue;
    if (name === "offers") judged(rows.filter((row) => row.at(-1) === "yes").length >= TARGETS.closed);
    if (values.docs) replaceRegion(`certified ${name}`, withoutColumns(markdownTable(headings, rows), REPEATED[name]));
  }
} finally {
  if (!values.keep) rmSync(folder, { recursive: true, force: true });
}

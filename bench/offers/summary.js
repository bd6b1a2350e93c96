// Judges runs on the settings with offers against the published bounds.
import { stringify } from "csv-stringify/sync";
import { markdownTable } from "../docs.js";

const isOpen = ({ published }) => published.lower < published.upper;

export function verdictOf(run) {
  if (run.bound > run.published.upper || run.value < run.published.lower) return "contradicts";
  if (run.proved) return isOpen(run) ? "closed" : "proved";
  return isOpen(run) ? "open" : "not proved";
}

const COUNTS = {
  settings: () => true,
  "proved, published": (run) => !isOpen(run),
  "proved here": (run) => run.proved,
  "open ones closed": (run) => verdictOf(run) === "closed",
  "published proofs missed": (run) => verdictOf(run) === "not proved",
  "value better": (run) => run.value < run.published.upper,
  "value worse": (run) => run.value > run.published.upper,
  "bound better": (run) => run.bound > run.published.lower,
  "bound worse": (run) => run.bound < run.published.lower,
  contradictions: (run) => verdictOf(run) === "contradicts",
};

export function summaryOf(runs) {
  const exponents = [...new Set(runs.map(({ exponent }) => exponent))];
  const groups = [...exponents.map((own) => [own, runs.filter(({ exponent }) => exponent === own)]), ["all", runs]];
  const rows = groups.map(([name, group]) => [
    name,
    ...Object.values(COUNTS).map((holds) => group.filter(holds).length),
  ]);
  return markdownTable(["exponent", ...Object.keys(COUNTS)], rows);
}

/** Our figures, and how they stand to the published ones. */
export function csvOf(runs) {
  const records = runs.map((run) => ({
    graph: run.file,
    coverage: run.coverage,
    exponent: run.exponent,
    value: run.value,
    bound: run.bound,
    seconds: run.seconds.toFixed(1),
    verdict: verdictOf(run),
    valueLessPublished: run.value - run.published.upper,
    boundLessPublished: run.bound - run.published.lower,
  }));
  return stringify(records, { header: true });
}

// The benchmark of Fischetti, Kahr, Leitner, Monaci and Ruthmair (2018), as instances with offers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";

/** Each setting with its published bounds. `series` is the end of the graphs' names, such as `i1`. */
export function settingsOf(data, series) {
  const rows = parse(readFileSync(join(data, "offers", "published.csv")), { columns: true });
  return rows
    .filter(({ file }) => file.endsWith(`-${series}`))
    .map(({ file, coverage, exponent, lower, upper, secondsToProof }) => ({
      file,
      coverage,
      exponent: Number(exponent),
      published: { lower: Number(lower), upper: Number(upper), seconds: secondsToProof },
    }));
}

/**
 * With H the last parameter of the file, the incentives are p = ⌈H/4⌉, ⌈H/2⌉, ⌈3H/4⌉ and H, at ⌊p^0.9⌋ each. With p, a
 * vertex of hurdle h needs the weight ⌈(h − 0.5 − p)^(1/exponent)⌉. An offer's amount is the weight that it saves.
 */
export function instanceOf(data, { file, exponent }) {
  const lines = readFileSync(join(data, "offers", file), "utf8").split("\n");
  const [parameters, [size], ...records] = lines
    .filter((line) => line.trim() && !line.startsWith("#"))
    .map((line) => line.trim().split(/\s+/).map(Number));
  const incentives = [1, 2, 3, 4].map((quarters) => Math.ceil((quarters * parameters.at(-1)) / 4));
  const needed = (hurdle, incentive) => Math.ceil(Math.max(0, hurdle - 0.5 - incentive) ** (1 / exponent));
  return {
    formatVersion: 2,
    directed: true,
    nodes: records.slice(0, size).map(([id, hurdle]) => ({
      id: String(id),
      threshold: needed(hurdle, 0),
      offers: incentives.map((p) => ({ amount: needed(hurdle, 0) - needed(hurdle, p), cost: Math.floor(p ** 0.9) })),
    })),
    edges: records
      .slice(size)
      .map(([, tail, head, weight]) => ({ source: String(tail), target: String(head), weight })),
  };
}

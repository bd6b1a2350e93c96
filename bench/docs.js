import { readFileSync, writeFileSync } from "node:fs";

/** The columns that judge a run. The scripts print them, and the manual has only the measurements. */
const VERDICTS = ["target", "met"];

/** A Markdown table without the columns that have these names. */
export function withoutColumns(table, names) {
  const rows = table.split("\n").map((line) => line.split("|"));
  const isKept = (_, column) => !names.includes(rows[0][column]?.trim());
  return rows.map((cells) => cells.filter(isKept).join("|")).join("\n");
}

/** Replaces what stands in a page of docs between the comment with this name and the next end. */
export function replaceRegion(name, table, file = "benchmarks.md") {
  const path = new URL(`../docs/${file}`, import.meta.url);
  const region = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
  const page = readFileSync(path, "utf8");
  writeFileSync(
    path,
    page.replace(region, (_, open, close) => `${open}${withoutColumns(table, VERDICTS)}\n${close}`),
  );
}

export function markdownTable(names, rows) {
  return [names, names.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

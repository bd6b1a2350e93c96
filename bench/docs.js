import { readFileSync, writeFileSync } from "node:fs";

/** Replaces what stands in a page of docs between the comment with this name and the next end. */
export function replaceRegion(name, table, file = "benchmarks.md") {
  const path = new URL(`../docs/${file}`, import.meta.url);
  const region = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
  const page = readFileSync(path, "utf8");
  writeFileSync(
    path,
    page.replace(region, (_, open, close) => `${open}${table}\n${close}`),
  );
}

export function markdownTable(names, rows) {
  return [names, names.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

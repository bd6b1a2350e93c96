import { readFileSync, writeFileSync } from "node:fs";

const PAGE = new URL("../docs/benchmarks.md", import.meta.url);

/** Replaces what stands in docs/benchmarks.md between the comment with this name and the next end. */
export function replaceRegion(name, table) {
  const region = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
  const page = readFileSync(PAGE, "utf8");
  writeFileSync(
    PAGE,
    page.replace(region, (_, open, close) => `${open}${table}\n${close}`),
  );
}

export function markdownTable(names, rows) {
  return [names, names.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

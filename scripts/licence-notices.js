import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** A comment with the licence of each library that has a module in a bundle; empty if there is none. */
export function licenceNotices({ moduleIds }) {
  const folders = new Set(moduleIds.flatMap((id) => id.match(/^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${folder} has no licence file to put in the bundle`);
    return `${basename(folder)}\n\n${readFileSync(join(folder, licence), "utf8").trim()}`;
  });
  return notices.length === 0
    ? ""
    : `/*! This script contains the following libraries.\n\n${notices.join("\n\n\n")}\n*/`;
}

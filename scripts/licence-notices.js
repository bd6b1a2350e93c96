import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** The licence of each library that has one of these modules; empty if there is none. */
export function licenceText(moduleIds) {
  const folders = new Set(moduleIds.flatMap((id) => id.match(/^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/) ?? []));
  return [...folders]
    .sort()
    .map((folder) => `${basename(folder)}\n\n${licenceOf(folder)}`)
    .join("\n\n\n");
}

/** The same as a comment for a bundle. */
export function licenceNotices({ moduleIds }) {
  const text = licenceText(moduleIds);
  return text && `/*! This script contains the following libraries.\n\n${text}\n*/`;
}

/** A package without a licence file still names its licence and its author. */
function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (file) return readFileSync(join(folder, file), "utf8").trim();
  const { license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  if (!license || !author) throw new Error(`${folder} has no licence to put in the bundle`);
  return `By ${author.name ?? author}, under the ${license} licence.`;
}

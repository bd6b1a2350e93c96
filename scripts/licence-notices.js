import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

/** Licences that no installed package supplies, each as its authors publish it. */
const KEPT = new URL("licences/", import.meta.url);

/** Code that a package has copied into its own modules, by the path of those modules. */
const COPIED = [
  [/node_modules\/csv-(parse|stringify)\/dist\/esm\//, ["buffer-es6", "base64-js"]],
  [/node_modules\/read-excel-file\/.*\/saxen\//, ["saxen"]],
  [/node_modules\/highs\//, ["cuPDLP-C"]],
];

/** The licence of each library that has code in one of these modules; empty if there is none. */
export function licenceText(moduleIds) {
  const paths = moduleIds.map((id) => id.replaceAll("\\", "/"));
  const folders = new Set(paths.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const copied = COPIED.flatMap(([pattern, names]) => (paths.some((path) => pattern.test(path)) ? names : []));
  return [
    ...[...folders].sort().map((folder) => `${basename(folder)}\n\n${licenceOf(folder)}`),
    ...copied.map((name) => `${name}\n\n${keptLicence(name)}`),
  ].join("\n\n\n");
}

/** The licences of a chunk's libraries, as a comment for the bundle. */
export function licenceNotices({ moduleIds }) {
  const text = licenceText(moduleIds);
  return text && `/*! This script contains the following libraries.\n\n${text}\n*/`;
}

/** A package with no licence file needs one in `scripts/licences`, or the build fails. */
function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return file ? readFileSync(join(folder, file), "utf8").trim() : keptLicence(basename(folder));
}

function keptLicence(name) {
  return readFileSync(new URL(`${name}.txt`, KEPT), "utf8").trim();
}

// Records the surface of a built release, which test/surface holds every later build to.
// Usage: node scripts/record-release.js COMMIT [FOLDER], where the default folder is this project's.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { flagFacts, outputFacts, RECORDS } from "../test/surface/facts.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const [commit, folder = ROOT] = process.argv.slice(2);
if (!/^[0-9a-f]{7,40}$/.test(commit)) throw new Error("usage: node scripts/record-release.js COMMIT [FOLDER]");
const RECORD = join(RECORDS, commit);
const release = resolve(folder);
// This fails if the release has a record already, since a record is never written again.
mkdirSync(RECORD);
const record = (name, facts) => writeFileSync(join(RECORD, name), `${facts.join("\n")}\n`);

const configObject = ExtractorConfig.loadFile(join(ROOT, "api/extractor.json"));
configObject.projectFolder = release;
configObject.apiReport.enabled = false;
configObject.dtsRollup.untrimmedFilePath = join(RECORD, "api.d.ts");
const config = ExtractorConfig.prepare({ configObject, packageJsonFullPath: join(release, "package.json") });
if (!Extractor.invoke(config).succeeded) throw new Error(`the declarations in ${release} cannot be read`);

const main = join(release, "dist/cli/main.js");
const scratch = mkdtempSync(join(tmpdir(), "targetset-record-"));
try {
  record("exports.txt", Object.keys(await import(pathToFileURL(join(release, "dist/index.js")))));
  record("flags.txt", flagFacts(main));
  record("outputs.txt", outputFacts(main, scratch));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

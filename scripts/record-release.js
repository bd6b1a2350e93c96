// Records the surface of a built release, which test/surface holds every later build to.
// Usage: node scripts/record-release.js [FOLDER], where the default is this project.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { flagFacts, outputFacts } from "../test/surface/facts.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const RECORD = join(ROOT, "test/fixtures/released");
const release = resolve(process.argv[2] ?? ROOT);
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

// Bundles the script of the HTML report, headed by the licences of the libraries in it, and copies its style sheet.
import { copyFileSync } from "node:fs";
import { build } from "rolldown";
import { licenceNotices } from "./licence-notices.js";

await build({
  input: "src/report/page/main.ts",
  platform: "browser",
  output: {
    file: "dist/report/page.js",
    format: "iife",
    minify: true,
    postBanner: licenceNotices,
  },
});
copyFileSync("src/report/page/page.css", "dist/report/page.css");
